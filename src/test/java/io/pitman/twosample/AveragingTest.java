package io.pitman.twosample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Data;
import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Vectors;
import io.pitman.report.Report;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Strata weights, missing covariates and the population term, each against a direct calculation.
 */
class AveragingTest {
  private static final int ROWS = 400;
  private static final String TEST = "compare y=y group=g draws=19 ";
  private static final Table TABLE = table();

  /** The strata treat a twentieth and a half of their rows, and the effect grows with z and s. */
  private static Table table() {
    Random random = new Random(1);
    double[] s = Vectors.generate(ROWS, row -> row < 200 ? 0 : 1);
    double[] g = Vectors.generate(ROWS, row -> row % (s[row] == 0 ? 20 : 2) == 0 ? 1 : 0);
    double[] z = Vectors.generate(ROWS, row -> random.nextGaussian());
    return Table.builder()
        .numbers("s", s)
        .numbers("g", g)
        .numbers("z", z)
        .numbers(
            "y",
            Vectors.generate(
                ROWS, row -> 9 + 3 * g[row] * (z[row] + 4 * s[row]) + random.nextGaussian()))
        .numbers("d", Vectors.generate(ROWS, row -> 5 + z[row] + random.nextDouble()))
        .numbers("one", Vectors.generate(ROWS, row -> 1))
        .numbers("gappy", Vectors.generate(ROWS, row -> row % 3 == 1 ? Double.NaN : 1e6 + z[row]))
        .numbers("kind", Vectors.generate(ROWS, row -> row % 7 == 0 ? Double.NaN : row / 11 % 3))
        .numbers("c", Vectors.generate(ROWS, row -> 2 * (row / 20) + g[row]))
        .numbers("arm", Vectors.generate(ROWS, row -> g[row] == 1 ? 2 : row / 2 % 2))
        .build();
  }

  private static TestResult test(String options) {
    return Data.test(TEST + options, TABLE);
  }

  private static double[] column(String name, IntPredicate rows) {
    return Vectors.select(TABLE.numbers(name), Vectors.where(ROWS, rows));
  }

  private static boolean isTreated(int row) {
    return TABLE.numbers("g")[row] == 1;
  }

  private static double slope(double[] x, double[] y) {
    double[] centred = Vectors.centred(x);
    return Vectors.dot(centred, y) / Vectors.dot(centred, centred);
  }

  private static double populationTerm(String options) {
    return Math.pow(test(options + " target=population").standardError(), 2)
        - Math.pow(test(options).standardError(), 2);
  }

  @Test
  void precisionWeightsGiveTheFixedEffectsEstimate() {
    double[] within =
        Vectors.generate(ROWS, row -> TABLE.numbers("g")[row] - (row < 200 ? 0.05 : 0.5));
    TestResult result =
        Compare.means("y", "g")
            .withStrata("s")
            .withStrataWeights(StrataWeights.PRECISION)
            .test(TABLE);
    assertThat(result.estimate()).isCloseTo(slope(within, TABLE.numbers("y")), within(1e-10));
    assertThat(result.notes()).noneMatch(note -> note.contains("--strata-weights"));
    assertThat(test("strata=s").notes())
        .anyMatch(note -> note.contains("--strata-weights precision"));
  }

  @Test
  void theTermForACovariateIsTheVarianceOfTheFittedEffects() {
    double gap =
        slope(column("z", AveragingTest::isTreated), column("y", AveragingTest::isTreated))
            - slope(column("z", row -> !isTreated(row)), column("y", row -> !isTreated(row)));
    double[] z = Vectors.centred(TABLE.numbers("z"));
    double expected = gap * gap * Vectors.dot(z, z) / ROWS / ROWS;
    assertThat(populationTerm("covariates=z")).isCloseTo(expected, within(1e-10));
    assertThat(populationTerm("covariates=z denominator=one")).isCloseTo(expected, within(1e-10));
  }

  @Test
  void theTermForStrataIsTheVarianceOfTheirEffects() {
    double[] effects =
        Vectors.generate(
            2,
            s ->
                Vectors.mean(column("y", row -> row / 200 == s && isTreated(row)))
                    - Vectors.mean(column("y", row -> row / 200 == s && !isTreated(row))));
    double expected = Math.pow((effects[1] - effects[0]) / 2, 2) / ROWS;
    assertThat(populationTerm("strata=s")).isCloseTo(expected, within(1e-10));
    assertThat(populationTerm("covariates=s")).isCloseTo(expected, within(1e-10));
    assertThat(populationTerm("strata=s covariates=one")).isCloseTo(expected, within(1e-10));
  }

  @Test
  void theSampleTargetWarnsOnlyWhereTheTermMatters() {
    assertThat(test("strata=s").warnings())
        .anyMatch(warning -> warning.contains("--target population"));
    for (String quiet : List.of("target=population", "defaults=0.2", "y=d")) {
      assertThat(test("strata=s " + quiet).warnings())
          .noneMatch(warning -> warning.contains("--target"));
    }
  }

