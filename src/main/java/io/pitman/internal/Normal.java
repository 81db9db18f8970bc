package io.pitman.internal;

import org.apache.commons.math3.special.Erf;

/** The standard normal distribution, accurate far into the tails. */
public final class Normal {
  private static final double ROOT_TWO = Math.sqrt(2);

  /** Below this, 2p − 1 loses too many of the digits of p. */
  private static final double FAR_TAIL = 1e-5;

  private Normal() {}

  public static double density(double z) {
    return StrictMath.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
  }

  public static double cdf(double z) {
    return 0.5 * Erf.erfc(-z / ROOT_TWO);
  }

  public static double quantile(double probability) {
    if (probability > 0 && probability < FAR_TAIL) {
      return farTailQuantile(probability);
    }
    return ROOT_TWO * Erf.erfInv(2 * probability - 1);
  }

  /** Newton's method on the logarithm of the CDF, which is concave, from a start below the root. */
  private static double farTailQuantile(double probability) {
    double target = StrictMath.log(Math.max(probability, Double.MIN_NORMAL));
    double z = -Math.sqrt(-2 * target);
    for (int step = 0; step < 8; step++) {
      double below = cdf(z);
      z -= (StrictMath.log(below) - target) * below / density(z);
    }
    return z;
  }
}
