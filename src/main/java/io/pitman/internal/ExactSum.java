package io.pitman.internal;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A sum of doubles with no rounding, and so the same in any order: a fixed-point number of 32-bit
 * digits.
 */
public final class ExactSum implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int DIGITS = 68;
  private static final int RUN_BITS = 14;
  private static final long DIGIT = 0xffffffffL;

  /** The last place of a double whose exponent field is 0. */
  private static final int LEAST_EXPONENT = -1075;

  private final long[] digits = new long[DIGITS];

  private void add(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int field = (int) (bits >>> 52) & 0x7ff;
    long mantissa = (bits & ((1L << 52) - 1)) | ((long) Math.min(field, 1) << 52);
    int exponent = Math.max(field, 1);
    int shift = exponent & 31;
    long sign = (bits >> 63) | 1;
    long high = mantissa >>> (32 - shift);
    int at = exponent >>> 5;
    digits[at] += sign * ((mantissa << shift) & DIGIT);
    digits[at + 1] += sign * (high & DIGIT);
    digits[at + 2] += sign * (high >>> 32);
  }

  public void addAll(double[] values) {
    for (int start = 0; start < values.length; start += 1 << RUN_BITS) {
      addRun(values, start, Math.min(values.length, start + (1 << RUN_BITS)));
    }
    carry();
  }

  /**
   * Adding and taking away a large number rounds a value to a grid on which a run's sum is exact
   * (Rump, Ogita and Oishi 2008). Two grids leave nothing of most values.
   */
  private void addRun(double[] values, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      if (Math.abs(values[i]) > largest) {
        largest = Math.abs(values[i]);
      }
    }
    double coarse = Math.scalb(1.5, Math.getExponent(largest) + RUN_BITS + 2);
    double fine = Math.scalb(coarse, RUN_BITS + 2 - 53);
    double highs = 0;
    double middles = 0;
    for (int i = from; i < to; i++) {
      double high = (values[i] + coarse) - coarse;
      double rest = values[i] - high;
      double middle = (rest + fine) - fine;
      highs += high;
      middles += middle;
      if (rest != middle) {
        add(rest - middle);
      }
    }
    add(highs);
    add(middles);
  }

  public void add(ExactSum other) {
    Arrays.setAll(digits, at -> digits[at] + other.digits[at]);
    carry();
  }

  private void carry() {
    for (int at = 0; at + 1 < DIGITS; at++) {
      digits[at + 1] += digits[at] >> 32;
      digits[at] &= DIGIT;
    }
  }

  public double value() {
    BigInteger sum = BigInteger.ZERO;
    for (int at = DIGITS - 1; at >= 0; at--) {
      sum = sum.shiftLeft(32).add(BigInteger.valueOf(digits[at]));
    }
    int dropped = Math.max(0, sum.bitLength() - 2 * Long.SIZE);
    return Math.scalb(sum.shiftRight(dropped).doubleValue(), dropped + LEAST_EXPONENT);
  }
}
