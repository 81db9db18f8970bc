package io.pitman.cli;

import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Procedure;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.catalog.internal.Reading;
import io.pitman.report.internal.save.FileSet;
import io.pitman.report.internal.save.RunFiles;
import io.pitman.spark.internal.filter.FilteredFile;
import io.pitman.spark.internal.output.Sinks;
import io.pitman.spark.internal.run.SourceRun;
import io.pitman.spark.internal.source.CatalogTables;
import io.pitman.spark.internal.source.Sources;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.FileReader;
import io.pitman.table.internal.ReadOptions;
import io.pitman.table.internal.typing.ReadingRemarks;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs one of the catalog's tests on a file. */
record TestCommand(Procedure procedure) implements Command {
  @Override
  public String name() {
    return procedure.name();
  }

  @Override
  public String summary() {
    return procedure.summary();
  }

  @Override
  public List<String> examples() {
    return procedure.examples();
  }

  @Override
  public List<Option<?>> options() {
    return Analysis.optionsOf(procedure);
  }

  @Override
  public List<Option<?>> runOptions() {
    return CommonOptions.join(RunOptions.READING, RunOptions.RUNNING);
  }

  @Override
  public void run(Invocation invocation, Runtimes runtimes) {
    Outputs outputs = new Outputs(invocation, new RunFiles(inputs(invocation, runtimes)));
    Analysis analysis =
        new Analysis(procedure, invocation.settings())
            .with(CommonOptions.FIGURES, outputs.wantsFigures())
            .validated();
    Settings run = invocation.run();
    RunOptions.Format format = run.get(RunOptions.FORMAT);
    String where = run.find(RunOptions.WHERE).orElse(null);
    ReadOptions reading = Reading.of(run);
    outputs.refuseSourceOfPipe(analysis.columns(), reading);
    Function<List<ColumnUse>, Table> file =
        uses -> FileReader.read(Path.of(invocation.file()), uses, reading);
    SourceRun.Request request =
        new SourceRun.Request(invocation.file(), run.get(RunOptions.SOURCE), where, reading);
    List<TestResult> results;
    if (run.has(RunOptions.SOURCE) || Sources.needsSpark(invocation.file())) {
      SourceRun source =
          SourceRun.open(runtimes.host(), request, analysis, () -> runtimes.engine(true));
      if (format.isTable() && source.frame() != null) {
        source.notes().forEach(note -> invocation.err().println("Warning: " + note));
        Sinks.writeTable(source.frame(), Option.format(format), run.get(RunOptions.OUTPUT));
        return;
      }
      results =
          source.table() == null
              ? source.results()
              : Batch.run(
                  analysis, source.table(), source.remarks(), Context.of(runtimes.engine(true)));
    } else {
      ReadingRemarks remarks = new ReadingRemarks();
      Table table =
          FilteredFile.read(file, analysis, where, reading, () -> runtimes.host(), remarks);
      results = Batch.run(analysis, table, remarks, Context.of(runtimes.engine(false)));
    }
    if (format.isTable()) {
      Sinks.writeTable(
          runtimes.host(), results, analysis, Option.format(format), run.get(RunOptions.OUTPUT));
    } else {
      outputs.write(results, runtimes);
    }
    if (results.stream().allMatch(result -> result.error().isPresent())) {
      throw new InputException(
          "Every test failed. The first said: " + results.get(0).error().orElseThrow());
    }
  }

  static List<FileSet> inputs(Invocation invocation, Runtimes runtimes) {
    Settings run = invocation.run();
    if (run.get(RunOptions.SOURCE) != Sources.Format.TABLE) {
      return List.of(FileSet.ofSource(invocation.file()));
    }
    return Stream.of(RunOptions.OUTPUT, RunOptions.REPORT, RunOptions.FIGURES).anyMatch(run::has)
        ? CatalogTables.folders(runtimes.host(), invocation.file()).stream()
            .map(FileSet::at)
            .toList()
        : List.of();
  }
}
