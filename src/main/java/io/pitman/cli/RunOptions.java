package io.pitman.cli;

import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Settings;
import io.pitman.spark.internal.Sources;
import io.pitman.table.DateOrder;
import io.pitman.table.internal.MissingTexts;
import io.pitman.table.internal.ReadOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The options that say how to read, run and write. None of those for running changes a result. */
final class RunOptions {
  enum Format {
    TEXT,
    JSON,
    CSV,
    LATEX,
    PARQUET,
    ORC;

    /** Whether Spark writes it, as a directory. */
    boolean isTable() {
      return this == PARQUET || this == ORC;
    }
  }

  enum Mark {
    POINT,
    COMMA
  }

  static final Option<Format> FORMAT =
      Option.choice("format", Format.TEXT, "The format of the result.");
  static final Option<String> OUTPUT =
      Option.text("output", "PATH", "Write the result here, whole or not at all.");
  static final Option<String> REPORT =
      Option.text("report", "FILE.html", "Also write a page with figures.");
  static final Option<String> FIGURES =
      Option.text("figures", "DIR", "Also save each figure as SVG and PNG.");
  static final Option<String> MASTER =
      Option.text("master", "URL", "Run on Spark, such as local[*].");
  static final Option<Long> PARTITIONS =
      Option.whole("partitions", "Run on Spark in this many partitions.", 1, 1_000_000);
  static final Option<Long> THREADS =
      Option.whole("threads", "Run in this process on this many threads.", 1, 4096);
  static final Option<Boolean> VERBOSE =
      Option.flag("verbose", "Show Spark's log, and stack traces.");

  static final Option<String> SHEET =
      Option.text("sheet", "NAME", "The sheet of a workbook, by name or number.");
  static final Option<String> DELIMITER =
      Option.text(
              "delimiter",
              "C",
              "The field separator: a character, tab or space. Default: detected.")
          .where(
              text ->
                  Set.of("tab", "\\t", "space").contains(text)
                      || (text.length() == 1 && !text.equals("\"")),
              "one character, tab or space");
  static final Option<Mark> DECIMAL =
      new Option<>(
          "decimal",
          "point|comma",
          "The decimal mark. Default: detected.",
          "point or comma",
          text ->
              text.equals(".")
                  ? Mark.POINT
                  : text.equals(",") ? Mark.COMMA : Mark.valueOf(text.toUpperCase(Locale.ROOT)),
          mark -> true,
          null);
  static final Option<String> ENCODING =
      new Option<>(
          "encoding",
          "NAME",
          "The text encoding, such as windows-1250. Default: detected.",
          "an encoding such as UTF-8 or windows-1250",
          text -> Charset.forName(text).name(),
          name -> true,
          null);
  static final Option<List<String>> MISSING =
      new Option<>(
          "missing",
          "A,B",
          "The texts that mean missing. They replace NA and its like among labels, and add to them among numbers.",
          "texts with commas between them",
          Option::parseList,
          texts -> true,
          null);
  static final Option<DateOrder> DATE_ORDER =
      new Option<>(
          "date-order",
          "dmy|mdy",
          "Whether the day or the month comes first in a date. Default: detected.",
          "dmy or mdy",
          text -> DateOrder.valueOf(text.toUpperCase(Locale.ROOT)),
          order -> true,
          null);
  static final Option<Sources.Format> SOURCE =
      Option.choice(
          "source",
          Sources.Format.AUTO,
          "What Spark should read FILE as; table for a catalog table.");
  static final Option<String> WHERE =
      Option.text("where", "SQL", "Keep the rows that meet this Spark SQL condition.");

  static final List<Option<?>> RUNNING =
      List.of(FORMAT, OUTPUT, REPORT, FIGURES, MASTER, PARTITIONS, THREADS, VERBOSE);
  static final List<Option<?>> READING =
      List.of(SHEET, DELIMITER, DECIMAL, ENCODING, MISSING, DATE_ORDER, SOURCE, WHERE);

  private RunOptions() {}

  static ReadOptions reading(Settings run) {
    return new ReadOptions(
        run.find(DELIMITER)
            .map(text -> text.length() == 1 ? text.charAt(0) : text.equals("space") ? ' ' : '\t')
            .orElse(null),
        run.find(DECIMAL).map(mark -> mark == Mark.POINT ? '.' : ',').orElse(null),
        run.find(ENCODING).orElse(null),
        run.find(SHEET).orElse(null),
        run.find(MISSING).map(MissingTexts::new).orElse(null),
        run.find(DATE_ORDER).orElse(null));
  }
}
