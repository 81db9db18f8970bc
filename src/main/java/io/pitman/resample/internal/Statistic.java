package io.pitman.resample.internal;

import java.io.Serializable;

/** A prepared statistic: immutable, validated, cut to its window and in a canonical order. */
public interface Statistic extends Serializable {
  /** The number of assignments of a scheme that is never enumerated. */
  long UNCOUNTABLE = Long.MAX_VALUE;

  /** Values this close, relative to their scale, differ only by rounding. */
  double ROUNDING = 1e-9;

  double observed();

  /** How near a draw must be to the observed value to tie with it. */
  double tolerance();

  long assignments();

  /** Roughly the rows that a draw touches. */
  double cost();

  /** How many draws in a row it evaluates together, so that an engine gives a thread no fewer. */
  default int batch() {
    return 1;
  }

  Evaluator evaluator(DrawPlan plan);

  /**
   * A faster twin for counting, or this statistic if there is none. It may settle a draw early:
   * once it knows that the draw is defined, and smaller in size than the observed value by more
   * than a few tolerances, it gives 0. That compares with the observed value as the draw does in
   * every tail, so all {@link TailCounts} are the same.
   */
  default Statistic forCounting() {
    return this;
  }

  /** One thread's scratch space. */
  interface Evaluator {
    /** The statistic in one draw, or NaN where it is undefined. */
    double at(long index);
  }
}
