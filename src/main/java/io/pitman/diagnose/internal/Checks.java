package io.pitman.diagnose.internal;

import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.batch.CompleteRows;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.big.OrderStatistics;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.analysis.internal.options.Point;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Chart;
import io.pitman.analysis.internal.results.Check;
import io.pitman.analysis.internal.results.Intervals;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.density.internal.DensityOptions;
import io.pitman.density.internal.DensityProcedure;
import io.pitman.density.internal.balance.BalanceProcedure;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.smooth.Bandwidth;
import io.pitman.smooth.internal.Window;
import io.pitman.twosample.Discontinuity;
import io.pitman.twosample.internal.DiscontinuityProcedure;
import io.pitman.twosample.internal.design.BiasBandwidth;
import io.pitman.twosample.internal.plan.TwoSampleOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the checks on one table. A check that the data do not allow reports why, and stops no other.
 *
 * @param standardized the table with one cutoff, and no row on it that belongs below
 */
record Checks(
    DiscontinuityProcedure test,
    BigTable table,
    BigTable standardized,
    Settings settings,
    Context context) {
  private static final double[] BANDWIDTH_MULTIPLES = {0.5, 0.75, 1.5, 2};
  private static final double[] DONUT_SHARES = {0.02, 0.05, 0.1};

  /** Of each side's distances from the cutoff. */
  private static final double[] PLACEBO_QUANTILES = {0.25, 0.5};

  List<Findings> run() {
    Findings main =
        Batch.runOnce(
                new Analysis(test, settings.with(CommonOptions.CONFIDENCE_SET, true)),
                table,
                context,
                false)
            .get(0)
            .asCheck(Check.ESTIMATE, "");
    double bandwidth = main.number(Keys.BANDWIDTH);
    // A quantile's confidence set takes some fifty tests, so only the main estimate gets one.
    Settings variant =
        atBandwidths(settings, main, 1)
            .without(CommonOptions.FIGURES)
            .with(CommonOptions.CONFIDENCE_SET, !settings.has(TwoSampleOptions.QUANTILE));
    List<Findings> bandwidths =
        Arrays.stream(BANDWIDTH_MULTIPLES)
            .mapToObj(
                multiple ->
                    rerun(atBandwidths(variant, main, multiple), table)
                        .asCheck(Check.BANDWIDTH, "x " + Text.number(multiple)))
            .toList();
    double hole = settings.find(TwoSampleOptions.DONUT).orElse(0.0);
    List<Findings> donuts =
        donutRadii(hole, bandwidth)
            .mapToObj(
                radius ->
                    rerun(variant.with(TwoSampleOptions.DONUT, radius), table)
                        .asCheck(Check.DONUT, Text.number(radius, 3))
                        .put(Keys.DONUT, radius))
            .toList();
    List<Findings> placebos = CommonOptions.join(placebos(variant, false), placebos(variant, true));
    List<Findings> results =
        CommonOptions.join(
            List.of(main), firstStage(main), assumptions(), bandwidths, placebos, donuts);
    if (settings.get(CommonOptions.FIGURES)) {
      main.put(Keys.CUTOFF, settings.get(CommonOptions.CUTOFF).value()).put(Keys.DONUT, hole);
      main.add(
          figure(
              "The estimate at other bandwidths", "Bandwidth", Keys.BANDWIDTH, main, bandwidths));
      main.add(placeboFigure(main, variant, placebos));
      main.add(
          figure(
              "The estimate without the rows nearest the cutoff",
              "Radius of the donut",
              Keys.DONUT,
              main,
              donuts));
    }
    return results;
  }

  /** With a multiple of the main test's bandwidth, and of its bandwidth for the bias. */
  private static Settings atBandwidths(Settings base, Findings main, double multiple) {
    Settings fixed =
        base.with(TwoSampleOptions.BANDWIDTH, Bandwidth.of(multiple * main.number(Keys.BANDWIDTH)));
    return main.has(Keys.BIAS_BANDWIDTH)
        ? fixed.with(
            TwoSampleOptions.BIAS_BANDWIDTH,
            new BiasBandwidth(multiple * main.number(Keys.BIAS_BANDWIDTH)))
        : fixed;
  }

  private List<Findings> firstStage(Findings main) {
    return settings
        .find(TwoSampleOptions.FUZZY)
        .filter(unused -> CommonOptions.defaults(settings).has(DiagnosisRule.SHOW_FIRST_STAGE))
        .stream()
        .map(
            received ->
                rerun(
                        atBandwidths(settings, main, 1)
                            .without(
                                TwoSampleOptions.FUZZY,
                                CommonOptions.NULL,
                                CommonOptions.ALTERNATIVE)
                            .with(CommonOptions.Y, List.of(received))
                            .with(CommonOptions.CONFIDENCE_SET, true),
                        table.complete(test.columns(settings)))
                    .asCheck(Check.FIRST_STAGE, "")
                    .keepFirstChart("The first stage"))
        .toList();
  }

  /**
   * Each must remove more rows than the last. Where the shares remove none, the holes take the
   * nearest one and two scores.
   */
  private DoubleStream donutRadii(double hole, double bandwidth) {
    double[] radii = Vectors.map(DONUT_SHARES, share -> hole + share * bandwidth);
    if (!CommonOptions.defaults(settings).has(DiagnosisRule.SKIP_EMPTY_DONUTS)) {
      return Arrays.stream(radii);
    }
    double cutoff = settings.get(CommonOptions.CUTOFF).value();
    double[] distances =
        Arrays.stream(
                CompleteRows.of(
                        standardized
                            .narrowed(test.columns(settings))
                            .near(settings.get(CommonOptions.X), cutoff, bandwidth),
                        test.columns(settings))
                    .numbers(settings.get(CommonOptions.X)))
            .map(x -> Math.abs(x - cutoff))
            .filter(distance -> distance >= hole && distance < bandwidth)
            .distinct()
            .sorted()
            .toArray();
    DoubleToLongFunction removed =
        radius ->
            Arrays.stream(distances)
                .takeWhile(distance -> distance < radius * (1 - Window.SAME_DISTANCE))
                .count();
    int[] telling =
        Vectors.where(
            radii.length,
            k -> removed.applyAsLong(radii[k]) > (k == 0 ? 0 : removed.applyAsLong(radii[k - 1])));
    return telling.length > 0
        ? Arrays.stream(Vectors.select(radii, telling))
        : IntStream.range(1, Math.min(3, distances.length))
            .mapToDouble(k -> (distances[k - 1] + distances[k]) / 2)
            .filter(radius -> radius < bandwidth / 2);
  }

  private Findings rerun(Settings changed, BigTable rows) {
    return Batch.runOnce(new Analysis(test, changed), rows, context, true).get(0);
  }

  private List<Findings> assumptions() {
    Settings plain =
        Settings.NONE.copying(
            settings,
            CommonOptions.X,
            CommonOptions.CUTOFF,
            CommonOptions.SEED,
            CommonOptions.ALPHA,
            CommonOptions.FIGURES,
            CommonOptions.DEFAULTS,
            DensityOptions.NEAREST);
    boolean clustered =
        settings.has(TwoSampleOptions.CLUSTER)
            && CommonOptions.defaults(settings).has(DiagnosisRule.CLUSTER_THE_CHECKS);
    Settings shared =
        clustered
            ? plain.with(DensityOptions.CLUSTER, settings.get(TwoSampleOptions.CLUSTER))
            : plain;
    List<Findings> results =
        new ArrayList<>(
            List.of(
                Batch.runOnce(
                        new Analysis(new DensityProcedure(), shared), standardized, context, true)
                    .get(0)
                    .asCheck(Check.DENSITY, "")));
    if (settings.has(DiagnosingProcedure.BALANCE)) {
      Analysis balance =
          new Analysis(
              new BalanceProcedure(),
              shared
                  .copying(settings, CommonOptions.DRAWS, Covariates.FACTORS)
                  .with(DensityOptions.COVARIATES, settings.get(DiagnosingProcedure.BALANCE)));
      Batch.runOnce(balance, standardized, context, true)
          .forEach(result -> results.add(result.asCheck(Check.BALANCE, "")));
    }
    if (clustered) {
      results.forEach(result -> result.note(DiagnosisRule.CLUSTER_THE_CHECKS.note()));
    }
    return results;
  }

  /**
   * Each placebo sees one side's rows only, so the true jump cannot leak into it. There is no first
   * stage there.
   */
  private List<Findings> placebos(Settings variant, boolean above) {
    Point point = settings.get(CommonOptions.CUTOFF);
    double cutoff = point.value();
    String x = settings.get(CommonOptions.X);
    BigTable side =
        above
            ? standardized.between(x, cutoff, Double.POSITIVE_INFINITY)
            : standardized.between(x, Double.NEGATIVE_INFINITY, cutoff);
    long[] ranks =
        Arrays.stream(PLACEBO_QUANTILES)
            .mapToLong(share -> (long) ((above ? share : 1 - share) * (side.rows() - 1)))
            .toArray();
    Settings placebo =
        variant
            .without(
                TwoSampleOptions.FUZZY,
                TwoSampleOptions.CUTOFF_COLUMN,
                TwoSampleOptions.DONUT,
                CommonOptions.NULL,
                TwoSampleOptions.BANDWIDTH,
                TwoSampleOptions.BIAS_BANDWIDTH)

            // A placebo lies on a row by construction, which is no cause for a warning.
            .with(TwoSampleOptions.AT_CUTOFF, Discontinuity.Treated.ABOVE)
            .copying(settings, TwoSampleOptions.BANDWIDTH, TwoSampleOptions.BIAS_BANDWIDTH);
    return Arrays.stream(
            OrderStatistics.ofColumn(side.narrowed(List.of(point.use(x))), x).at(ranks))
        .sorted()
        .distinct()
        .mapToObj(
            at ->
                rerun(placebo.with(CommonOptions.CUTOFF, point.movedTo(at)), side)
                    .asCheck(Check.PLACEBO, "at " + point.movedTo(at).shown(4))
                    .put(Keys.CUTOFF, at))
        .toList();
  }

  /** A fuzzy effect is in other units than the placebos, so its reduced form stands in for it. */
  private Chart placeboFigure(Findings main, Settings variant, List<Findings> placebos) {
    boolean fuzzy = settings.has(TwoSampleOptions.FUZZY);
    Point cutoff = settings.get(CommonOptions.CUTOFF);
    Findings atCutoff =
        fuzzy
            ? rerun(
                    variant.without(TwoSampleOptions.FUZZY, CommonOptions.NULL),
                    table.complete(test.columns(settings)))
                .put(Keys.CUTOFF, cutoff.value())
            : main;
    return figure(
        (fuzzy ? "The reduced form" : "The estimate") + " at placebo cutoffs and at the true one",
        cutoff.isDate() ? "Cutoff, in days since 1970" : "Cutoff",
        Keys.CUTOFF,
        atCutoff,
        placebos);
  }

  private static Chart figure(
      String title, String axis, Key<Double> key, Findings main, List<Findings> others) {
    List<Findings> shown =
        Stream.concat(Stream.of(main), others.stream())
            .filter(result -> result.has(Keys.STD_ERROR))
            .toList();
    List<Chart.Series> series =
        new ArrayList<>(
            List.of(
                Chart.Series.horizontal("", 0),
                Chart.Series.vertical("The main test", main.number(key))));
    if (!shown.isEmpty()) {
      series.add(
          0,
          Intervals.series(
              shown, shown.stream().mapToDouble(result -> result.number(key)).toArray(), false));
    }
    return new Chart(title, axis, "Estimate", List.of(), series);
  }
}
