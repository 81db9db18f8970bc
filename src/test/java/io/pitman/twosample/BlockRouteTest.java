package io.pitman.twosample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Data;
import io.pitman.InputException;
import io.pitman.Simulation;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.big.InMemoryTable;
import io.pitman.analysis.internal.big.OrderStatistics;
import io.pitman.internal.ExactSum;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.resample.NullDistribution;
import io.pitman.table.Table;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The routes for big tables, with the threshold lowered, beside the routes for small ones. */
public class BlockRouteTest {
  public static final Table TABLE =
      Data.with(
          Data.with(Data.mixed(3, 3000, false), "c", row -> row % 600),
          "zeros",
          row -> row % 9 == 0 ? row / 7.0 : 0);

  public static List<String> tests() {
    return Stream.of(
            "y=y group=g ci",
            "y=zeros group=g null=1",
            "y=y group=g denominator=d ci",
            "y=y group=g parameter=lift ci",
            "y=y group=g parameter=lift denominator=d strata=s",
            "y=y group=g parameter=variance ci",
            "y=y group=g parameter=variance cluster=c strata=s",
            "y=y group=g weights=w strata=s ci",
            "y=y group=g cluster=c weights=w ci",
            "y=y group=t take-up=g",
            "y=y group=g covariates=z,d ci",
            "y=y group=g covariates=z,s factors=s denominator=d",
            "y=y group=g covariates=z strata=s cluster=c weights=w",
            "y=y group=s control=0 adjust=holm",
            "y=y group=s control=0 covariates=z strata=t",
            "y=y,y2,z group=g adjust=max-t",
            "y=y,y2,z group=g adjust=min-p",
            "y=y group=g no-studentize",
            "y=y group=g quantile=0.5 ci",
            "y=y group=g quantile=0.9 null=30",
            "y=y group=s treated=2 control=1")
        .map(words -> "compare " + words)
        .toList();
  }

  public static <T> T withThreshold(long rows, Supplier<T> run) {
    System.setProperty("pitman.big.rows", Long.toString(rows));
    try {
      return run.get();
    } finally {
      System.clearProperty("pitman.big.rows");
    }
  }

  private static List<TestResult> inBlocks(String words, Table table, long threshold, int threads) {
    return withThreshold(threshold, () -> Data.run(words, table, Engine.threads(threads)));
  }

