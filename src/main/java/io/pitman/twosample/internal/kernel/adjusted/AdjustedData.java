package io.pitman.twosample.internal.kernel.adjusted;

import io.pitman.twosample.internal.variance.InfluenceSums;
import java.io.Serializable;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What Lin's estimator fits: rows in memory, or a big table's sums. */
interface AdjustedData extends Serializable {
  /** Scratch space for one arm. */
  ArmFit newArm();

  /** Scratch space for the variance. */
  InfluenceSums newVariance();

  /** The regressors' mean products in all arms, not yet factored. */
  NormalEquations products();

  /** The denominator of a ratio, in the form of an outcome; null for a mean. */
  double @Nullable [] denominators();

  /** An adjusted mean of the denominator that is no larger than this counts as 0. */
  double leastDenominator();

  double costPerRow();

  /** Scratch space that gives the variance of a function's mean over all the units, as a sample. */
  ToDoubleFunction<FittedValues> newSamplingVariance();
}
