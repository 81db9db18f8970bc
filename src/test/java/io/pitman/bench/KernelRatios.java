package io.pitman.bench;

import io.pitman.internal.Text;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Each kernel beside its yardstick. Both are taken at their best. */
final class KernelRatios {
  /** A shared machine has slow spells of many seconds, so every timing is spread over rounds. */
  private static final int ROUNDS = 3;

  private static final List<String> TESTS =
      List.of(
          DrawBenchmark.RD,
          DrawBenchmark.RD_SET,
          DrawBenchmark.QUANTILE,
          DrawBenchmark.MEANS,
          DrawBenchmark.MEANS_SET,
          DrawBenchmark.HETEROGENEITY,
          DrawBenchmark.SYMMETRY);

  private KernelRatios() {}

  private static double microsPerDraw(String test) throws Exception {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(DrawBenchmark.class.getName())
                    .param("test", test)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    return result.getPrimaryResult().getStatistics().getMin()
        / Double.parseDouble(test.replaceAll(".*=", ""));
  }

  static void run() throws Exception {
    Path lee = Benchmarks.data("lee2008.csv");
    Benchmarks.output(
        "javac -d "
            + Benchmarks.scratch("baseline")
            + " "
            + System.getenv().getOrDefault("PITMAN_BASELINE", "../shared/baseline/PlainRd.java"));
    String plain =
        "java -cp "
            + Benchmarks.scratch("baseline")
            + " PlainRd "
            + lee
            + " margin voteshare 13.44 ";
    double baseline = Double.POSITIVE_INFINITY;
    double scipy = Double.POSITIVE_INFINITY;
    double coin = Double.POSITIVE_INFINITY;
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    Map<String, Double> micros = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (String test : TESTS) {
        baseline =
            Math.min(
                baseline, Double.parseDouble(Benchmarks.output(plain + 19_999).split(" ", -1)[5]));
        micros.merge(test, microsPerDraw(test), Math::min);
      }
      scipy =
          Math.min(
              scipy,
              Double.parseDouble(Benchmarks.output(python + " bench/scipy_means.py " + lee)));
      coin =
          Math.min(
              coin, Double.parseDouble(Benchmarks.output("Rscript bench/coin_means.R " + lee)));
    }
    micros.forEach((test, time) -> Benchmarks.print(test, time, "µs a draw"));
    Benchmarks.print(
        "baseline",
        baseline,
        "µs a draw; SciPy " + Text.number(scipy, 3) + ", coin " + Text.number(coin, 3));
    Benchmarks.print(
        "rd: speed over the baseline's", baseline / micros.get(DrawBenchmark.RD), "at least 6");
    Benchmarks.print(
        "means: speed over SciPy's", scipy / micros.get(DrawBenchmark.MEANS), "at least 40");
    Benchmarks.print(
        "means: speed over coin's", coin / micros.get(DrawBenchmark.MEANS), "at least 10");
    Benchmarks.print(
        "heterogeneity: speed over the baseline's",
        baseline / micros.get(DrawBenchmark.HETEROGENEITY),
        "at least 1");
    Benchmarks.print(
        "symmetry: speed over the baseline's",
        baseline / micros.get(DrawBenchmark.SYMMETRY),
        "at least 0.7");
    Benchmarks.print(
        "rd --quantile: cost in baseline draws",
        micros.get(DrawBenchmark.QUANTILE) / baseline,
        "at most 30");
    Benchmarks.print(
        "rd --ci: cost in tests",
        micros.get(DrawBenchmark.RD_SET) / micros.get(DrawBenchmark.RD),
        "at most 4");
    Benchmarks.print(
        "means --ci: cost in tests",
        micros.get(DrawBenchmark.MEANS_SET) / micros.get(DrawBenchmark.MEANS),
        "at most 4");
    double whole =
        Benchmarks.seconds(
            4, () -> Benchmarks.output("submit/pitman rd " + lee + " --y voteshare --x margin"));
    Benchmarks.print(
        "default rd run, start to finish, over the baseline's",
        whole / Benchmarks.seconds(4, () -> Benchmarks.output(plain + 9999)),
        "at most 2 (" + Text.number(whole, 2) + " s)");
  }
}
