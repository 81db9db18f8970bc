package io.pitman.table;

import io.pitman.InputException;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.FileReader;
import io.pitman.table.internal.ReadOptions;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A local CSV, Stata or Excel file, perhaps gzipped. Its content decides the format, not its name.
 */
public final class TableFile {
  private final Path path;
  private final ReadOptions options;

  private TableFile(Path path, ReadOptions options) {
    this.path = path;
    this.options = options;
  }

  /** The file at this path; {@code -} is standard input. */
  public static TableFile at(Path path) {
    return new TableFile(path, new ReadOptions(null, null, null, null));
  }

  /** Sets the field separator of a text file, which is otherwise detected. */
  public TableFile withDelimiter(char delimiter) {
    return new TableFile(
        path,
        new ReadOptions(delimiter, options.decimalMark(), options.encoding(), options.sheet()));
  }

  /** Sets the decimal mark, a point or a comma, which is otherwise detected. */
  public TableFile withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException("--decimal must be point or comma.");
    }
    return new TableFile(
        path, new ReadOptions(options.delimiter(), mark, options.encoding(), options.sheet()));
  }

  /** Sets the encoding of a text file, which is otherwise UTF-8, UTF-16 or Windows-1252. */
  public TableFile withEncoding(Charset encoding) {
    return new TableFile(
        path,
        new ReadOptions(options.delimiter(), options.decimalMark(), encoding, options.sheet()));
  }

  /** Chooses a workbook's sheet, by name or by its number from 1. */
  public TableFile withSheet(String sheet) {
    return new TableFile(
        path,
        new ReadOptions(options.delimiter(), options.decimalMark(), options.encoding(), sheet));
  }

  /** Reads the named columns: as numbers where they hold numbers, and otherwise as labels. */
  public Table read(String... columns) {
    return read(Arrays.stream(columns).map(ColumnUse::either).toList());
  }

  /** Not API: reads the columns that a test needs. */
  public Table read(List<ColumnUse> columns) {
    return FileReader.read(path, columns, options);
  }
}
