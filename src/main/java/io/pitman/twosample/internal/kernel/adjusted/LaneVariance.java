package io.pitman.twosample.internal.kernel.adjusted;

import io.pitman.internal.Vectors;
import java.util.Arrays;

/**
 * The HC2 variance of the gap between two arms' intercepts. Every row takes part in every loop,
 * times a 1 or a 0 for its arm, and sums grow lane by lane: that is the form that the compiler
 * turns into vector code.
 *
 * <p>A lane holds 32 rows' labels as the binary digits of a fraction, and each pass takes one off.
 */
final class LaneVariance {
  private static final int PASSES = 32;
  private static final int LANES_IN_WORD = Long.SIZE / PASSES;

  /** The arrays of a pass then fit the first cache. */
  private static final int MOST_LANES = 320;

  private final int allLanes;
  private final int missingRows;
  private final double[][] z;
  private final double[] labels;
  private final double[] marks;
  private final double[] residuals;
  private final double[] sums;
  private double lastWhole;

  // A line has its constants in place 0 and its slopes in place 1, one for each arm.
  private final double[][] fitted = new double[2][2];
  private final double[][] influence = new double[2][2];
  private final double[][] standardized = new double[2][2];

  LaneVariance(double[] covariate) {
    z = inLanes(covariate);
    allLanes = (covariate.length + PASSES - 1) / PASSES;
    missingRows = allLanes * PASSES - covariate.length;
    // With its header each array then fills whole vectors, so that adjacent ones align alike.
    int lanes = (Math.min(MOST_LANES, allLanes) + 1) / 4 * 4 + 2;
    labels = new double[lanes];
    marks = new double[lanes];
    residuals = new double[lanes];
    sums = new double[lanes];
  }

  /** A column as the passes meet it, block by block. A lane's last row comes first. */
  static double[][] inLanes(double[] column) {
    int block = MOST_LANES * PASSES;
    double[][] passes = new double[(column.length + block - 1) / block * PASSES][];
    for (int pass = 0; pass < passes.length; pass++) {
      int first = pass / PASSES * block + PASSES - 1 - pass % PASSES;
      int lanes = Math.min(MOST_LANES, (column.length - first + PASSES - 1) / PASSES);
      passes[pass] = Vectors.generate(lanes, lane -> column[first + lane * PASSES]);
    }
    return passes;
  }

  /** Both lines are scaled, so that a row's divisor is 1 less its standardized value's square. */
  void setArm(int side, double count, double mean, double spread) {
    double scale = 1 / Math.sqrt(1 - 1 / count);
    influence[0][side] = scale * (1 / count + mean * mean / spread);
    influence[1][side] = -scale * mean / spread;
    standardized[1][side] = scale / Math.sqrt(spread);
    standardized[0][side] = -mean * standardized[1][side];
  }

  void setFit(int side, double constant, double slope) {
    fitted[0][side] = constant;
    fitted[1][side] = slope;
  }

  /**
   * For an outcome from {@link #inLanes}, and the first arm's rows. It may stop at any part above
   * {@code enough}.
   */
  double of(double[][] y, long[] first, double enough) {
    Arrays.fill(sums, 0);
    // Adding up the lanes costs more than a pass, so it waits until the last whole variance says
    // that it may do.
    double nextLook = z.length * enough / lastWhole;
    for (int pass = 0; pass < z.length; pass++) {
      if (pass > nextLook) {
        double part = Vectors.sum(sums);
        if (part > enough) {
          return part;
        }
        nextLook = 1.3 * pass;
      }
      if (pass % PASSES == 0) {
        loadLabels(first, pass / PASSES * MOST_LANES);
      }
      markResiduals(labels, z[pass], y[pass], fitted, marks, residuals);
      multiply(marks, z[pass], influence, residuals);
      addSquares(marks, z[pass], residuals, standardized, sums);
    }
    lastWhole = Vectors.sum(sums);
    return lastWhole;
  }

  private void loadLabels(long[] first, int from) {
    int lanes = Math.min(MOST_LANES, allLanes - from);
    for (int i = 0; i < lanes; i++) {
      int lane = from + i;
      labels[i] = (first[lane / LANES_IN_WORD] >>> (lane * PASSES) & 0xffffffffL) * 0x1p-32;
    }
    // A short last lane sits out the first passes, so its digits start at the top.
    if (from + lanes == allLanes) {
      labels[lanes - 1] *= 1L << missingRows;
    }
  }

  /** The compiler makes no vector code of a longer loop, so a pass takes three. */
  private static void markResiduals(
      double[] labels, double[] z, double[] y, double[][] line, double[] marks, double[] into) {
    double a = line[0][1];
    double b = line[1][1];
    double aGap = line[0][0] - a;
    double bGap = line[1][0] - b;
    for (int i = 0; i < z.length; i++) {
      double twice = labels[i] + labels[i];
      double mark = Math.floor(twice);
      double at = z[i];
      into[i] = y[i] - (a + b * at + mark * (aGap + bGap * at));
      marks[i] = mark;
      labels[i] = twice - mark;
    }
  }

  private static void multiply(double[] marks, double[] z, double[][] line, double[] values) {
    double a = line[0][1];
    double b = line[1][1];
    double aGap = line[0][0] - a;
    double bGap = line[1][0] - b;
    for (int i = 0; i < z.length; i++) {
      values[i] *= a + b * z[i] + marks[i] * (aGap + bGap * z[i]);
    }
  }

  private static void addSquares(
      double[] marks, double[] z, double[] values, double[][] line, double[] sums) {
    double a = line[0][1];
    double b = line[1][1];
    double aGap = line[0][0] - a;
    double bGap = line[1][0] - b;
    for (int i = 0; i < z.length; i++) {
      double distance = a + b * z[i] + marks[i] * (aGap + bGap * z[i]);
      sums[i] += values[i] * values[i] / (1 - distance * distance);
    }
  }
}
