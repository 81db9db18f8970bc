package io.pitman.resample.internal;

import io.pitman.internal.Text;
import io.pitman.resample.Engine;
import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;

/**
 * Besag and Clifford's (1991) rule: draw until h draws are as extreme as the data, or up to a cap.
 * If the last of them is draw L, the p-value is h/L. That is the usual p-value of the L - 1 draws
 * before it, so those are what is summarized.
 *
 * @param extremes h; with equal tails, in the rarer one
 */
public record Stopping(int extremes, long cap) implements Serializable {
  /** Rows times draws that take less time here than handing them to an engine would. */
  private static final double SLIGHT_WORK = 2e7;

  /** Each block of a round keeps its own summary, so their number is limited. */
  private static final int MOST_BLOCKS = 256;

  private static final int MOST_GROWTH = 8;

  /**
   * An engine takes the draws in rounds, and may pass the stop. The block that holds the stop is
   * then made again here, so the summary is that of one thread drawing in order.
   */
  public DrawJob.Summary run(DrawJob job, Tail tail, Engine engine) {
    Statistic.Evaluator evaluator = job.statistic().evaluator(job.plan());
    DrawJob.Summary summary = job.emptySummary();
    long done =
        engine instanceof LocalEngine local && local.isInline()
            ? cap
            : Math.min(cap, (long) (SLIGHT_WORK / job.cost()));
    drawInOrder(evaluator, 0, done, tail, summary);
    long first = done;
    while (done < cap && !summary.counts().isStopped()) {
      long seen = summary.counts().extremes(tail);
      Round round = nextRound(job, done, seen);
      double expected = Math.max((double) round.to, expectedEnd(done, seen)) - first;
      Blocks blocks =
          engine
              .progress()
              .part(
                  (done - first) / expected,
                  (round.to - first) / expected,
                  () -> engine.run(round));
      for (DrawJob.Summary block : blocks.inOrder.values()) {
        long end = done + block.counts().drawn();
        if (summary.counts().extremesWith(block.counts(), tail) >= extremes) {
          drawInOrder(evaluator, done, end, tail, summary);
          break;
        }
        summary = summary.merge(block);
        done = end;
      }
    }
    return summary;
  }

  private void drawInOrder(
      Statistic.Evaluator evaluator, long from, long to, Tail tail, DrawJob.Summary into) {
    for (long index = from; index < to; index++) {
      if (index % Job.BATCH == 0 && Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The run was interrupted.");
      }
      double draw = evaluator.at(index);
      if (into.counts().extremesWith(draw, tail) >= extremes) {
        into.counts().stop();
        return;
      }
      into.add(draw);
    }
  }

  /** Where the rate so far puts the stop. */
  private double expectedEnd(long done, long seen) {
    return seen == 0 ? cap : Math.min((double) cap, (double) done * extremes / seen);
  }

  /** Aims a little past where the rate so far puts the stop. */
  private Round nextRound(DrawJob job, long done, long seen) {
    double growth = Math.min(MOST_GROWTH, 0.1 + (extremes - seen) / (seen + 1.0));
    long length = Math.min(cap - done, Math.max(2L * extremes, (long) (growth * done)));
    long unit = job.blockSize();
    return new Round(job, done, done + length, unit * ((length - 1) / (unit * MOST_BLOCKS) + 1));
  }

  private record Blocks(SortedMap<Long, DrawJob.Summary> inOrder) implements Serializable {
    Blocks join(Blocks other) {
      inOrder.putAll(other.inOrder);
      return this;
    }
  }

  /** Summarizes a range of draws block by block. An index is a block. */
  private record Round(DrawJob job, long from, long to, long block) implements Job<Blocks> {
    @Override
    public long size() {
      return (to - from - 1) / block + 1;
    }

    @Override
    public double cost() {
      return job.cost() * block;
    }

    @Override
    public String description() {
      return "draws " + Text.count(from + 1) + " to " + Text.count(to);
    }

    @Override
    public Worker<Blocks> worker() {
      Statistic.Evaluator evaluator = job.statistic().evaluator(job.plan());
      Blocks blocks = new Blocks(new TreeMap<>());
      return new Worker<>() {
        @Override
        public void process(long index) {
          DrawJob.Summary summary = job.emptySummary();
          long start = from + index * block;
          for (long draw = start; draw < Math.min(to, start + block); draw++) {
            summary.add(evaluator.at(draw));
          }
          blocks.inOrder.put(
              index, new DrawJob.Summary(summary.counts(), summary.histogram().finish()));
        }

        @Override
        public Blocks summary() {
          return blocks;
        }
      };
    }

    @Override
    public Blocks merge(Blocks left, Blocks right) {
      return left.join(right);
    }

    @Override
    public Merger<Blocks> merger() {
      return Blocks::join;
    }
  }
}
