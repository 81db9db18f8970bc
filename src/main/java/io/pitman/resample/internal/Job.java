package io.pitman.resample.internal;

import io.pitman.internal.Text;
import java.io.Serializable;

/**
 * Work over the indices 0 to {@code size - 1}. The merged summary must not depend on how the
 * indices are divided or in what order the parts are merged: that makes every engine agree.
 */
public interface Job<S extends Serializable> extends Serializable {
  /** The most draws that a statistic evaluates together. Larger blocks are multiples of it. */
  int BATCH = 64;

  long size();

  /** Roughly the rows that one index touches. It sizes blocks and picks an engine. */
  double cost();

  /** What the job does, for a cluster's list of jobs. */
  default String description() {
    return Text.count(size(), "draw");
  }

  /** Whether each index is seconds of work, and so a task of its own. */
  default boolean isCoarse() {
    return false;
  }

  Worker<S> worker();

  /** May change and return either argument. */
  S merge(S left, S right);

  /** Merges as {@link #merge} does. A job with much data gives one that is without them. */
  default Merger<S> merger() {
    return this::merge;
  }

  /** A way to merge summaries that can be sent to executors. */
  interface Merger<S> extends Serializable {
    S merge(S left, S right);
  }

  /** One thread's scratch space and running summary. */
  interface Worker<S> {
    void process(long index);

    S summary();
  }

  /**
   * The summary of one of several equal shares. The check runs between blocks, and may throw to
   * stop.
   */
  default S runShare(int share, int shares, Runnable check) {
    Worker<S> worker = worker();
    long block = blockSize();
    long to = size() * (share + 1) / shares;
    for (long from = size() * share / shares; from < to; from += block) {
      check.run();
      for (long index = from, end = Math.min(to, from + block); index < end; index++) {
        worker.process(index);
      }
    }
    return worker.summary();
  }

  /** Indices worth a few milliseconds: how often an engine looks up to share work or to stop. */
  default long blockSize() {
    long block = (long) Math.max(1, Math.min(4096, 500_000 / cost()));
    return block < BATCH ? block : block - block % BATCH;
  }
}
