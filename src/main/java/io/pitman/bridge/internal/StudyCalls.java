package io.pitman.bridge.internal;

import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.report.internal.Page;
import io.pitman.resample.Engine;
import io.pitman.study.internal.HadoopSettings;
import io.pitman.study.internal.StudyRun;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.Places;
import io.pitman.study.internal.file.StudyOptions;
import io.pitman.study.internal.file.StudyPlan;
import io.pitman.study.internal.file.Yaml;
import io.pitman.study.internal.own.OwnProcedure;
import io.pitman.study.internal.summary.PaperTable;
import io.pitman.study.internal.summary.StudyPage;
import io.pitman.study.internal.summary.Summary;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs, inspects or replays a study for Python. */
public final class StudyCalls {
  private StudyCalls() {}

  public static Map<String, Object> run(Request request, Engine engine) {
    Settings settings = request.settings("options", StudyOptions.ALL);
    Supplier<Map<String, String>> fileSystems = () -> HadoopSettings.of(engine);
    StudyPlan read =
        (request.has("path")
                ? StudyPlan.read(request.text("path"), fileSystems)
                : new StudyPlan(
                    Yaml.parse(request.text("yaml"), request.text("name")),
                    new Places(
                        request.text("home") + new File(request.text("name")).getName(),
                        request.text("home"),
                        fileSystems),
                    Settings.NONE,
                    null))
            .with(settings);
    StudyPlan plan = withFunctions(read, request);
    Optional<StudyRun> begun =
        settings.find(StudyOptions.OUT).map(out -> new StudyRun(plan, out, engine, note -> {}));
    if (settings.get(StudyOptions.DRY_RUN)) {
      settings.refuse("with --dry-run", StudyOptions.STATUS, StudyOptions.REPLAY);
      Definition study = begun.map(StudyRun::study).orElseGet(plan::definition);
      return Map.of(
          "rows", List.of(StudyRun.dryRun(study, begun.orElse(null))), "notes", study.notes());
    }
    settings.require(StudyOptions.OUT);
    StudyRun run = begun.orElseThrow();
    if (settings.has(StudyOptions.REPLAY)) {
      settings.refuse("with --replay", StudyOptions.STATUS);
      return Replies.results(run.replay(settings.get(StudyOptions.REPLAY)));
    }
    if (request.has("replications")) {
      return Map.of("rows", run.replications());
    }
    Summary summary = settings.get(StudyOptions.STATUS) ? run.status() : run.run();
    return Map.of(
        "rows",
        summary.rows(),
        "notes",
        summary.notes(),
        "latex",
        PaperTable.of(summary),
        "page",
        Replies.save(StudyPage.of(summary)));
  }

  private static StudyPlan withFunctions(StudyPlan read, Request request) {
    StudyPlan plan =
        request.has("design")
            ? read.withDesign(new PythonDesign(request.list("design", String.class)))
            : read;
    for (Request function : request.list("functions", Request.class)) {
      String name = function.text("name");
      plan =
          plan.withMethod(
              name,
              Analysis.of(
                  new OwnProcedure(
                      new PythonMethod(
                          name,
                          function.list("parameters", String.class),
                          !request.has("design")))));
    }
    return plan;
  }

  /** A study's report, or its figures as files. */
  static Map<String, Object> render(Request request) {
    Page page = Replies.restore(request.text("page"), Page.class);
    if (!request.has("directory")) {
      return Map.of("html", page.html());
    }
    page.saveFigures(Path.of(request.text("directory")));
    return Map.of("files", page.figureFileNames());
  }
}
