package io.pitman.resample.internal;

import io.pitman.internal.RowOrder;
import java.io.Serializable;
import java.util.List;

/** Westfall and Young's step-down adjustment, over statistics that share their draws. */
public final class MaxTJob implements Job<MaxTJob.Summary> {
  private static final long serialVersionUID = 1L;

  /**
   * Each statistic's own draws, and how often the maximum over it and all weaker ones reached it.
   */
  public record Summary(DrawJob.Summary[] each, TailCounts[] maxima) implements Serializable {}

  private final List<Statistic> statistics;
  private final DrawPlan plan;
  private final Tail tail;
  private final int[] weakestFirst;

  public MaxTJob(List<Statistic> statistics, DrawPlan plan, Tail tail) {
    this.statistics = List.copyOf(statistics);
    this.plan = plan;
    this.tail = tail;
    weakestFirst =
        RowOrder.by(
            statistics.stream()
                .mapToDouble(statistic -> tail.extremeness(statistic.observed()))
                .toArray());
  }

  @Override
  public long size() {
    return plan.count();
  }

  @Override
  public double cost() {
    return statistics.stream().mapToDouble(Statistic::cost).sum();
  }

  @Override
  public Worker<Summary> worker() {
    Statistic.Evaluator[] evaluators =
        statistics.stream()
            .map(statistic -> statistic.evaluator(plan))
            .toArray(Statistic.Evaluator[]::new);
    Summary summary =
        new Summary(
            statistics.stream()
                .map(statistic -> new DrawJob(statistic, plan).emptySummary())
                .toArray(DrawJob.Summary[]::new),
            statistics.stream()
                .map(
                    statistic ->
                        new TailCounts(
                            tail.extremeness(statistic.observed()),
                            statistic.tolerance(),
                            plan.exact()))
                .toArray(TailCounts[]::new));
    return new Worker<>() {
      @Override
      public void process(long index) {
        double maximum = Double.NEGATIVE_INFINITY;
        for (int i : weakestFirst) {
          double draw = evaluators[i].at(index);
          summary.each[i].add(draw);
          // One undefined statistic leaves the maximum undefined.
          maximum = Math.max(maximum, tail.extremeness(draw));
          summary.maxima[i].add(maximum);
        }
      }

      @Override
      public Summary summary() {
        return summary;
      }
    };
  }

  @Override
  public Summary merge(Summary left, Summary right) {
    return sum(left, right);
  }

  @Override
  public Merger<Summary> merger() {
    return MaxTJob::sum;
  }

  private static Summary sum(Summary left, Summary right) {
    for (int i = 0; i < left.each.length; i++) {
      left.each[i] = left.each[i].merge(right.each[i]);
      left.maxima[i] = left.maxima[i].merge(right.maxima[i]);
    }
    return left;
  }

  public double[] adjustedPValues(Summary summary) {
    double[] adjusted = new double[statistics.size()];
    double floor = 0;
    for (int k = adjusted.length - 1; k >= 0; k--) {
      int i = weakestFirst[k];
      floor =
          Math.max(
              floor,
              Math.max(
                  summary.maxima[i].pValue(Tail.GREATER), summary.each[i].counts().pValue(tail)));
      adjusted[i] = floor;
    }
    return adjusted;
  }
}
