package io.pitman.internal;

import java.util.Arrays;

/**
 * Counts and rounded measurements lie on a lattice. Unless each bin of their histogram spans
 * equally many of its points, the bars form a comb that is not in the data.
 */
public final class Lattice {
  private static final double ROUND_OFF = 1e-9;

  private Lattice() {}

  /** The step between the values: a tiny one if they lie on no lattice, and 1 if all are alike. */
  public static double spacing(double[] ascending) {
    double range = ascending[ascending.length - 1] - ascending[0];
    if (range == 0) {
      return 1;
    }
    double[] gaps =
        Arrays.stream(Vectors.generate(ascending.length - 1, i -> ascending[i + 1] - ascending[i]))
            .filter(gap -> gap > ROUND_OFF * range)
            .sorted()
            .toArray();
    double typical = gaps[(gaps.length - 1) / 2];
    // Gap by gap, since the values may be rounded and one gap's error would add up.
    return range / Arrays.stream(gaps).map(gap -> Math.rint(gap / typical)).sum();
  }
}
