package io.pitman.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Runs the benchmarks that are named, and prints each ratio beside its target. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] sections) throws Exception {
    PublicData.sayWhichAreGenerated();
    for (String section : sections) {
      System.out.println("== " + section);
      switch (section) {
        case "rd" -> new BesidePlain().run();
        case "kernels" -> KernelRatios.run();
        case "release" -> BesideRelease.run();
        case "options" -> OptionCosts.run();
        case "savings" -> Savings.run();
        case "panels" -> Panels.run();
        case "scaling" -> Scaling.run();
        case "memory" -> Memory.run();
        case "engines" -> Engines.run();
        case "big" -> BigTables.run();
        case "experiments" -> BigExperiments.run();
        case "billion" -> BigExperiments.billion();
        default ->
            throw new IllegalArgumentException(
                "The sections are rd, kernels, release, options, savings, panels, scaling, memory, engines, big, experiments and billion.");
      }
    }
  }

  static Path scratch(String name) {
    return Path.of(System.getProperty("scratch"), name);
  }

  static void print(String what, double value, String target) {
    System.out.printf(Locale.ROOT, "%-72s %10.3f  %s%n", what, value, target);
  }

  /** The least time of several runs: the machine's noise only ever adds. */
  static double seconds(int runs, Callable<?> work) throws Exception {
    return secondsInTurn(runs, work)[0];
  }

  /** The least time of each job. They take turns, so that a slow spell favours none of them. */
  static double[] secondsInTurn(int rounds, Callable<?>... jobs) throws Exception {
    return inTurn(System::nanoTime, rounds, jobs);
  }

  /**
   * The same for jobs that run on this thread, by its processor time, which other programs disturb
   * less.
   */
  static double[] threadSecondsInTurn(int rounds, Callable<?>... jobs) throws Exception {
    return inTurn(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime, rounds, jobs);
  }

  private static double[] inTurn(LongSupplier nanos, int rounds, Callable<?>... jobs)
      throws Exception {
    double[] least = new double[jobs.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int round = 0; round < rounds; round++) {
      for (int job = 0; job < jobs.length; job++) {
        long start = nanos.getAsLong();
        Objects.requireNonNull(jobs[job].call());
        least[job] = Math.min(least[job], (nanos.getAsLong() - start) / 1e9);
      }
    }
    return least;
  }

  /** Runs a command of words, and then of arguments that may hold spaces. */
  static String output(String words, String... whole) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Stream.concat(Arrays.stream(words.split(" ", -1)), Arrays.stream(whole)).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(words + " failed");
    }
    return text.strip();
  }

  static SparkSession spark() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", "false")
        .config("spark.local.dir", scratch("spark").toString())
        .getOrCreate();
  }
}
