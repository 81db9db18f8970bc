package io.pitman.bench;

import io.pitman.analysis.TestResult;
import io.pitman.internal.Vectors;
import io.pitman.panel.Panel;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import java.util.Random;

/** How the time of a panel's test grows with its units and its periods. */
final class Panels {
  private Panels() {}

  static void run() throws Exception {
    Table plain = table(1000, 10);
    Table wide = table(10_000, 10);
    Table longer = table(1000, 100);
    double[] seconds =
        Benchmarks.secondsInTurn(
            3,
            () -> test(plain, 9999),
            () -> test(wide, 9999),
            () -> test(longer, 9999),
            () -> test(plain, 1),
            () -> test(longer, 1));
    Benchmarks.print("1,000 units in 10 periods, with 9,999 draws", seconds[0], "s");
    Benchmarks.print("ten times the units: times as long", seconds[1] / seconds[0], "at most 12");
    Benchmarks.print(
        "ten times the periods: times as long a draw",
        (seconds[2] - seconds[4]) / (seconds[0] - seconds[3]),
        "about 1");
  }

  private static TestResult test(Table table, long draws) {
    return Panel.of("y", "u", "t", "d").withDraws(draws).test(table, Engine.threads(1));
  }

  /** Two units in five adopt, in four cohorts. */
  private static Table table(int units, int periods) {
    Random random = new Random(1);
    int rows = units * periods;
    return Table.builder()
        .numbers("u", Vectors.generate(rows, row -> row % units))
        .numbers("t", Vectors.generate(rows, row -> Math.floorDiv(row, units)))
        .numbers(
            "d",
            Vectors.generate(
                rows, row -> row % 10 < 4 && row / units >= (5 + row % 10) * periods / 10 ? 1 : 0))
        .numbers("y", Vectors.generate(rows, row -> random.nextGaussian()))
        .build();
  }
}
