package io.pitman.resample.internal;

/** Hears how far a job has got. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = (done, total) -> {};

  void report(long done, long total);
}
