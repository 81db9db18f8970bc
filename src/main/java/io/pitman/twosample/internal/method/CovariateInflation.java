package io.pitman.twosample.internal.method;

import io.pitman.internal.Text;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.plan.Plan;

/**
 * {@link Rule#INFLATE_FOR_COVARIATES}: how many times too small a standard error is because
 * covariates were fitted. The factor follows from the design; the outcome plays no part.
 */
public final class CovariateInflation {
  /** Up to here, a normal test at the level .05 has a size of .062 at most. */
  static final double HARMLESS = 1.05;

  /** With more clusters than this for each column, the columns absorb a few percent at most. */
  private static final long AMPLE_CLUSTERS = 60;

  private CovariateInflation() {}

  public static String warning(double factor) {
    return Rule.INFLATE_FOR_COVARIATES.noteWith(Text.number(factor, 3));
  }

  static Method apply(Plan plan, Summary summary, Method method) {
    boolean local = plan.locality().isLocal();
    if (plan.form().covariates().isEmpty() || !(local || hasFewClusters(summary))) {
      return method;
    }
    if (summary.window().isEmpty()) {
      return method.withInflation(
          1,
          "With so few clusters, covariates that are alike within a cluster make the standard error too small, and a big table cannot correct it. Give sites, blocks or pairs to --strata instead of --covariates.");
    }
    OutcomeWindow window = summary.window().get().main();
    double factor =
        local
            ? CutoffInflation.of(plan.form(), window, window::isFirst)
            : ClusterInflation.of(plan.estimand(), window);
    if (!(factor > HARMLESS && Double.isFinite(factor))) {
      return method;
    }
    return Rule.WEIGH_DOUBTS.holdsIn(plan)
        ? method.withCorrection(factor, warning(factor))
        : method.withInflation(factor, warning(factor));
  }

  private static boolean hasFewClusters(Summary summary) {
    return summary.units().clusters() != null
        && summary.clusters() <= AMPLE_CLUSTERS * summary.covariateColumns();
  }
}
