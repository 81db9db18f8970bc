package io.pitman.smooth.internal;

import java.util.Arrays;

/**
 * The nearest-neighbour variance of a fit. A row's neighbours are the others no farther away than
 * its third nearest. In sorted rows they and the row itself are a range, so a sum is a difference
 * of running sums.
 *
 * <p>Without ties the range is four rows, and starts at the first s for which x[s] + x[s + 4]
 * reaches twice the row's own x. That is decided on coarse integers, in short loops over shifted
 * copies, which is the form that the compiler turns into vector code. Any row that is near a tie is
 * settled again by {@link Ties}.
 */
public final class Neighbours {
  static final int WANTED = 3;
  static final int SPAN = WANTED + 1;

  /** Coarse differences within this could be ties, given four roundings and the tolerance. */
  static final int MARGIN = 8;

  /** Beyond any coarse position, and small enough to add without overflow. */
  private static final int FAR = 1 << 29;

  private final LocalFit fit;
  private final Ties ties;
  private final int[] padded;
  private final int[] turning;
  private final int[] shifted;
  private final int[] other;
  private final int[] twice;
  private final int[] slack;
  private final int[] start;

  /** Place i + 3 holds the sum of the rows before row i. */
  private final double[] running;

  private final double[] means;
  private final double[] factor;

  private boolean chosen;

  public Neighbours(Window window, LocalFit fit) {
    this.fit = fit;
    ties = new Ties(window, fit);
    int capacity = window.size() + 2 * SPAN;
    padded = new int[capacity];
    turning = new int[capacity];
    shifted = new int[capacity];
    other = new int[capacity];
    twice = new int[capacity];
    slack = new int[capacity];
    start = new int[capacity];

    running = new double[capacity];
    means = new double[capacity];
    factor = new double[capacity];

    Arrays.setAll(padded, i -> (i - SPAN) * 2 * MARGIN - FAR);
  }

  /**
   * To be called when the fit selects other rows. Their neighbours are found when a variance first
   * needs them.
   */
  public void forget() {
    chosen = false;
  }

  private void choose(int size) {
    chosen = true;
    // This also has the fit gather its coarse positions.
    System.arraycopy(fit.influence(), 0, factor, 0, size);
    System.arraycopy(fit.coarse, 0, padded, SPAN, size);
    for (int i = 0; i < SPAN; i++) {
      padded[size + SPAN + i] = FAR + i * 2 * MARGIN;
    }
    findTurningPoints(size + WANTED);
    // Place i of turning is the range that starts at row i - 3, so a row's four candidates are
    // places i to i + 3.
    begin(fit.coarse, turning, twice, slack, start, size);
    for (int k = 1; k <= WANTED; k++) {
      System.arraycopy(turning, k, shifted, 0, size);
      consider(shifted, twice, slack, start, size);
    }

    ties.find(slack, start);
    for (int t = 0; t < ties.count; t++) {
      factor[ties.rows[t]] = 0;
    }
  }

  /**
   * x[s] + x[s + 4] for each start s, made odd if a repeated value lies across either end of that
   * range.
   */
  private void findTurningPoints(int count) {
    System.arraycopy(padded, 1, shifted, 0, count + SPAN);
    markRepeats(padded, shifted, slack, count + SPAN);
    System.arraycopy(padded, 1 + SPAN, other, 0, count);
    System.arraycopy(slack, SPAN, twice, 0, count);
    combine(shifted, other, slack, twice, turning, count);
  }

  private static void markRepeats(int[] values, int[] next, int[] repeats, int count) {
    for (int i = 0; i < count; i++) {
      repeats[i] = (next[i] - values[i] - MARGIN) >>> 31;
    }
  }

  private static void combine(
      int[] left, int[] right, int[] leftRepeats, int[] rightRepeats, int[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] = ((left[i] + right[i]) & -2) | leftRepeats[i] | rightRepeats[i];
    }
  }

  /** Slack ends as the first excess of a turning point over twice x that is not negative. */
  private static void begin(
      int[] x, int[] turning, int[] twice, int[] slack, int[] passed, int size) {
    for (int i = 0; i < size; i++) {
      twice[i] = x[i] + x[i] - MARGIN;
    }
    for (int i = 0; i < size; i++) {
      int excess = turning[i] - twice[i];
      slack[i] = excess;
      passed[i] = excess >>> 31;
    }
  }

  private static void consider(int[] turning, int[] twice, int[] slack, int[] passed, int size) {
    for (int i = 0; i < size; i++) {
      int excess = turning[i] - twice[i];
      slack[i] += (excess - slack[i]) & (slack[i] >> 31);
      passed[i] += excess >>> 31;
    }
  }

  /** Σ lᵢ²σ̂ᵢ² for compacted values; NaN for a single row. */
  public double variance(double[] values) {
    double total = 0;
    for (int i = 0; i < fit.size(); i++) {
      total += values[i];
      running[i + SPAN] = total;
    }
    return varianceOfGathered(values);
  }

  /** As {@link LocalFit#gather}, and takes the running sums in the same pass. */
  public double gather(double[] column, double[] into) {
    return fit.gatherRunning(column, into, running);
  }

  /** The variance of the values just gathered, which must not have been changed. */
  public double varianceOfGathered(double[] values) {
    int size = fit.size();
    if (size < 2) {
      return Double.NaN;
    }
    if (!chosen) {
      choose(size);
    }

    // With n rows in the range and their sum S, σ̂² = (ny - S)² / (n(n - 1)).
    System.arraycopy(running, SPAN, means, 0, size + WANTED);
    averageFours(running, means, size + WANTED);
    double sum = sumOverFours(values, means, start, factor, size) * SPAN / WANTED;
    for (int t = 0; t < ties.count; t++) {
      int i = ties.rows[t];
      double rows = ties.ends[t] - ties.starts[t];
      double inRange = running[ties.ends[t] + WANTED] - running[ties.starts[t] + WANTED];
      double term = fit.influence()[i] * (rows * values[i] - inRange);
      sum += term * term / (rows * (rows - 1));
    }
    return sum;
  }

  private static void averageFours(double[] before, double[] after, int count) {
    for (int i = 0; i < count; i++) {
      after[i] = (after[i] - before[i]) * (1.0 / SPAN);
    }
  }

  private static double sumOverFours(
      double[] values, double[] means, int[] passed, double[] factor, int size) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double term = factor[i] * (values[i] - means[i + passed[i]]);
      sum += term * term;
    }
    return sum;
  }
}
