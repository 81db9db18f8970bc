package io.pitman.resample.internal.inversion;

import io.pitman.internal.Text;
import io.pitman.resample.ConfidenceSet;
import io.pitman.resample.Engine;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.Job;
import io.pitman.resample.internal.Tail;
import java.util.List;

/**
 * Finds, for every draw, the null values at which it is at least as extreme as the observed
 * statistic.
 */
public record InversionJob(CurveStatistic statistic, DrawPlan plan, Tail tail)
    implements Job<PValueFunction> {
  @Override
  public long size() {
    return plan.count();
  }

  @Override
  public double cost() {
    return statistic.cost();
  }

  @Override
  public String description() {
    return "confidence set from " + Text.count(size(), "draw");
  }

  @Override
  public Worker<PValueFunction> worker() {
    CurveStatistic.Evaluator evaluator = statistic.evaluator(plan);
    Curve observed = statistic.observed();
    PValueFunction function = new PValueFunction(tail, plan.exact());
    Tail[] parts = tail.parts().stream().toArray(Tail[]::new);
    Curve draw = new Curve();
    RealRoots solver = new RealRoots();
    double[] quartic = new double[5];
    double[] candidates = new double[6];
    return new Worker<>() {
      @Override
      public void process(long index) {
        if (!evaluator.at(index, draw)) {
          return;
        }
        boolean differs = draw.meeting(observed, quartic);
        int count = differs ? solver.solve(quartic, candidates) : 0;
        // Signs can also change where a numerator is zero, at which the quartic may only touch
        // zero.
        if (tail != Tail.ABSOLUTE || draw.isDegenerate() || observed.isDegenerate()) {
          count = insert(draw.root(), insert(observed.root(), count));
        }
        function.defined++;
        for (int i = 0; i < parts.length; i++) {
          function.crossings[i].add(parts[i], draw, observed, candidates, count, !differs);
        }
      }

      private int insert(double value, int count) {
        if (!Double.isFinite(value)) {
          return count;
        }
        int i = count;
        for (; i > 0 && candidates[i - 1] > value; i--) {
          candidates[i] = candidates[i - 1];
        }
        candidates[i] = value;
        return count + 1;
      }

      @Override
      public PValueFunction summary() {
        return function;
      }
    };
  }

  @Override
  public PValueFunction merge(PValueFunction left, PValueFunction right) {
    return left.merge(right);
  }

  @Override
  public Merger<PValueFunction> merger() {
    return PValueFunction::merge;
  }

  /** The values of z at which a curve lies within a standard normal's critical values. */
  public static ConfidenceSet normalSet(Curve observed, Tail tail, double alpha) {
    return within(observed, tail, tail.normalCriticalValue(alpha));
  }

  /** The same for any critical value. */
  public static ConfidenceSet within(Curve observed, Tail tail, double critical) {
    if (Double.isInfinite(critical)) {
      return new ConfidenceSet(
          List.of(new ConfidenceSet.Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)));
    }
    Tail part = tail == Tail.EQUAL ? Tail.ABSOLUTE : tail;
    Threshold threshold = new Threshold(observed, part == Tail.LESS ? -critical : critical);
    // With the critical value as the only draw, the p-value is 1 inside the set and 0 outside.
    return Engine.threads(1)
        .run(new InversionJob(threshold, new DrawPlan(0, 1, true), part))
        .accepted(0.5);
  }

  private record Threshold(Curve observed, double value) implements CurveStatistic {
    @Override
    public double cost() {
      return 1;
    }

    @Override
    public Evaluator evaluator(DrawPlan plan) {
      return (index, into) -> {
        into.fit(new double[] {value, value, value}, new double[] {1, 1, 1});
        return true;
      };
    }
  }
}
