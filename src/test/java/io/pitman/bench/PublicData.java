package io.pitman.bench;

import io.pitman.internal.Vectors;
import io.pitman.report.internal.format.Csv;
import io.pitman.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * The public data that the benchmarks read. Where a file is absent, one of its size and shape is
 * generated.
 */
enum PublicData {
  LEE("lee2008.csv"),
  SENATE("senate.csv"),
  RETIREMENT("retirement.csv"),
  MEYERSSON("meyersson.dta"),
  MORTGAGES("mortgages.csv.gz");

  private final Path real;

  PublicData(String file) {
    real = Path.of(System.getenv().getOrDefault("PITMAN_DATA", "../shared/data"), file);
  }

  /** Prints the path of the named data, for the benchmarks in other languages. */
  public static void main(String[] names) {
    System.out.println(valueOf(names[0]).path());
  }

  Path path() {
    if (Files.exists(real)) {
      return real;
    }
    Path generated = Path.of("target", "generated-" + name().toLowerCase(Locale.ROOT) + ".csv");
    try {
      Files.createDirectories(generated.getParent());
      return Files.writeString(generated, Csv.of(generate(new Random(1))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Table generate(Random random) {
    return switch (this) {
      case LEE -> elections(random);
      case SENATE -> senate(random);
      case RETIREMENT -> retirement(random);
      case MEYERSSON -> towns(random);
      case MORTGAGES -> mortgages(random);
    };
  }

  static void sayWhichAreGenerated() {
    for (PublicData data : values()) {
      if (!Files.exists(data.real)) {
        System.out.println("Generated data stand in for " + data.real + ", which is absent.");
      }
    }
  }

  /**
   * A quarter of the rows are within 13.44 of the cutoff, and one in twenty of those repeats a
   * margin.
   */
  private static Table elections(Random random) {
    double[] margin =
        Vectors.generate(
            6558, row -> Math.rint(1100 * within(100, 10 + 42 * random.nextGaussian())) / 1100);
    return Table.builder()
        .numbers("margin", margin)
        .numbers(
            "voteshare",
            Vectors.map(margin, x -> 46 + 0.35 * x + (x >= 0 ? 6 : 0) + 11 * random.nextGaussian()))
        .build();
  }

  private static Table senate(Random random) {
    double[] margin = Vectors.generate(1297, row -> within(100, 7 + 34 * random.nextGaussian()));
    return Table.builder()
        .numbers("margin", margin)
        .numbers("vote", Vectors.map(margin, x -> 50 + 0.4 * x + 12 * random.nextGaussian()))
        .build();
  }

  /** Whole years without the year 0, and a skewed outcome. */
  private static Table retirement(Random random) {
    double[] year =
        Vectors.generate(
            30_006,
            row ->
                (random.nextDouble() < 0.55 ? -1 : 1)
                    * (1 + Math.floor(40 * (1 - Math.sqrt(1 - random.nextDouble())))));
    return Table.builder()
        .numbers("elig_year", year)
        .numbers(
            "cn",
            Vectors.map(
                year,
                x -> Math.rint(Math.exp(9.65 - 0.008 * Math.abs(x) + 0.5 * random.nextGaussian()))))
        .build();
  }

  /** Few rows lie above the cutoff. Four of the seven covariates are indicators. */
  private static Table towns(Random random) {
    double[] margin = Vectors.generate(2629, row -> within(100, -28 + 22 * random.nextGaussian()));
    Table.Builder table =
        Table.builder()
            .numbers("X", margin)
            .numbers(
                "Y", Vectors.map(margin, x -> 15 + (x >= 0 ? 3 : 0) + 9 * random.nextGaussian()))
            .numbers(
                "vshr_islam1994",
                Vectors.map(margin, x -> 30 + 0.5 * x + 7 * random.nextGaussian()))
            .numbers("partycount", Vectors.map(margin, x -> 1 + random.nextInt(14)))
            .numbers("lpop1994", Vectors.map(margin, x -> 8 + random.nextGaussian()));
    for (String name : List.of("merkezi", "merkezp", "subbuyuk", "buyuk")) {
      double share = name.equals("merkezi") ? 0.35 : 0.03;
      table.numbers(name, Vectors.map(margin, x -> coin(random, share)));
    }
    return table.build();
  }

  /** Quarters of birth as the score, an outcome of 0 or 1, and 52 states. */
  private static Table mortgages(Random random) {
    double[] quarter = Vectors.generate(214_144, row -> random.nextInt(90) - 60.5);
    return Table.builder()
        .numbers("qob_minus_kw", quarter)
        .numbers("qob", Vectors.map(quarter, x -> 1 + (x + 60.5) % 4))
        .numbers("vet_wwko", Vectors.map(quarter, x -> coin(random, x < 0 ? 0.6 : 0.4)))
        .numbers("home_ownership", Vectors.map(quarter, x -> coin(random, 0.35 - 0.004 * x)))
        .numbers("nonwhite", Vectors.map(quarter, x -> coin(random, 0.1)))
        .labels(
            "bpl",
            Arrays.stream(quarter)
                .mapToObj(x -> "state " + random.nextInt(52))
                .toArray(String[]::new))
        .build();
  }

  private static double within(double bound, double value) {
    return Math.max(-bound, Math.min(bound, value));
  }

  private static double coin(Random random, double chance) {
    return random.nextDouble() < chance ? 1 : 0;
  }
}
