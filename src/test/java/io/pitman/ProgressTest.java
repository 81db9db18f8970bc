package io.pitman;

import static org.assertj.core.api.Assertions.assertThat;

import io.pitman.resample.internal.DrawJob;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.LocalEngine;
import io.pitman.resample.internal.Progress;
import io.pitman.resample.internal.Statistic;
import io.pitman.resample.internal.Stopping;
import io.pitman.resample.internal.Tail;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Jobs that follow one another are reported as the parts of one series. */
class ProgressTest {
  private final List<Double> starts = new ArrayList<>();
  private final List<Double> ends = new ArrayList<>();
  private final LocalEngine engine =
      new LocalEngine(
          1,
          new Progress() {
            @Override
            public void report(long done, long total) {}

            @Override
            public <T> T part(double from, double to, Supplier<T> work) {
              starts.add(from);
              ends.add(to);
              return work.get();
            }
          });

  /** So costly that the engine makes every draw, and none reaches it. */
  private record Unreached(double observed, double tolerance, long assignments, double cost)
      implements Statistic {
    @Override
    public Evaluator evaluator(DrawPlan plan) {
      return index -> 0;
    }
  }

  @Test
  void outcomesAreEqualParts() {
    Data.run("compare y=y,y2 group=g draws=99", Data.mixed(1, 300, false), engine);
    assertThat(starts).containsExactly(0.0, 0.5);
    assertThat(ends).containsExactly(0.5, 1.0);
  }

  @Test
  void theRoundsOfAutomaticDrawsAreSharesOfTheCap() {
    Statistic statistic = new Unreached(1, 0, Statistic.UNCOUNTABLE, 1e9);
    new Stopping(50, 1000)
        .run(new DrawJob(statistic, new DrawPlan(0, 1000, false)), Tail.GREATER, engine);
    assertThat(starts).containsExactly(0.0, 0.1, 0.9);
    assertThat(ends).containsExactly(0.1, 0.9, 1.0);
  }
}
