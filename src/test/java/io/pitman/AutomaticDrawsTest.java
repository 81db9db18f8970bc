package io.pitman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Vectors;
import io.pitman.report.internal.Phrases;
import io.pitman.report.internal.Remarks;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import io.pitman.twosample.BlockRouteTest;
import io.pitman.twosample.Compare;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** --draws auto, and the warning that names it. */
public class AutomaticDrawsTest {
  private static final Table TABLE = Data.mixed(1, 300, false);
  private static final String SEGMENTS = "compare y=y group=g by=segment ";

  /** Columns y, g and segment, with two arms of one size and this effect in each segment. */
  public static Table segments(int count, int rows, IntToDoubleFunction effect) {
    Random random = new Random(1);
    return Table.builder()
        .numbers("segment", Vectors.generate(count * rows, row -> Math.floorDiv(row, rows)))
        .numbers("g", Vectors.generate(count * rows, row -> row % 2))
        .numbers(
            "y",
            Vectors.generate(
                count * rows,
                row -> row % 2 * effect.applyAsDouble(row / rows) + random.nextGaussian()))
        .build();
  }

  private static List<TestResult> run(String words, Table table) {
    return Data.run(words, table, Engine.threads(1));
  }

  private static List<String> warningsOfDraws(List<TestResult> results) {
    return Remarks.warningLines(results).stream().filter(line -> line.contains("--draws")).toList();
  }

  private static long draws(TestResult result) {
    return (long) result.findings().number(Keys.DRAWS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rd y=y x=x bandwidth=1 null=1",
        "compare y=y group=g alternative=less",
        "compare y=y group=g two-sided=equal-tail",
        "density x=x method=permutation",
        "balance x=x covariates=z",
        "heterogeneity y=z group=g",
        "symmetry y=z x=x"
      })
  void aStoppedTestIsThatOfItsFirstDraws(String test) {
    TestResult stopped = Data.test(test + " draws=auto", TABLE);
    TestResult fixed = Data.test(test + " draws=" + draws(stopped), TABLE);
    assertThat(stopped.pValue() * (draws(stopped) + 1))
        .isCloseTo(test.contains("equal-tail") ? 400 : 200, within(1e-9));
    assertThat(Data.content(List.of(stopped))).isEqualTo(Data.content(List.of(fixed)));
  }

  @Test
  void aStrongEffectGoesOnToTheCapOfItsLevel() {
    Table table = segments(1, 100, segment -> 3);
    assertThat(Compare.means("y", "g").withAutomaticDraws().test(table).pValue()).isEqualTo(1e-4);
    assertThat(Data.test("compare y=y group=g draws=auto alpha=0.0001", table).pValue())
        .isEqualTo(2e-5);
  }

  @Test
  void fewAssignmentsAreEnumeratedAndASetHasFixedDraws() {
    String test = "compare y=y group=g ci";
    Table small = segments(1, 14, segment -> 1);
    assertThat(Data.content(run(test + " draws=auto", small)))
        .isEqualTo(Data.content(run(test, small)));
    assertThat(Data.test(test + " draws=auto", TABLE).confidenceSet())
        .isEqualTo(Data.test(test + " draws=1999", TABLE).confidenceSet());
  }

  @Test
  void aSetThatDisagreesWithTheStoppedTestSaysSo() {
    String test = "compare y=y group=g ci draws=auto";
    double end = Data.test(test, TABLE).findings().number(Keys.CI_UPPER);
    // The two null values have one p-value, and lie on either side of the set's end.
    List<TestResult> near =
        List.of(
            Data.test(test + " null=" + (end - 1e-6), TABLE),
            Data.test(test + " null=" + (end + 1e-6), TABLE));
    assertThat(near)
        .filteredOn(result -> result.warnings().toString().contains("disagree"))
        .hasSize(1);
  }

  @Test
  void onlyTheTestsThatHolmNeedsGoOnAndThreadsChangeNothing() {
    Table table = segments(600, 60, segment -> segment < 3 ? 4 : 0);
    String test = SEGMENTS + "adjust=holm draws=auto";
    List<TestResult> results = run(test, table);
    assertThat(results.subList(0, 3))
        .allMatch(result -> result.rejects() && draws(result) == 59_999);
    assertThat(results.subList(3, 600)).noneMatch(TestResult::rejects);
    assertThat(results.stream().mapToLong(AutomaticDrawsTest::draws).sum()).isLessThan(500_000);
    assertThat(warningsOfDraws(results)).isEmpty();
    assertThat(Phrases.tally(results.stream().map(TestResult::findings).toList()))
        .endsWith("error is up to 18% of the p-value.");
    assertThat(Data.content(Data.run(test, table, new SplittingEngine())))
        .isEqualTo(Data.content(results));
  }

