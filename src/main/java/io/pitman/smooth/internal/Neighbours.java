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
 * settled again on the exact positions.
 */
public final class Neighbours {
  private static final int WANTED = 3;
  private static final int SPAN = WANTED + 1;
  private static final long TOLERANCE = (long) (Window.SAME_DISTANCE * Window.FINE);

  /** Coarse differences within this could be ties, given four roundings and the tolerance. */
  private static final int MARGIN = 8;

  /** Beyond any coarse position, and small enough to add without overflow. */
  private static final int FAR = 1 << 29;

  private final long[] positions;
  private final LocalFit fit;
  private final int[] padded;
  private final int[] turning;
  private final int[] shifted;
  private final int[] other;
  private final int[] twice;
  private final int[] slack;
  private final int[] start;

  /** Place i + 3 holds the sum of the rows before row i. */
  private final double[] running;

  private final double[] factor;

  // The rows near a tie, and their ranges.
  private final int[] tied;
  private final int[] tiedFrom;
  private final int[] tiedTo;

  private int tiedCount;
  private boolean chosen;

  public Neighbours(Window window, LocalFit fit) {
    this.positions = window.fine();
    this.fit = fit;
    int capacity = window.size() + 2 * SPAN;
    padded = new int[capacity];
    turning = new int[capacity];
    shifted = new int[capacity];
    other = new int[capacity];
    twice = new int[capacity];
    slack = new int[capacity];
    start = new int[capacity];
    running = new double[capacity];
    factor = new double[capacity];
    tied = new int[capacity];
    tiedFrom = new int[capacity];
    tiedTo = new int[capacity];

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
    System.arraycopy(fit.influence, 0, factor, 0, size);
    listTies(size);
    settleTies(size);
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

  private void listTies(int size) {
    int[] flags = slack;
    for (int i = 0; i < size; i++) {
      flags[i] = (flags[i] | (flags[i] - 2 * MARGIN) >>> 31) & 1;
    }
    if (size <= SPAN) {
      Arrays.fill(flags, 0, size, 1);
    }
    int count = 0;
    for (int i = 0; i < size; i++) {
      tied[count] = i;
      count += flags[i];
    }
    tiedCount = count;
  }

  private void settleTies(int size) {
    long previous = Long.MIN_VALUE;
    for (int t = 0; t < tiedCount; t++) {
      int i = tied[t];
      long here = positions[fit.rows[i]];
      if (here == previous) { // Rows at one position share a range, so heavy ties stay linear.
        tiedFrom[t] = tiedFrom[t - 1];
        tiedTo[t] = tiedTo[t - 1];
      } else {
        settle(t, i, here, size);
      }
      previous = here;
      factor[i] = 0;
    }
  }

  /** Counts the neighbours among three rows on each side without branching; a fourth is rare. */
  private void settle(int t, int i, long here, int size) {
    long left1 = here - exact(i - 1, size);
    long left2 = here - exact(i - 2, size);
    long left3 = here - exact(i - 3, size);
    long right1 = exact(i + 1, size) - here;
    long right2 = exact(i + 2, size) - here;
    long right3 = exact(i + 3, size) - here;
    long third =
        lesser(lesser(greater(left1, right2), greater(left2, right1)), lesser(left3, right3));
    long beyond = lesser(third, 4 * (long) Window.FINE) + TOLERANCE + 1;
    int from =
        i
            - (int)
                (((left1 - beyond) >>> 63) + ((left2 - beyond) >>> 63) + ((left3 - beyond) >>> 63));
    int to =
        i
            + 1
            + (int)
                (((right1 - beyond) >>> 63)
                    + ((right2 - beyond) >>> 63)
                    + ((right3 - beyond) >>> 63));
    for (int j = i - SPAN; here - exact(j, size) < beyond; j--) {
      from = j;
    }
    for (int j = i + SPAN; exact(j, size) - here < beyond; j++) {
      to = j + 1;
    }
    tiedFrom[t] = from;
    tiedTo[t] = to;
  }

  // Math.min and Math.max branch on longs, and here no branch could be predicted.
  private static long lesser(long a, long b) {
    return b + ((a - b) & (a - b) >> 63);
  }

  private static long greater(long a, long b) {
    return a + b - lesser(a, b);
  }

  private long exact(int i, int size) {
    return i < 0 ? -(1L << 59) : i >= size ? 1L << 59 : positions[fit.rows[i]];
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
    return gather(column, fit.rows, fit.influence, into, running, fit.size());
  }

  private static double gather(
      double[] column, int[] rows, double[] influence, double[] into, double[] running, int size) {
    double total = 0;
    double estimate = 0;
    for (int i = 0; i < size; i++) {
      double value = column[rows[i]];
      into[i] = value;
      total += value;
      running[i + SPAN] = total;
      estimate += influence[i] * value;
    }
    return estimate;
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
    double sum = sumOverFours(values, running, start, factor, size) / (SPAN * WANTED);
    for (int t = 0; t < tiedCount; t++) {
      double rows = tiedTo[t] - tiedFrom[t];
      double term =
          fit.influence[tied[t]]
              * (rows * values[tied[t]]
                  - (running[tiedTo[t] + WANTED] - running[tiedFrom[t] + WANTED]));
      sum += term * term / (rows * (rows - 1));
    }
    return sum;
  }

  private static double sumOverFours(
      double[] values, double[] running, int[] passed, double[] factor, int size) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      int first = i + passed[i];
      double term = factor[i] * (SPAN * values[i] - (running[first + SPAN] - running[first]));
      sum += term * term;
    }
    return sum;
  }
}
