package io.pitman.cli;

import io.pitman.internal.Text;
import io.pitman.resample.internal.Progress;
import java.io.PrintStream;
import java.util.function.DoubleSupplier;

/**
 * On a terminal, one line that is redrawn in place once a run has taken two seconds. Elsewhere, as
 * in a log, one sentence as soon as the run is known to take minutes.
 */
final class ProgressLine implements Progress {
  private static final double QUIET_SECONDS = 2;
  private static final double REDRAW_SECONDS = 0.2;
  private static final double LONG_RUN_SECONDS = 120;

  /** A job's first seconds are slow, until its code is compiled. */
  private static final double WARM_UP_SECONDS = 5;

  private final PrintStream err;
  private final boolean terminal;
  private final DoubleSupplier seconds;
  private final double runStart;
  private double nextDraw;
  private double jobStart;
  private double shareAtStart;
  private double lastShare = 1;
  private boolean shown;
  private boolean announced;

  ProgressLine(PrintStream err, boolean terminal, DoubleSupplier seconds) {
    this.err = err;
    this.terminal = terminal;
    this.seconds = seconds;
    runStart = seconds.getAsDouble();
    jobStart = runStart;
    nextDraw = runStart + QUIET_SECONDS;
  }

  @Override
  public synchronized void report(long done, long total) {
    double now = seconds.getAsDouble();
    double share = (double) done / total;
    // Threads report slightly out of order; a large fall is a new job.
    if (share < lastShare - 0.5) {
      jobStart = now;
      shareAtStart = share;
    }
    lastShare = share;
    double left = (now - jobStart) * (1 - share) / (share - shareAtStart);
    boolean known = left > 0 && Double.isFinite(left);
    if (terminal && now >= nextDraw) {
      err.print(
          "\r"
              + (int) (100 * share)
              + "% done"
              + (known ? ", about " + Text.duration(left) + " left" : "")
              + "\u001b[K");
      nextDraw = now + REDRAW_SECONDS;
      shown = true;
    } else if (!terminal
        && !announced
        && known
        && now - jobStart >= WARM_UP_SECONDS
        && now - runStart + left >= LONG_RUN_SECONDS) {
      err.println("This is a long run: about " + Text.duration(left) + " left in this step.");
      announced = true;
    }
  }

  synchronized void clear() {
    if (shown) {
      err.print("\r\u001b[K");
    }
    shown = false;
  }
}