  @Test
  void unevenClustersCountAsFewerInJudgingWhetherTheEffectDiffers() {
    Random random = new Random(2);
    int warned = 0;
    for (int sample = 0; sample < 30; sample++) {
      // Four of each stratum's ten clusters hold nine tenths of its rows.
      double[] c =
          Vectors.generate(
              600, row -> 10 * Math.floorDiv(row, 60) + (row % 60 < 6 ? 4 + row % 60 : row % 4));
      Table table =
          Table.builder()
              .numbers("s", Vectors.generate(600, row -> Math.floorDiv(row, 60)))
              .numbers("c", c)
              .numbers("g", Vectors.map(c, cluster -> cluster % 2))
              .numbers("y", Vectors.generate(600, row -> random.nextGaussian()))
              .build();
      warned +=
          Data.test(TEST + "strata=s cluster=c", table).warnings().toString().contains("--target")
              ? 1
              : 0;
    }
    // Counting every unit in full warns of most of these samples.
    assertThat(warned).isLessThanOrEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " strata=s", " cluster=c", " denominator=d target=population"})
  void indicatorsAreThoseThatOneWouldMakeByHand(String design) {
    double[] gappy = TABLE.numbers("gappy");
    double[] kind = TABLE.numbers("kind");
    Table filled =
        Data.with(TABLE, "filled", row -> Double.isNaN(gappy[row]) ? 7 : gappy[row] - 1e6);
    filled = Data.with(filled, "gap", row -> Double.isNaN(gappy[row]) ? 1 : 0);
    filled = Data.with(filled, "kind", row -> Double.isNaN(kind[row]) ? 9 : kind[row]);
    TestResult expected =
        Data.test(TEST + "covariates=filled,gap,kind factors=kind" + design, filled);
    String options = "covariates=gappy,kind factors=kind missing-covariates=indicate" + design;
    TestResult result = test(options);
    assertThat(result.number("n")).isEqualTo(ROWS);
    assertThat(result.estimate()).isCloseTo(expected.estimate(), within(1e-8));
    assertThat(result.standardError()).isCloseTo(expected.standardError(), within(1e-8));
    assertThat(Data.test(TEST + options, Data.shuffled(TABLE, 1)).fields())
        .isEqualTo(result.fields());
  }

  @Test
  void droppingManyRowsNamesIndicatorsOnBothRoutes() {
    String note =
        "Missing covariates cost 33% of the rows. --missing-covariates indicate keeps them, for a smaller standard error.";
    assertThat(test("covariates=gappy").notes()).contains(note);
    assertThat(BlockRouteTest.withThreshold(50, () -> test("covariates=gappy")).notes())
        .contains(note);
    // This covariate explains so much that rows without it would add only noise.
    assertThat(test("covariates=gappy y=d").notes()).doesNotContain(note);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "strata=s",
        "strata=s cluster=c weights=d strata-weights=precision",
        "covariates=z strata=s strata-weights=precision",
        "covariates=z denominator=d cluster=c strata=s",
        "covariates=gappy,kind factors=kind missing-covariates=indicate"
      })
  void blocksGiveTheEstimateAndTheTermThatRowsDo(String options) {
    assertThat(BlockRouteTest.withThreshold(50, () -> test(options).estimate()))
        .isCloseTo(test(options).estimate(), within(1e-8));
    assertThat(BlockRouteTest.withThreshold(50, () -> populationTerm(options)))
        .isCloseTo(populationTerm(options), within(1e-8));
  }

  @Test
  void aPooledVarianceSaysThatItNeedsNoTerm() {
    Table rare = Data.with(TABLE, "y", row -> row % 22 == 0 ? 1 : 0);
    TestResult result = Data.test(TEST + "strata=s target=population", rare);
    assertThat(result.statistic()).isEqualTo(Data.test(TEST + "strata=s", rare).statistic());
    assertThat(result.notes()).anyMatch(note -> note.contains("sample and the population"));
  }

  @Test
  void theJointTestTakesTheTermToo() {
    String words = TEST + "group=arm control=0 strata=s";
    assertThat(Data.run(words + " target=population", TABLE, Engine.threads(1)).get(2).statistic())
        .isLessThan(0.9 * Data.run(words, TABLE, Engine.threads(1)).get(2).statistic());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "target=population",
        "strata-weights=size",
        "missing-covariates=drop",
        "strata=s target=population no-studentize",
        "strata=s target=population x=z at=0"
      })
  void anOptionThatWouldDoNothingIsRefused(String options) {
    assertThatThrownBy(() -> test(options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("does not apply");
  }

  @Test
  void aReportShowsOneErrorAndNoNegativeShare() {
    Table table =
        Data.with(
            Data.with(TABLE, "took", row -> isTreated(row) && row % 7 > 0 ? 1 : 0),
            "site",
            row -> row / 20 % 12);
    table = Data.with(table, "y", row -> Math.sin(row));
    TestResult result =
        Data.test(TEST + "take-up=took covariates=site factors=site cluster=c", table);
    double inflation = result.number("std_error_inflation");
    assertThat(result.number("variance_removed")).isNegative();
    String text = Report.of(result).text();
    assertThat(text).containsPattern("Variance removed +none").doesNotContain("Corrected error");
    assertThat(
            Double.parseDouble(
                text.replaceAll("(?s).*First stage.*?standard error ([0-9.]+).*", "$1")))
        .isCloseTo(inflation * result.number("first_stage_std_error"), within(1e-3));
  }
}
