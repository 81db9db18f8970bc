package io.pitman.twosample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Data;
import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Categories with levels that only one sample has. */
class OverlapTest {
  private static final String COMPARE = "compare y=y group=g reference=normal ";

  /** Levels from 10 up lie in one group; the most common one does if the seed is even. */
  private static Table withLevels(long seed, int rows) {
    Table table = Data.mixed(seed, rows, false);
    double[] group = table.numbers("g");
    Random random = new Random(seed);
    double oneSided = seed % 2 == 0 ? 0.6 : 0.1;
    Table levelled =
        Data.with(
            table,
            "level",
            row -> random.nextDouble() < oneSided ? 10 + group[row] : random.nextInt(8));
    return Data.with(
        levelled, "y", row -> table.numbers("y")[row] + 5 * levelled.numbers("level")[row]);
  }

  private static Set<Double> levelsIn(Table table, int group) {
    return Arrays.stream(Vectors.where(table.rows(), row -> table.numbers("g")[row] == group))
        .mapToObj(row -> table.numbers("level")[row])
        .collect(Collectors.toSet());
  }

  @Property(seed = "1", tries = 30)
  void oneCategoryGivesWhatTheLevelsInBothGroupsGiveAlone(@ForAll long seed) {
    Table table = withLevels(seed, 600);
    Set<Double> common = levelsIn(table, 0);
    common.retainAll(levelsIn(table, 1));
    Table shared =
        table.select(
            Vectors.where(table.rows(), row -> common.contains(table.numbers("level")[row])));
    for (String options : new String[] {"", " weights=w", " denominator=d"}) {
      String words = COMPARE + "covariates=level factors=level" + options;
      TestResult result = Data.test(words, table);
      assertThat(result.estimate()).isCloseTo(Data.test(words, shared).estimate(), within(1e-9));
      assertThat(result.notes()).anyMatch(note -> note.contains("values that both have"));
    }
  }

  @Property(seed = "1", tries = 30)
  void theLevelsOwnEffectsDoNotMoveTheStatistic(@ForAll long seed) {
    Table table = Data.with(withLevels(seed, 90), "other", row -> row % 11);
    Table moved =
        Data.with(
            table,
            "y",
            row ->
                table.numbers("y")[row]
                    + Math.pow(table.numbers("level")[row], 3)
                    - 9 * table.numbers("other")[row]);
    String words = COMPARE + "covariates=level,z,other factors=level,other";
    assertThat(Data.test(words, moved).statistic())
        .isCloseTo(Data.test(words, table).statistic(), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"level", "level,z", "level,z,s factors=level,s weights=w denominator=d"})
  void sumsGiveWhatRowsGive(String covariates) {
    Table table = withLevels(2, 3000);
    String words = "compare y=y group=g draws=9 factors=level covariates=" + covariates;
    TestResult ofSums = BlockRouteTest.withThreshold(2500, () -> Data.test(words, table));
    TestResult ofRows = Data.test(words, table);
    assertThat(ofSums.estimate()).isCloseTo(ofRows.estimate(), within(1e-8));
    assertThat(ofSums.standardError() / ofRows.standardError()).isCloseTo(1, within(0.02));
    assertThat(ofSums.notes()).containsAll(ofRows.notes());
  }

  /** Six levels, of which the odd ones make up the first group and the side above the cutoff. */
  private static Table nested(int rows) {
    Table table = Data.with(Data.mixed(3, rows, false), "level", row -> (row + 1) % 6);
    return Data.with(table, "g", row -> (row + 1) % 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compare group=g",
        "rd x=x bandwidth=1",
        "rd x=x bandwidth=1 fuzzy=t",
        "rd x=x bandwidth=1 cluster=s"
      })
  void aCategoryThatTellsTheSamplesApartIsLeftOutWhole(String test) {
    String words = test + " y=y draws=99 covariates=z";
    TestResult result = Data.test(words + ",level factors=level", nested(400));
    TestResult without = Data.test(words, nested(400));
    assertThat(result.estimate()).isCloseTo(without.estimate(), within(1e-10));
    assertThat(result.standardError()).isCloseTo(without.standardError(), within(1e-10));
    assertThat(result.pValue()).isEqualTo(without.pValue());
    assertThat(result.notes()).anyMatch(note -> note.contains("'level' was left out"));
  }

  @Test
  void aBigTableRefusesSuchACategory() {
    assertThatThrownBy(
            () ->
                BlockRouteTest.withThreshold(
                    2500,
                    () ->
                        Data.test(
                            "compare y=y group=g draws=9 covariates=level factors=level",
                            nested(3000))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'level' lies in one group");
  }
}
