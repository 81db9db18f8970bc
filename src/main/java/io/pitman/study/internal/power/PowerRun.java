package io.pitman.study.internal.power;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Normal;
import io.pitman.internal.Text;
import io.pitman.resample.Alternative;
import io.pitman.resample.Engine;
import io.pitman.study.Power;
import io.pitman.study.internal.Rejections;
import io.pitman.study.internal.design.Population;
import io.pitman.study.internal.design.ResampledDesign;
import io.pitman.table.Table;
import io.pitman.table.internal.typing.ReadingRemarks;
import io.pitman.table.internal.typing.TypedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Answers a question about power: chooses the scenarios, runs each beside its null, and warns. */
public final class PowerRun {
  /** In Monte Carlo errors. A test of the right size is flagged in about 1 run of 300. */
  private static final double SIZE_TOLERANCE = 3;

  /** From fewer units, a standard deviation is uncertain by more than an eighth. */
  private static final int FEW_UNITS = 30;

  private final Settings settings;
  private final Analysis test;
  private final ResampledDesign design;
  private final Scenarios runs;
  private final double nullValue;
  private final double alpha;
  private final long dropped;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /**
   * Prepares the samples.
   *
   * @param analysis of a {@link PowerProcedure}
   * @param earlier what was decided in reading the table
   * @param engines from the work, in rows times draws, to the engine for it
   */
  public PowerRun(
      Analysis analysis, Table table, ReadingRemarks earlier, DoubleFunction<Engine> engines) {
    settings = analysis.validated().settings();
    test = ((PowerProcedure) analysis.procedure()).analysis(settings);
    nullValue = settings.get(CommonOptions.NULL);
    alpha = settings.get(CommonOptions.ALPHA);
    TypedTable typed = analysis.typed(table);
    typed.remarks().addAll(earlier);
    design = ResampledDesign.of(table, List.of(test));
    runs = new Scenarios(settings, test, design, engines);
    dropped = (long) table.rows() - design.data().rows();
    warnings.addAll(
        CommonOptions.join(table.notes(), typed.remarks().warnings(), design.warnings()));
    notes.addAll(CommonOptions.join(typed.remarks().notes(), design.population().notes()));
    noteAllocation();
    if (dropped > 0) {
      notes.add(
          "Left out: "
              + Text.count(dropped, "row")
              + " with a missing value. n counts complete rows.");
    }
  }

  private double share() {
    return settings.find(PowerOptions.SHARE).orElse(design.population().share());
  }

  private void noteAllocation() {
    if (Double.isNaN(share())) {
      return;
    }
    double rowsPerUnit = (double) design.population().rows() / design.population().units();
    notes.add(
        "n counts the rows of both arms, and "
            + percent(share())
            + " of the units are treated."
            + (rowsPerUnit > 1
                ? " Rows are drawn about "
                    + Text.number(rowsPerUnit, 3)
                    + " at a time, in clusters or strata."
                : ""));
  }

  public PowerReport run(Consumer<String> log) {
    Population population = design.population();
    List<Long> sizes = settings.find(PowerOptions.ROWS).orElse(List.of((long) population.rows()));
    Optional<Power.Unknown> unknown = PowerProcedure.unknown(settings);
    List<Search> searches = unknown.map(sought -> searches(sought, sizes)).orElse(List.of());
    List<PowerReport.Line> lines = new ArrayList<>();
    if (searches.isEmpty()) {
      for (long rows : sizes) {
        List<Scenario> given =
            settings.get(PowerOptions.EFFECT).stream().map(e -> new Scenario(e, rows)).toList();
        lines.add(new PowerReport.Line(given, underNull(rows)));
      }
      lines.forEach(line -> typicalError(line.underNull()));
    }
    searches.forEach(
        search ->
            lines.add(new PowerReport.Line(search.scenarios(), underNull(search.middle().rows()))));
    Map<Scenario, Rejections> results =
        runs.run(
            lines.stream()
                .flatMap(
                    line -> Stream.concat(Stream.of(line.underNull()), line.scenarios().stream()))
                .distinct()
                .toList(),
            log);
    lines.stream()
        .map(PowerReport.Line::underNull)
        .distinct()
        .forEach(scenario -> checkSize(scenario, requireNonNull(results.get(scenario))));
    checkReplications(results);
    if (population.units() < FEW_UNITS) {
      warnings.add(
          "The samples are drawn from only "
              + Text.count(population.units())
              + " rows, clusters or strata. Their spread may be far from that of new data, and so may the power. The Monte Carlo error leaves that out.");
    }
    return new PowerReport(
        test,
        settings,
        lines,
        results,
        searches.stream().map(search -> search.solve(results)).toList(),
        new PowerReport.Source(design.data().fingerprint(), dropped, share(), runs.engineName()),
        List.copyOf(warnings),
        List.copyOf(notes));
  }

