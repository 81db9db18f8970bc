package io.pitman.smooth;

/** The residuals behind a regression estimate's standard error. */
public enum VarianceType {
  /** Differences from the three nearest neighbours (Abadie and Imbens 2006). */
  NN,
  /** The fit's own residuals. */
  HC0,
  /** Residuals scaled by n / (n − k). */
  HC1,
  /** Squared residuals divided by one minus the leverage. */
  HC2,
  /** Residuals divided by one minus the leverage. */
  HC3
}
