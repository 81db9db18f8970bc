package io.pitman.resample.internal;

import java.util.function.Supplier;

/** Hears how far a job has got. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = (done, total) -> {};

  void report(long done, long total);

  /**
   * Runs work whose jobs take a series, such as that of several outcomes, from one share to
   * another. The first part starts at 0, and a part may be a series itself.
   */
  default <T> T part(double from, double to, Supplier<T> work) {
    return work.get();
  }

  /** The same for one of several equal parts. */
  default <T> T nthPart(int index, int count, Supplier<T> work) {
    return part((double) index / count, (index + 1.0) / count, work);
  }
}
