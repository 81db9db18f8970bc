package io.pitman.bench;

import io.pitman.Data;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Text;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** rd on Lee's elections beside {@code bench/PlainDiscontinuity.java}, on one thread. */
final class BesidePlain {
  static final String OPTIONS = "--y voteshare --x margin --bandwidth 13.44";

  // How many standard errors from the estimate a null value has a p-value near .0005, .05 and .5.
  static final double CLEAR = 3.7308;
  static final double BORDERLINE = 1.97;
  static final double MIDDLING = 0.6745;

  private static final String RD = "rd y=voteshare x=margin bandwidth=13.44";
  private static final int ROUNDS = 3;

  private final Path file = PublicData.LEE.path();
  private final Table lee = TableFile.at(file).read("margin", "voteshare");
  private final TestResult fit = Data.test(RD + " draws=99", lee);

  /** On the real data, 0, 2.65 and 4.6 for the distances above. */
  double nullAt(double standardErrors) {
    return Math.round(100 * (fit.estimate() - standardErrors * fit.standardError())) / 100.0;
  }

  /** Also checks that both have the same statistic. */
  double plainMicros() throws IOException, InterruptedException {
    String[] printed = Benchmarks.output(plainCommand(30_000)).split(" ", -1);
    if (Math.abs(Double.parseDouble(printed[0]) - fit.statistic()) > 1e-8) {
      throw new AssertionError(
          "The plain test's statistic is " + printed[0] + ", not " + fit.statistic());
    }
    return Double.parseDouble(printed[2]);
  }

  private String plainCommand(int draws) throws IOException, InterruptedException {
    Path classes = Benchmarks.scratch("plain");
    if (!Files.exists(classes)) {
      Benchmarks.output("javac -d " + classes + " bench/PlainDiscontinuity.java");
    }
    return "java -cp "
        + classes
        + " PlainDiscontinuity "
        + file
        + " margin voteshare 13.44 "
        + draws;
  }

  void run() throws Exception {
    double[] nulls = {nullAt(CLEAR), nullAt(BORDERLINE), nullAt(MIDDLING)};
    String[] targets = {"at least 20", "at least 10", ""};
    String[] tests =
        Arrays.stream(nulls).mapToObj(value -> RD + " null=" + value).toArray(String[]::new);
    double plain = Double.POSITIVE_INFINITY;
    double[] least = {plain, plain, plain};
    for (int round = 0; round < ROUNDS; round++) {
      plain = Math.min(plain, plainMicros());
      double[] micros = OptionCosts.microsPerDraw(lee, 40_000, tests);
      Arrays.setAll(least, k -> Math.min(least[k], micros[k]));
    }
    Benchmarks.print("the plain test", plain, "µs a draw");
    for (int k = 0; k < tests.length; k++) {
      Benchmarks.print(
          "--null "
              + nulls[k]
              + ", p = "
              + Text.number(Data.test(tests[k], lee).pValue(), 2)
              + ": speed over the plain test's",
          plain / least[k],
          (targets[k] + " (" + Text.number(least[k], 3) + " µs a draw)").strip());
    }
    String whole = "submit/pitman rd " + file + " --y voteshare --x margin";
    double[] seconds =
        Benchmarks.secondsInTurn(
            4,
            () -> Benchmarks.output(whole),
            () -> Benchmarks.output(whole + " --where", "abs(margin) < 50"),
            () -> Benchmarks.output(plainCommand(9999)));
    Benchmarks.print("the default run, start to finish", seconds[0], "s");
    Benchmarks.print("the same, over the plain test's", seconds[0] / seconds[2], "at most 2");
    Benchmarks.print(
        "--where 'abs(margin) < 50': time over no condition's",
        seconds[1] / seconds[0],
        "at most 1.3");
  }
}
