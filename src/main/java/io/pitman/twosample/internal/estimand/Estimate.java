package io.pitman.twosample.internal.estimand;

import io.pitman.twosample.internal.draw.Contrast;
import io.pitman.twosample.internal.estimator.Difference;

/** The estimate on the observed data, and the contrast to resample. */
public record Estimate(Contrast contrast, double value, double standardError) {
  static Estimate of(Contrast contrast, Difference observed) {
    return new Estimate(
        contrast, contrast.numerator(observed), Math.sqrt(contrast.varianceOfEstimate(observed)));
  }

  public Estimate withContrast(Contrast changed) {
    return new Estimate(changed, value, standardError);
  }

  /** A length on the parameter's scale, over which the statistic changes by a few units. */
  public double step() {
    return standardError > 0 ? standardError : Math.abs(contrast.scale()) * contrast.unit();
  }

  /** The null value that lies this many steps from the estimate. */
  public double at(double steps) {
    return value + steps * step();
  }
}
