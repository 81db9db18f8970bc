package io.pitman.twosample.internal.kernel;

import java.io.Serializable;

/**
 * When a draw is settled. A variance is a sum of terms that are never negative, so a part of it can
 * already show that the studentized difference is below a limit.
 *
 * @param floor a standard error this small counts as zero
 */
public record Settling(double limit, double floor) implements Serializable {
  /**
   * The part of the variance that settles a draw once it is exceeded.
   *
   * @param slack the most that rounding can have moved the difference or its standard error
   */
  public double varianceNeeded(double difference, double slack) {
    double error = Math.max(2 * floor, (Math.abs(difference) + slack) / limit) + slack;
    return error * error;
  }

  /** Gives a settled draw the statistic 0. */
  public static void mark(Difference into) {
    into.first = 0;
    into.second = 0;
    into.variance = 1;
  }
}
