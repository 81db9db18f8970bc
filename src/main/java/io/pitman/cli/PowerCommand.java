package io.pitman.cli;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.catalog.internal.Reading;
import io.pitman.report.internal.save.RunFiles;
import io.pitman.spark.internal.filter.FilteredFile;
import io.pitman.spark.internal.run.SourceRun;
import io.pitman.spark.internal.source.Sources;
import io.pitman.study.internal.StudyRun;
import io.pitman.study.internal.power.PowerOptions;
import io.pitman.study.internal.power.PowerProcedure;
import io.pitman.study.internal.power.PowerReport;
import io.pitman.study.internal.power.PowerRun;
import io.pitman.table.Table;
import io.pitman.table.internal.FileReader;
import io.pitman.table.internal.ReadOptions;
import io.pitman.table.internal.typing.ReadingRemarks;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds a test's power on samples like a file. */
final class PowerCommand implements Command {
  private static final Option<String> TEST =
      Option.text(
          "test", String.join("|", PowerProcedure.TESTS), "The test. It takes its usual options.");

  private static PowerProcedure anyTest() {
    return PowerProcedure.of(PowerProcedure.TESTS.get(0));
  }

  @Override
  public String name() {
    return "power";
  }

  @Override
  public String summary() {
    return anyTest().summary();
  }

  @Override
  public List<String> examples() {
    return anyTest().examples();
  }

  /** Those of all the tests, as text. Only the chosen test knows what each means. */
  @Override
  public List<Option<?>> options() {
    Map<String, Option<?>> options = new LinkedHashMap<>(Map.of(TEST.name(), TEST));
    for (String test : PowerProcedure.TESTS) {
      for (Option<?> option : Analysis.optionsOf(PowerProcedure.of(test))) {
        options.putIfAbsent(
            option.name(), Option.text(option.name(), option.label(), help(option)));
      }
    }
    return List.copyOf(options.values());
  }

  private static String help(Option<?> option) {
    if (option.equals(CommonOptions.Y)) {
      return "The outcome column.";
    }
    if (option.name().equals("control")) {
      return "The control group's label, where the file has more than two arms.";
    }
    if (option.equals(CommonOptions.GROUP)) {
      return "The column of the arms, if the file has one. Its effect is taken out.";
    }
    if (option.equals(CommonOptions.TREATED_LABEL)) {
      return "The treated group's label; in rd, above or below.";
    }
    return option.equals(CommonOptions.DRAWS)
        ? "Draws in each test. Default: 999, or more at a low --alpha."
        : Arguments.help(option);
  }

  @Override
  public List<Option<?>> runOptions() {
    return CommonOptions.join(RunOptions.READING, RunOptions.RUNNING);
  }

  @Override
  public void run(Invocation invocation, Runtimes runtimes) {
    Settings run = invocation.run();
    if (run.get(RunOptions.FORMAT).isTable()) {
      throw new InputException("--format parquet and orc do not apply to power. Use csv or json.");
    }
    Analysis analysis =
        Analysis.parse(
                PowerProcedure.of(invocation.settings().get(TEST)),
                invocation.settings().without(TEST).asText())
            .validated();
    RunFiles files = new RunFiles(TestCommand.inputs(invocation, runtimes));
    analysis.settings().find(PowerOptions.OUT).ifPresent(out -> StudyRun.reserve(files, out));
    Outputs outputs = new Outputs(invocation, files);
    if (analysis.settings().has(PowerOptions.OUT)) {
      runtimes.host(); // It quiets Hadoop's log, which a directory needs even without Spark.
    }
    PowerReport report =
        prepare(invocation, analysis, outputs, runtimes).run(invocation.err()::println);
    String text =
        switch (run.get(RunOptions.FORMAT)) {
          case TEXT -> report.text();
          case JSON -> report.json();
          case CSV, PARQUET, ORC -> report.csv();
          case LATEX -> report.latex();
        };
    outputs.write(text, report.asides(), report::page, runtimes);
  }

  private static PowerRun prepare(
      Invocation invocation, Analysis analysis, Outputs outputs, Runtimes runtimes) {
    Settings run = invocation.run();
    String where = run.find(RunOptions.WHERE).orElse(null);
    ReadOptions reading = Reading.of(run);
    outputs.refuseSourceOfPipe(analysis.columns(), reading);
    if (run.has(RunOptions.SOURCE) || Sources.needsSpark(invocation.file())) {
      SourceRun.Request request =
          new SourceRun.Request(invocation.file(), run.get(RunOptions.SOURCE), where, reading);
      SourceRun source =
          SourceRun.open(runtimes.host(), request, analysis, () -> runtimes.engine(true));
      return source.table() == null
          ? requireNonNull(source.frame()).power(source.notes())
          : new PowerRun(analysis, source.table(), source.remarks(), work -> runtimes.engine(true));
    }
    ReadingRemarks remarks = new ReadingRemarks();
    Table table =
        FilteredFile.read(
            uses -> FileReader.read(Path.of(invocation.file()), uses, reading),
            analysis,
            where,
            reading,
            runtimes::host,
            remarks);
    return new PowerRun(analysis, table, remarks, runtimes::engineFor);
  }
}
