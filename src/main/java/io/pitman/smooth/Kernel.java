package io.pitman.smooth;

/** The weight that a row gets by its distance u from the point of interest, in bandwidths. */
public enum Kernel {
  /** 1 − |u|. */
  TRIANGULAR,
  /** 1, up to and including |u| = 1. */
  UNIFORM,
  /** 1 − u². */
  EPANECHNIKOV;

  /** Rows this near the edge are on it, so that a change of units cannot move them in or out. */
  private static final double EDGE = 1e-9;

  /** The weight, scaled to be 1 at the centre. */
  public double weight(double u) {
    double distance = Math.abs(u);
    if (this == UNIFORM) {
      return distance <= 1 + EDGE ? 1 : 0;
    }
    return distance >= 1 - EDGE ? 0 : this == TRIANGULAR ? 1 - distance : 1 - distance * distance;
  }
}
