package io.pitman.resample.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.resample.Engine;
import io.pitman.resample.NullDistribution;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates a statistic's draws and summarizes them as tail counts and a CDF. */
public record DrawJob(Statistic statistic, DrawPlan plan) implements Job<DrawJob.Summary> {
  /** A rounded CDF then has about as many values as the largest exact one. */
  private static final int CDF_MANTISSA_BITS = 9;

  /** If this many sampled draws tie as the most extreme, little can lie beyond them. */
  private static final int SURELY_THE_END = 20;

  /**
   * A draw this many times the observed value's size was not settled early, nor rounded to one that
   * was.
   */
  private static final double CLEARLY_BEYOND = 1.01;

  /**
   * What the draws came to.
   *
   * @param redraws the true values, where the histogram holds 0 for draws that were settled early
   */
  public record Summary(TailCounts counts, Histogram histogram, @Nullable Redraws redraws)
      implements Serializable {
    public Summary(TailCounts counts, Histogram histogram) {
      this(counts, histogram, null);
    }

    /** For a summary of the job's first draws by {@link Statistic#forCounting}. */
    public Summary countedFor(DrawJob full, Engine engine) {
      DrawPlan made = new DrawPlan(full.plan.key(), counts.drawn(), full.plan.exact());
      return new Summary(counts, histogram, new Redraws(new DrawJob(full.statistic, made), engine));
    }

    void add(double draw) {
      counts.add(draw);
      if (!Double.isNaN(draw)) {
        histogram.add(draw);
      }
    }

    /**
     * A distribution that is known exactly. Its chances are kept as whole parts of 2^61, so no
     * p-value is below 4e-19.
     */
    public static Summary exactly(Statistic statistic, double[] ascending, double[] chances) {
      Summary summary =
          new DrawJob(statistic, new DrawPlan(0, ascending.length, true)).emptySummary();
      long[] weights =
          Arrays.stream(chances)
              .mapToLong(chance -> Math.max(1, Math.round(chance * 0x1p61)))
              .toArray();
      for (int i = 0; i < ascending.length; i++) {
        summary.counts.add(ascending[i], weights[i]);
      }
      summary.histogram.addAll(ascending, weights);
      return summary;
    }

    /** The p-value that the most extreme data would get, among draws like these. */
    public double leastPValue(Tail tail, double tolerance) {
      long fewest = Long.MAX_VALUE;
      List<Tail> hidden = new ArrayList<>();
      for (Tail part : tail.parts()) {
        if (redraws == null
            || mostExtreme(histogram, part) > CLEARLY_BEYOND * Math.abs(counts.observed())) {
          fewest = Math.min(fewest, tiedAtEnd(histogram, part, tolerance));
        } else {
          hidden.add(part);
        }
      }
      // A tail that may end among the settled draws matters only if it could have fewer.
      for (int i = 0; i < hidden.size() && fewest > 1; i++) {
        fewest =
            Math.min(fewest, tiedAtEnd(requireNonNull(redraws).values(), hidden.get(i), tolerance));
      }
      return (double) tail.parts().size() * fewest / counts.ranked();
    }

    private long tiedAtEnd(Histogram draws, Tail part, double tolerance) {
      double most = mostExtreme(draws, part);
      double reach = Double.isFinite(most) ? most - tolerance : most;
      double[] values = draws.values();
      long[] frequencies = draws.counts();
      long tied = 0;
      for (int i = 0; i < values.length; i++) {
        tied += part.extremeness(values[i]) >= reach ? frequencies[i] : 0;
      }
      return counts.isExact() || tied >= SURELY_THE_END ? tied : 1;
    }

    private static double mostExtreme(Histogram draws, Tail part) {
      return Math.max(
          part.extremeness(draws.valueAtRank(1)),
          part.extremeness(draws.valueAtRank(draws.total())));
    }

    Summary merge(Summary other) {
      return new Summary(counts.merge(other.counts), histogram.merge(other.histogram));
    }

    public NullDistribution distribution() {
      return redraws == null
          ? new NullDistribution(counts, histogram.finish())
          : new NullDistribution(counts, redraws);
    }
  }

  @Override
  public long size() {
    return plan.count();
  }

  @Override
  public double cost() {
    return statistic.cost();
  }

  @Override
  public long blockSize() {
    return Math.max(statistic.batch(), Job.super.blockSize());
  }

  @Override
  public Worker<Summary> worker() {
    Statistic.Evaluator evaluator = statistic.evaluator(plan);
    Summary summary = emptySummary();
    return new Worker<>() {
      @Override
      public void process(long index) {
        summary.add(evaluator.at(index));
      }

      @Override
      public Summary summary() {
        return new Summary(summary.counts, summary.histogram.finish());
      }
    };
  }

  @Override
  public Summary merge(Summary left, Summary right) {
    return left.merge(right);
  }

  @Override
  public Merger<Summary> merger() {
    return Summary::merge;
  }

  Summary emptySummary() {
    return new Summary(
        new TailCounts(statistic.observed(), statistic.tolerance(), plan.exact()),
        new Histogram(NullDistribution.EXACT_DRAWS, CDF_MANTISSA_BITS));
  }

  /**
   * Draws in order on this thread, and stops once the test must accept at {@code alpha} and so at
   * every lower level. A rejection is not certain until almost the last draw, so it runs to the
   * end.
   */
  public Summary runUntilAccepted(Tail tail, double alpha) {
    Statistic.Evaluator evaluator = statistic.evaluator(plan);
    Summary summary = emptySummary();
    for (long index = 0; index < plan.count(); index++) {
      summary.add(evaluator.at(index));
      if (!plan.exact() && summary.counts.mustAccept(tail, alpha, plan.count())) {
        break;
      }
    }
    return summary;
  }
}
