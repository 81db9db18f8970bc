package io.pitman.resample;

/** How a two-sided p-value is formed. The two differ when the null distribution is skewed. */
public enum TwoSided {
  /** Compares absolute values. */
  ABSOLUTE,
  /** Doubles the smaller one-sided p-value. */
  EQUAL_TAIL
}
