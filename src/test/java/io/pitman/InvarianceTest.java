package io.pitman;

import static org.assertj.core.api.Assertions.assertThat;

import io.pitman.analysis.TestResult;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.smooth.Bandwidth;
import io.pitman.smooth.Kernel;
import io.pitman.table.Table;
import io.pitman.twosample.Discontinuity;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InvarianceTest {
  static List<String> tests() {
    return Data.everyKindOfTest();
  }

  @ParameterizedTest
  @MethodSource("tests")
  void threadsAndRowOrderChangeNothing(String test) {
    for (boolean ties : new boolean[] {false, true}) {
      Table table = Data.mixed(1, 400, ties);
      List<String> expected = Data.content(Data.run(test, table, Engine.threads(1)));
      SplittingEngine threads = new SplittingEngine();
      assertThat(Data.content(Data.run(test, table, threads))).isEqualTo(expected);
      assertThat(threads.jobsSplit).hasPositiveValue();
      assertThat(Data.content(Data.run(test, Data.shuffled(table, 2), Engine.threads(1))))
          .isEqualTo(expected);
    }
  }

  @Test
  void manyDrawsAgreeAcrossThreadsAndKeepABoundedCdf() {
    Table table = Data.mixed(1, 300, false);
    String test = "rd y=y x=x bandwidth=1 draws=100000";
    List<TestResult> one = Data.run(test, table, Engine.threads(1));
    assertThat(Data.content(Data.run(test, table, Engine.threads(2)))).isEqualTo(Data.content(one));
    assertThat(one.get(0).nullDistribution().orElseThrow().values().length).isLessThan(50_000);
  }

  @Property(seed = "1")
  void unitsDoNotChangeThePValue(
      @ForAll long seed,
      @ForAll boolean ties,
      @ForAll @IntRange(min = -6, max = 6) int power,
      @ForAll Kernel kernel) {
    Table table = Data.mixed(seed, 120, ties);
    double scale = 3.7 * Math.pow(10, power);
    Table changed =
        Data.with(
            Data.with(table, "x", i -> scale * (table.numbers("x")[i] + 5)),
            "y",
            i -> (table.numbers("y")[i] - 40) / scale);
    Discontinuity test = Discontinuity.at(0).withKernel(kernel).withDraws(199);
    assertThat(
            Discontinuity.at(5 * scale)
                .withKernel(kernel)
                .withDraws(199)
                .withBandwidth(Bandwidth.of(0.9 * scale))
                .test(changed)
                .pValue())
        .isEqualTo(test.withBandwidth(Bandwidth.of(0.9)).test(table).pValue());
  }

  @Test
  void aGroupDoesNotDependOnTheOthersAndAFailureStopsNoOther() {
    Table table = Data.mixed(3, 300, false);
    Table broken = Data.with(table, "y", i -> i % 3 == 0 ? 1 : table.numbers("y")[i]);
    List<TestResult> all =
        Data.run("compare y=y group=g by=s draws=199", broken, Engine.threads(2));
    assertThat(all.get(0).error().orElseThrow()).contains("constant");
    List<TestResult> alone =
        Data.run(
            "compare y=y group=g by=s draws=199",
            table.select(Vectors.where(300, i -> i % 3 == 2)),
            Engine.threads(1));
    assertThat(Data.content(alone)).isEqualTo(Data.content(all.subList(2, 3)));
  }

  @Test
  void groupsDoNotShareDraws() {
    Table one = Data.mixed(4, 60, false);
    Table twice =
        Data.with(
            one.select(IntStream.range(0, 120).map(i -> i % 60).toArray()),
            "s",
            i -> i < 60 ? 0 : 1);
    List<TestResult> results =
        Data.run("compare y=y group=g by=s draws=199", twice, Engine.threads(1));
    assertThat(results.get(0).statistic()).isEqualTo(results.get(1).statistic());
    assertThat(results.get(0).nullDistribution().orElseThrow().values())
        .isNotEqualTo(results.get(1).nullDistribution().orElseThrow().values());
  }
}
