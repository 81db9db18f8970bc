package io.pitman.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.catalog.internal.Catalog;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.study.internal.design.ResampledDesign;
import io.pitman.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResampledDesignTest {
  private static final int ROWS = 400;
  private static final Table FILE = file();

  /** Every outcome differs between the arms, and jumps at the cutoff. */
  private static Table file() {
    Random random = new Random(1);
    double[] x = Vectors.generate(ROWS, row -> random.nextDouble(-1, 1));
    double[] g = Vectors.generate(ROWS, row -> (row / 2) % 2);
    double[] gain = Vectors.generate(ROWS, row -> g[row] + (x[row] >= 0 ? 1 : 0));
    double[] chance = Vectors.map(gain, value -> 0.2 + 0.15 * value);
    return Table.builder()
        .numbers("x", x)
        .numbers("g", g)
        .numbers("home", Vectors.generate(ROWS, row -> Math.floor(row / 2.0)))
        .numbers("block", Vectors.generate(ROWS, row -> Math.floor(row / 4.0)))
        .numbers("w", Vectors.generate(ROWS, row -> 1 + row % 3))
        .numbers("took", Vectors.map(gain, v -> random.nextDouble() < 0.05 + 0.45 * v ? 1 : 0))
        .numbers("y", Vectors.generate(ROWS, i -> 5 + x[i] + gain[i] + random.nextGaussian()))
        .numbers("z", Vectors.map(gain, value -> value + random.nextGaussian()))
        .numbers("event", Vectors.map(chance, p -> random.nextDouble() < p ? 1 : 0))
        .numbers("count", Vectors.map(chance, p -> Math.floor(3 * p * random.nextExponential())))
        .numbers(
            "paid", Vectors.map(chance, p -> random.nextDouble() < p ? random.nextDouble() : 0))
        .build();
  }

  private static Analysis method(String options) {
    return Catalog.parse(
        Arrays.stream(options.split(" "))
            .map(option -> option.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  private static Table sample(double effect, int rows, Analysis... methods) {
    return ResampledDesign.of(FILE, List.of(methods))
        .sample(new Cell(Map.of("effect", "" + effect, "n", "" + rows)), new SplittableRandom(2));
  }

  private static void assertEstimates(double truth, Analysis method, Table sample) {
    TestResult result = Batch.run(method, sample, Context.of(Engine.threads(1))).get(0);
    double error = result.findings().number(Keys.STD_ERROR);
    assertThat(result.findings().number(Keys.ESTIMATE)).isCloseTo(truth, within(3.5 * error));
  }

  /**
   * A sample of 30 times the file would show any imbalance or wiggle that the file had left in it.
   */
  @ParameterizedTest
  @CsvSource({
    "test=compare group=g y=event, 0.2",
    "test=compare group=g y=count weights=w, -0.3",
    "test=compare group=g y=paid parameter=lift, 0.5",
    "test=compare group=g y=y denominator=w, 0.4",
    "test=compare group=g y=y strata=block cluster=home, 0.4",
    "test=compare group=g y=y cluster=block, 0.4",
    "test=compare group=g y=y take-up=took, 0.4",
    "test=compare group=g y=event counts=w, 0.2",
    "test=compare group=g y=y x=x at=0 bandwidth=0.5, 0.4",
    "test=rd x=x y=y covariates=z bandwidth=0.1 degree=1, 0.4",
    "test=rd x=x y=event treated=below bandwidth=0.3 degree=1, 0.3",
    "test=rd x=x y=y fuzzy=took cluster=home bandwidth=0.3 degree=1, 2",
    "test=rd x=x y=y kink=true bandwidth=0.5 degree=1, 3"
  })
  void theParameterOfTheSamplesIsTheEffect(String options, double effect) {
    Analysis method = method(options + " reference=normal");
    assertEstimates(effect, method, sample(effect, 30 * ROWS, method));
  }

  @ParameterizedTest
  @CsvSource({
    "test=compare group=g y=y, test=compare group=g y=z quantile=0.5",
    "test=rd x=x y=y, test=rd x=x y=z bandwidth=0.2 degree=1"
  })
  void theNullHoldsForALaterMethod(String first, String second) {
    Analysis later = method(second + " reference=normal");
    assertEstimates(0, later, sample(0, 30 * ROWS, method(first), later));
  }

  @Test
  void anOutcomeKeepsItsKindAndNoTwoScoresAreCopies() {
    Table events = sample(0.2, ROWS, method("test=rd x=x y=event"));
    assertThat(events.numbers("event")).containsOnly(0, 1);
    assertThat(events.numbers("x")).doesNotHaveDuplicates();
    double[] counts = sample(0.3, ROWS, method("test=compare group=g y=count")).numbers("count");
    assertThat(Arrays.stream(counts)).allMatch(count -> count >= 0 && count % 1 == 0);
    Analysis paid = method("test=compare group=g y=paid");
    assertThat(Vectors.map(sample(0.1, ROWS, paid).numbers("paid"), Math::signum))
        .isEqualTo(Vectors.map(sample(0, ROWS, paid).numbers("paid"), Math::signum));
  }

  @Test
  void poissonCountsStayPoissonAfterALargeEarlierEffect() {
    Random random = new Random(1);
    Table earlier =
        Table.builder()
            .numbers("g", Vectors.generate(6000, row -> row % 2))
            .numbers(
                "y",
                Vectors.generate(
                    6000, row -> PoissonSampler.of(random::nextLong, 1 + 4 * (row % 2)).sample()))
            .build();
    Table sample =
        ResampledDesign.of(earlier, List.of(method("test=compare group=g y=y reference=normal")))
            .sample(new Cell(Map.of("effect", "1")), new SplittableRandom(2));
    double[] g = sample.numbers("g");
    double[] y = Vectors.select(sample.numbers("y"), Vectors.where(g.length, row -> g[row] == 1));
    double mean = Vectors.mean(y);
    assertThat(Vectors.dot(y, y) / y.length - mean * mean).isCloseTo(2, within(0.25));
  }

  @Test
  void aMethodThatSplitsTheRowsInAnotherWayIsRefused() {
    assertThatThrownBy(
            () -> sample(0, ROWS, method("test=compare group=g y=y"), method("test=rd x=x y=y")))
        .hasMessageContaining("the same 'group'");
  }
}
