package io.pitman.bench;

import io.pitman.Data;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** What an option adds to a draw, on one thread. */
final class OptionCosts {
  private OptionCosts() {}

  /** A test's set-up is taken out, as the time of a run with one draw. */
  static double[] microsPerDraw(Table table, int draws, String... tests) throws Exception {
    Callable<?>[] jobs =
        Arrays.stream(tests)
            .flatMap(
                test ->
                    Stream.of(1, draws + 1)
                        .map(
                            count ->
                                (Callable<?>)
                                    () ->
                                        Data.run(
                                            test + " draws=" + count, table, Engine.threads(1))))
            .toArray(Callable<?>[]::new);
    double[] seconds = Benchmarks.threadSecondsInTurn(5, jobs);
    return Vectors.generate(tests.length, k -> 1e6 * (seconds[2 * k + 1] - seconds[2 * k]) / draws);
  }

  static void run() throws Exception {
    Table table = Data.mixed(1, 10_000, false);
    double[] micros =
        microsPerDraw(
            Data.with(table, "g", row -> row / 2 % 2),
            20_000,
            "compare y=y group=g",
            "compare y=y group=g covariates=z",
            "compare y=y group=s control=0",
            "compare y=y group=s control=0 treated=1",
            "compare y=y group=s control=0 treated=2");
    Benchmarks.print("means of 10^4 rows", micros[0], "µs a draw");
    Benchmarks.print("with one covariate: cost in plain draws", micros[1] / micros[0], "at most 6");
    Benchmarks.print(
        "three arms jointly: cost in plain draws",
        (micros[2] - micros[3] - micros[4]) / micros[0],
        "at most 5");
    String fetter = "rd y=home_ownership x=qob_minus_kw fuzzy=vet_wwko bandwidth=12 degree=1";
    String adjusted = fetter + " covariates=nonwhite,bpl,qob factors=qob";
    Table mortgages =
        TableFile.at(PublicData.MORTGAGES.path()).read(Data.analysis(adjusted).columns());
    micros = microsPerDraw(mortgages, 10_000, fetter, adjusted);
    Benchmarks.print("Fetter's design", micros[0], "µs a draw");
    Benchmarks.print(
        "with state and quarter effects: cost in plain draws", micros[1] / micros[0], "at most 8");
    double[] owns = mortgages.numbers("home_ownership");
    Random noise = new Random(1);
    double[] noisy = Vectors.map(owns, value -> value + noise.nextGaussian());
    micros =
        microsPerDraw(
            mortgages.beside(Table.builder().numbers("noisy", noisy).build()),
            10_000,
            fetter.replace("home_ownership", "noisy"),
            adjusted.replace("home_ownership", "noisy"));
    Benchmarks.print("the same with a continuous outcome", micros[1] / micros[0], "plain draws");
  }
}
