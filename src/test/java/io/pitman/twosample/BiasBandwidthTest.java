package io.pitman.twosample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pitman.Data;
import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.smooth.Bandwidth;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** rdrobust's robust statistic, beside its slow twin and beside rdrobust 2.1.1. */
class BiasBandwidthTest {
  private static final String RD = "rd y=y x=x bandwidth=0.7 ";
  private static final String ROBUST = RD + "bias-bandwidth=1.1 ";

  @Provide
  Arbitrary<String> options() {
    return Arbitraries.of(
        "degree=1",
        "degree=2 kernel=uniform",
        "degree=3 kernel=epanechnikov",
        "kink",
        "weights=w variance=hc0",
        "variance=hc1",
        "variance=hc3",
        "cluster=c",
        "covariates=z",
        "covariates=z kink weights=w variance=hc2");
  }

  @Property(seed = "1", tries = 40)
  void theEstimateAndErrorAreTheDirectOnes(
      @ForAll("options") String options, @ForAll long seed, @ForAll boolean ties) {
    Table table = Data.mixed(seed, 150, ties);
    Direct direct = new Direct(ROBUST + options, table);
    double[] expected = direct.difference(table.numbers("y"), direct::treated);
    TestResult result = Data.test(ROBUST + options + " draws=19", table);
    assertThat(result.estimate()).isCloseTo(expected[0], within(1e-7));
    assertThat(result.standardError()).isCloseTo(expected[1], within(1e-7));
  }

  @Test
  void everyDrawIsTheDirectOne() {
    String words = "rd y=y x=x bandwidth=0.8 bias-bandwidth=1.3";
    Table table =
        Data.with(Data.mixed(4, 11, false), "x", i -> (i % 2 == 0 ? 0.1 : -0.1) * (i + 1));
    Direct direct = new Direct(words, table);
    double[] observed = direct.difference(table.numbers("y"), direct::treated);
    double[] draws =
        IntStream.range(0, 1 << 11)
            .filter(mask -> Integer.bitCount(mask) == 6)
            .mapToObj(mask -> direct.difference(table.numbers("y"), row -> (mask >> row & 1) == 1))
            .mapToDouble(draw -> Math.abs(draw[0] / draw[1]))
            .filter(draw -> !Double.isNaN(draw))
            .toArray();
    long extreme =
        Arrays.stream(draws)
            .filter(draw -> draw >= Math.abs(observed[0] / observed[1]) - 1e-9)
            .count();
    TestResult result = Data.test(words, table);
    assertThat(result.number("draws_undefined")).isPositive().isEqualTo(462.0 - draws.length);
    assertThat(result.pValue()).isEqualTo(extreme / (double) draws.length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"degree=2", "kink", "cluster=c", "quantile=0.4 degree=1", "quantile=0.6"})
  void atTheBandwidthItselfItIsTheDefaultTest(String options) {
    Table table = Data.mixed(2, 200, false);
    TestResult plain = Data.test(RD + "draws=99 " + options, table);
    TestResult same = Data.test(RD + "draws=99 bias-bandwidth=0.7 " + options, table);
    assertThat(same.statistic()).isCloseTo(plain.statistic(), within(1e-8));
    assertThat(same.number("draws_undefined")).isZero();
    assertThat(same.pValue()).isEqualTo(plain.pValue());
  }

  @Test
  void aQuantileIsTheNarrowFitOnceTheWideSlopeIsTakenOff() {
    Table table = Data.mixed(3, 200, false);
    String words = " quantile=0.3 reference=normal";
    double[] x = table.numbers("x");
    double[] y = table.numbers("y");
    TestResult wide = Data.test("rd y=y x=x bandwidth=1.1 degree=1" + words, table);
    // The line passes through its intercept and through two rows, whose slopes from it agree.
    double[] slope = new double[2];
    for (int side = 0; side < 2; side++) {
      double limit = wide.number(side == 0 ? "estimate_treated" : "estimate_control");
      int[] rows = IntStream.iterate(side, i -> i < x.length, i -> i + 2).toArray();
      double[] slopes =
          Vectors.sorted(Vectors.generate(rows.length, i -> (y[rows[i]] - limit) / x[rows[i]]));
      slope[side] =
          slopes[Vectors.where(rows.length - 1, i -> slopes[i + 1] - slopes[i] < 1e-9)[0]];
    }
    Table level = Data.with(table, "y", i -> y[i] - slope[i % 2] * x[i]);
    assertThat(Data.test(ROBUST + "degree=1" + words, table).estimate())
        .isCloseTo(Data.test(RD + "degree=0" + words, level).estimate(), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "senate.csv, y=vote x=margin, 28.028, 7.5065, 1.7413",
    "headstart.csv, y=mortHS x=povrate, 10.907, -2.7527, 1.3624",
    "meyersson.dta, 'y=Y x=X covariates=vshr_islam1994,partycount,lpop1994', 23.047, 2.9221, 1.6248",
    "retirement.csv, y=cn x=elig_year fuzzy=retired, 15.002, -5913.1, 3219.0"
  })
  void itIsTheRobustRowOfRdrobust(
      String file, String columns, double bias, double estimate, double error) {
    TestResult result =
        Data.test(
            "rd bandwidth=mserd bias-bandwidth=auto reference=normal " + columns,
            TableFile.at(Data.shared(file))
                .read(columns.replaceAll("\\w+=", "").split("[ ,]", -1)));
    assertThat(result.number("bias_bandwidth")).isCloseTo(bias, withinPercentage(0.005));
    assertThat(result.estimate()).isCloseTo(estimate, withinPercentage(0.005));
    assertThat(result.standardError()).isCloseTo(error, withinPercentage(0.005));
  }

