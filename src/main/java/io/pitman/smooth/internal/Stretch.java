package io.pitman.smooth.internal;

import static io.pitman.smooth.internal.Neighbours.SPAN;
import static io.pitman.smooth.internal.Neighbours.WANTED;

import java.util.Arrays;

/**
 * One sample's rows in a stretch of a window, and their part of the variance of a fit to the whole
 * sample. This is scratch space for one thread.
 */
public final class Stretch {
  /** The listed rows of the window, from place 0. */
  public final int[] rows;

  /** Their outcomes, which the caller fills in. */
  public final double[] values;

  private final Window window;

  /** Place i + 4 holds the position of the listed row i. */
  private final long[] positions;

  private final double[] running;
  private int size;

  /** The places of the rows in the stretch itself. The others are listed as neighbours. */
  private int first;

  private int end;

  /** The positions of the window's nearest rows that were not looked at. */
  private long unseenLeft;

  private long unseenRight;

  public Stretch(Window window) {
    this.window = window;
    rows = new int[window.size()];
    values = new double[rows.length];
    positions = new long[rows.length + 2 * SPAN];
    running = new double[rows.length + 1];
    Arrays.fill(positions, 0, SPAN, -Ties.FAR);
  }

  /**
   * Lists the members among the rows from {@code from} to before {@code to}, and a margin of rows
   * on each side. Returns how many.
   */
  public int list(long[] members, int from, int to, int margin) {
    long[] fine = window.fine();
    int low = Math.max(0, from - margin);
    int high = Math.min(rows.length, to + margin);
    unseenLeft = low == 0 ? -Ties.FAR : fine[low - 1];
    unseenRight = high == rows.length ? Ties.FAR : fine[high];
    int count = 0;
    int before = 0;
    int through = 0;
    for (int w = low >>> 6, last = (high - 1) >>> 6; w <= last; w++) {
      long word =
          members[w] & (w == low >>> 6 ? -1L << low : -1L) & (w == last ? -1L >>> -high : -1L);
      for (; word != 0; word &= word - 1) {
        int row = (w << 6) + Long.numberOfTrailingZeros(word);
        positions[count + SPAN] = fine[row];
        rows[count++] = row;
        before += (row - from) >>> 31;
        through += (row - to) >>> 31;
      }
    }
    for (int k = 0; k < SPAN; k++) {
      positions[count + SPAN + k] = Ties.FAR;
    }
    size = count;
    first = before;
    end = through;
    return count;
  }

  /**
   * Σ lᵢ²σ̂ᵢ² as in {@link Neighbours}. A row that may have a neighbour beyond the margin is left
   * out.
   *
   * @param influence the cubic in the abscissa that, times a row's weight, is its l
   */
  public double neighbourVariance(double[] influence) {
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += values[i];
      running[i + 1] = total;
    }
    double sum = 0;
    long reach = 0;
    int from = 0;
    int to = 0;
    for (int i = first; i < end; i++) {
      long here = positions[i + SPAN];
      // Within a long run of ties the range stays the same, which keeps the work linear.
      if (here != positions[i] || i == first) {
        long left1 = here - positions[i + SPAN - 1];
        long left2 = here - positions[i + SPAN - 2];
        long left3 = here - positions[i + SPAN - 3];
        long right1 = positions[i + SPAN + 1] - here;
        long right2 = positions[i + SPAN + 2] - here;
        long right3 = positions[i + SPAN + 3] - here;
        reach = Ties.reach(left1, left2, left3, right1, right2, right3);
        from = i - Ties.within(reach, left1, left2, left3);
        to = i + 1 + Ties.within(reach, right1, right2, right3);
        while (here - positions[from + WANTED] < reach) {
          from--;
        }
        while (positions[to + SPAN] - here < reach) {
          to++;
        }
      }
      if (here - unseenLeft >= reach && unseenRight - here >= reach) {
        double count = to - from;
        double term =
            weightOf(rows[i], influence) * (count * values[i] - (running[to] - running[from]));
        sum += term * term / (count * (count - 1));
      }
    }
    return sum;
  }

  /** Σ lᵢ²eᵢ² for the residuals e from a fitted cubic. Each of HC0 to HC3 is at least that. */
  public double residualVariance(double[] influence, double[] fitted) {
    double sum = 0;
    for (int i = first; i < end; i++) {
      double term =
          weightOf(rows[i], influence) * (values[i] - cubic(fitted, window.abscissa()[rows[i]]));
      sum += term * term;
    }
    return sum;
  }

  private double weightOf(int row, double[] influence) {
    return window.weight()[row] * cubic(influence, window.abscissa()[row]);
  }

  private static double cubic(double[] coefficients, double v) {
    return coefficients[0] + v * coefficients[1] + v * v * (coefficients[2] + v * coefficients[3]);
  }
}
