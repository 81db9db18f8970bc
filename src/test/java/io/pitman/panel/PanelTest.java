package io.pitman.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Data;
import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.study.Power;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PanelTest {
  private static final String PANEL = "panel y=y unit=u time=t treatment=d";
  private static final Offset<Double> ROUNDING = within(1e-9);

  private static List<TestResult> run(String options, Table table) {
    return Data.run(PANEL + " " + options, table, Engine.threads(1));
  }

  private static int[] dates(int units, int... adopters) {
    return IntStream.range(0, units)
        .map(unit -> unit < adopters.length ? adopters[unit] : 8)
        .toArray();
  }

  @Property(tries = 60, seed = "1")
  void estimatesAreThoseOfTheDefinition(
      @ForAll long seed,
      @ForAll boolean weighted,
      @ForAll boolean stratified,
      @ForAll boolean onlyNever) {
    Random random = new Random(seed);
    int units = 6 + random.nextInt(12);
    int last = onlyNever || random.nextBoolean() ? 8 : 7;
    int[] adoption =
        IntStream.range(0, units)
            .map(unit -> unit < 2 ? 3 : unit < 4 ? last : 1 + random.nextInt(last))
            .toArray();
    DirectPanel panel =
        new DirectPanel(
            DirectPanel.random(random, 8, 1, adoption).y(),
            adoption,
            Vectors.generate(units, unit -> weighted ? random.nextDouble(0.1, 5) : 1),
            IntStream.range(0, units).map(unit -> stratified ? unit % 2 : 0).toArray(),
            onlyNever);
    String options =
        "draws=19 event-study weights=w strata=s control=" + (onlyNever ? "never" : "not-yet");
    List<TestResult> results = run(options, panel.table());

    assertThat(results.get(0).estimate()).isCloseTo(panel.effect(time -> time >= 0), ROUNDING);
    if (!stratified) {
      assertThat(results.get(0).number("std_error"))
          .isCloseTo(Math.sqrt(panel.variance()), ROUNDING);
    }
    List<TestResult> times = results.subList(1, results.size() - 1);
    assertThat(times)
        .hasSize(
            Vectors.where(16, k -> k != 7 && !Double.isNaN(panel.effect(time -> time == k - 8)))
                .length);
    for (TestResult result : times) {
      assertThat(result.estimate())
          .isCloseTo(panel.effect(time -> time == result.number("event_time")), ROUNDING);
    }
    assertThat(Data.content(run(options, Data.shuffled(panel.table(), seed))))
        .isEqualTo(Data.content(results));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onATinyPanelTheTestIsExact(boolean weighted) {
    Random random = new Random(2);
    DirectPanel plain = DirectPanel.random(random, 8, 0, dates(6, 3, 5));
    DirectPanel panel =
        new DirectPanel(
            plain.y(),
            plain.adoption(),
            Vectors.generate(6, unit -> weighted ? 1 + unit * unit : 1),
            plain.strata(),
            false);
    List<DirectPanel> assignments = new ArrayList<>();
    for (int early = 0; early < 6; early++) {
      for (int late = 0; late < 6; late++) {
        int[] adoption = dates(6);
        adoption[late] = 5;
        adoption[early] = 3;
        if (early != late) {
          assignments.add(panel.adoptingAt(adoption));
        }
      }
    }
    double[] sizes = assignments.stream().mapToDouble(own -> Math.abs(own.statistic())).toArray();
    double[] pValues =
        assignments.stream()
            .mapToDouble(own -> run("weights=w", own.table()).get(0).pValue())
            .toArray();

    for (int i = 0; i < sizes.length; i++) {
      double own = sizes[i];
      assertThat(pValues[i])
          .isCloseTo(Arrays.stream(sizes).filter(other -> other >= own).count() / 30.0, ROUNDING);
    }
    assertThat(Vectors.sorted(pValues))
        .containsExactly(Vectors.generate(30, rank -> (rank + 1) / 30.0), ROUNDING);
  }

  @Test
  void itSaysWhenTheDesignCannotReachTheLevel() {
    TestResult result =
        run("ci", DirectPanel.random(new Random(3), 8, 20, dates(12, 4)).table()).get(0);
    assertThat(result.fields())
        .containsEntry("exact", true)
        .containsEntry("draws", 12L)
        .containsEntry("ci_lower", null);
    assertThat(result.warnings().toString()).contains("cannot fall below 0.0833");
  }

  @Test
  void theSetInvertsTheTest() {
    Table table = DirectPanel.random(new Random(4), 8, 3, dates(30, 3, 4, 4, 6, 6, 6)).table();
    TestResult result = run("ci draws=499", table).get(0);
    for (String end : List.of("ci_lower", "ci_upper")) {
      double outward = end.equals("ci_lower") ? -1e-6 : 1e-6;
      assertThat(run("draws=499 null=" + (result.number(end) + outward), table).get(0).rejects())
          .isTrue();
      assertThat(run("draws=499 null=" + (result.number(end) - outward), table).get(0).rejects())
          .isFalse();
    }
  }

  /** The figures are those of csdid 0.4.3, with a universal base period. */
  @Test
  void castleLawsAgreeWithCsdid() {
    Panel test = Panel.of("l_homicide", "sid", "year", "post").withDraws(19).withEventStudy();
    List<TestResult> results = test.run(TableFile.at(Data.shared("castle.csv")));
    assertThat(results.get(0).estimate()).isCloseTo(0.017412055, within(1e-8));
    assertThat(results.get(1).estimate()).isCloseTo(-0.507, within(1e-3));
    assertThat(results.get(14).estimate()).isCloseTo(0.232, within(1e-3));
    assertThat(
            test.withControl(Panel.Control.NEVER)
                .run(TableFile.at(Data.shared("castle.csv")))
                .get(0)
                .estimate())
        .isCloseTo(0.019402816, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void theBandHoldsAllEffectsAndLargeOnesLeaveTheTrendsAlone(int adopters) {
    Random random = new Random(5);
    int[] adoption = dates(40, IntStream.range(0, adopters).map(unit -> 4 + unit % 3).toArray());
    int covered = 0;
    int trends = 0;
    for (int sample = 0; sample < 100; sample++) {
      List<TestResult> results =
          run("draws=99 event-study", DirectPanel.random(random, 8, 6, adoption).table());
      List<TestResult> times = results.subList(1, results.size() - 1);
      assertThat(times)
          .allMatch(time -> time.rejects() != time.confidenceSet().orElseThrow().contains(0));
      covered +=
          times.stream()
                  .allMatch(
                      time ->
                          time.confidenceSet()
                              .orElseThrow()
                              .contains(time.number("event_time") < 0 ? 0 : 6))
              ? 1
              : 0;
      trends += results.get(results.size() - 1).rejects() ? 1 : 0;
    }
    assertThat(covered).isBetween(89, 99);
    assertThat(trends).isLessThanOrEqualTo(11);
  }

  @Test
  void aClusterIsOneUnitWithItsMembersWeight() {
    DirectPanel states = DirectPanel.random(new Random(6), 8, 1, dates(10, 3, 3, 5));
    Table weighted = Data.with(states.table(), "w", row -> row < 40 ? 2 : 1);
    Table twice =
        weighted.select(IntStream.concat(IntStream.range(0, 80), IntStream.range(0, 40)).toArray());
    double[] y = twice.numbers("y");
    double[] state = twice.numbers("u");
    Table counties =
        Data.with(Data.with(twice, "state", row -> state[row]), "u", row -> Math.floorDiv(row, 8));
    counties =
        Data.with(
            counties,
            "y",
            row -> y[row] + (row < 40 ? row % 3 : row >= 80 ? -((row - 80) % 3) : 0));

    TestResult clustered = run("cluster=state", counties).get(0);
    TestResult direct = run("weights=w", weighted).get(0);
    assertThat(clustered.fields()).containsEntry("units", 15L).containsEntry("clusters", 10L);
    assertThat(clustered.number("statistic")).isCloseTo(direct.number("statistic"), ROUNDING);
    assertThat(clustered.pValue()).isEqualTo(direct.pValue());
  }

  @Test
  void repeatedRowsAreAveragedAndABigTableGivesTheSame() {
    Table once = DirectPanel.random(new Random(7), 8, 1, dates(20, 3, 3, 5, 6, 6)).table();
    Table rows =
        once.select(IntStream.concat(IntStream.range(0, 160), IntStream.range(0, 51)).toArray());
    double[] y = rows.numbers("y");
    Table events =
        Data.with(
            rows,
            "y",
            row -> row == 210 ? Double.NaN : y[row] + (row < 50 ? 1 : row >= 160 ? -1 : 0));
    List<TestResult> results = run("draws=99 ci event-study", events);
    assertThat(results.get(0).estimate())
        .isCloseTo(run("draws=99", once).get(0).estimate(), ROUNDING);
    assertThat(results.get(0).fields()).containsEntry("n", 210L).containsEntry("n_dropped", 1L);
    assertThat(results.get(0).notes().toString()).contains("averaged");

    System.setProperty("pitman.big.rows", "10");
    try {
      assertThat(run("draws=99 ci event-study", events))
          .extracting(TestResult::fields)
          .isEqualTo(results.stream().map(TestResult::fields).toList());
    } finally {
      System.clearProperty("pitman.big.rows");
    }
  }

  @Test
  void unitsThatTakeNoPartAreNamed() {
    DirectPanel panel = DirectPanel.random(new Random(8), 8, 1, dates(12, 0, 3, 3, 4, 4, 5));
    TestResult result =
        run("draws=99", panel.table().select(Vectors.where(96, row -> row != 90))).get(0);
    TestResult without =
        run("draws=99", panel.table().select(IntStream.range(8, 88).toArray())).get(0);
    assertThat(result.fields())
        .containsEntry("units", 10L)
        .containsEntry("n", 80L)
        .containsEntry("p_value", without.pValue());
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("lack a period", "'11'", "2002");
    assertThat(result.notes().toString()).contains("treated from the start", "'0'");
  }

  @Test
  void aNoisyAdopterIsWarnedOfAndAQuietOneIsNot() {
    Table table = DirectPanel.random(new Random(9), 8, 0, dates(40, 6)).table();
    double[] y = table.numbers("y");
    TestResult alike = run("seed=0", table).get(0);
    assertThat(alike.warnings()).isEmpty();
    assertThat(alike.notes().toString()).contains("only 1 adopter");
    assertThat(
            run("seed=0", Data.with(table, "y", row -> y[row] + (row < 8 ? 4 * (row % 2) : 0)))
                .get(0)
                .warnings()
                .toString())
        .contains("times as noisy");

    // One change says little, even where it is as large as the others'.
    Table brief = table.select(Vectors.where(320, row -> row % 8 > 3));
    Table rejected =
        Data.with(
            brief,
            "y",
            row ->
                row < 4
                    ? 20 * Math.floorDiv(row, 2)
                    : Math.floorDiv(row, 4) % 3 * (row % 2) - row % 2);
    assertThat(
            run(
                    "seed=0",
                    Data.with(
                        rejected, "y", row -> rejected.numbers("y")[row] + (row == 1 ? 0.9 : 0)))
                .get(0)
                .warnings()
                .toString())
        .contains("too few to rule that out");
  }

  @Test
  void plannedPowerIsThatOfTheLawThatMadeTheFile() {
    Random random = new Random(11);
    Table file =
        DirectPanel.random(
                random,
                8,
                50,
                dates(200, IntStream.range(0, 40).map(unit -> 3 + unit % 2).toArray()))
            .table();
    Panel test = Panel.of("y", "u", "t", "d").withDraws(39);
    Power.Point planned =
        Power.of(test).withEffects(1.5).withRows(240).withReplications(300).run(file).answer();
    long found =
        IntStream.range(0, 300)
            .filter(
                sample ->
                    test.withSeed(sample)
                        .test(
                            DirectPanel.random(random, 8, 1.5, dates(30, 3, 3, 3, 4, 4, 4)).table(),
                            Engine.threads(1))
                        .rejects())
            .count();
    assertThat(planned.power()).isCloseTo(found / 300.0, within(0.1));
    assertThat(planned.size()).isBetween(0.02, 0.085);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        fault(
            "d",
            row -> row == 4 || (row >= 11 && row < 16) ? 1 : 0,
            "",
            "unit '0' is on at 2004 and off at 2005"),
        fault("d", row -> row < 8 ? 1 : 0, "", "must mark a unit's treated periods"),
        fault("d", row -> row % 8 > 3 ? 1 : 0, "", "Every unit adopts at one time"),
        fault("d", row -> row % 3, "", "must hold two values"),
        fault(
            "d",
            row -> row % 8 > (row < 16 ? 3 : 5) ? 1 : 0,
            "control=never",
            "Use --control not-yet"),
        fault("u", row -> Math.floorDiv(row, 24), "", "both treated and untreated rows at 2003"),
        fault("t", row -> row, "", "Too few units have a row in every period"),
        fault("t", row -> 1, "", "has a single time"),
        fault("y", row -> row, "", "changes alike in every unit"),
        fault("s", row -> row % 2, "strata=s", "must stay in one"),
        fault("s", row -> row < 16 ? 1 : 0, "strata=s", "they belong in --cluster"),
        fault("s", row -> row < 24 ? 1 : 0, "cluster=s", "do not adopt together"),
        fault("w", row -> -1, "weights=w", "negative weight"),
        fault("w", row -> 1, "event-study draws=auto", "needs a fixed number"),
        fault("w", row -> 1, "event-study null=1", "--null does not apply"));
  }

  private static Arguments fault(
      String column, IntToDoubleFunction values, String options, String message) {
    return Arguments.of(
        Data.with(DirectPanel.random(new Random(10), 8, 0, dates(6, 3, 3)).table(), column, values),
        options,
        message);
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("faults")
  void badInputGetsAClearError(Table table, String options, String message) {
    assertThatThrownBy(() -> run(("seed=0 " + options).strip(), table))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
