package io.pitman.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Simulation;
import io.pitman.internal.Hashing;
import io.pitman.resample.internal.DrawJob;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.Statistic;
import io.pitman.resample.internal.Stopping;
import io.pitman.resample.internal.Tail;
import io.pitman.resample.internal.TailCounts;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoppingTest {
  /**
   * A skewed statistic that takes so many values, and is undefined in a tenth of the draws. The
   * data are draw -1, so the null hypothesis holds.
   */
  private record Skewed(long seed, int values, double cost) implements Statistic {
    private double uniform(long index, long part) {
      return (Hashing.combine(Hashing.combine(seed, part), index) >>> 11) * 0x1p-53;
    }

    private double value(long index) {
      return -Math.log((Math.floor(uniform(index, 0) * values) + 0.5) / values) - 0.8;
    }

    @Override
    public double observed() {
      return value(-1);
    }

    @Override
    public double tolerance() {
      return 0;
    }

    @Override
    public long assignments() {
      return UNCOUNTABLE;
    }

    @Override
    public Evaluator evaluator(DrawPlan plan) {
      return index -> uniform(index, 1) < 0.1 ? Double.NaN : value(index);
    }
  }

  private static DrawJob.Summary run(Statistic statistic, Stopping rule, Tail tail, int threads) {
    return rule.run(
        new DrawJob(statistic, new DrawPlan(0, rule.cap(), false)), tail, Engine.threads(threads));
  }

  /** Besag and Clifford's p-value, as their paper states it. */
  private static double direct(Statistic statistic, Stopping rule, Tail tail) {
    if (tail == Tail.EQUAL) {
      return Math.min(
          1,
          2 * Math.min(direct(statistic, rule, Tail.LESS), direct(statistic, rule, Tail.GREATER)));
    }
    Statistic.Evaluator draws = statistic.evaluator(new DrawPlan(0, rule.cap(), false));
    double defined = 0;
    int extreme = 0;
    for (long index = 0; index < rule.cap() && extreme < rule.extremes(); index++) {
      double draw = draws.at(index);
      defined += Double.isNaN(draw) ? 0 : 1;
      extreme += tail.extremeness(draw) >= tail.extremeness(statistic.observed()) ? 1 : 0;
    }
    return extreme == rule.extremes() ? extreme / defined : (extreme + 1) / (defined + 1);
  }

  @Property(seed = "1", tries = 150)
  void roundsOnThreadsGiveWhatDrawingInOrderGives(
      @ForAll long seed,
      @ForAll Tail tail,
      @ForAll boolean tied,
      @ForAll @IntRange(min = 5, max = 200) int extremes,
      @ForAll @IntRange(min = 3, max = 8) int costDigits) {
    Statistic statistic = new Skewed(seed, tied ? 9 : 1_000_000, Math.pow(10, costDigits));
    Stopping rule = new Stopping(extremes, 1999);
    DrawJob.Summary alone = run(statistic, rule, tail, 1);
    DrawJob.Summary shared = run(statistic, rule, tail, 3);
    assertThat(alone.counts().pValue(tail)).isCloseTo(direct(statistic, rule, tail), within(1e-15));
    assertThat(shared.counts()).usingRecursiveComparison().isEqualTo(alone.counts());
    assertThat(shared.distribution().values()).isEqualTo(alone.distribution().values());
    assertThat(shared.distribution().frequencies()).isEqualTo(alone.distribution().frequencies());
  }

  /** The level .3 is no h/L, so only the randomized test can reach it. */
  @ParameterizedTest
  @CsvSource({"GREATER,1000000", "ABSOLUTE,1000000", "EQUAL,1000000", "LESS,8", "EQUAL,8"})
  @Tag(Simulation.TAG)
  void theTestIsValidAndTheRandomizedOneHasItsLevel(Tail tail, int values) {
    int samples = Simulation.replications(160_000);
    double plain = 0;
    double randomized = 0;
    for (int seed = 0; seed < samples; seed++) {
      TailCounts counts = run(new Skewed(seed, values, 1), new Stopping(10, 199), tail, 1).counts();
      plain += counts.pValue(tail) <= 0.3 ? 1 : 0;
      randomized += counts.rejectionProbability(tail, 0.3);
    }
    Simulation.assertRate(plain / samples, 0.3, 0.15, 0.303);
    Simulation.assertRate(randomized / samples, 0.3, 0.296, 0.304);
  }
}
