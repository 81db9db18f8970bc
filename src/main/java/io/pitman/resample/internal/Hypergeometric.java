package io.pitman.resample.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.special.Gamma;

/**
 * The number of marked items in a sample without replacement, drawn by inverting a table of its
 * CDF.
 */
public final class Hypergeometric implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Counts rarer than this beside the mode could never be hit by a 53-bit uniform. */
  private static final double NEGLIGIBLE = 1e-20;

  private final long least;
  private final double[] masses;
  private final double[] cumulative;

  public Hypergeometric(long total, long marked, long sampled) {
    long floor = Math.max(0, sampled - (total - marked));
    long ceiling = Math.min(marked, sampled);
    long mode = mode(total, marked, sampled);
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
    masses = new double[cumulative.length];
    double sum = 0;
    for (int i = 0; i < cumulative.length; i++) {
      masses[i] = mass;
      sum += mass;
      cumulative[i] = sum;
      mass *= stepUp(total, marked, sampled, low + i);
    }
  }

  /** The chance of each count that is not negligible, in a new map that stays ascending. */
  public Map<Long, Double> chances() {
    Map<Long, Double> chances = new TreeMap<>();
    for (int i = 0; i < masses.length; i++) {
      chances.put(least + i, masses[i] / cumulative[masses.length - 1]);
    }
    return chances;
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

  /** One draw without a table, for parameters that change: it searches outward from the mode. */
  public static long sample(DrawRandom random, long total, long marked, long sampled) {
    long floor = Math.max(0, sampled - (total - marked));
    long ceiling = Math.min(marked, sampled);
    if (floor == ceiling) {
      return floor;
    }
    long mode = mode(total, marked, sampled);
    // Slightly too small on purpose: what is left over is drawn again, so its rounding error
    // cancels.
    double peak =
        0.999
            * StrictMath.exp(
                logWays(marked, mode)
                    + logWays(total - marked, sampled - mode)
                    - logWays(total, sampled));
    while (true) {
      double rest = random.nextDouble() - peak;
      if (rest < 0) {
        return mode;
      }
      double up = peak;
      double down = peak;
      for (long step = 1; up + down > NEGLIGIBLE; step++) {
        up = mode + step > ceiling ? 0 : up * stepUp(total, marked, sampled, mode + step - 1);
        down = mode - step < floor ? 0 : down / stepUp(total, marked, sampled, mode - step);
        rest -= up + down;
        if (rest < 0) {
          return rest + down < 0 ? mode + step : mode - step;
        }
      }
    }
  }

  private static long mode(long total, long marked, long sampled) {
    return Math.max(
        Math.max(0, sampled - (total - marked)),
        Math.min(
            Math.min(marked, sampled), (long) ((sampled + 1.0) * (marked + 1.0) / (total + 2.0))));
  }

  private static double logWays(long total, long chosen) {
    return Gamma.logGamma(total + 1.0)
        - Gamma.logGamma(chosen + 1.0)
        - Gamma.logGamma(total - chosen + 1.0);
  }
}
