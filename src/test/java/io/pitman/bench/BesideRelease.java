package io.pitman.bench;

import io.pitman.Cli;
import io.pitman.Data;
import io.pitman.cli.Main;
import io.pitman.internal.Text;
import io.pitman.report.internal.format.Csv;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Whole runs beside those of release 0.2.0, whose built checkout is named by the property
 * "release". Both are in this process, on one thread, and each has its own defaults.
 */
final class BesideRelease {
  private static final String LEVEL = "about 1";
  private static final String STUDY =
      """
      replications: 400
      draws: 999
      design: {rows: 5000, columns: {x: 'uniform(-1, 1)', y: 'x + 0.48 * (x >= 0) + normal(0, 1)'}}
      methods: {rd: {test: rd, y: y, x: x}}
      """;

  private final Method released;
  private final Method current;
  private int studies;

  private BesideRelease(ClassLoader loader) throws ReflectiveOperationException {
    released = commandLine(loader);
    current = commandLine(Main.class.getClassLoader());
  }

  private static Method commandLine(ClassLoader loader) throws ReflectiveOperationException {
    return loader
        .loadClass(Main.class.getName())
        .getMethod("run", String[].class, PrintStream.class, PrintStream.class);
  }

  static void run() throws Exception {
    List<URL> jars = new ArrayList<>();
    jars.add(Path.of(System.getProperty("release"), "target/pitman.jar").toUri().toURL());
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (entry.endsWith(".jar")) {
        jars.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(
            jars.stream().toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      BesideRelease both = new BesideRelease(loader);
      both.discontinuities();
      both.study();
      both.otherTests();
    }
  }

  private void discontinuities() throws Exception {
    BesidePlain lee = new BesidePlain();
    String rd = "rd " + PublicData.LEE.path() + " " + BesidePlain.OPTIONS;
    compare(
        "rd on Lee, p near .5",
        rd + " --null " + lee.nullAt(BesidePlain.MIDDLING),
        20_000,
        "at least 1, within noise");
    compare(
        "rd on Lee, p near .05", rd + " --null " + lee.nullAt(BesidePlain.BORDERLINE), 20_000, "");
    compare("rd on Lee, p near .0005", rd + " --null " + lee.nullAt(BesidePlain.CLEAR), 20_000, "");
    compare("rd --ci", rd + " --ci", 5000, "at least 1");
    compare("rd --quantile", rd + " --quantile 0.5", 1000, LEVEL);
    compare(
        "rd with seven covariates",
        "rd "
            + PublicData.MEYERSSON.path()
            + " --y Y --x X --bandwidth 17.24 --covariates vshr_islam1994,partycount,lpop1994,merkezi,merkezp,subbuyuk,buyuk",
        15_000,
        "");
    compare(
        "rd on a score of few values",
        "rd " + PublicData.RETIREMENT.path() + " --y cn --x elig_year",
        20_000,
        LEVEL);
  }

  private void otherTests() throws Exception {
    Path large =
        Files.writeString(Benchmarks.scratch("large.csv"), Csv.of(Data.mixed(1, 5000, false)));
    Path small =
        Files.writeString(Benchmarks.scratch("small.csv"), Csv.of(Data.mixed(1, 400, false)));
    String means = "compare " + large + " --y y --group g";
    compare("compare", means, 60_000, LEVEL);
    compare("compare --ci", means + " --ci", 20_000, LEVEL);
    compare("compare --covariates, one", means + " --covariates z --null 0.1", 30_000, "");
    compare("compare --strata", means + " --strata s", 30_000, LEVEL);
    compare("compare --quantile", means + " --quantile 0.5", 10_000, LEVEL);
    compare("compare --by", means + " --by s", 50_000, LEVEL);
    compare("density", "density " + large + " --x x --method permutation", 30_000, LEVEL);
    compare("balance", "balance " + large + " --x x --covariates z,d", 10_000, LEVEL);
    compare("heterogeneity", "heterogeneity " + small + " --y y --group g", 2000, LEVEL);
    compare("symmetry", "symmetry " + small + " --y y --x x", 10_000, LEVEL);
  }

  /** Also checks that the release's defaults still give its p-value. */
  private void compare(String what, String words, int draws, String target) throws Exception {
    String command = words + " --threads 1 --format json --draws " + draws;
    if (!pValues(released, command).equals(pValues(current, command + " --defaults 0.2"))) {
      throw new AssertionError(what + " has another p-value than in the release.");
    }
    print(
        what,
        Benchmarks.threadSecondsInTurn(
            5, () -> output(released, command), () -> output(current, command)),
        target);
  }

  private void study() throws Exception {
    Path file = Files.writeString(Benchmarks.scratch("study.yaml"), STUDY);
    String rate = rejectionRate(released, file);
    if (!rate.equals(rejectionRate(current, file))) {
      throw new AssertionError("The study has another rate than in the release.");
    }
    print(
        "a study of rd on 5,000 rows, power " + rate,
        Benchmarks.threadSecondsInTurn(
            2, () -> rejectionRate(released, file), () -> rejectionRate(current, file)),
        "at least 1.5");
  }

  private static void print(String what, double[] seconds, String target) {
    Benchmarks.print(
        what + ": speed over the release's",
        seconds[0] / seconds[1],
        (target + " (" + Text.number(seconds[1], 2) + " s)").strip());
  }

  private String rejectionRate(Method commandLine, Path study) throws Exception {
    Path directory = Benchmarks.scratch("study-" + studies++);
    output(commandLine, "study " + study + " --threads 1 --out " + directory);
    List<String> lines = Files.readAllLines(directory.resolve("summary.csv"));
    return lines.get(1)
        .split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf("rejection_rate")];
  }

  private static List<String> pValues(Method commandLine, String command)
      throws ReflectiveOperationException {
    return output(commandLine, command)
        .lines()
        .map(line -> Cli.parse(line).get("p_value").asText())
        .toList();
  }

  private static String output(Method commandLine, String command)
      throws ReflectiveOperationException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Object status =
        commandLine.invoke(
            null,
            command.split(" ", -1),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    if (!status.equals(0)) {
      throw new AssertionError(command + " failed: " + err.toString(StandardCharsets.UTF_8));
    }
    return out.toString(StandardCharsets.UTF_8);
  }
}
