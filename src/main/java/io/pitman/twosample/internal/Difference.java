package io.pitman.twosample.internal;

/** The two samples' estimates and the variance of their difference, overwritten in every draw. */
final class Difference {
  double first;
  double second;

  /** NaN where the estimates exist but their variance does not, as for a single row. */
  double variance;

  /** Lets an estimator leave the variance out, where the statistic has no use for it. */
  boolean skipsVariance;

  void set(int side, double estimate) {
    if (side == 0) {
      first = estimate;
    } else {
      second = estimate;
    }
  }

  double value() {
    return first - second;
  }
}
