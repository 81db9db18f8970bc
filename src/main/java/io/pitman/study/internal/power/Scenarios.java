package io.pitman.study.internal.power;

import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Draws;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.internal.Text;
import io.pitman.resample.Engine;
import io.pitman.study.Cell;
import io.pitman.study.internal.HadoopSettings;
import io.pitman.study.internal.Rejections;
import io.pitman.study.internal.Simulator;
import io.pitman.study.internal.StudyRun;
import io.pitman.study.internal.design.ResampledDesign;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.Method;
import io.pitman.study.internal.file.Published;
import io.pitman.study.internal.own.CodeFingerprint;
import io.pitman.study.internal.store.Manifest;
import io.pitman.study.internal.store.Storage;
import io.pitman.twosample.internal.plan.TwoSampleOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Runs scenarios as the cells of a study that has one method. */
final class Scenarios {
  /** As in a study. Each more would add less than a point of power. */
  private static final long DRAWS = 999;

  /** At a low level, this many draws may still be as extreme as the data in a test that rejects. */
  private static final int EXTREMES_AT_LEVEL = 20;

  /** Drawing a row and preparing it for a test costs about as much as this many draws of it. */
  private static final double DRAWS_PER_SAMPLE = 200;

  private static final int EXAMPLES = 5;

  private final Settings settings;
  private final ResampledDesign design;
  private final Analysis test;
  private final Simulator simulator;
  private final DoubleFunction<Engine> engines;
  private String engineName = "local";

  /** The engine may depend on the work: the rows times the draws of all the samples. */
  Scenarios(
      Settings settings, Analysis test, ResampledDesign design, DoubleFunction<Engine> engines) {
    this.settings = settings;
    this.design = design;
    this.engines = engines;
    long draws =
        Math.max(DRAWS, Draws.toReach(settings.get(CommonOptions.ALPHA), EXTREMES_AT_LEVEL));
    this.test =
        test.procedure().resamples(test.settings()) && !test.settings().has(CommonOptions.DRAWS)
            ? test.with(CommonOptions.DRAWS, Draws.of(draws))
            : test;
    simulator =
        new Simulator(
            design,
            settings.get(CommonOptions.SEED),
            new double[] {settings.get(CommonOptions.ALPHA)},
            true);
  }

  String engineName() {
    return engineName;
  }

  private List<Definition.Setting> cells(List<Scenario> scenarios) {
    List<Method> methods = List.of(new Method(test.procedure().name(), test, false, new double[0]));
    return IntStream.range(0, scenarios.size())
        .mapToObj(
            i ->
                new Definition.Setting(
                    i + 1,
                    cell(scenarios.get(i)),
                    methods,
                    scenarios.get(i).effect(),
                    Map.of(),
                    true))
        .toList();
  }

  private Cell cell(Scenario scenario) {
    Map<String, String> parameters = new LinkedHashMap<>();
    parameters.put(ResampledDesign.EFFECT, Text.exact(scenario.effect()));
    parameters.put(ResampledDesign.ROWS, Long.toString(scenario.rows()));
    settings
        .find(PowerOptions.SHARE)
        .ifPresent(share -> parameters.put(ResampledDesign.SHARE, Text.exact(share)));
    Cell cell = new Cell(parameters);
    design.check(cell);
    return cell;
  }

  private Engine engine(List<Scenario> scenarios, long replications) {
    double draws =
        DRAWS_PER_SAMPLE
            + test.settings().find(CommonOptions.DRAWS).map(Draws::expected).orElse(0L);
    Engine engine =
        engines.apply(scenarios.stream().mapToDouble(Scenario::rows).sum() * replications * draws);
    engineName = engine.name();
    return engine;
  }

  /** The first few replications' whole results. */
  List<Findings> examples(Scenario scenario) {
    Definition.Setting cell = cells(List.of(scenario)).get(0);
    return LongStream.rangeClosed(1, EXAMPLES)
        .mapToObj(replication -> Rejections.example(simulator, cell, replication))
        .toList();
  }

  /** A few replications, which no directory keeps. */
  Rejections pilot(Scenario scenario, long replications) {
    List<Scenario> one = List.of(scenario);
    return Rejections.count(simulator, cells(one), replications, engine(one, replications)).get(0);
  }

  Map<Scenario, Rejections> run(List<Scenario> scenarios, Consumer<String> log) {
    long replications = settings.get(PowerOptions.REPLICATIONS);
    List<Definition.Setting> cells = cells(scenarios);
    Engine engine = engine(scenarios, replications);
    List<Rejections> counts =
        settings.has(PowerOptions.OUT)
            ? new StudyRun(
                    study(cells, replications),
                    new Storage(settings.get(PowerOptions.OUT), HadoopSettings.of(engine)),
                    engine,
                    log)
                .run().rows().stream().map(Rejections::of).toList()
            : Rejections.count(simulator, cells, replications, engine);
    Map<Scenario, Rejections> results = new LinkedHashMap<>();
    for (int i = 0; i < scenarios.size(); i++) {
      results.put(scenarios.get(i), counts.get(i));
    }
    return results;
  }

  private Definition study(List<Definition.Setting> cells, long replications) {
    Map<String, String> identity = new LinkedHashMap<>();
    identity.put(Manifest.FORMAT, Manifest.formatFor(CommonOptions.defaults(settings)));
    identity.put("design", "power");
    identity.put(Manifest.DATA, design.data().fingerprint());
    identity.put("seed", Long.toString(simulator.seed()));
    identity.put("alpha", Text.exact(simulator.levels()[0]));
    Settings options =
        test.settings().without(CommonOptions.SEED, CommonOptions.ALPHA, TwoSampleOptions.CUSTOM);
    identity.put(
        "the test's options",
        test.procedure().name()
            + " "
            + new TreeMap<>(options.asText())
            + settings.find(TwoSampleOptions.CUSTOM).map(CodeFingerprint::of).orElse(""));
    identity.put(Manifest.SAMPLES, design.fingerprintOfSamples());
    return new Definition(
        "Power",
        simulator,
        List.of(ResampledDesign.EFFECT, ResampledDesign.ROWS, ResampledDesign.SHARE),
        cells,
        replications,
        Map.of(),
        ResampledDesign.EFFECT,
        Published.NONE,
        identity,
        List.of());
  }
}
