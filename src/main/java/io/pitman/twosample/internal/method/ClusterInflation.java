package io.pitman.twosample.internal.method;

import io.pitman.InputException;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.kernel.Difference;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.model.Estimand;
import io.pitman.twosample.internal.model.Estimation;
import io.pitman.twosample.internal.model.LeastSquaresFit;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The {@link CovariateInflation} of two groups. A row's leverage does not show how much of a whole
 * cluster's effect the covariates absorb, so that is worked out for independent effects of each
 * cluster in each arm.
 */
final class ClusterInflation {

  /** Beyond this, too little of the clusters' variation is left to scale up. */
  private static final double HOPELESS = 3;

  private ClusterInflation() {}

  static double of(Estimand estimand, OutcomeWindow window) {
    Covariates covariates = estimand.form().covariates();
    Estimation estimation = estimand.unadjusted().prepare(window);
    int[] clusters = window.units();
    int[] cells =
        IntStream.range(0, clusters.length)
            .map(row -> 2 * clusters[row] + (window.isFirst(row) ? 1 : 0))
            .toArray();
    double factor =
        Math.sqrt(
            understatement(covariates, estimation, window, cells)
                / understatement(Covariates.NONE, estimation, window, cells));
    if (factor > HOPELESS) {
      throw new InputException(
          "The covariates tell a group's clusters apart, which leaves nothing to estimate a standard error from. Give fewer covariates. Sites or pairs within which groups were assigned go in --strata. For units seen before and after a treatment, use the panel command.");
    }
    return factor;
  }

  /**
   * The estimate's variance over the mean of its estimated variance. The estimate is linear in the
   * outcome and that variance quadratic, so each is a sum over the cells, taken one at a time.
   */
  private static double understatement(
      Covariates covariates, Estimation estimation, OutcomeWindow window, int[] cells) {
    Estimation means = new LeastSquaresFit(null, covariates).adjustGroups(estimation, window, null);
    Estimator.Workspace workspace = means.estimator().apply(means.rows()).workspace();
    if (!workspace.split(window.first, window.second())) {
      return Double.NaN;
    }
    double actual = 0;
    double estimated = 0;
    Difference difference = new Difference();
    for (int cell : Arrays.stream(cells).distinct().toArray()) {
      double[] effect = Vectors.generate(cells.length, row -> cells[row] == cell ? 1 : 0);
      workspace.bind(effect).estimate(difference);
      actual += difference.value() * difference.value();
      estimated += difference.variance;
    }
    return actual / estimated;
  }
}
