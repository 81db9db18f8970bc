package io.pitman.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Each kernel beside its yardstick. Both are taken at their best. */
final class KernelRatios {
  /** A shared machine has slow spells of many seconds, so every timing is spread over rounds. */
  private static final int ROUNDS = 3;

  private static final String PLAIN = "the plain rd test";
  private static final String SCIPY = "SciPy";
  private static final String COIN = "coin";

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
    Path lee = PublicData.LEE.path();
    Map<String, Callable<String>> peers = peers(lee);
    Map<String, Double> micros = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (String test : TESTS) {
        micros.merge(test, microsPerDraw(test), Math::min);
      }
      for (Map.Entry<String, Callable<String>> peer : peers.entrySet()) {
        micros.merge(peer.getKey(), Double.parseDouble(peer.getValue().call()), Math::min);
      }
    }
    micros.forEach((test, time) -> Benchmarks.print(test, time, "µs a draw"));
    ratio(micros, "rd, draws in full: speed over the plain test's", PLAIN, DrawBenchmark.RD, "");
    ratio(micros, "means: speed over SciPy's", SCIPY, DrawBenchmark.MEANS, "at least 40");
    ratio(micros, "means: speed over coin's", COIN, DrawBenchmark.MEANS, "at least 10");
    ratio(
        micros,
        "heterogeneity: speed over the plain test's",
        PLAIN,
        DrawBenchmark.HETEROGENEITY,
        "at least 1");
    ratio(
        micros,
        "symmetry: speed over the plain test's",
        PLAIN,
        DrawBenchmark.SYMMETRY,
        "at least 0.7");
    ratio(
        micros, "rd --quantile: cost in plain draws", DrawBenchmark.QUANTILE, PLAIN, "at most 30");
    ratio(
        micros,
        "rd --ci: cost in tests with draws in full",
        DrawBenchmark.RD_SET,
        DrawBenchmark.RD,
        "at most 4");
    ratio(
        micros,
        "means --ci: cost in tests",
        DrawBenchmark.MEANS_SET,
        DrawBenchmark.MEANS,
        "at most 4");
  }

  private static void ratio(
      Map<String, Double> micros, String what, String over, String under, String target) {
    if (micros.containsKey(over) && micros.containsKey(under)) {
      Benchmarks.print(what, micros.get(over) / micros.get(under), target);
    }
  }

  /** The yardsticks that this machine has. Each gives its microseconds for a draw. */
  private static Map<String, Callable<String>> peers(Path lee) {
    Map<String, Callable<String>> peers = new LinkedHashMap<>();
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    BesidePlain plain = new BesidePlain();
    peers.put(PLAIN, () -> "" + plain.plainMicros());
    Map.of(
            SCIPY,
            python + " bench/scipy_means.py " + lee,
            COIN,
            "Rscript bench/coin_means.R " + lee)
        .forEach(
            (peer, command) -> {
              if (succeeds(peer, command)) {
                peers.put(peer, () -> Benchmarks.output(command));
              }
            });
    return peers;
  }

  private static boolean succeeds(String peer, String command) {
    try {
      Benchmarks.output(command);
      return true;
    } catch (IOException | InterruptedException e) {
      System.out.println("Left out: " + peer + ", since " + e.getMessage());
      return false;
    }
  }
}
