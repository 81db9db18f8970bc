package io.pitman.twosample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Data;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.OneWayAnova;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoubtsTest {
  private static final String COMPARE = "compare y=y group=g draws=199";

  /** Two arms of 300 rows, in 6 clusters each. The first arm is the treated one. */
  private static Table arms(IntToDoubleFunction outcome) {
    return Table.builder()
        .numbers("g", Vectors.generate(600, i -> i < 300 ? 1 : 0))
        .numbers("y", Vectors.generate(600, outcome))
        .numbers("c", Vectors.generate(600, i -> Math.floorDiv(i, 50)))
        .build();
  }

  private static double spend(Random random, double buyers) {
    return random.nextDouble() < buyers ? Math.exp(random.nextGaussian()) : 0;
  }

  @ParameterizedTest
  @CsvSource({
    "seed=0, extreme outcomes",
    "cluster=c, only 6 clusters",
    "quantile=0.5, tied at the quantile",
    "quantile=0.99, lie beyond the quantile",
    "parameter=variance, long tail"
  })
  void groupsThatAreAlikeGetANoteAndSeldomAWarning(String option, String cause) {
    Random random = new Random(1);
    List<TestResult> results =
        IntStream.range(0, 60)
            .mapToObj(unused -> Data.test(COMPARE + " " + option, arms(i -> spend(random, 0.3))))
            .toList();
    assertThat(results.stream().filter(result -> !result.warnings().isEmpty()))
        .hasSizeLessThanOrEqualTo(12);
    assertThat(results)
        .filteredOn(result -> result.warnings().isEmpty())
        .allMatch(result -> result.notes().toString().contains(cause))
        .noneMatch(TestResult::rejects);
  }

  @Test
  void groupsOfUnlikeShapesAreWarnedWithARemedyEvenWhereTheTestAccepts() {
    Random random = new Random(2);
    Table table = arms(i -> i < 300 ? 6 * spend(random, 0.05) : spend(random, 0.3));
    TestResult result = Data.test(COMPARE, table);
    assertThat(result.rejects()).isFalse();
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("extreme", "a capped outcome");
    assertThat(Data.test(COMPARE + " defaults=0.2", table).warnings()).hasSize(2);
  }

  @Test
  void aStratumWithHardlyAnyTreatedIsADoubtThatPrecisionWeightsRemove() {
    Random random = new Random(3);
    double[] g = Vectors.generate(400, i -> i < 3 || i >= 300 ? 1 : 0);
    Table table =
        Table.builder()
            .numbers("g", g)
            .numbers("s", Vectors.generate(400, i -> i < 200 ? 0 : 1))
            .numbers("y", Vectors.generate(400, i -> 3 * g[i] + random.nextDouble()))
            .build();
    assertThat(Data.test(COMPARE + " strata=s", table).warnings())
        .singleElement()
        .asString()
        .contains("hardly any", "--strata-weights precision");
    for (String quiet : List.of("strata-weights=precision", "defaults=0.2")) {
      assertThat(Data.test(COMPARE + " strata=s " + quiet, table).warnings()).isEmpty();
    }
  }

  @Test
  void aRemedyFitsTheData() {
    Random random = new Random(4);
    Table events = arms(i -> i % 60 == 0 ? 1 : 0);
    assertThat(
            Data.test(COMPARE + " covariates=z", Data.with(events, "z", i -> random.nextGaussian()))
                .notes()
                .toString())
        .contains("More events")
        .doesNotContain("capped");
    Table uneven =
        Data.with(
            arms(i -> random.nextGaussian()),
            "c",
            i -> i % 300 < 20 ? i : 1000 + Math.floorDiv(i, 150));
    TestResult clustered = Data.test(COMPARE + " cluster=c", uneven);
    assertThat(clustered.notes() + " " + clustered.warnings())
        .contains("More clusters")
        .doesNotContain("weights");
  }

  @Test
  void skewedDrawsAreADoubtWhereNoArmShowsItsSkewness() {
    Random random = new Random(5);
    Table table =
        Table.builder()
            .numbers("g", Vectors.generate(206, i -> i < 6 ? 1 : 0))
            .numbers(
                "y",
                Vectors.generate(206, i -> i < 6 ? 3 + 0.1 * i : -Math.log(random.nextDouble())))
            .build();
    TestResult result = Data.test(COMPARE, table);
    assertThat(result.fields()).containsEntry("two_sided", "equal-tail");
    assertThat(result.warnings()).singleElement().asString().contains("too small");
  }

  @Test
  void aNormalTestWarnsWhereItsDecisionOrSetIsInDoubt() {
    Table table = arms(i -> i % 60 == 0 ? 10 + i % 300 : 0);
    String normal = "compare y=y group=g reference=normal";
    TestResult far = Data.test(normal, table);
    assertThat(far.warnings()).isEmpty();
    assertThat(far.notes().toString()).contains("extreme outcomes", "not near the level");

    TestResult near = Data.test(normal + " null=" + 1.8 * far.number("std_error"), table);
    assertThat(near.rejects()).isFalse();
    assertThat(near.warnings()).hasSize(1);
    assertThat(Data.test(normal + " ci=true", table).warnings()).hasSize(1);
    assertThat(Data.test(COMPARE + " ci=true", table).warnings()).isEmpty();
  }

  @Test
  void strataWithUnequalSharesDoNotMakeGroupsLookUnlike() {
    Random random = new Random(3);
    IntToDoubleFunction stratum = i -> (i < 300) == (i % 6 > 0) ? 1 : 0;
    Table table =
        Data.with(arms(i -> spend(random, 0.05 + 0.5 * stratum.applyAsDouble(i))), "s", stratum);
    TestResult result = Data.test(COMPARE + " strata=s", table);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.notes()).anyMatch(note -> note.contains("they look alike"));
  }

  @Test
  void subsamplingNamesTheStrongerDefault() {
    Table table = arms(i -> i % 7);
    assertThat(Data.test(COMPARE + " reference=subsample", table).notes())
        .singleElement()
        .asString()
        .contains("--reference permutation");
    assertThat(Data.test(COMPARE + " reference=subsample defaults=0.2", table).notes()).isEmpty();
  }

  @Test
  void plainConversionsHaveNoExtremeOutcomes() {
    TestResult result = Data.test(COMPARE, arms(i -> i % (i < 300 ? 6 : 20) == 0 ? 1 : 0));
    assertThat(result.rejects()).isTrue();
    assertThat(result.warnings()).isEmpty();
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void aJointTestThatRejectsDoesNotRepeatThatItsPairsCannot() {
    Table table =
        Table.builder()
            .numbers("g", Vectors.generate(12, i -> Math.floorDiv(i, 3)))
            .numbers("y", Vectors.generate(12, i -> 10 * Math.floorDiv(i, 3) + i))
            .build();
    List<TestResult> results = Data.run(COMPARE + " control=0", table, Engine.threads(1));
    assertThat(results.get(0).warnings()).anyMatch(warning -> warning.contains("cannot reject"));
    assertThat(results.get(3).rejects()).isTrue();
    assertThat(results.get(3).warnings()).isEmpty();
  }

  @Test
  void theJointTestOfSparseCountsIsAnAnalysisOfVariance() {
    Table table =
        Table.builder()
            .numbers("g", Vectors.generate(160, i -> Math.max(0, Math.floorDiv(i - 80, 20))))
            .numbers("y", Vectors.generate(160, i -> i >= 140 ? i % 3 : i % 16 == 0 ? 1 : 0))
            .build();
    List<double[]> arms =
        IntStream.range(0, 4)
            .mapToObj(arm -> Vectors.where(160, i -> table.numbers("g")[i] == arm))
            .map(rows -> Vectors.select(table.numbers("y"), rows))
            .toList();
    String words = COMPARE + " control=0";
    TestResult joint = Data.run(words, table, Engine.threads(1)).get(3);
    assertThat(joint.statistic()).isCloseTo(3 * new OneWayAnova().anovaFValue(arms), within(1e-9));
    assertThat(joint.pValue()).isEqualTo(0.005);
    assertThat(joint.notes()).anyMatch(note -> note.contains("pools the arms' variances"));
    assertThat(Data.run(words + " defaults=0.2", table, Engine.threads(1)).get(3).pValue())
        .isGreaterThan(joint.pValue());
    assertThat(
            BlockRouteTest.withThreshold(50, () -> Data.run(words, table, Engine.threads(1)).get(3))
                .statistic())
        .isCloseTo(joint.statistic(), within(1e-9));
  }
}
