package io.pitman.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pitman.Data;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Normal;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrdinaryScoresTest {
  private static Table scores(int count, IntToDoubleFunction score) {
    return Table.builder().numbers("x", Vectors.generate(count, score)).build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sign", "permutation draws=99", "mccrary"})
  void aFlatHistogramOfWholeNumbersPasses(String method) {
    Table flat = scores(4000, i -> i % 40 - 20);
    List<TestResult> results =
        IntStream.range(0, 40)
            .mapToObj(seed -> Data.test("density x=x seed=" + seed + " method=" + method, flat))
            .toList();
    assertThat(results.stream().filter(TestResult::rejects).count()).isLessThanOrEqualTo(4);
    assertThat(results.get(0).warnings()).isEmpty();
    assertThat(results.get(0).notes()).singleElement().asString().contains("--ties keep");
    assertThat(Data.test("density x=x method=" + method, Data.shuffled(flat, 1)).fields())
        .isEqualTo(results.get(0).fields());
    assertThat(
            Data.test(
                    "density x=x method=" + method,
                    scores(4000, i -> i % 40 == 19 && i < 3000 ? 0 : i % 40 - 20))
                .rejects())
        .isTrue();
  }

  @Test
  void aFlatDensityNamesATestThatFindsWideManipulationMoreOften() {
    Random random = new Random(3);
    IntToDoubleFunction moved =
        unused -> {
          double x = random.nextDouble(-40, 40);
          return x > -6 && x < 0 && random.nextDouble() < 0.16 ? -x : x;
        };
    List<Table> samples = IntStream.range(0, 60).mapToObj(i -> scores(2000, moved)).toList();
    long bySigns = samples.stream().filter(own -> Data.test("density x=x", own).rejects()).count();
    assertThat(
            samples.stream().filter(own -> Data.test("density x=x method=mccrary", own).rejects()))
        .hasSizeGreaterThan((int) bySigns + 9);
    assertThat(Data.test("density x=x", samples.get(0)).notes().toString())
        .contains("--method mccrary");
    assertThat(Data.test("density x=x defaults=0.2", samples.get(0)).notes()).isEmpty();
    Table steep = scores(2000, unused -> Math.pow(random.nextDouble(), -1) - 2);
    assertThat(Data.test("density x=x", steep).notes().toString()).doesNotContain("mccrary");
  }

  @Test
  void thePapersTestTakesEveryRowAtTheCutoffFirst() {
    TestResult result = Data.test("density x=x q=50 ties=keep", scores(4000, i -> i % 40 - 20));
    assertThat(result.number("count_above")).isEqualTo(50);
  }

  @Test
  void aCutoffMidwayBetweenScoresKeepsItsResult() {
    Table halves = scores(4000, i -> i % 40 - 19.5);
    assertThat(Data.test("density x=x method=sign", halves).fields())
        .isEqualTo(Data.test("density x=x defaults=0.1", halves).fields());
  }

  @Test
  void aHeapInAContinuousScoreIsNoLattice() {
    Random random = new Random(1);
    TestResult result =
        Data.test("density x=x", scores(2000, i -> i < 60 ? 0 : random.nextGaussian()));
    assertThat(result.rejects()).isTrue();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("mass at the cutoff"));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 56, 500})
  void aTinyPValueKeepsItsDigits(int q) {
    Table table = scores(q + 1, i -> i < q ? i + 1 : -1e4);
    assertThat(Data.test("density x=x q=" + q, table).pValue())
        .isCloseTo(Math.scalb(2.0, -q), withinPercentage(1e-8));
  }

  /** From qnorm in R 4.2. */
  @ParameterizedTest
  @CsvSource({"1e-6, -4.75342430882", "1e-20, -9.26234008980", "1e-300, -37.04709629936"})
  void theNormalQuantileReachesTheFarTail(double probability, double expected) {
    assertThat(Normal.quantile(probability)).isCloseTo(expected, within(1e-9));
  }

  @Test
  void theBalanceRuleIsTheFormulaWithoutUnits() {
    Random random = new Random(2);
    Table table =
        Data.with(
            scores(4000, i -> 100 * (2.0 * (i + 0.5) / 4000 - 1)), "w", i -> random.nextGaussian());
    double expected =
        0.5 * Math.sqrt(1.0 / 3) * Math.sqrt(10) * Math.pow(4000, 0.75) / Math.log(4000);
    assertThat(Data.test("balance x=x covariates=w draws=9", table).number("q"))
        .isCloseTo(expected, within(2.0));
  }

  @Test
  void aTrendThatNoQCanEscapeGetsAWarning() {
    Random random = new Random(3);
    Table table =
        Data.with(scores(2000, i -> i % 20 - 10), "w", i -> i % 20 + random.nextGaussian());
    assertThat(Data.test("balance x=x covariates=w q=10 draws=99", table).warnings())
        .singleElement()
        .asString()
        .contains("trends so steeply");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "balance x=x covariates=y,z",
        "heterogeneity y=y group=g subgroups=t method=khmaladze"
      })
  void anAdjustmentSpansEveryGroup(String test) {
    List<TestResult> results =
        Data.run(
            test + " by=s adjust=bonferroni draws=999", Data.mixed(1, 900, false), Engine.local());
    assertThat(results).hasSize(9).anyMatch(result -> result.pValue() < 0.1);
    for (TestResult result : results) {
      assertThat(result.adjustedPValue())
          .isEqualTo(Math.min(1, result.pValue() * (result.fields().containsKey("joint") ? 3 : 6)));
    }
  }
}
