package io.pitman.internal;

import org.apache.commons.math3.special.Erf;

/** The standard normal distribution, accurate far into the tails. */
public final class Normal {
  private static final double ROOT_TWO = Math.sqrt(2);

  private Normal() {}

  public static double density(double z) {
    return StrictMath.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
  }

  public static double cdf(double z) {
    return 0.5 * Erf.erfc(-z / ROOT_TWO);
  }

  public static double quantile(double probability) {
    return ROOT_TWO * Erf.erfInv(2 * probability - 1);
  }
}
