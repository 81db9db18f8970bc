package io.pitman.internal;

import java.util.Arrays;

/**
 * A weighted quantile with few branches: it sums the weights in bins by the values' leading bits,
 * and selects within one bin. Where rounding could decide between two values, it leaves the choice
 * to its caller.
 */
public final class BinnedSelection {
  /** A bin spans a quarter of an octave. */
  private static final int SHIFT = 50;

  /** On each side of 0. */
  private static final int BINS = 128;

  /** Fewer values are faster to select from at once. */
  private static final int FEWEST = 48;

  private static final double CLOSE = 1e-9;

  private final WeightedSelection plain;
  private final int[] binOf;
  private final double[] mass = new double[2 * BINS];

  public BinnedSelection(int capacity) {
    plain = new WeightedSelection(capacity + 1);
    binOf = new int[capacity];
  }

  /**
   * Prepares for {@link #select}. The bins reach 16 octaves each way from the typical size, which
   * bears only on the speed.
   */
  public void take(double[] values, double[] weights, int size, double typical) {
    int least = (int) (Double.doubleToRawLongBits(typical) >>> SHIFT) - BINS / 2;
    Arrays.fill(mass, 0);
    for (int i = 0; i < size; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      int step = Math.max(0, Math.min(BINS - 1, (int) (bits << 1 >>> (SHIFT + 1)) - least));
      int bin = (BINS + (step ^ (int) (bits >> 63))) & (2 * BINS - 1);
      binOf[i] = bin;
      mass[bin] += weights[i];
    }
  }

  /**
   * The place of the least value at which the running weight reaches the target, or -1 if that is
   * in doubt.
   *
   * @param positive whether the values below 0 are left out
   */
  public int select(double[] values, double[] weights, int size, double target, boolean positive) {
    if (size < FEWEST) {
      return -1;
    }
    int bin = positive ? BINS : 0;
    double wanted = target;
    for (; bin < mass.length && mass[bin] < wanted; bin++) {
      wanted -= mass[bin];
    }
    int count = 0;
    for (int i = 0; i < size; i++) {
      plain.tags[count] = i;
      count += ((binOf[i] ^ bin) - 1) >>> 31;
    }
    if (count == 0) {
      return -1;
    }
    for (int k = 0; k < count; k++) {
      plain.values[k] = values[plain.tags[k]];
      plain.weights[k] = weights[plain.tags[k]];
    }
    int slot = plain.select(count, wanted);
    double before = 0;
    int equal = 0;
    for (int k = 0; k < count; k++) {
      before += plain.values[k] < plain.values[slot] ? plain.weights[k] : 0;
      equal += plain.values[k] == plain.values[slot] ? 1 : 0;
    }
    boolean clear =
        equal == 1
            && wanted - before > CLOSE * target
            && before + plain.weights[slot] - wanted > CLOSE * target;
    return clear ? plain.tags[slot] : -1;
  }
}
