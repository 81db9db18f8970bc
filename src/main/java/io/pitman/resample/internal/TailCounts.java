package io.pitman.resample.internal;

import java.io.Serializable;

/**
 * Exact counts of the draws beyond and level with the observed statistic, and the decisions they
 * give.
 */
public final class TailCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double observed;
  private final double tolerance;
  private final boolean exact;
  private long values;
  private long defined;
  private long undefined;
  private long above;
  private long below;
  private long outside;
  private long inside;
  private boolean stopped;

  public TailCounts(double observed, double tolerance, boolean exact) {
    this.observed = observed;
    this.tolerance = Double.isFinite(observed) ? tolerance : 0;
    this.exact = exact;
  }

  public void add(double draw) {
    if (Double.isNaN(draw)) {
      undefined++;
    } else {
      add(draw, 1);
    }
  }

  /** Adds one value that stands for this many assignments. */
  void add(double draw, long weight) {
    values++;
    defined += weight;
    above += draw > observed + tolerance ? weight : 0;
    below += draw < observed - tolerance ? weight : 0;
    outside += Math.abs(draw) > Math.abs(observed) + tolerance ? weight : 0;
    inside += Math.abs(draw) < Math.abs(observed) - tolerance ? weight : 0;
  }

  public TailCounts merge(TailCounts other) {
    values += other.values;
    defined += other.defined;
    undefined += other.undefined;
    above += other.above;
    below += other.below;
    outside += other.outside;
    inside += other.inside;
    return this;
  }

  double observed() {
    return observed;
  }

  public boolean isExact() {
    return exact;
  }

  /** Whether the next draw met the {@link Stopping} rule. */
  public boolean isStopped() {
    return stopped;
  }

  void stop() {
    stopped = true;
  }

  /** The sampled draws that are as extreme as the data; with equal tails, in the rarer one. */
  long extremes(Tail tail) {
    return tail == Tail.EQUAL
        ? Math.min(extremes(Tail.LESS), extremes(Tail.GREATER))
        : atLeast(tail) - 1;
  }

  /** The same if these draws were merged in. */
  long extremesWith(TailCounts more, Tail tail) {
    return tail == Tail.EQUAL
        ? Math.min(extremesWith(more, Tail.LESS), extremesWith(more, Tail.GREATER))
        : extremes(tail) + more.extremes(tail);
  }

  /** The same if this draw were added. */
  long extremesWith(double draw, Tail tail) {
    return tail == Tail.EQUAL
        ? Math.min(extremesWith(draw, Tail.LESS), extremesWith(draw, Tail.GREATER))
        : extremes(tail)
            + (tail.extremeness(draw) >= tail.extremeness(observed) - tolerance ? 1 : 0);
  }

  public long drawn() {
    return values + undefined;
  }

  public long undefined() {
    return undefined;
  }

  /** The values ranked: an enumeration holds the observed one already, and a sample adds it. */
  public long ranked() {
    return exact ? defined : defined + 1;
  }

  /** The draws strictly more extreme than the observed value. */
  public long beyond(Tail part) {
    return part == Tail.ABSOLUTE ? outside : part == Tail.GREATER ? above : below;
  }

  /** The ranked values at least as extreme as the observed one, itself included. */
  public long atLeast(Tail part) {
    return ranked() - (part == Tail.ABSOLUTE ? inside : part == Tail.GREATER ? below : above);
  }

  public double pValue(Tail tail) {
    return pValue(tail, ranked());
  }

  /**
   * The p-value if the counts of extreme draws stood as they are among {@code total} ranked values.
   */
  public double pValue(Tail tail, long total) {
    if (tail == Tail.EQUAL) {
      return Math.min(1, 2.0 * Math.min(atLeast(Tail.LESS), atLeast(Tail.GREATER)) / total);
    }
    return (double) atLeast(tail) / total;
  }

  public double monteCarloError(Tail tail) {
    if (exact) {
      return 0;
    }
    int sides = tail.parts().size();
    double share = pValue(tail) / sides;
    return sides * Math.sqrt(share * (1 - share) / defined);
  }

  public double rejectionProbability(Tail tail, double alpha) {
    double sum = 0;
    for (Tail part : tail.parts()) {
      double level = alpha / tail.parts().size();
      sum +=
          stopped
              ? rejectionAfterStop(part, level)
              : rejectionProbability(level, ranked(), beyond(part), atLeast(part));
    }
    return Math.min(1, sum);
  }

  /**
   * A stopped p-value h/L is followed by h/(L + 1), so the randomized one is uniform between them.
   * Ties lower that bound by their share of the extreme draws.
   */
  private double rejectionAfterStop(Tail part, double alpha) {
    double upper = pValue(part);
    double lower =
        (double) beyond(part) / Math.max(1, extremes(part)) * atLeast(part) / (ranked() + 1);
    return Math.max(0, Math.min(1, (alpha - lower) / (upper - lower)));
  }

  public static double rejectionProbability(double alpha, long ranked, long beyond, long atLeast) {
    double room = alpha * ranked;
    if (Math.abs(room - Math.rint(room)) < 1e-9) {
      room = Math.rint(room);
    }
    return Math.max(0, Math.min(1, (room - beyond) / (atLeast - beyond)));
  }

  /**
   * Whether the test and its randomized form are both certain to accept at this level, whatever the
   * draws still to come.
   */
  public boolean mustAccept(Tail tail, double alpha, long plannedDraws) {
    double room = alpha * (plannedDraws + 1);
    return tail == Tail.EQUAL ? 2.0 * Math.min(above, below) > room : beyond(tail) > room;
  }
}
