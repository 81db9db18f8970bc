package io.pitman.resample;

/** The direction of the departures from the null hypothesis that count against it. */
public enum Alternative {
  /** Either direction, as {@link TwoSided} says. */
  TWO_SIDED,
  /** The parameter is below its null value. */
  LESS,
  /** The parameter is above its null value. */
  GREATER
}
