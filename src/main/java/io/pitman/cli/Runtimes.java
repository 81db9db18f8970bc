package io.pitman.cli;

import io.pitman.analysis.internal.options.Settings;
import io.pitman.resample.Engine;
import io.pitman.resample.internal.Job;
import io.pitman.resample.internal.LocalEngine;
import io.pitman.resample.internal.Progress;
import io.pitman.spark.internal.session.Host;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Chooses the engine, and starts Spark only when something needs it. */
final class Runtimes implements Engine, AutoCloseable {
  /**
   * Rows times draws from which Spark's start-up is a small part of the run: a few minutes of work.
   */
  private static final double SPARK_WORTHWHILE = 3e10;

  private final Settings run;
  private final ProgressLine progress;
  private @Nullable Host host;
  private boolean ranOnSpark;

  Runtimes(Invocation invocation) {
    run = invocation.run();
    if (run.has(RunOptions.THREADS)) {
      run.refuse(
          "with --threads, which runs in this process", RunOptions.MASTER, RunOptions.PARTITIONS);
    }
    progress = new ProgressLine(invocation.err(), onTerminal(), () -> System.nanoTime() / 1e9);
  }

  /** The launcher knows best. Under spark-submit, on JDK 17 and 21, a console means a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    return Boolean.getBoolean("pitman.terminal")
        || (Runtime.version().feature() <= 21 && System.console() != null);
  }

  /** Whether the user chose Spark, by an option or by running under spark-submit. */
  boolean wantsSpark() {
    return !run.has(RunOptions.THREADS)
        && (run.has(RunOptions.MASTER)
            || run.has(RunOptions.PARTITIONS)
            || System.getProperty("spark.master") != null);
  }

  Host host() {
    if (host == null) {
      host =
          new Host(
              run.find(RunOptions.MASTER).orElse(null),
              run.find(RunOptions.PARTITIONS).orElse(0L).intValue(),
              run.get(RunOptions.VERBOSE),
              progress);
    }
    return host;
  }

  /**
   * The engine that the user chose; failing a choice, Spark if it is running anyway, and else by
   * the size of each job.
   */
  Engine engine(boolean sparkIsRunning) {
    return run.has(RunOptions.THREADS)
        ? local()
        : wantsSpark() || sparkIsRunning ? host().engine() : this;
  }

  /** The engine that the user chose; failing a choice, by the work, in rows times draws. */
  Engine engineFor(double work) {
    return run.has(RunOptions.THREADS) || !(wantsSpark() || isLarge(work))
        ? local()
        : host().engine();
  }

  private static boolean isLarge(double work) {
    return work > SPARK_WORTHWHILE
        && Runtimes.class.getResource("/org/apache/spark/SparkContext.class") != null;
  }

  private Engine local() {
    return new LocalEngine(
        run.find(RunOptions.THREADS)
            .map(Long::intValue)
            .orElse(Runtime.getRuntime().availableProcessors()),
        progress);
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public String name() {
    return ranOnSpark ? "spark" : "local";
  }

  @Override
  public <S extends Serializable> S run(Job<S> job) {
    boolean large = isLarge(job.size() * job.cost());
    ranOnSpark |= large;
    return (large ? host().engine() : local()).run(job);
  }

  void clearProgress() {
    progress.clear();
  }

  @Override
  public void close() {
    progress.clear();
    if (host != null) {
      host.close();
    }
  }
}
