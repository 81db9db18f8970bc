package io.pitman.twosample.internal;

/** What two samples are compared on. */
public enum Parameter {
  MEAN,
  QUANTILE,
  VARIANCE,
  INTERCEPT,
  RATIO,
  LIFT
}
