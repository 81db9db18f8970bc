package io.pitman.resample;

import io.pitman.resample.internal.Job;
import io.pitman.resample.internal.LocalEngine;
import io.pitman.resample.internal.Progress;
import java.io.Serializable;

/** Where draws are evaluated. Every engine gives bit-identical results. */
public interface Engine {
  /** The in-process engine on every processor. */
  static Engine local() {
    return threads(Runtime.getRuntime().availableProcessors());
  }

  /** The in-process engine on a given number of threads. */
  static Engine threads(int count) {
    return new LocalEngine(count, Progress.SILENT);
  }

  /** {@code local} or {@code spark}. */
  String name();

  /** Runs a job. The tests call this; it is not API, and neither is implementing it. */
  <S extends Serializable> S run(Job<S> job);

  /** Who hears how far the jobs have got. It is not API. */
  default Progress progress() {
    return Progress.SILENT;
  }
}
