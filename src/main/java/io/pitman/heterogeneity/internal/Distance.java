package io.pitman.heterogeneity.internal;

/** A distance between two sorted samples, with scratch space for one thread. */
interface Distance {
  /** For the treated values less {@code shift}, against the controls. */
  double between(double[] treated, double shift, double[] control);

  /** The Kolmogorov–Smirnov distance. */
  static Distance kolmogorov(double tolerance) {
    return (treated, shift, control) -> {
      long greatest = 0;
      for (int i = 0, j = 0; i < treated.length && j < control.length; ) {
        double reach = Math.min(treated[i] - shift, control[j]) + tolerance;
        while (i < treated.length && treated[i] - shift <= reach) {
          i++;
        }
        while (j < control.length && control[j] <= reach) {
          j++;
        }
        greatest =
            Math.max(greatest, Math.abs((long) i * control.length - (long) j * treated.length));
      }
      return (double) greatest / treated.length / control.length;
    };
  }
}
