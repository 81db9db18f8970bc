package io.pitman.smooth.internal;

import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Subsets;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The rows of positive weight, in ascending order of their distance u in bandwidths.
 *
 * @param abscissa u moved and scaled onto [-1, 1], where the normal equations are well conditioned
 * @param position u in fixed point, so that neighbours are chosen without branches
 */
public record Window(
    double[] u,
    double[] weight,
    double[] abscissa,
    long[] position,
    double centre,
    double halfWidth)
    implements Serializable {
  /**
   * Distances within this many bandwidths are equal, which keeps results the same under a change of
   * units.
   */
  public static final double SAME_DISTANCE = 1e-9;

  static final double FIXED_POINT = 0x1p50;

  public static Window of(double[] u, double[] weight) {
    double centre = u.length == 0 ? 0 : (u[0] + u[u.length - 1]) / 2;
    double halfWidth = u.length == 0 || u[0] == u[u.length - 1] ? 1 : (u[u.length - 1] - u[0]) / 2;
    long[] position = new long[u.length];
    Arrays.setAll(position, i -> Math.round(u[i] * FIXED_POINT));
    return new Window(
        u,
        weight,
        Vectors.map(u, value -> (value - centre) / halfWidth),
        position,
        centre,
        halfWidth);
  }

  public int size() {
    return u.length;
  }

  /** What each coefficient in the abscissa contributes to the coefficient of u to this power. */
  public double[] functional(int degree, int power) {
    double[] functional = new double[degree + 1];
    for (int k = power; k <= degree; k++) {
      functional[k] =
          Subsets.count(k, power)
              * StrictMath.pow(-centre / halfWidth, k - power)
              / StrictMath.pow(halfWidth, power);
    }
    return functional;
  }
}
