package io.pitman.cli;

import io.pitman.internal.Text;
import io.pitman.resample.internal.Progress;
import java.io.PrintStream;

/** One line on a terminal, redrawn in place once a run has taken two seconds. */
final class ProgressLine implements Progress {
  private static final long QUIET_NANOS = 2_000_000_000L;
  private static final long REDRAW_NANOS = 200_000_000L;

  private final PrintStream err;
  private final boolean terminal;
  private long nextDraw = System.nanoTime() + QUIET_NANOS;
  private long jobStart = System.nanoTime();
  private double shareAtStart;
  private double lastShare = 1;
  private boolean shown;

  ProgressLine(PrintStream err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public synchronized void report(long done, long total) {
    long now = System.nanoTime();
    double share = (double) done / total;
    // Threads report slightly out of order; a large fall is a new job.
    if (share < lastShare - 0.5) {
      jobStart = now;
      shareAtStart = share;
    }
    lastShare = share;
    if (terminal && now >= nextDraw) {
      double left = (now - jobStart) / 1e9 * (1 - share) / (share - shareAtStart);
      err.print(
          "\r"
              + (int) (100 * share)
              + "% done"
              + (left > 0 && Double.isFinite(left)
                  ? ", about " + Text.duration(left) + " left"
                  : "")
              + "\u001b[K");
      nextDraw = now + REDRAW_NANOS;
      shown = true;
    }
  }

  synchronized void clear() {
    if (shown) {
      err.print("\r\u001b[K");
    }
    shown = false;
  }
}
