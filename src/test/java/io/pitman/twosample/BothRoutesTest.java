package io.pitman.twosample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Data;
import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.results.Doubt;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows and blocks are two sources of one summary, so they must say the same of the same data. */
class BothRoutesTest {
  private static final int BIG = 100;

  /** What is the same whatever the draws. */
  private static final List<String> WORDS =
      List.of(
          "title",
          "hypothesis",
          "arm",
          "outcome",
          "n",
          "n_treated",
          "n_control",
          "n_dropped",
          "clusters");

  /** The routes draw differently. So their doubts are compared, but not how each weighed them. */
  private static final Pattern FROM_THE_DRAWS =
      Pattern.compile(
          "exact if the groups have one|draws are skewed|outcomes' draws|A group is too small");

  private static final List<String> ESTIMATES =
      List.of("estimate", "estimate_treated", "estimate_control", "first_stage");
  private static final List<String> ERRORS =
      List.of("std_error", "first_stage_std_error", "statistic", "p_asymptotic");

  /**
   * All that a big table does differently, as docs/methods.md lists it.
   *
   * @param options a pattern for the options under which it does
   * @param affected a pattern for the keys, notes and warnings that may differ
   */
  private record Difference(String name, String options, String affected) {}

  private static final List<Difference> DIFFERENCES =
      List.of(
          new Difference(
              "HC1 in place of HC2", "covariates", "std_error|statistic|p_asymptotic|\\(t = "),
          new Difference(
              "a category's indicators are centred in each stratum",
              "factors.*strata",
              "estimate|first_stage"),
          new Difference(
              "few clusters are warned of, not corrected for",
              "covariates.*cluster",
              "Fitting these covariates|With so few clusters"),
          new Difference(
              "skew is judged from the units' influence values",
              "weights|strata|cluster",
              "A few extreme outcomes"),
          new Difference(
              "an arm's spread is judged before the covariates",
              "covariates",
              "does not vary among"),
          new Difference(
              "few assignments are sampled, not enumerated",
              "cluster",
              "p-value cannot fall below"),
          new Difference(
              "cluster identifiers are not compared across strata",
              "cluster.*strata",
              "Some cluster identifiers"));

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Normal, skewed, tied or rare outcomes, with gaps, and strata that are lone, small or large. */
  private static Table table(Random random) {
    int rows = 150 + random.nextInt(450);
    int clusters = 6 * (2 + random.nextInt(20));
    Table mixed = Data.mixed(random.nextLong(), rows, false);
    int shape = random.nextInt(4);
    double[] y =
        Vectors.map(
            mixed.numbers("y"),
            value ->
                switch (shape) {
                  case 0 -> value;
                  case 1 -> Math.exp(value / 1.5);
                  case 2 -> Math.rint(value);
                  default -> value > 6 ? 1 : 0;
                });
    boolean gaps = random.nextBoolean();
    boolean smallStrata = random.nextBoolean();
    double divisors = random.nextInt(4) == 0 ? 2.48 : 0;
    Map<String, IntToDoubleFunction> columns =
        Map.of(
            "y", row -> gaps && row % 53 == 7 ? Double.NaN : y[row],
            "d", row -> mixed.numbers("d")[row] - divisors,
            "c", row -> row % clusters,
            "g", row -> row % 2,
            "arm", row -> row % 3,
            "f", row -> row / 7 % 3,
            "s", row -> smallStrata && row < 26 ? 9 + row / 5 : row / 6 % 2);
    Table table = mixed;
    for (Map.Entry<String, IntToDoubleFunction> column : columns.entrySet()) {
      table = Data.with(table, column.getKey(), column.getValue());
    }
    return table;
  }

  private static String options(Random random) {
    String estimand =
        pick(
            random,
            "",
            "",
            " denominator=d",
            " parameter=lift",
            " parameter=lift denominator=d",
            " take-up=t",
            " parameter=variance",
            " quantile=0.9");
    boolean ofMeans = !estimand.matches(".*(variance|quantile).*");
    return "compare draws=39 "
        + pick(
            random,
            "y=y group=g",
            "y=y group=g",
            "y=y,y2 group=g adjust=max-t",
            "y=y,y2 group=g adjust=min-p",
            "y=y group=arm control=0",
            "y=y group=arm control=2 treated=1")
        + estimand
        + (ofMeans ? pick(random, "", "", "", " covariates=z", " covariates=z,f factors=f") : "")
        + (ofMeans ? pick(random, "", "", " weights=w") : "")
        + pick(random, "", "", " cluster=c")
        + pick(
            random,
            "",
            "",
            "",
            " strata=s",
            " strata=s",
            " strata=s strata-weights=precision target=population")
        + pick(random, "", "", " null=0.1", " ci");
  }