  @ParameterizedTest
  @ValueSource(strings = {"degree=2", "fuzzy=t covariates=z", "kink cluster=c"})
  void theSetEndsWhereTheTestStartsToReject(String options) {
    Table table = Data.mixed(5, 400, false);
    String words = ROBUST + "draws=199 " + options;
    double upper = Data.test(words + " ci", table).confidenceSet().orElseThrow().upper();
    assertThat(Data.test(words + " null=" + (upper - 1e-5), table).rejects()).isFalse();
    assertThat(Data.test(words + " null=" + (upper + 1e-5), table).rejects()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"degree=2", "degree=1", "kink", "donut=0.05 kernel=uniform"})
  void aNoteSaysWhatItWouldGain(String options) {
    Table table = Data.mixed(1, 3000, false);
    String words = "rd y=y x=x variance=hc1 draws=19 " + options;
    TestResult plain = Data.test(words, table);
    TestResult advised = Data.test(words + " bias-bandwidth=auto", table);
    assertThat(advice(plain))
        .singleElement()
        .satisfies(
            note ->
                assertThat(Double.parseDouble(note.replaceAll(".*about (\\d+)%.*", "$1")))
                    .isCloseTo(
                        100 * (1 - advised.standardError() / plain.standardError()), within(7.0)));
    assertThat(advice(advised)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"bandwidth=0.5", "bandwidth=ik", "degree=0", "degree=1 kink", "defaults=0.2"})
  void theNoteIsLeftOutWhereItDoesNotApply(String options) {
    assertThat(advice(Data.test("rd y=y x=x draws=19 " + options, Data.mixed(1, 400, false))))
        .isEmpty();
  }

  private static List<String> advice(TestResult result) {
    return result.notes().stream()
        .filter(note -> note.startsWith("--bias-bandwidth auto"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.5", "auto"})
  void aBigTableCollectsTheWiderWindow(String bias) {
    String words = "rd y=y x=x bandwidth=0.2 draws=99 bias-bandwidth=" + bias;
    Table table = Data.mixed(1, 600, false);
    TestResult big = BlockRouteTest.withThreshold(500, () -> Data.test(words, table));
    TestResult small =
        Data.test(
            RD.replace("0.7", "0.2") + "draws=99 bias-bandwidth=" + big.number("bias_bandwidth"),
            table);
    assertThat(big.number("bias_bandwidth")).isGreaterThan(0.3);
    assertThat(big.statistic()).isCloseTo(small.statistic(), within(1e-9));
    assertThat(big.pValue()).isEqualTo(small.pValue());
  }

  @Test
  void aDiagnosisScalesBothBandwidths() {
    assertThat(Data.run(ROBUST + "diagnose draws=19", Data.mixed(1, 400, false), Engine.threads(1)))
        .filteredOn(result -> result.fields().containsKey("bias_bandwidth"))
        .hasSizeGreaterThan(8)
        .allSatisfy(
            result ->
                assertThat(result.number("bias_bandwidth") / result.number("bandwidth"))
                    .isCloseTo(1.1 / 0.7, within(1e-12)));
  }

  @Test
  void javaHasBothFormsAndTheRuleNeverGoesBelowTheBandwidth() {
    Table table = Data.mixed(1, 400, false);
    Discontinuity test = Discontinuity.at(0).withDraws(19);
    assertThat(test.withBiasBandwidth(1.1).test(table).number("bias_bandwidth")).isEqualTo(1.1);
    TestResult raised = test.withBandwidth(Bandwidth.of(2)).withBiasBandwidth().test(table);
    assertThat(raised.number("bias_bandwidth")).isEqualTo(2);
    assertThat(raised.notes()).anyMatch(note -> note.contains("was raised to it"));
  }

  @ParameterizedTest
  @CsvSource({
    "bias-bandwidth=0.5, is below the bandwidth",
    "bias-bandwidth=0, auto or a number above 0",
    "bias-bandwidth=wide, auto or a number above 0",
    "bias-bandwidth=1 degree=0, Raise --degree",
    "bias-bandwidth=1 degree=1 kink, Raise --degree",
    "bias-bandwidth=1 reference=bootstrap, Use --reference permutation",
    "bias-bandwidth=1 reference=subsample, Use --reference permutation"
  })
  void whatItCannotDoIsRefused(String options, String reason) {
    assertThatThrownBy(() -> Data.test(RD + options, Data.mixed(1, 200, false)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
