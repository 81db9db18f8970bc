package io.pitman.resample.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.resample.Engine;
import java.io.Serializable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The values of draws that were only counted. The draws are made again, in full, when first asked
 * for.
 */
public final class Redraws implements Serializable {
  private static final long serialVersionUID = 1L;

  private @Nullable DrawJob job;
  private final transient @Nullable Engine engine;
  private @Nullable Histogram values;

  Redraws(DrawJob job, Engine engine) {
    this.job = job;
    this.engine = engine;
  }

  public synchronized Histogram values() {
    if (values == null) {
      values = run(requireNonNull(job)).histogram().finish();
      job = null; // It holds the window's rows.
    }
    return values;
  }

  /** A result can outlive its Spark session, or be read in another process. */
  private DrawJob.Summary run(DrawJob draws) {
    if (engine != null) {
      try {
        return engine.run(draws);
      } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
        if (e instanceof CancellationException || e instanceof InterruptedException) {
          throw e;
        }
      }
    }
    return Engine.local().run(draws);
  }
}
