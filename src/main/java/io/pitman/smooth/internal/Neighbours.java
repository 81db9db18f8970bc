package io.pitman.smooth.internal;

import java.util.Arrays;

/**
 * The nearest-neighbour variance of a fit. A row's neighbours are the others no farther away than
 * its third nearest. In sorted rows they and the row itself are a range, so a sum is a difference
 * of running sums.
 */
public final class Neighbours {
  private static final int WANTED = 3;
  private static final int PAD = WANTED + 1;
  private static final long TOLERANCE = (long) (Window.SAME_DISTANCE * Window.FIXED_POINT);

  /** Beyond any position, and small enough to add without overflow. */
  private static final long FAR = 1L << 59;

  private final long[] allPositions;
  private final LocalFit fit;
  private final long[] position;
  private final int[] start;
  private final double[] running;

  // The rows whose range is not four rows long, because of ties.
  private final int[] tied;
  private final int[] tiedFrom;
  private final int[] tiedTo;
  private int tiedCount;
  private boolean chosen;
  private final double[] factor;

  public Neighbours(Window window, LocalFit fit) {
    this.allPositions = window.position();
    this.fit = fit;
    int capacity = window.size();
    position = new long[capacity + 2 * PAD];
    Arrays.fill(position, 0, PAD, -FAR);
    start = new int[capacity];
    running = new double[capacity + PAD + 1];
    tied = new int[capacity + 1];
    tiedFrom = new int[capacity];
    tiedTo = new int[capacity];
    factor = new double[capacity];
  }

  /**
   * To be called when the fit selects other rows. Their neighbours are found when a variance first
   * needs them.
   */
  public void forget() {
    chosen = false;
  }

  private void choose() {
    chosen = true;
    int size = fit.size();
    int[] rows = fit.rows;
    for (int i = 0; i < size; i++) {
      position[i + PAD] = allPositions[rows[i]];
    }
    Arrays.fill(position, size + PAD, size + 2 * PAD, FAR);
    System.arraycopy(fit.influence, 0, factor, 0, size);
    if (size > WANTED) {
      chooseFours(size);
    } else {
      tiedCount = size;
      for (int i = 0; i < size; i++) {
        tied[i] = i;
        start[i] = 0;
      }
    }
    widenTies(size);
  }

  private void chooseFours(int size) {
    long[] x = position;
    int count = 0;
    for (int i = 0; i < size; i++) {
      long here = x[i + PAD];
      long twice = here + here;
      // The k-th row to the left is a neighbour if it is nearer than the (4 - k)-th to the right.
      int left =
          (int)
              ((twice - x[i + PAD - 1] - x[i + PAD + 3] >>> 63)
                  + (twice - x[i + PAD - 2] - x[i + PAD + 2] >>> 63)
                  + (twice - x[i + PAD - 3] - x[i + PAD + 1] >>> 63));
      int first = i - left;
      long gap = twice - x[first + PAD] - x[first + PAD + 3];
      long reach = x[first + PAD + 3] - here + (gap & ~(gap >> 63)) + TOLERANCE;
      start[i] = first;
      tied[count] = i;
      count +=
          (int)
              (~((reach - here + x[first + PAD - 1]) & (reach + here - x[first + PAD + 4])) >>> 63);
    }
    tiedCount = count;
  }

  private void widenTies(int size) {
    int from = 0;
    int to = 0;
    long previous = FAR;
    for (int t = 0; t < tiedCount; t++) {
      int i = tied[t];
      long here = position[i + PAD];
      if (here != previous) { // Rows at one position share a range, so heavy ties stay linear.
        from = start[i];
        to = Math.min(size, from + WANTED + 1);
        long reach =
            Math.max(here - position[from + PAD], position[to - 1 + PAD] - here) + TOLERANCE;
        while (here - position[from - 1 + PAD] <= reach) {
          from--;
        }
        while (position[to + PAD] - here <= reach) {
          to++;
        }
        previous = here;
      }
      tiedFrom[t] = from;
      tiedTo[t] = to;
      factor[i] = 0;
    }
  }

  /** Σ lᵢ²σ̂ᵢ² for compacted values; NaN for a single row. */
  public double variance(double[] values) {
    int size = fit.size();
    if (size < 2) {
      return Double.NaN;
    }
    if (!chosen) {
      choose();
    }
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += values[i];
      running[i + 1] = total;
    }
    // With n rows in the range and their sum S, σ̂² = (ny - S)² / (n(n - 1)).
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double term = factor[i] * (4 * values[i] - (running[start[i] + 4] - running[start[i]]));
      sum += term * term;
    }
    sum /= 4 * 3;
    for (int t = 0; t < tiedCount; t++) {
      double rows = tiedTo[t] - tiedFrom[t];
      double term =
          fit.influence[tied[t]]
              * (rows * values[tied[t]] - (running[tiedTo[t]] - running[tiedFrom[t]]));
      sum += term * term / (rows * (rows - 1));
    }
    return sum;
  }
}
