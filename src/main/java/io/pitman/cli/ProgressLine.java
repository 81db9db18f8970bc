package io.pitman.cli;

import io.pitman.internal.Text;
import io.pitman.resample.internal.Progress;
import java.io.PrintStream;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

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

  /** A younger job's pace is too rough to multiply by the parts that follow. */
  private static final double PACE_SECONDS = 1;

  private final PrintStream err;
  private final boolean terminal;
  private final DoubleSupplier seconds;
  private final double runStart;
  private double nextDraw;
  private double seriesStart;
  private double jobStart;
  private double shareAtStart;
  private double lastShare = 1;
  private Span span = Span.WHOLE;
  private boolean shown;
  private boolean announced;

  /** The shares of a series that the present job lies between. */
  private record Span(double from, double to, boolean inSeries) {
    static final Span WHOLE = new Span(0, 1, false);

    double at(double share) {
      return from + (to - from) * share;
    }
  }

  ProgressLine(PrintStream err, boolean terminal, DoubleSupplier seconds) {
    this.err = err;
    this.terminal = terminal;
    this.seconds = seconds;
    runStart = seconds.getAsDouble();
    jobStart = runStart;
    nextDraw = runStart + QUIET_SECONDS;
  }

  @Override
  public <T> T part(double from, double to, Supplier<T> work) {
    Span outer = enter(from, to);
    try {
      return work.get();
    } finally {
      leave(outer);
    }
  }

  private synchronized Span enter(double from, double to) {
    Span outer = span;
    span = new Span(outer.at(from), outer.at(to), true);
    if (!outer.inSeries() && from == 0) {
      seriesStart = seconds.getAsDouble();
    }
    return outer;
  }

  private synchronized void leave(Span outer) {
    span = outer;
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
    double spent = now - (span.inSeries() ? seriesStart : jobStart);
    boolean paced = done == total || now - jobStart >= PACE_SECONDS;
    if (span.inSeries()) {
      // The later parts are taken to go at the pace of those up to the end of this job.
      double ofJob = paced && done < total ? left : 0;
      left = (spent + ofJob) / span.to() - spent;
    }
    boolean known = left > 0 && Double.isFinite(left);
    if (terminal && now >= nextDraw) {
      err.print(
          "\r"
              + (int) (100 * span.at(share))
              + "% done"
              + (known ? ", about " + Text.duration(left) + " left" : "")
              + "\u001b[K");
      nextDraw = now + REDRAW_SECONDS;
      shown = true;
    } else if (!terminal
        && !announced
        && known
        && paced
        && spent >= WARM_UP_SECONDS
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
