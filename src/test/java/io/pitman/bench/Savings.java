package io.pitman.bench;

import io.pitman.AutomaticDrawsTest;
import io.pitman.Data;
import io.pitman.analysis.TestResult;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import java.util.List;
import java.util.Random;

/** What automatic draws and absorbed categories save, in whole tests on one thread. */
final class Savings {
  private Savings() {}

  static void run() throws Exception {
    automaticDraws();
    manyLevels();
  }

  private static void automaticDraws() throws Exception {
    Table groups = AutomaticDrawsTest.segments(4000, 1000, segment -> segment % 500 == 0 ? 0.6 : 0);
    String test = "compare y=y group=g by=segment adjust=holm draws=";
    List<TestResult> results = Data.run(test + "auto", groups, Engine.threads(1));
    double[] seconds =
        Benchmarks.secondsInTurn(
            1,
            () -> Data.run(test + "auto", groups, Engine.threads(1)),
            () -> Data.run(test + "9999", groups, Engine.threads(1)));
    long found = 0;
    for (int segment = 0; segment < results.size(); segment += 500) {
      found += results.get(segment).rejects() ? 1 : 0;
    }
    long rejected = results.stream().filter(TestResult::rejects).count();
    Benchmarks.print("4,000 groups of 1,000 rows, with 9,999 draws", seconds[1], "s");
    Benchmarks.print(
        "with --draws auto: share of that time", seconds[0] / seconds[1], "at most 0.5");
    Benchmarks.print("effects that Holm's adjustment then finds", (double) found, "all 8");
    Benchmarks.print("other groups that it rejects", (double) (rejected - found), "");
  }

  private static void manyLevels() throws Exception {
    Random random = new Random(1);
    Table few = Data.with(Data.mixed(1, 10_000, false), "level", row -> random.nextInt(40));
    Table many = Data.with(few, "level", row -> random.nextInt(400));
    String test = "compare y=y group=g covariates=level factors=level";
    double[] seconds =
        Benchmarks.secondsInTurn(2, () -> Data.test(test, few), () -> Data.test(test, many));
    Benchmarks.print("a category of 40 levels on 10^4 rows, with 9,999 draws", seconds[0], "s");
    Benchmarks.print("400 levels: times as long", seconds[1] / seconds[0], "at most 3");
  }
}
