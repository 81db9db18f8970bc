package io.pitman.twosample.internal.explain;

import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.resample.Reference;
import io.pitman.table.internal.ColumnUse;
import io.pitman.twosample.StrataWeights;
import io.pitman.twosample.Target;
import io.pitman.twosample.internal.design.StratumSizes;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.method.Fit;
import io.pitman.twosample.internal.method.Rule;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.plan.Plan;
import io.pitman.twosample.internal.reference.Permutation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** Names an option that would plainly do better on these data, or that the question may need. */
public final class Alternatives {
  /** With a variance this many times larger, a test loses up to a tenth of its power. */
  private static final double PLAINLY_LARGER = 1.25;

  /** The same, against a variance that is known to be an upper bound. */
  private static final double LARGER_THAN_BOUND = 1.1;

  /** With a standard error this many times too small, a test at .05 has a size of .075. */
  private static final double UNDERSTATED = 1.1;

  private Alternatives() {}

  static void ofFit(Plan plan, Fit fit, Findings findings) {
    if (plan.target() == Target.POPULATION && fit.method().substitute() != null) {
      findings.note(
          "The pooled variance holds the strata's differences already, so the test is the same for the sample and the population.");
    }
    if (!Rule.NAME_ALTERNATIVES.holdsIn(plan)) {
      return;
    }
    if (plan.reference().kind == Reference.SUBSAMPLE) {
      findings.note(
          "Subsampling is offered for comparison. The default, --reference permutation, usually has more power.");
    }
    boolean stratified = plan.units().strata() != null;
    if (stratified && plan.strataWeights() == StrataWeights.SIZE) {
      notePrecision(fit.summary().stratumSizes(), findings);
    }
    if (plan.target() == Target.SAMPLE
        && !plan.locality().isLocal()
        && (stratified || !plan.form().covariates().isEmpty())) {
      warnOfPopulation(plan, fit, findings);
    }
  }

  /** For a result that left many draws out. In a small window, a draw can starve one side. */
  public static void ofUndefinedDraws(Plan plan, Fit fit, Findings findings) {
    if (Rule.NAME_ALTERNATIVES.holdsIn(plan)
        && plan.locality().isLocal()
        && fit.method().reference() instanceof Permutation permutation
        && !permutation.inWindow) {
      findings.note(
          "A draw is undefined when it leaves one sample too few rows in the window. --permute window keeps their numbers fixed, and a wider --bandwidth adds rows.");
    }
  }

  private static void notePrecision(StratumSizes sizes, Findings findings) {
    double ratio = sizes.variance(StrataWeights.SIZE) / sizes.variance(StrataWeights.PRECISION);
    if (ratio > PLAINLY_LARGER) {
      findings.note(
          "The strata treat very different shares of their units. If the effect is alike in all, --strata-weights precision would make the standard error about "
              + percent(1 - 1 / Math.sqrt(ratio))
              + " smaller.");
    }
  }

  private static void warnOfPopulation(Plan plan, Fit fit, Findings findings) {
    Contrast sample = fit.contrast();
    Contrast population = sample.withEstimator(sample.estimator().forPopulation());
    double[] outcome = sample.outcomeUnder(fit.estimate().value());
    double ratio = variance(population, outcome) / variance(sample, outcome);
    if (!(ratio >= UNDERSTATED * UNDERSTATED && isBeyondNoise(ratio - 1, plan, fit.summary()))) {
      return;
    }
    String larger =
        "For the population that they came from, the standard error is "
            + (Double.isFinite(ratio) ? percent(Math.sqrt(ratio) - 1) + " " : "")
            + "larger: give --target population.";
    // Uneven clusters and weights often give such a term by chance, so there it must also matter.
    if ((plan.units().clusters() == null && plan.weights() == null) || restsOnTheError(plan, fit)) {
      findings.warn(
          "The effect differs with the covariates or strata, and this test is for units like these. "
              + larger);
    } else {
      findings.note("This test is for units like these. " + larger);
    }
  }

  /** A larger error would widen a set, or undo a result that rejects or nearly does. */
  private static boolean restsOnTheError(Plan plan, Fit fit) {
    Inference inference = plan.inference();
    double statistic =
        (fit.estimate().value() - inference.nullValue()) / fit.estimate().standardError();
    return inference.confidenceSet()
        || !Double.isFinite(statistic)
        || Doubts.isNearTheLevel(inference.tail().normalPValue(statistic), inference.alpha());
  }

  private static double variance(Contrast contrast, double[] outcome) {
    return contrast.observe(outcome).map(contrast::varianceOfEstimate).orElse(Double.NaN);
  }

  /**
   * Under a constant effect, the population term's share of the variance is about χ²/n, with a
   * degree of freedom for each fitted difference. Many small strata reach a tenth by that alone.
   */
  private static boolean isBeyondNoise(double share, Plan plan, Summary summary) {
    double strata = summary.units().strata() == null ? 1 : summary.stratumSizes().sizes().length;
    double fitted = strata - 1 + summary.covariateColumns();
    return share * effectiveUnits(plan, summary) > fitted + 3 * Math.sqrt(2 * fitted);
  }

  /** Kish's number: uneven clusters or weights make the term as noisy as fewer units would. */
  private static double effectiveUnits(Plan plan, Summary summary) {
    boolean clustered = summary.units().clusters() != null;
    if (!clustered && plan.weights() == null) {
      return (double) (summary.rows(0) + summary.rows(1));
    }
    double ofArms = summary.unitsIn(true).effective() + summary.unitsIn(false).effective();
    return clustered ? Math.min(ofArms, (double) summary.clusters()) : ofArms;
  }

  /**
   * Notes that indicators would plainly beat dropping the rows that lack a covariate. At worst,
   * such a row's covariates explain nothing.
   *
   * @param completeRows counts the rows that have these columns
   */
  public static void ofDroppedRows(
      Plan plan, List<Findings> results, ToLongFunction<List<ColumnUse>> completeRows) {
    Covariates covariates = plan.form().covariates();
    if (!Rule.NAME_ALTERNATIVES.holdsIn(plan)
        || covariates.isEmpty()
        || covariates.keepsMissing()
        || results.stream().noneMatch(result -> result.number(Keys.N_DROPPED) > 0)) {
      return;
    }
    List<ColumnUse> others = new ArrayList<>(plan.columns());
    covariates.uses().forEach(others::remove);
    long all = completeRows.applyAsLong(others);
    long lost = all - completeRows.applyAsLong(plan.columns());
    double share = (double) lost / (double) all;
    for (Findings result : results) {
      double left =
          result.has(Keys.VARIANCE_REMOVED)
              ? Math.min(1, 1 - result.number(Keys.VARIANCE_REMOVED))
              : 1;
      if (result.has(Keys.ESTIMATE)
          && left / (1 - share) > LARGER_THAN_BOUND * ((1 - share) * left + share)) {
        result.note(
            "Missing covariates cost "
                + percent(share)
                + " of the rows. --missing-covariates indicate keeps them, for a smaller standard error.");
      }
    }
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
