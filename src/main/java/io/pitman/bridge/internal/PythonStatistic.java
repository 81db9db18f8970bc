package io.pitman.bridge.internal;

import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.Statistic;
import io.pitman.resample.internal.assignment.Assignment;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.resample.internal.assignment.Relabelling;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * A statistic of two groups that is a Python function. Python holds the outcomes, and gets the
 * labels of many draws at once.
 */
record PythonStatistic(Relabelling relabelling, double observed, double tolerance, boolean mayStop)
    implements Statistic {
  /** Enough to hide the cost of a question, and few enough to stay in the processor's cache. */
  private static final int VALUES_IN_A_BATCH = 250_000;

  private static final int FIRST_BATCH = 512;
  private static final int PILOT_DRAWS = 16;

  /**
   * Rounding is judged against the statistic's size, as in SciPy, and against its spread, since a
   * difference near 0 has the rounding of its larger terms.
   */
  static PythonStatistic of(Relabelling relabelling, double observed, boolean mayStop) {
    DrawPlan pilot = DrawPlan.of(0, PILOT_DRAWS, relabelling.count());
    double[] gaps =
        Arrays.stream(values(relabelling, pilot, 0, (int) pilot.count()))
            .map(draw -> Math.abs(draw - observed))
            .filter(gap -> gap > 0 && Double.isFinite(gap))
            .sorted()
            .toArray();
    double spread = gaps.length == 0 ? 0 : gaps[gaps.length / 2];
    return new PythonStatistic(
        relabelling,
        observed,
        100 * Math.ulp(1.0) * Math.abs(observed) + ROUNDING / 10 * spread,
        mayStop);
  }

  @Override
  public long assignments() {
    return relabelling.count();
  }

  @Override
  public double cost() {
    return relabelling.units();
  }

  @Override
  public Evaluator evaluator(DrawPlan plan) {
    return new Evaluator() {
      private double[] batch = {};
      private long first;

      @Override
      public double at(long index) {
        if (index < first || index >= first + batch.length) {
          first = index;
          int full = 1 + VALUES_IN_A_BATCH / relabelling.units();
          // Where the test may stop early, batches start small so that few calls are wasted.
          int size = mayStop ? Math.min(Math.max(FIRST_BATCH, 4 * batch.length), full) : full;
          batch = values(relabelling, plan, index, (int) Math.min(plan.count() - index, size));
        }
        return batch[(int) (index - first)];
      }
    };
  }

  private static double[] values(Relabelling relabelling, DrawPlan plan, long first, int count) {
    Assignment.Drawer drawer = new Assignment.Drawer(relabelling, plan);
    String labels =
        Conversation.packed(
            count * Long.BYTES * Bits.empty(relabelling.units()).length,
            buffer -> {
              LongBuffer words = buffer.asLongBuffer();
              LongStream.range(first, first + count)
                  .forEach(index -> words.put(drawer.draw(index)));
            });
    return Conversation.current()
        .ask("draws", Map.of("labels", labels, "count", count))
        .columns()
        .get(0)
        .numbers();
  }
}
