package io.pitman.twosample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Data;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Vectors;
import io.pitman.report.Report;
import io.pitman.resample.ConfidenceSet;
import io.pitman.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data on which a local fit's variance errs, beside data that only look like them. */
class LocalDoubtsTest {
  private static final String RD = "rd y=y x=x draws=99 ";
  private static final String INFLATION = "std_error_inflation";

  /** So many rows at each whole score from -reach up to reach. */
  private static Table scores(int reach, int rowsEach, DoubleUnaryOperator outcome) {
    double[] x = Vectors.generate(2 * reach * rowsEach, i -> Math.floorDiv(i, rowsEach) - reach);
    return Table.builder().numbers("x", x).numbers("y", Vectors.map(x, outcome)).build();
  }

  private static Table series(Random random, double memory) {
    double[] last = {0};
    return scores(
        150,
        1,
        x -> {
          last[0] = memory * last[0] + random.nextGaussian();
          return x / 100 + last[0];
        });
  }

  private static List<TestResult> simulate(String words, Function<Random, Table> sample) {
    Random random = new Random(1);
    return IntStream.range(0, 150)
        .mapToObj(i -> Data.test(words.strip(), sample.apply(random)))
        .toList();
  }

  private static double share(List<TestResult> results, Predicate<TestResult> event) {
    return results.stream().filter(event).count() / (double) results.size();
  }

  private static boolean warns(TestResult result) {
    return !result.warnings().isEmpty();
  }

  @Test
  void aSeriesWithMemoryKeepsItsLevel() {
    assertThat(share(simulate(RD, random -> series(random, 0.6)), TestResult::rejects))
        .isLessThan(0.08);
    assertThat(
            share(
                simulate(RD + "defaults=0.2", random -> series(random, 0.6)), TestResult::rejects))
        .isGreaterThan(0.13);
    assertThat(
            share(
                simulate(RD, random -> series(random, 0)),
                result -> result.fields().containsKey(INFLATION)))
        .isLessThan(0.15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"degree=2", "kink", "quantile=0.5", "variance=hc2"})
  void theAllowanceForMemoryIgnoresUnitsAndRowOrder(String options) {
    Table table = series(new Random(2), 0.7);
    TestResult result = Data.test(RD + "bandwidth=80 " + options, table);
    Table rescaled =
        Data.with(
            Data.with(table, "x", i -> table.numbers("x")[i] / 8),
            "y",
            i -> 500 - 1000 * table.numbers("y")[i]);
    assertThat(result.number(INFLATION))
        .isGreaterThan(1.3)
        .isCloseTo(
            Data.test(RD + "bandwidth=10 " + options, Data.shuffled(rescaled, 1)).number(INFLATION),
            within(1e-6));
    assertThat(result.notes()).anyMatch(note -> note.contains("a series with memory"));
  }

  /** Its neighbours are so alike that the rule chooses a window too short to show that. */
  @Test
  void aMovingAverageKeepsItsLevel() {
    Function<Random, Table> weekly =
        random -> {
          double[] days = Vectors.generate(206, unused -> random.nextGaussian());
          return scores(
              100, 1, x -> Vectors.mean(Arrays.copyOfRange(days, (int) x + 100, (int) x + 107)));
        };
    List<TestResult> results = simulate(RD, weekly);
    assertThat(share(results, TestResult::rejects)).isLessThan(0.06);
    assertThat(share(results, result -> result.fields().containsKey(INFLATION))).isGreaterThan(0.7);
  }

  private static Table heaped(Random random, double excess) {
    double[] x = Vectors.generate(340, i -> i < 20 ? 0 : 2 * random.nextDouble() - 1);
    return Table.builder()
        .numbers("x", x)
        .numbers("y", Vectors.map(x, at -> (at == 0 ? excess : at) + random.nextGaussian()))
        .build();
  }

  @Test
  void aRejectionThatRestsOnAHeapWarns() {
    List<TestResult> unlike = simulate(RD, random -> heaped(random, 1));
    assertThat(share(unlike, TestResult::rejects)).isGreaterThan(0.25);
    assertThat(share(unlike, result -> result.rejects() && !warns(result))).isLessThan(0.05);
    assertThat(share(simulate(RD, random -> heaped(random, 0)), LocalDoubtsTest::warns))
        .isLessThan(0.2);
  }