  @Test
  void manyDiscoveriesSpareBenjaminiAndHochbergTheSecondRound() {
    Table table = segments(300, 60, segment -> segment < 10 ? 4 : 0);
    assertThat(run(SEGMENTS + "adjust=bh draws=auto", table).subList(0, 10))
        .allMatch(result -> result.rejects() && draws(result) == 9999);
  }

  /** At this level a single test's cap is 9,999, so that three tests need a second round. */
  @ParameterizedTest
  @ValueSource(strings = {"y=y,y2,d group=g", "y=y group=s control=0"})
  void outcomesAndArmsAreFamiliesToo(String columns) {
    Table table =
        Data.with(
            TABLE, "y", row -> TABLE.numbers("z")[row] + 9 * (row % 3) + (row % 5 < 2 ? 9 : 0));
    List<TestResult> results = run("compare adjust=holm alpha=0.0005 draws=auto " + columns, table);
    assertThat(draws(results.get(0))).isEqualTo(columns.contains("control") ? 19_999 : 29_999);
    assertThat(results.get(0).rejects()).isTrue();
  }

  @Test
  void fixedDrawsWarnOnceIfTheAdjustmentCannotReject() {
    Table strong = segments(20, 60, segment -> 4);
    Table none = segments(20, 60, segment -> 0);
    for (Table table : List.of(strong, none)) {
      assertThat(warningsOfDraws(run(SEGMENTS + "adjust=holm draws=398", table)))
          .singleElement()
          .asString()
          .contains("cannot reject among 20 tests", "--draws auto, or 399 or more");
      assertThat(warningsOfDraws(run(SEGMENTS + "adjust=holm draws=399", table))).isEmpty();
      assertThat(warningsOfDraws(run(SEGMENTS + "adjust=bh draws=398", table))).isEmpty();
    }
    assertThat(warningsOfDraws(run(SEGMENTS + "adjust=holm draws=99 defaults=0.2", strong)))
        .isEmpty();
    Table lone = segments(20, 60, segment -> segment == 0 ? 4 : 0);
    assertThat(run(SEGMENTS + "adjust=bh draws=199", lone).get(0).warnings())
        .anyMatch(warning -> warning.contains("--draws auto"));
  }

  /** Ten rows have 252 assignments, so no two-sided p-value is below 1/126. */
  @ParameterizedTest
  @ValueSource(strings = {"adjust=holm", "adjust=holm draws=auto", "adjust=bh"})
  void anEnumerationWarnsIfTheAdjustmentCannotReject(String options) {
    IntToDoubleFunction lone = segment -> segment == 0 ? 50 : 0;
    assertThat(run(SEGMENTS + options, segments(7, 10, lone)).get(0).warnings())
        .anyMatch(warning -> warning.contains("cannot reject this test among 7"));
    for (List<TestResult> silent :
        List.of(
            run(SEGMENTS + options, segments(6, 10, lone)),
            run(SEGMENTS + options, segments(7, 4, lone)),
            run(SEGMENTS + options + " defaults=0.2", segments(7, 10, lone)))) {
      assertThat(Remarks.warningLines(silent)).noneMatch(line -> line.contains("--adjust"));
    }
  }

  @Test
  void aBigTableStopsAtTheSameDrawAcrossItsRuns() {
    Table table = segments(1, 3000, segment -> 0);
    TestResult normal = Data.test("compare y=y group=g reference=normal", table);
    String test =
        "compare y=y group=g null=" + (normal.estimate() - 2 * normal.standardError()) + " draws=";
    TestResult stopped = BlockRouteTest.withThreshold(2500, () -> Data.test(test + "auto", table));
    assertThat(draws(stopped)).isBetween(3000L, 6000L);
    assertThat(
            BlockRouteTest.withThreshold(2500, () -> Data.test(test + draws(stopped), table))
                .pValue())
        .isEqualTo(stopped.pValue());
  }

  @Test
  void sharedDrawsAndOtherWordsAreRefused() {
    assertThatThrownBy(() -> run("compare y=y,y2 group=g adjust=max-t draws=auto", TABLE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Give a number in --draws, or use holm");
    assertThatThrownBy(() -> run("compare y=y group=g draws=0", TABLE))
        .hasMessageContaining("or auto, not '0'");
  }
}
