package io.pitman.resample.internal;

import io.pitman.resample.NullDistribution;
import java.io.Serializable;

/** Evaluates a statistic's draws and summarizes them as tail counts and a CDF. */
public record DrawJob(Statistic statistic, DrawPlan plan) implements Job<DrawJob.Summary> {
  /** A rounded CDF then has about as many values as the largest exact one. */
  private static final int CDF_MANTISSA_BITS = 9;

  /** What the draws came to. */
  public record Summary(TailCounts counts, Histogram histogram) implements Serializable {
    void add(double draw) {
      counts.add(draw);
      if (!Double.isNaN(draw)) {
        histogram.add(draw);
      }
    }

    Summary merge(Summary other) {
      return new Summary(counts.merge(other.counts), histogram.merge(other.histogram));
    }

    public NullDistribution distribution() {
      return new NullDistribution(counts, histogram.finish());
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
