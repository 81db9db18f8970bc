package io.pitman.panel.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.Resampling;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.panel.internal.cells.BalancedPanel;
import io.pitman.panel.internal.cells.PanelColumns;
import io.pitman.panel.internal.cells.Trajectory;
import io.pitman.panel.internal.cohorts.CohortEstimator;
import io.pitman.panel.internal.cohorts.Cohorts;
import io.pitman.resample.TwoSided;
import io.pitman.resample.internal.SkewPilot;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.model.Estimate;
import io.pitman.twosample.internal.reference.draw.SetScheme;
import io.pitman.twosample.internal.reference.draw.TwoSampleStatistic;
import io.pitman.twosample.internal.run.Inversion;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A panel's outcomes, ready for any of its effects, and the test of their average. */
final class PanelEffects {
  final BalancedPanel panel;
  final Cohorts cohorts;
  final Inference inference;
  final Context context;
  final PanelColumns columns;

  /** By unit and then by period, less each unit's level and each stratum's path. */
  final double[] y;

  final boolean onlyNever;
  private final double spread;
  private final double rounding;

  PanelEffects(
      PanelColumns columns,
      BalancedPanel panel,
      boolean onlyNever,
      Inference inference,
      Context context) {
    this.columns = columns;
    this.panel = panel;
    this.onlyNever = onlyNever;
    this.inference = inference;
    this.context = context;
    cohorts = Cohorts.of(panel);
    y = panel.strata().stream().flatMapToDouble(PanelEffects::centred).toArray();
    spread = Math.sqrt(Vectors.dot(y, y) / y.length);
    double noise =
        8
            * Math.ulp(
                panel.trajectories().stream()
                    .mapToDouble(unit -> Vectors.maxAbs(unit.outcomes()))
                    .max()
                    .orElse(0));
    if (spread <= noise) {
      throw new InputException(
          "The outcome "
              + Text.quote(columns.outcome())
              + " changes alike in every unit, so there is nothing to test. Check --y.");
    }
    rounding = noise / spread;
  }

  /** No estimate depends on what is taken out, and the rest keeps its digits. */
  private static DoubleStream centred(List<Trajectory> stratum) {
    double[][] own =
        stratum.stream().map(unit -> Vectors.centred(unit.outcomes())).toArray(double[][]::new);
    double[] path =
        Vectors.generate(
            own[0].length, t -> Vectors.mean(Vectors.generate(own.length, unit -> own[unit][t])));
    return Arrays.stream(own)
        .flatMapToDouble(
            unit -> IntStream.range(0, path.length).mapToDouble(t -> unit[t] - path[t]));
  }

  Contrast contrast(CohortEstimator estimator, double[] outcomes, double @Nullable [] shift) {
    return estimator.contrast(outcomes, shift, spread, rounding);
  }

  /** A value for each treated cell, from its event time, and 0 for each other. */
  double[] inTreatedCells(IntToDoubleFunction ofEventTime) {
    int periods = cohorts.periods();
    return Vectors.generate(
        y.length,
        cell -> {
          int eventTime = cell % periods - cohorts.adoptionOf(cell / periods);
          return eventTime < 0 ? 0 : ofEventTime.applyAsDouble(eventTime);
        });
  }

  Findings average() {
    Contrast contrast =
        contrast(CohortEstimator.average(cohorts, onlyNever), y, inTreatedCells(unused -> 1));
    Estimate estimate = Estimate.of(contrast, contrast.observe(y).orElseThrow());
    TwoSampleStatistic statistic =
        TwoSampleStatistic.of(contrast, new SetScheme(contrast, cohorts), inference.nullValue());
    Inference settled =
        inference.twoSided() == TwoSided.AUTO
                && SkewPilot.findsSkew(
                    statistic, inference.draws(), SkewPilot.DRAWS, context.engine())
            ? inference.withEqualTails()
            : inference;
    Findings findings =
        describe(
                "average effect of %s on %s among the treated is %s",
                Text.exact(inference.nullValue()))
            .put(Keys.ESTIMATE, estimate.value())
            .put(Keys.STD_ERROR, estimate.standardError())
            .put(Keys.NULL, inference.nullValue())
            .put(Keys.ALTERNATIVE, Text.word(inference.alternative()));
    Resampling.recordSigned(
        findings,
        statistic,
        Resampling.draw(statistic, settled.tail(), settled, context),
        settled.tail(),
        settled);
    if (inference.confidenceSet()) {
      findings.attach(new Inversion(estimate, settled, context).of(statistic, findings));
      Resampling.compareWithSet(findings, inference.nullValue(), inference);
    }
    return findings;
  }

  /**
   * A result with the panel's counts and remarks. The hypothesis has places for the treatment, the
   * outcome and a detail.
   */
  Findings describe(String hypothesis, String detail) {
    List<Trajectory> units = panel.trajectories();
    Findings findings =
        new Findings("panel")
            .describe(
                "Differences in differences: studentized permutation test",
                "the "
                    + hypothesis.formatted(
                        Text.quote(columns.treatment()), Text.quote(columns.outcome()), detail))
            .put(Keys.N, units.stream().mapToLong(Trajectory::rows).sum())
            .put(Keys.UNITS, units.stream().mapToLong(Trajectory::units).sum())
            .put(
                Keys.ADOPTERS,
                units.stream().filter(Trajectory::adopts).mapToLong(Trajectory::units).sum())
            .put(Keys.PERIODS, (long) cohorts.periods());
    panel.notes().forEach(findings.warnAll(panel.warnings())::note);
    return columns.cluster() == null ? findings : findings.put(Keys.CLUSTERS, (long) units.size());
  }
}
