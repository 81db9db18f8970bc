package io.pitman.smooth.internal;

import static io.pitman.smooth.internal.Neighbours.MARGIN;
import static io.pitman.smooth.internal.Neighbours.SPAN;
import static io.pitman.smooth.internal.Neighbours.WANTED;

import java.util.Arrays;

/** The rows of a fit whose neighbours coarse positions leave in doubt, and their exact ranges. */
final class Ties {
  private static final long TOLERANCE = (long) (Window.SAME_DISTANCE * Window.FINE);

  /** The position of a row that is not there. */
  static final long FAR = 1L << 59;

  /** Ties come in clumps, so this many rows after one are listed without a search. */
  private static final int STRETCH = 16;

  final int[] rows;
  final int[] starts;
  final int[] ends;
  int count;

  private final long[] positions;
  private final LocalFit fit;
  private final Runs runs;
  private final int[] flags;
  private final int[] zeros;

  Ties(Window window, LocalFit fit) {
    this.positions = window.fine();
    this.fit = fit;
    runs = new Runs(window, MARGIN);
    rows = new int[window.size() + 1];
    starts = new int[window.size()];
    ends = new int[window.size()];
    flags = new int[window.size() + STRETCH];
    zeros = new int[window.size()];
  }

  /**
   * Lists the rows in doubt, and settles them.
   *
   * @param slack small where a rival range is about as near, and odd where a repeat ends the range
   * @param passed where each row's range of four starts, counted from three rows before it
   */
  void find(int[] slack, int[] passed) {
    int size = fit.size();
    list(slack, size);
    if (count > 0 && !(size > SPAN && runs.standApart() && addRepeats(slack, passed))) {
      settleAll(size);
    }
  }

  private void list(int[] slack, int size) {
    for (int i = 0; i < size; i++) {
      flags[i] = (slack[i] | (slack[i] - 2 * MARGIN) >>> 31) & 1;
    }
    if (size <= SPAN) {
      Arrays.fill(flags, 0, size, 1);
    }
    Arrays.fill(flags, size, size + STRETCH, 0);
    int found = 0;
    for (int i = 0; i < size; ) {
      int skipped = Arrays.mismatch(flags, i, size, zeros, i, size);
      if (skipped < 0) {
        break;
      }
      i += skipped;
      for (int end = i + STRETCH; i < end; i++) {
        rows[found] = i;
        found += flags[i];
      }
    }
    count = found;
  }

  /**
   * The commonest tie: a range of four is right but for exact repeats of the rows at its ends.
   * Returns false if some row has a rival range as well.
   */
  private boolean addRepeats(int[] slack, int[] passed) {
    runs.select(fit.members);
    int doubt = 0;
    for (int t = 0; t < count; t++) {
      int i = rows[t];
      int first = i + passed[i] - WANTED;
      starts[t] = runs.from(fit.rows[first]);
      ends[t] = runs.to(fit.rows[first + WANTED]);
      // Where all four are at one position, any rival is in the same run.
      doubt |= (slack[i] - 2 * MARGIN) & (fit.coarse[first] - fit.coarse[first + WANTED]);
    }
    return doubt >= 0;
  }

  private void settleAll(int size) {
    long previous = Long.MIN_VALUE;
    for (int t = 0; t < count; t++) {
      long here = positions[fit.rows[rows[t]]];
      // Rows at one position share a range, so heavy ties stay linear.
      if (here == previous) {
        starts[t] = starts[t - 1];
        ends[t] = ends[t - 1];
      } else {
        settle(t, rows[t], here, size);
      }
      previous = here;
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
    long beyond = reach(left1, left2, left3, right1, right2, right3);
    int from = i - within(beyond, left1, left2, left3);
    int to = i + 1 + within(beyond, right1, right2, right3);
    for (int j = i - SPAN; here - exact(j, size) < beyond; j--) {
      from = j;
    }
    for (int j = i + SPAN; exact(j, size) - here < beyond; j++) {
      to = j + 1;
    }
    starts[t] = from;
    ends[t] = to;
  }

  /** The least distance that is too far for a neighbour, given those to three rows on each side. */
  static long reach(long left1, long left2, long left3, long right1, long right2, long right3) {
    long third =
        lesser(lesser(greater(left1, right2), greater(left2, right1)), lesser(left3, right3));
    return lesser(third, 4 * (long) Window.FINE) + TOLERANCE + 1;
  }

  /** How many of three distances are less than the reach. */
  static int within(long reach, long first, long second, long third) {
    return (int) (((first - reach) >>> 63) + ((second - reach) >>> 63) + ((third - reach) >>> 63));
  }

  // Math.min and Math.max branch on longs, and here no branch could be predicted.
  private static long lesser(long a, long b) {
    return b + ((a - b) & (a - b) >> 63);
  }

  private static long greater(long a, long b) {
    return a + b - lesser(a, b);
  }

  private long exact(int i, int size) {
    return i < 0 ? -FAR : i >= size ? FAR : positions[fit.rows[i]];
  }
}
