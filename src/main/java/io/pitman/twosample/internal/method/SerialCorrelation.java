package io.pitman.twosample.internal.method;

import io.pitman.internal.Text;
import io.pitman.table.internal.Frequencies;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.model.Estimate;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.model.local.ScoreSeries;
import io.pitman.twosample.internal.plan.Plan;
import java.util.Optional;

/**
 * {@link Rule#ALLOW_FOR_MEMORY}. When each day's outcome follows the last, the estimate varies more
 * than neighbours' differences show, and relabelling cuts that tie.
 */
final class SerialCorrelation {
  /** Evenly spaced scores are mostly dates, so the level .1 is evidence enough. */
  private static final double LIKELY = 1.28;

  /** Other scores seldom have memory, so they need the level .001. */
  private static final double PLAIN = 3.09;

  /** Fewer residuals say too little of their correlation to give up an exact test for it. */
  private static final int FEWEST_SCORES = 16;

  /** The polynomials take most of a long memory out of a window with fewer scores than this. */
  private static final int ENOUGH_SCORES = 100;

  /**
   * From this many scores on, independent ones pass {@link #LONG_MEMORY} less than once in a
   * hundred.
   */
  private static final int FEWEST_FOR_STEPS = 48;

  /** An autoregression's steps grow by 1 plus its coefficient. */
  private static final double LONG_MEMORY = 1.5;

  private SerialCorrelation() {}

  static Method apply(Plan plan, Summary summary, Method method) {
    if (!plan.locality().isLocal() || summary.window().orElseThrow().hasMassPoints()) {
      return method;
    }
    Estimate estimate = Fit.observe(summary, summary.contrast());
    ScoreSeries series = ScoreSeries.of(summary, estimate).orElse(null);
    ScoreSeries evidence =
        series == null
            ? null
            : longer(summary, estimate, series).orElse(showsMemory(series) ? series : null);
    if (series == null || evidence == null) {
      return method;
    }
    double factor =
        Math.sqrt(evidence.varianceWithMemory(series) / assumed(summary, estimate, series));
    if (!(factor > CovariateInflation.HARMLESS && Double.isFinite(factor))) {
      return method;
    }
    String column = Text.quote(plan.locality().x());
    String times = Text.number(factor, 3);
    if (plan.locality().isCutoff() && method.allowsSubstitute(plan)) {
      return method.withErrorTimes(factor, Rule.ALLOW_FOR_MEMORY.noteWith(column, times));
    }
    return method.withWarning(
        "Outcomes at neighbouring values of "
            + column
            + " move together, so the standard error may be "
            + times
            + " times too small and the test may reject too often. "
            + (plan.locality().isCutoff()
                ? "The default permutation test allows for that."
                : "Give --cluster a column of longer periods, such as months."));
  }

  private static boolean showsMemory(ScoreSeries series) {
    return series.size() >= FEWEST_SCORES
        && series.correlationScore() >= (series.isEvenlySpaced() ? LIKELY : PLAIN);
  }

  /**
   * A longer stretch of a short series, if that shows a long memory. Such memory makes the rules
   * choose a short window, which then hides it.
   */
  private static Optional<ScoreSeries> longer(
      Summary summary, Estimate estimate, ScoreSeries series) {
    OutcomeWindow window = summary.window().orElseThrow();
    // A reduced table holds real rows only within the window.
    if (!window.locality.isCutoff()
        || series.size() >= ENOUGH_SCORES
        || !series.isEvenlySpaced()
        || Frequencies.present(window.samples.table())) {
      return Optional.empty();
    }
    OutcomeWindow wider = window.withBandwidth(window.bandwidth * ENOUGH_SCORES / series.size());
    return ScoreSeries.of(summary, wider, estimate)
        .filter(
            own ->
                own.size() >= FEWEST_FOR_STEPS
                    && own.growthOfSteps() > LONG_MEMORY
                    && own.correlationScore() >= PLAIN);
  }

  /** The variance that the test would use. A quantile's is not on the scale of a mean's. */
  private static double assumed(Summary summary, Estimate estimate, ScoreSeries series) {
    if (!summary.estimand().form().isLeastSquares()) {
      return series.varianceWithoutMemory();
    }
    Contrast contrast = estimate.contrast();
    return contrast.observe(contrast.outcomeUnder(estimate.value())).orElseThrow().variance;
  }
}
