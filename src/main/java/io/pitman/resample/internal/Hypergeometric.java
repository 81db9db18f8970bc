package io.pitman.resample.internal;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The number of marked items in a sample without replacement, drawn by inverting a table of its
 * CDF.
 */
public final class Hypergeometric implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Counts rarer than this beside the mode could never be hit by a 53-bit uniform. */
  private static final double NEGLIGIBLE = 1e-20;

  private final long least;
  private final double[] cumulative;

  public Hypergeometric(long total, long marked, long sampled) {
    long floor = Math.max(0, sampled - (total - marked));
    long ceiling = Math.min(marked, sampled);
    long mode =
        Math.max(
            floor, Math.min(ceiling, (long) ((sampled + 1.0) * (marked + 1.0) / (total + 2.0))));
    long low = mode;
    double mass = 1;
    while (low > floor && mass > NEGLIGIBLE) {
      mass /= stepUp(total, marked, sampled, --low);
    }
    long high = mode;
    for (double tail = 1; high < ceiling && tail > NEGLIGIBLE; high++) {
      tail *= stepUp(total, marked, sampled, high);
    }
    least = low;
    cumulative = new double[(int) (high - low + 1)];
    double sum = 0;
    for (int i = 0; i < cumulative.length; i++) {
      sum += mass;
      cumulative[i] = sum;
      mass *= stepUp(total, marked, sampled, low + i);
    }
  }

  /** P(k + 1) / P(k). */
  private static double stepUp(long total, long marked, long sampled, long k) {
    return (double) (marked - k)
        * (sampled - k)
        / ((k + 1.0) * (total - marked - sampled + k + 1.0));
  }

  public long draw(DrawRandom random) {
    if (cumulative.length == 1) {
      return least;
    }
    int found =
        Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
    return least + (found < 0 ? -found - 1 : found);
  }
}