  @Test
  void aComparatorWarnsWhereAPermutationTestDoesNotRejectWithIt() {
    String words = "rd y=y x=x bandwidth=12 variance=hc0 reference=normal";
    Function<Random, Table> level = random -> scores(12, 1, x -> random.nextGaussian());
    List<TestResult> results = simulate(words, level);
    assertThat(share(results, TestResult::rejects)).isGreaterThan(0.13);
    assertThat(share(results, result -> result.rejects() && !warns(result))).isLessThan(0.08);
    assertThat(simulate(words + " defaults=0.2", level))
        .noneMatch(result -> result.warnings().toString().contains("may be false"));
    Random random = new Random(1);
    assertThat(
            Data.test(words, scores(12, 1, x -> random.nextGaussian() + (x < 0 ? 0 : 20)))
                .warnings())
        .isEmpty();
  }

  @Test
  void thePapersTestOnlyWarnsOfMemory() {
    Table table = series(new Random(2), 0.7);
    TestResult result = Data.test(RD + "permute=all", table);
    assertThat(result.pValue()).isEqualTo(Data.test(RD + "defaults=0.2", table).pValue());
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("move together"));
  }

  @Test
  void repeatedScoresWarnWhenTheyStrayFromTheCurve() {
    String words = "rd y=y x=x bandwidth=12 reference=normal";
    List<TestResult> sound =
        simulate(words, random -> scores(12, 20, x -> random.nextGaussian() * (x < 0 ? 1 : 3)));
    List<TestResult> heaped =
        simulate(
            words, random -> scores(12, 20, x -> random.nextGaussian() + (x % 5 == 0 ? 1 : 0)));
    assertThat(share(sound, LocalDoubtsTest::warns)).isLessThan(0.15);
    assertThat(share(heaped, LocalDoubtsTest::warns)).isGreaterThan(0.95);
  }

  @Test
  void fewScoresWarnWhenTheirRowsAreManyOrNoneIsSpare() {
    Random random = new Random(1);
    Predicate<String> ofFewScores = warning -> warning.contains("rests on only");
    String words = RD + "bandwidth=10";
    assertThat(Data.test(words, scores(6, 20, x -> random.nextGaussian())).warnings())
        .noneMatch(ofFewScores);
    assertThat(Data.test(words, scores(6, 200, x -> random.nextGaussian())).warnings())
        .anyMatch(ofFewScores);
    assertThat(Data.test(words, scores(3, 20, x -> random.nextGaussian())).warnings())
        .anyMatch(ofFewScores);
  }

  private static Table rates(Random random, double below, double above) {
    return scores(100, 1, x -> random.nextDouble() < (x < 0 ? below : above) ? 1 : 0);
  }

  @Test
  void ratesNearTheirBoundsAreCovered() {
    String words = RD + "bandwidth=60 ci";
    Predicate<TestResult> covers = result -> result.confidenceSet().orElseThrow().contains(0.8);
    assertThat(share(simulate(words, random -> rates(random, 0.1, 0.9)), covers))
        .isGreaterThan(0.94);
    assertThat(share(simulate(words + " defaults=0.2", random -> rates(random, 0.1, 0.9)), covers))
        .isLessThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " treated=below", " alternative=greater", " alternative=less"})
  void theSetOfALocalRateIsWhatItsTestsAccept(String options) {
    String words = RD + "bandwidth=60" + options;
    Random random = new Random(3);
    for (int sample = 0; sample < 6; sample++) {
      Table events = rates(random, 0.03, sample % 2 == 0 ? 0.95 : 0.1);
      Table table = Data.with(events, "y", i -> 100 * events.numbers("y")[i]);
      TestResult result = Data.test(words + " ci", table);
      ConfidenceSet set = result.confidenceSet().orElseThrow();
      assertThat(result.pValue()).isEqualTo(Data.test(words + " defaults=0.2", table).pValue());
      for (int value = -105; value <= 105; value += 7) {
        assertThat(Data.test(words + " null=" + value, table).rejects())
            .as("null %d in sample %d", value, sample)
            .isEqualTo(!set.contains(value));
      }
    }
  }

  @Test
  void extremeAndTiedQuantilesWarnOnlyWhenTheSidesDiffer() {
    String words = "rd y=y x=x bandwidth=150 draws=19 quantile=";
    Function<Random, Table> alike = random -> scores(150, 1, x -> x / 100 + random.nextGaussian());
    Function<Random, Table> unlike =
        random -> scores(150, 1, x -> random.nextGaussian() * (x < 0 ? 1 : 3));
    Function<Random, Table> tied = random -> scores(150, 1, x -> Math.rint(random.nextGaussian()));
    Function<Random, Table> stepped =
        random -> scores(150, 1, x -> Math.rint(x / 100 + random.nextGaussian()));
    assertThat(share(simulate(words + 0.95, alike), LocalDoubtsTest::warns)).isLessThan(0.2);
    assertThat(share(simulate(words + 0.95, unlike), LocalDoubtsTest::warns)).isGreaterThan(0.95);
    assertThat(share(simulate(words + 0.5, tied), LocalDoubtsTest::warns)).isLessThan(0.2);
    List<TestResult> trending = simulate(words + 0.5, stepped);
    assertThat(share(trending, result -> warns(result) && !result.rejects())).isLessThan(0.2);
    assertThat(trending)
        .filteredOn(TestResult::rejects)
        .isNotEmpty()
        .allMatch(LocalDoubtsTest::warns);
    assertThat(Data.test(words + "0.5 ci", stepped.apply(new Random(1))).warnings()).isNotEmpty();
  }

  @Test
  void pooledCutoffsAtUnlikeLevelsNameTheirEffects() {
    Random random = new Random(1);
    Table centred = scores(200, 1, x -> random.nextGaussian());
    Table alike =
        Data.with(
            Data.with(centred, "cut", i -> 10 * (i % 5)),
            "x",
            i -> centred.numbers("x")[i] + 10 * (i % 5));
    Table unlike = Data.with(alike, "y", i -> centred.numbers("y")[i] + i % 5);
    String words = RD + "cutoff-column=cut bandwidth=150";
    Predicate<String> ofEffects = note -> note.contains("add cut to --covariates and to --factors");
    TestResult pooled = Data.test(words, unlike);
    TestResult advised = Data.test(words + " covariates=cut factors=cut", unlike);
    assertThat(Data.test(words, alike).notes()).noneMatch(ofEffects);
    assertThat(pooled.notes()).anyMatch(ofEffects);
    assertThat(advised.notes()).noneMatch(ofEffects);
    assertThat(advised.standardError()).isLessThan(0.8 * pooled.standardError());
  }

  @Test
  void clusteringOnTheScoreGetsANote() {
    Random random = new Random(1);
    Table table = Data.with(scores(20, 10, x -> random.nextGaussian()), "c", i -> i % 40);
    Predicate<String> ofClusters = note -> note.contains("Leave out --cluster");
    assertThat(Data.test(RD + "bandwidth=20 cluster=x", table).notes()).anyMatch(ofClusters);
    assertThat(Data.test(RD + "bandwidth=20 cluster=c", table).notes()).noneMatch(ofClusters);
  }

  @Test
  void aLocalConstantIsNotReportedAsTheConventionalEstimate() {
    Table table = Data.mixed(1, 300, false);
    TestResult linear = Data.test(RD + "degree=1", table);
    assertThat(linear.fields()).containsKey("estimate_conventional");
    assertThat(Report.of(linear).text()).doesNotContain("Conventional");
    assertThat(Report.of(Data.test(RD + "degree=2", table)).text()).contains("Conventional");
  }

  @Test
  void undefinedDrawsNameTheOptionThatAvoidsThem() {
    Random random = new Random(1);
    Table table = scores(30, 1, x -> random.nextGaussian());
    String narrow = RD + "cutoff=-0.5 bandwidth=5";
    assertThat(Data.test(narrow, table).notes().toString()).contains("--permute window");
    assertThat(Data.test(narrow + " defaults=0.2", table).notes().toString())
        .doesNotContain("--permute");
    assertThat(Data.test(narrow + " permute=window", table).number("draws_undefined")).isZero();
  }
}