  private Scenario underNull(long rows) {
    return new Scenario(nullValue, rows);
  }

  /** Each starts from the normal formula. */
  private List<Search> searches(Power.Unknown unknown, List<Long> sizes) {
    Alternative alternative = settings.get(CommonOptions.ALTERNATIVE);
    double critical = -Normal.quantile(alternative == Alternative.TWO_SIDED ? alpha / 2 : alpha);
    double wanted = settings.get(PowerOptions.POWER);
    double signal = Search.signal(critical, wanted);
    List<Search> searches = new ArrayList<>();
    for (long rows : sizes) {
      double detectable = signal * typicalError(underNull(rows));
      if (unknown == Power.Unknown.EFFECT) {
        int sign = alternative == Alternative.LESS ? -1 : 1;
        Axis axis =
            new Axis.Effects(rows, nullValue, sign, design.population().largestEffect(sign));
        searches.add(Search.from(detectable > 0 ? detectable : 1, axis, critical, wanted, runs));
        continue;
      }
      for (double effect : settings.get(PowerOptions.EFFECT)) {
        double ratio = detectable > 0 ? detectable / Math.abs(effect - nullValue) : 1;
        if (rows * ratio * ratio > ResampledDesign.MOST_ROWS) {
          throw new InputException(
              "An effect of "
                  + Text.number(effect)
                  + " needs about "
                  + Text.number(rows * ratio * ratio, 2)
                  + " rows by the normal formula, and a sample may have "
                  + Text.count(ResampledDesign.MOST_ROWS)
                  + ". Give a larger --effect.");
        }
        Axis axis = new Axis.Sizes(effect, design);
        searches.add(Search.from(Math.sqrt((double) rows) * ratio, axis, critical, wanted, runs));
      }
    }
    return searches;
  }

  /**
   * The median standard error of a few samples, or NaN. If the test fails in all, so does the run.
   */
  private double typicalError(Scenario scenario) {
    List<Findings> examples = runs.examples(scenario);
    if (examples.stream().allMatch(example -> example.has(Keys.ERROR))) {
      throw new InputException(
          "The test fails in samples of "
              + Text.count(scenario.rows(), "row")
              + ". "
              + examples.get(0).get(Keys.ERROR));
    }
    double[] errors =
        examples.stream()
            .mapToDouble(example -> example.number(Keys.STD_ERROR))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return errors.length == 0 ? Double.NaN : errors[errors.length / 2];
  }

  private void checkSize(Scenario scenario, Rejections size) {
    double excess = size.rate() - alpha;
    if (Math.abs(excess) > SIZE_TOLERANCE * Math.sqrt(alpha * (1 - alpha) / size.replications())) {
      warnings.add(
          "The size is off: in samples of "
              + Text.count(scenario.rows(), "row")
              + " the test rejects "
              + percent(size.rate())
              + " of true nulls, and its level is "
              + percent(alpha)
              + ". "
              + (excess > 0
                  ? "Its power is then overstated too. Use another test, or a larger sample."
                  : "It is valid, but loses some power."));
    }
    if (2 * size.warned() > size.replications()) {
      runs.examples(scenario).stream()
          .flatMap(example -> example.warnings().stream())
          .findFirst()
          .ifPresent(
              warning ->
                  warnings.add(
                      "The test warns in most samples of "
                          + Text.count(scenario.rows(), "row")
                          + ". In one: "
                          + warning));
    }
  }

  private void checkReplications(Map<Scenario, Rejections> results) {
    long failed = results.values().stream().mapToLong(Rejections::failed).sum();
    if (failed == 0) {
      return;
    }
    long all = results.values().stream().mapToLong(Rejections::replications).sum();
    (100 * failed >= all ? warnings : notes)
        .add(
            "The test gave no result in "
                + Text.count(failed)
                + " of "
                + Text.count(all, "sample")
                + ", which count as not rejecting. With --out, failures.csv there says why.");
  }

  static String percent(double rate) {
    return Text.number(100 * rate, 3) + "%";
  }
}
