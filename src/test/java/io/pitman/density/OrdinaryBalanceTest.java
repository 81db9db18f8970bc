package io.pitman.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Cli;
import io.pitman.Data;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrdinaryBalanceTest {
  private static final String BALANCE = "balance x=x covariates=w draws=199";

  /** A hundred rows at each whole score. */
  private static Table wholeScores(long seed, double slope, double jump) {
    Random random = new Random(seed);
    double[] x = Vectors.generate(3000, i -> i % 30 - 15);
    return Table.builder()
        .numbers("x", x)
        .numbers(
            "w", Vectors.map(x, at -> slope * at + (at >= 0 ? jump : 0) + random.nextGaussian()))
        .build();
  }

  /** Four people share each score and covariate. */
  static Table households(long seed) {
    Random random = new Random(seed);
    double[] x = Vectors.generate(300, i -> random.nextGaussian());
    double[] w = Vectors.generate(300, i -> random.nextGaussian());
    double[] ids = Vectors.generate(1200, i -> Math.floor(i / 4.0));
    Table table = Table.builder().numbers("c", ids).build();
    return Data.with(Data.with(table, "x", i -> x[i / 4]), "w", i -> w[i / 4]);
  }

  @Test
  void aCovariateThatIsRareAmongTheNearestRowsNamesRd() {
    Random random = new Random(4);
    Table table =
        Table.builder()
            .numbers("x", Vectors.generate(1500, i -> random.nextDouble(-1, 1)))
            .numbers("w", Vectors.generate(1500, i -> random.nextDouble() < 0.08 ? 1 : 0))
            .build();
    assertThat(Data.test(BALANCE, table).notes().toString()).contains("rd --bias-bandwidth auto");
  }

  @Test
  void theSeedChoosesNoRowsAmongManyTies() {
    Table table = wholeScores(1, 0, 0);
    TestResult result = Data.test(BALANCE + " q=30", table);
    double[] w = table.numbers("w");
    double jump = IntStream.range(0, 100).mapToDouble(k -> w[30 * k + 15] - w[30 * k + 14]).sum();

    assertThat(result.number("n_window")).isEqualTo(200);
    assertThat(result.estimate()).isCloseTo(jump / 100, within(1e-12));
    assertThat(result.number("detectable_jump"))
        .isCloseTo(2.8016 * result.number("std_error"), within(1e-4));
    assertThat(Data.test(BALANCE + " q=30 seed=7", table).statistic())
        .isEqualTo(result.statistic());
    assertThat(Data.test(BALANCE + " q=30 seed=7 defaults=0.2", table).statistic())
        .isNotEqualTo(Data.test(BALANCE + " q=30 defaults=0.2", table).statistic());
  }

  @Test
  void aTrendGetsTheEstimateOfRd() {
    Table table = wholeScores(2, 1, 1);
    TestResult result = Data.test(BALANCE, table);
    TestResult rd = Data.test("rd y=w x=x draws=9 bandwidth=" + result.number("bandwidth"), table);

    assertThat(result.notes()).anyMatch(note -> note.contains("a curve was fitted"));
    assertThat(result.estimate()).isCloseTo(rd.estimate(), within(1e-9));
    assertThat(result.rejects()).isTrue();
    assertThat(result.warnings()).isEmpty();
    assertThat(Data.test(BALANCE, Data.shuffled(table, 1)).fields()).isEqualTo(result.fields());
  }

  @Test
  void aTrendDoesNotPassForAJump() {
    assertThat(
            IntStream.range(0, 60)
                .filter(seed -> Data.test(BALANCE, wholeScores(seed, 1, 0)).rejects())
                .count())
        .isLessThanOrEqualTo(7);
  }

  @Test
  void theJointFitFindsAJumpInOneLevelOfACategory() {
    Table table = wholeScores(3, 1, 0);
    Random random = new Random(3);
    Table coded = Data.with(table, "k", i -> random.nextInt(i % 30 < 15 ? 2 : 3));
    List<TestResult> results =
        Data.run("balance x=x covariates=w,k factors=k draws=199", coded, Engine.threads(1));

    assertThat(results).extracting(TestResult::rejects).containsExactly(false, true, true);
    assertThat(results.get(1).fields()).doesNotContainKey("estimate");
  }

  @Test
  void householdsGetAWarningOrTheirClusters() {
    List<Table> tables = IntStream.range(0, 60).mapToObj(OrdinaryBalanceTest::households).toList();

    assertThat(tables.stream().map(table -> Data.test(BALANCE, table)).filter(TestResult::rejects))
        .hasSizeGreaterThan(15)
        .allMatch(result -> result.warnings().toString().contains("--cluster"));
    for (String options : List.of(" cluster=c", " cluster=c q=80")) {
      assertThat(tables.stream().filter(table -> Data.test(BALANCE + options, table).rejects()))
          .hasSizeLessThanOrEqualTo(7);
    }
  }

  @Test
  void aDiagnosisPassesItsClustersOn() {
    String test = "rd y=w x=x cluster=c diagnose balance=w draws=19";
    List<TestResult> checks = Data.run(test, households(1), Engine.threads(1));

    assertThat(checks.get(1).pValue())
        .isEqualTo(Data.test("density x=x cluster=c", households(1)).pValue());
    assertThat(checks.subList(1, 3)).allMatch(check -> check.fields().containsKey("clusters"));
    assertThat(Data.run(test + " defaults=0.2", households(1), Engine.threads(1)).subList(1, 3))
        .noneMatch(check -> check.fields().containsKey("clusters"));
  }

  @Test
  void aReportDoesNotClearADesignOnTenRows() {
    String options = "--y Y --x X --diagnose --balance vshr_islam1994 --draws 99";

    assertThat(Cli.run("rd", Data.shared("meyersson.dta"), options).out())
        .contains("No sign of a difference", "Detectable");
    assertThat(Cli.run("rd", Data.shared("meyersson.dta"), options + " --q 10").out())
        .contains("as few as 10 rows")
        .doesNotContain("No sign of a difference");
  }

  @Test
  void aStaircaseInTheScoreIsWarnedOfUnlessItStepsAtTheCutoff() {
    Table scores =
        Table.builder().numbers("x", Vectors.generate(1000, i -> (i - 499.5) / 500)).build();
    Table level = Data.with(scores, "w", i -> Math.floorDiv(i + 50, 100));
    Table stepping = Data.with(scores, "w", i -> Math.floorDiv(i, 100));

    assertThat(Data.test(BALANCE, level).warnings().toString()).contains("in steps");
    assertThat(Data.test(BALANCE, stepping).warnings().toString()).doesNotContain("in steps");
  }

  @Test
  void tiesAndNotTheDrawsAreBlamedWhereATestCannotReject() {
    Table scores = Table.builder().numbers("x", Vectors.generate(200, i -> i - 99.5)).build();
    Table rare = Data.with(scores, "w", i -> i % 20 == 10 ? 1 : 0);
    Table varied = Data.with(scores, "w", i -> Math.sin(i));

    assertThat(Data.test(BALANCE + " q=20", rare).warnings().toString()).contains("cause is ties");
    assertThat(Data.test(BALANCE + " q=20 defaults=0.2", rare).warnings().toString())
        .contains("cannot reject")
        .doesNotContain("ties");
    assertThat(Data.test(BALANCE + " q=20 draws=9", varied).warnings().toString())
        .contains("cannot reject")
        .doesNotContain("ties");
  }
}