  @ParameterizedTest
  @MethodSource("tests")
  @Tag(Simulation.TAG)
  void sumsGiveWhatRowsGive(String words) {
    int count = Simulation.replications(3999);
    List<TestResult> fast = inBlocks(words + " draws=" + count, TABLE, 2500, 2);
    List<TestResult> slow = Data.run(words + " draws=" + count, TABLE, Engine.threads(2));
    assertThat(fast).hasSameSizeAs(slow);
    // HC1 stands in for HC2.
    double slack = words.contains("covariates") ? 5e-3 : 1e-9;
    for (int i = 0; i < slow.size(); i++) {
      TestResult own = fast.get(i);
      TestResult twin = slow.get(i);
      assertThat(own.fields().keySet()).containsExactlyInAnyOrderElementsOf(twin.fields().keySet());
      for (String key :
          List.of("n", "n_treated", "n_dropped", "clusters", "hypothesis", "title", "warnings")) {
        assertThat(own.fields().get(key)).as(key).isEqualTo(twin.fields().get(key));
      }
      assertThat(own.statistic())
          .isCloseTo(twin.statistic(), within(slack * Math.abs(twin.statistic())));
      if (twin.fields().containsKey("estimate")) {
        assertThat(own.estimate()).isCloseTo(twin.estimate(), within(1e-9));
        assertThat(own.standardError())
            .isCloseTo(twin.standardError(), within(slack * twin.standardError()));
      }
      double[] draws = draws(own);
      assertThat(draws).isNotEqualTo(draws(twin));
      assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(draws, draws(twin)))
          .isLessThan(1.95 * Math.sqrt(2.0 / count));
      twin.confidenceSet()
          .ifPresent(
              set ->
                  assertThat(own.confidenceSet().orElseThrow().lower())
                      .isCloseTo(
                          set.lower(),
                          within(0.2 * Simulation.ERROR_FACTOR * twin.standardError())));
    }
  }

  private static double[] draws(TestResult result) {
    NullDistribution distribution = result.nullDistribution().orElseThrow();
    double[] values = distribution.values();
    long[] frequencies = distribution.frequencies();
    return IntStream.range(0, values.length)
        .boxed()
        .flatMapToDouble(i -> DoubleStream.generate(() -> values[i]).limit(frequencies[i]))
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("tests")
  void rowOrderAndThreadsChangeNothing(String words) {
    assertThat(Data.content(inBlocks(words + " draws=99", Data.shuffled(TABLE, 1), 500, 1)))
        .isEqualTo(Data.content(inBlocks(words + " draws=99", TABLE, 500, 3)));
  }

  @Property(tries = 50, seed = "1")
  void orderStatisticsAreThoseOfASort(@ForAll long seed, @ForAll boolean tied) {
    Random random = new Random(seed);
    double[] values =
        Vectors.generate(
            tied ? 120_000 : 500,
            row -> tied && row % 20 > 0 ? 0 : Math.scalb(random.nextGaussian(), random.nextInt(9)));
    long[] ranks = {0, random.nextInt(values.length), values.length - 1};
    double[] sorted = Vectors.sorted(values);
    assertThat(
            OrderStatistics.ofColumn(
                    new InMemoryTable(
                        Table.builder().numbers("x", values).build(), Engine.threads(1)),
                    "x")
                .at(ranks))
        .containsExactly(Arrays.stream(ranks).mapToDouble(rank -> sorted[(int) rank]).toArray());
  }

  @Property(tries = 200, seed = "1")
  void anExactSumIsRoundedOnce(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values =
        Vectors.generate(50, unused -> Math.scalb(random.nextGaussian(), random.nextInt(80) - 40));
    ExactSum sum = new ExactSum();
    sum.addAll(values);
    assertThat(sum.value())
        .isEqualTo(
            Arrays.stream(values)
                .mapToObj(BigDecimal::new)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue());
  }

  @Test
  void aQuantileNeedsOnlyTheValuesNearIt() {
    Random random = new Random(1);
    Table table =
        Table.builder()
            .numbers("y", Vectors.generate(60_000, row -> random.nextGaussian() * (1 + row % 2)))
            .numbers("g", Vectors.generate(60_000, row -> row % 2))
            .build();
    String test = "compare y=y group=g quantile=0.25 ci draws=399";
    TestResult own = inBlocks(test, table, 500, 2).get(0);
    TestResult twin = Data.run(test, table, Engine.threads(2)).get(0);
    assertThat(own.statistic()).isCloseTo(twin.statistic(), within(1e-8));
    assertThat(own.number("draws_undefined")).isZero();
    assertThat(own.confidenceSet().orElseThrow().upper())
        .isCloseTo(twin.confidenceSet().orElseThrow().upper(), within(0.5 * twin.standardError()));
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(draws(own), draws(twin)))
        .isLessThan(1.95 * Math.sqrt(2.0 / 399));
  }

  @Test
  void theSetInvertsTheTest() {
    String test = "compare y=y group=g strata=s draws=499";
    TestResult result = inBlocks(test + " ci", TABLE, 500, 1).get(0);
    assertThat(result.pValue()).isEqualTo(inBlocks(test, TABLE, 500, 1).get(0).pValue());
    double end = result.confidenceSet().orElseThrow().upper();
    assertThat(
            Stream.of(end - 1e-6, end + 1e-6)
                .map(value -> inBlocks(test + " null=" + value, TABLE, 500, 1).get(0).rejects()))
        .containsExactly(false, true);
  }

  /** Powers of two give each assignment its own difference. Equal rows share theirs. */
  @ParameterizedTest
  @CsvSource({"1, 1", "7, 1", "1, 3", "7, 3"})
  void everyAssignmentComesUpEquallyOften(int threshold, int copies) {
    Table tiny =
        Table.builder()
            .numbers("y", Vectors.generate(8, row -> row < copies ? 0 : 1 << row))
            .numbers("g", Vectors.generate(8, row -> row % 3 == 0 ? 1 : 0))
            .build();
    String test = "compare y=y group=g no-studentize draws=";
    assertUniform(inBlocks(test + 16_000, tiny, threshold, 2).get(0), Data.test(test + 999, tiny));
  }

  @Test
  void soDoesEveryAssignmentOfThreeArms() {
    Table tiny =
        Table.builder()
            .numbers("y", 1, 2, 4, 8, 16, 32, 64)
            .numbers("g", 0, 0, 1, 1, 2, 2, 2)
            .build();
    String test = "compare y=y group=g control=0 draws=";
    assertUniform(
        inBlocks(test + 16_000, tiny, 6, 2).get(2),
        Data.run(test + 999, tiny, Engine.threads(1)).get(2));
  }

  private static void assertUniform(TestResult sampled, TestResult enumerated) {
    assertThat(List.of(sampled.fields().get("exact"), enumerated.fields().get("exact")))
        .containsExactly(false, true);
    double[] all = draws(enumerated);
    double[] distinct =
        Arrays.stream(Vectors.where(all.length, i -> i == 0 || all[i] - all[i - 1] > 1e-6))
            .mapToDouble(i -> all[i])
            .toArray();
    Function<double[], long[]> tally =
        values ->
            Arrays.stream(distinct)
                .mapToLong(
                    value ->
                        Arrays.stream(values)
                            .filter(other -> Math.abs(other - value) < 1e-6)
                            .count())
                .toArray();
    long[] counts = tally.apply(draws(sampled));
    assertThat(Arrays.stream(counts).sum()).isEqualTo(sampled.fields().get("draws"));
    assertThat(
            new ChiSquareTest()
                .chiSquareTest(Arrays.stream(tally.apply(all)).asDoubleStream().toArray(), counts))
        .isGreaterThan(0.001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " parameter=variance", " covariates=z", " cluster=c"})
  void aDistantOriginLosesNoDigits(String options) {
    Table far =
        Data.with(
            Data.with(TABLE, "y", row -> TABLE.numbers("y")[row] + 1e9),
            "z",
            row -> TABLE.numbers("z")[row] - 1e8);
    String test = "compare y=y group=g reference=normal" + options;
    assertThat(inBlocks(test, far, 500, 1).get(0).statistic())
        .isCloseTo(inBlocks(test, TABLE, 500, 1).get(0).statistic(), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y=y group=s",
        "y=y group=g treated=7",
        "y=one group=g",
        "y=y group=g weights=z",
        "y=endless group=g",
        "y=y group=g strata=g",
        "y=y group=s control=9"
      })
  void faultsReadAsOnASmallTable(String words) {
    Table table =
        Data.with(
            Data.with(TABLE, "one", row -> 1),
            "endless",
            row -> row == 5 ? Double.POSITIVE_INFINITY : row);
    assertThatThrownBy(() -> inBlocks("compare " + words, table, 500, 1))
        .isInstanceOf(InputException.class)
        .hasMessage(catchThrowable(() -> Data.test("compare " + words, table)).getMessage());
  }

  @Test
  void gapsLoneAndSmallStrataAndAWhaleAreSeen() {
    Table table =
        Data.with(
            Data.with(
                TABLE,
                "y",
                row -> row == 7 ? Double.NaN : row == 50 ? 1e4 : TABLE.numbers("y")[row]),
            "s",
            row -> row < 2 ? 9 : row < 40 ? 10 + row / 5 : 0);
    String test = "compare y=y group=g strata=s reference=normal ci";
    TestResult own = inBlocks(test, table, 500, 1).get(0);
    TestResult twin = Data.test(test, table);
    assertThat(own.warnings()).hasSize(2).isEqualTo(twin.warnings());
    assertThat(own.standardError()).isCloseTo(twin.standardError(), within(1e-9));
    assertThat(List.of(own.number("n"), own.number("n_dropped")))
        .containsExactly(twin.number("n"), 1.0);
  }
}
