package io.pitman.bench;

import io.pitman.Cli;
import io.pitman.cli.Main;
import io.pitman.internal.Text;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Slow paths beside release 0.1.0, whose checkout is named by the property "release". */
final class BesideRelease {
  private static final Path RELEASE = Path.of(System.getProperty("release"));
  private static final String SEVEN =
      "vshr_islam1994,partycount,lpop1994,merkezi,merkezp,subbuyuk,buyuk";

  private final Method released;

  private BesideRelease(ClassLoader loader) throws ReflectiveOperationException {
    released =
        loader
            .loadClass(Main.class.getName())
            .getMethod("run", String[].class, PrintStream.class, PrintStream.class);
  }

  static void run() throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {RELEASE.resolve("target/pitman.jar").toUri().toURL()},
            ClassLoader.getPlatformClassLoader())) {
      BesideRelease both = new BesideRelease(loader);
      both.draws(
          "rd, Meyersson with seven covariates",
          "meyersson.dta --y Y --x X --bandwidth 17.24 --covariates " + SEVEN,
          20_000,
          "at least 4");
      both.draws("rd, retirement", "retirement.csv --y cn --x elig_year", 30_000, "at least 5");
      both.draws(
          "rd --quantile 0.5 --ci, Lee",
          "lee2008.csv --y voteshare --x margin --bandwidth 13.44 --quantile 0.5 --ci",
          200,
          "at least 4");
    }
    String first = "submit/pitman rd examples/scholarship.csv --y earnings --x score --cutoff 60";
    double[] filtered = whole("--where on a small file", first + " --where age>17", "at least 4");
    Benchmarks.print(
        "--where: its time over a run's without it",
        filtered[1] / Benchmarks.seconds(3, () -> Benchmarks.output(first)),
        "");
    whole("the README's first command", first + " --master local[*]", "at least 1.4");
  }

  private static double[] whole(String what, String command, String target) throws Exception {
    double[] seconds =
        Benchmarks.secondsInTurn(
            3, () -> Benchmarks.output(RELEASE + "/" + command), () -> Benchmarks.output(command));
    Benchmarks.print(
        what + ": speed over the release's",
        seconds[0] / seconds[1],
        target + " (" + Text.number(seconds[1], 2) + " s)");
    return seconds;
  }

  /** Reading and preparing are taken out, as the time of a run with few draws. */
  private void draws(String what, String words, int draws, String target) throws Exception {
    String command =
        "rd " + Benchmarks.data("") + "/" + words + " --threads 1 --format json --draws ";
    if (!pValue(true, command + draws).equals(pValue(false, command + draws))) {
      throw new AssertionError(what + " has another p-value than in the release.");
    }
    double[] seconds =
        Benchmarks.secondsInTurn(
            3,
            () -> pValue(true, command + (draws + 39)),
            () -> pValue(true, command + 39),
            () -> pValue(false, command + (draws + 39)),
            () -> pValue(false, command + 39));
    Benchmarks.print(
        what + ": speed over the release's",
        (seconds[0] - seconds[1]) / (seconds[2] - seconds[3]),
        target + " (" + Text.number(1e6 * (seconds[2] - seconds[3]) / draws, 3) + " µs a draw)");
  }

  private String pValue(boolean ofRelease, String command) throws ReflectiveOperationException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    PrintStream quiet =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);

    if (ofRelease) {
      released.invoke(null, command.split(" ", -1), out, quiet);
    } else { // The same defaults, so that both do the same work.
      Main.run((command + " --defaults 0.1").split(" ", -1), out, quiet);
    }
    return Cli.parse(bytes.toString(StandardCharsets.UTF_8)).get("p_value").asText();
  }
}