  private static List<TestResult> inBlocks(String words, Table table) {
    return BlockRouteTest.withThreshold(BIG, () -> inRows(words, table));
  }

  private static List<TestResult> inRows(String words, Table table) {
    return Data.run(words, table, Engine.threads(1));
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void randomDesignsGiveTheSameEstimateNotesAndWarnings(@ForAll long seed) {
    Random random = new Random(seed);
    Table table = table(random);
    String words = options(random);
    List<TestResult> rows;
    try {
      rows = inRows(words, table);
    } catch (InputException refusal) {
      assertThatThrownBy(() -> inBlocks(words, table)).as(words).hasMessage(refusal.getMessage());
      return;
    }
    List<TestResult> blocks = inBlocks(words, table);
    assertThat(blocks).as(words).hasSameSizeAs(rows);
    for (int i = 0; i < rows.size(); i++) {
      assertSame(words, blocks.get(i), rows.get(i));
    }
  }

  private static void assertSame(String words, TestResult blocks, TestResult rows) {
    assertThat(blocks.fields().get("error")).as(words).isEqualTo(rows.fields().get("error"));
    if (rows.fields().get("error") != null) {
      return;
    }
    List<Pattern> excused =
        DIFFERENCES.stream()
            .filter(known -> Pattern.compile(known.options).matcher(words).find())
            .map(known -> Pattern.compile(known.affected))
            .toList();
    Predicate<String> binding =
        text ->
            !FROM_THE_DRAWS.matcher(text).find()
                && excused.stream().noneMatch(pattern -> pattern.matcher(text).find());
    WORDS.forEach(
        key ->
            assertThat(blocks.fields().get(key))
                .as("%s: %s", words, key)
                .isEqualTo(rows.fields().get(key)));
    Stream.concat(ESTIMATES.stream(), ERRORS.stream())
        .filter(binding)
        .filter(key -> rows.fields().get(key) != null)
        .forEach(
            key ->
                assertThat(blocks.number(key))
                    .as("%s: %s", words, key)
                    .isCloseTo(
                        rows.number(key), within(1e-8 * Math.max(1, Math.abs(rows.number(key))))));
    assertThat(blocks.notes().stream().filter(binding).toList())
        .as(words)
        .isEqualTo(rows.notes().stream().filter(binding).toList());
    assertThat(blocks.warnings().stream().filter(binding).toList())
        .as(words)
        .isEqualTo(rows.warnings().stream().filter(binding).toList());
    assertThat(doubts(blocks).filter(binding).toList())
        .as(words)
        .isEqualTo(doubts(rows).filter(binding).toList());
  }

  private static Stream<String> doubts(TestResult result) {
    return result.findings().doubts().stream().map(Doubt::cause);
  }

  @Test
  void theJointTestOfRareEventsPoolsTheVarianceInBlocksToo() {
    Table table = Data.mixed(2, 600, false);
    String words = "compare y=rare group=s control=0 draws=99";
    double pooled = inRows(words, table).get(2).statistic();
    assertThat(inBlocks(words, table).get(2).statistic()).isCloseTo(pooled, within(1e-9));
    assertThat(inRows(words + " variance=hc1", table).get(2).statistic())
        .isNotCloseTo(pooled, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " strata=s", " cluster=c"})
  void aVarianceIsWarnedOfALongTailInBlocksToo(String design) {
    Table mixed = Data.mixed(2, 600, false);
    Table table = Data.with(mixed, "y", row -> 50 + Math.exp(mixed.numbers("z")[row]));
    String words = "compare y=y group=g parameter=variance reference=normal ci=true" + design;
    assertThat(inBlocks(words, table).get(0).warnings())
        .anyMatch(warning -> warning.contains("has a long tail"))
        .isEqualTo(inRows(words, table).get(0).warnings());
  }
}
