package io.pitman.twosample.internal.kernel.local;

import io.pitman.smooth.VarianceType;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.twosample.internal.variance.InfluenceSums;
import io.pitman.twosample.internal.variance.Variances;

/**
 * The variance of one sample's estimate from its fit's own residuals: HC0 to HC3, or by cluster.
 */
final class ResidualVariance {
  /** A 1 - leverage this small is zero. */
  private static final double VANISHING = 1e-10;

  private final LocalFit fit;
  private final VarianceType type;
  private final double[] leverages;

  ResidualVariance(LocalFit fit, VarianceType type) {
    this.fit = fit;
    this.type = type;
    leverages =
        new double[type == VarianceType.HC2 || type == VarianceType.HC3 ? fit.rows.length : 0];
  }

  /** To be called when the fit selects other rows. */
  void prepare() {
    if (leverages.length > 0) {
      fit.leverages(leverages);
    }
  }

  /**
   * Adds the influence of compacted values, which it overwrites. Returns 0, or NaN if the fit
   * leaves no residual to learn the variance from.
   */
  double addInfluence(int side, double[] values, InfluenceSums sums) {
    int size = fit.size();
    int terms = fit.degree() + 1;
    double freedom = size - terms;
    fit.subtractFit(values);
    for (int i = 0; i < size; i++) {
      values[i] *= fit.influence()[i];
    }
    for (int i = 0; leverages.length > 0 && i < size; i++) {
      double rest = 1 - leverages[i];
      values[i] /=
          rest < VANISHING ? Double.NaN : type == VarianceType.HC2 ? Math.sqrt(rest) : rest;
    }
    boolean corrected = type == VarianceType.HC1;
    double hc1 = sums.isClustered() ? Variances.hc1(size, terms) : size / freedom;
    sums.addArm(side, fit.rows, values, size, corrected ? hc1 : 1, corrected);
    return freedom > 0 ? 0 : Double.NaN;
  }
}
