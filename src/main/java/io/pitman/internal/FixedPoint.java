package io.pitman.internal;

import java.io.Serializable;

/**
 * Writes a double as two whole numbers, which add up the same in any order. They keep 90 bits below
 * a bound on the sum.
 */
public record FixedPoint(double scale) implements Serializable {
  /** The low part has room for 2³³ terms. */
  private static final double LOW = 0x1p30;

  /** The bound is on the sum of the terms' sizes. */
  public static FixedPoint upTo(double bound) {
    return new FixedPoint(Math.scalb(1.0, 60 - Math.max(-900, Math.getExponent(bound))));
  }

  /** Adds it to this place and the next. */
  public void add(double value, long[] sums, int at) {
    double high = Math.rint(value * scale);
    sums[at] += (long) high;
    sums[at + 1] += (long) Math.rint((value * scale - high) * LOW);
  }

  public double read(long[] sums, int at) {
    return ((double) sums[at] + sums[at + 1] / LOW) / scale;
  }
}
