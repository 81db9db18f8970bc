package io.pitman.resample.internal;

import io.pitman.InputException;
import io.pitman.resample.Engine;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;

/** Runs a job on threads of this process, which take blocks of indices as they come free. */
public final class LocalEngine implements Engine {
  /** Far more than any machine has processors; each thread holds its own scratch space. */
  private static final int MOST_THREADS = 4096;

  private final int threads;
  private final Progress progress;

  public LocalEngine(int threads, Progress progress) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException(
          "--threads must be between 1 and " + MOST_THREADS + ", not " + threads + ".");
    }
    this.threads = threads;
    this.progress = progress;
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public String name() {
    return "local";
  }

  /** Whether it adds nothing to a loop on the calling thread. */
  boolean isInline() {
    return threads == 1 && progress.equals(Progress.SILENT);
  }

  @Override
  public <S extends Serializable> S run(Job<S> job) {
    AtomicLong next = new AtomicLong();
    int workers = (int) Math.min(threads, (job.size() - 1) / job.blockSize() + 1);
    if (workers <= 1) {
      return drain(job, next);
    }
    ExecutorService pool = Executors.newFixedThreadPool(workers - 1);
    try {
      List<Future<S>> others = new ArrayList<>();
      for (int i = 1; i < workers; i++) {
        others.add(pool.submit(() -> drain(job, next)));
      }
      S summary = drain(job, next);
      for (Future<S> other : others) {
        summary = job.merge(summary, other.get());
      }
      return summary;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }

  private <S extends Serializable> S drain(Job<S> job, AtomicLong next) {
    long size = job.size();
    long block = job.blockSize();
    try {
      Job.Worker<S> worker = job.worker();
      for (long from = next.getAndAdd(block); from < size; from = next.getAndAdd(block)) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("The run was interrupted.");
        }
        long to = Math.min(size, from + block);
        for (long index = from; index < to; index++) {
          worker.process(index);
        }
        progress.report(to, size);
      }
      return worker.summary();
    } finally {
      next.set(size); // After a failure the other threads stop at their next block.
    }
  }
}
