package io.pitman.cli;

import static io.pitman.study.internal.file.StudyOptions.DRY_RUN;
import static io.pitman.study.internal.file.StudyOptions.OUT;
import static io.pitman.study.internal.file.StudyOptions.REPLAY;
import static io.pitman.study.internal.file.StudyOptions.STATUS;
import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.internal.Text;
import io.pitman.report.internal.Grid;
import io.pitman.report.internal.format.Csv;
import io.pitman.report.internal.format.Json;
import io.pitman.report.internal.format.Latex;
import io.pitman.report.internal.format.Terminal;
import io.pitman.resample.Engine;
import io.pitman.spark.internal.session.Host;
import io.pitman.study.internal.StudyRun;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.StudyOptions;
import io.pitman.study.internal.file.StudyPlan;
import io.pitman.study.internal.store.Storage;
import io.pitman.study.internal.summary.PaperTable;
import io.pitman.study.internal.summary.StudyPage;
import io.pitman.study.internal.summary.Summary;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Runs, inspects or replays a study. */
final class StudyCommand implements Command {
  @Override
  public String name() {
    return "study";
  }

  @Override
  public String summary() {
    return "Run a Monte Carlo size or power study from a YAML file. Run it again to resume or extend it.";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "examples/power.yaml --out power --report power.html",
        "conf/studies/bertanha-chung-size.yaml --only design=1,n1=40 --dry-run");
  }

  @Override
  public List<Option<?>> options() {
    return StudyOptions.ALL;
  }

  @Override
  public List<Option<?>> runOptions() {
    return RunOptions.RUNNING;
  }

  @Override
  public void run(Invocation invocation, Runtimes runtimes) {
    Settings settings = invocation.settings();
    if (invocation.run().get(RunOptions.FORMAT).isTable()) {
      throw new InputException(
          "--format parquet and orc do not apply to study. Its directory already holds the results as Parquet.");
    }
    StudyPlan plan =
        StudyPlan.read(invocation.file(), () -> runtimes.host().hadoopSettings()).with(settings);
    Outputs outputs = new Outputs(invocation, StudyRun.files(plan, settings.find(OUT)));
    Definition checked = checked(plan, runtimes); // Before Spark starts.
    Host host = runtimes.host(); // Also quiets Hadoop's log, which a run without Spark needs too.
    if (settings.get(DRY_RUN)) {
      settings.refuse("with --dry-run", STATUS, REPLAY);
      invocation.run().refuse("with --dry-run", RunOptions.REPORT, RunOptions.FIGURES);
      StudyRun begun =
          settings
              .find(OUT)
              .map(
                  out ->
                      new StudyRun(
                          plan,
                          new Storage(out, host.hadoopSettings()),
                          runtimes.engine(false),
                          note -> {}))
              .orElse(null);
      Definition study = begun == null ? checked : begun.study();
      Map<String, Object> estimate = StudyRun.dryRun(study, begun);
      outputs.write(
          describe(estimate, invocation.run().get(RunOptions.FORMAT), study.notes()),
          study.notes(),
          () -> {
            throw new IllegalStateException("A dry run has no page.");
          },
          runtimes);
      return;
    }
    settings.require(OUT);
    boolean computes = !settings.has(STATUS) && !settings.has(REPLAY);
    Engine engine =
        computes && !invocation.run().has(RunOptions.THREADS)
            ? host.engine()
            : runtimes.engine(false);
    StudyRun run =
        new StudyRun(
            plan,
            new Storage(settings.get(OUT), host.hadoopSettings()),
            engine,
            invocation.err()::println);
    if (settings.has(REPLAY)) {
      settings.refuse("with --replay", STATUS);
      outputs.write(run.replay(settings.get(REPLAY)), runtimes);
      return;
    }
    Summary summary = computes ? run.run() : run.status();
    String text =
        switch (invocation.run().get(RunOptions.FORMAT)) {
          case TEXT ->
              Terminal.paragraph(checked.title())
                  + "\n"
                  + summary.grid().text()
                  + summary.notes().stream()
                      .map(note -> "\n" + Terminal.paragraph(note))
                      .collect(Collectors.joining());
          case JSON ->
              summary.rows().stream().map(row -> Json.of(row) + "\n").collect(Collectors.joining());
          case CSV, PARQUET, ORC -> summary.csv();
          case LATEX -> PaperTable.of(summary);
        };
    outputs.write(text, summary.notes(), () -> StudyPage.of(summary), runtimes);
  }

  /** A file that is refused today may have made a directory, which must still open. */
  private static Definition checked(StudyPlan plan, Runtimes runtimes) {
    try {
      return plan.definition();
    } catch (InputException refusal) {
      String out = plan.overrides().find(OUT).orElseThrow(() -> refusal);
      return plan.in(new Storage(out, runtimes.host().hadoopSettings())).definition();
    }
  }

  private static String describe(
      Map<String, Object> estimate, RunOptions.Format format, List<String> notes) {
    Grid grid =
        new Grid(
            List.copyOf(estimate.keySet()),
            List.of(estimate.values().stream().map(Option::format).toList()));
    ToDoubleFunction<String> number =
        key -> ((Number) requireNonNull(estimate.get(key))).doubleValue();
    return switch (format) {
      case JSON -> Json.of(estimate) + "\n";
      case CSV, PARQUET, ORC -> Csv.of(grid);
      case LATEX -> Latex.of(grid);
      case TEXT ->
          "Of "
              + Text.count((long) number.applyAsDouble("replications"), "replication")
              + " in "
              + Text.count((long) number.applyAsDouble("cells"), "cell")
              + ", "
              + Text.count((long) number.applyAsDouble("replications_left"))
              + " are left to run. They would take about "
              + Text.number(number.applyAsDouble("core_hours"), 2)
              + " core-hours on processors like this one.\n"
              + notes.stream().map(note -> note + "\n").collect(Collectors.joining());
    };
  }
}
