package io.pitman;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.catalog.internal.Catalog;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded tables for tests. */
public final class Data {
  private Data() {}

  /**
   * Columns x, y, y2, d (positive), t (binary), z, w (weights), g (0 or 1), s (strata) and c
   * (clusters within groups and sides).
   */
  public static Table mixed(long seed, int rows, boolean ties) {
    Random random = new Random(seed);
    double[] x =
        Vectors.generate(
            rows,
            i ->
                (i % 2 == 0 ? 1 : -1)
                    * (ties ? (1 + random.nextInt(12)) / 10.0 : 1.2 * random.nextDouble()));
    double[] g = Vectors.generate(rows, i -> i % 5 < 2 ? 1 : 0);
    double[] z = Vectors.generate(rows, i -> random.nextGaussian());
    double[] t = Vectors.generate(rows, i -> random.nextDouble() < (x[i] > 0 ? 0.9 : 0.1) ? 1 : 0);
    double[] y =
        Vectors.generate(
            rows, i -> 3 + x[i] + 0.5 * z[i] + t[i] + (1 + g[i]) * random.nextGaussian());
    return Table.builder()
        .numbers("x", x)
        .numbers("y", ties ? Vectors.map(y, Math::rint) : y)
        .numbers("y2", Vectors.generate(rows, i -> y[i] + random.nextGaussian()))
        .numbers("d", Vectors.generate(rows, i -> 2 + random.nextDouble()))
        .numbers("t", t)
        .numbers("z", z)
        .numbers("w", Vectors.generate(rows, i -> 0.5 + random.nextDouble()))
        .numbers("g", g)
        .numbers("s", Vectors.generate(rows, i -> i % 3))
        .numbers("c", Vectors.generate(rows, i -> i % 30))
        .numbers("rare", Vectors.generate(rows, i -> z[i] > 1.7 ? 1 : 0))
        .build();
  }

  public static Table shuffled(Table table, long seed) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, table.rows()).boxed().toList());
    Collections.shuffle(rows, new Random(seed));
    return table.select(rows.stream().mapToInt(row -> row).toArray());
  }

  public static Table with(Table table, String name, IntToDoubleFunction values) {
    Table.Builder builder = Table.builder().numbers(name, Vectors.generate(table.rows(), values));
    table.names().stream()
        .filter(other -> !other.equals(name))
        .forEach(other -> builder.numbers(other, table.numbers(other)));
    return builder.build();
  }

  /** The analysis that words such as "rd y=y x=x ci=true" describe. */
  public static Analysis analysis(String words) {
    return Catalog.parse(options(words));
  }

  public static Map<String, String> options(String words) {
    Map<String, String> options = new LinkedHashMap<>();
    Arrays.stream(("test=" + words).split(" +", -1))
        .map(word -> word.split("=", 2))
        .forEach(pair -> options.put(pair[0], pair.length > 1 ? pair[1] : "true"));
    return options;
  }

  public static List<TestResult> run(String words, Table table, Engine engine) {
    return Batch.run(analysis(words), table, Context.of(engine));
  }

  public static TestResult test(String words, Table table) {
    return TestResult.only(run(words, table, Engine.threads(1)));
  }

  /** Everything in the results but the engine's name, the draws included. */
  public static List<String> content(List<TestResult> results) {
    return results.stream()
        .map(
            result ->
                result.toString().replaceAll("engine=\\w+", "")
                    + result
                        .nullDistribution()
                        .map(
                            draws ->
                                Arrays.hashCode(draws.values())
                                    + "/"
                                    + Arrays.hashCode(draws.frequencies()))
                        .orElse(""))
        .toList();
  }

  /** One test of each kind, with few draws. */
  public static List<String> everyKindOfTest() {
    return Stream.of(
            "rd y=y x=x ci",
            "rd y=y x=x fuzzy=t covariates=z weights=w bandwidth=1 ci",
            "rd y=y x=x quantile=0.4 bandwidth=1",
            "rd y=y,y2 x=x covariates=z bias-bandwidth=auto adjust=max-t ci",
            "rd y=y,y2 x=x adjust=max-t",
            "compare y=y,rare,d group=g adjust=min-p",
            "rd y=y x=x bandwidth=1 reference=bootstrap ci",
            "rd y=y x=x diagnose balance=z,d",
            "compare y=y group=g strata=s ci",
            "compare y=y group=g cluster=c reference=subsample",
            "compare y=y,y2 group=g by=c,s adjust=holm",
            "compare y=y,y2 group=g by=s adjust=bh",
            "compare y=y group=g x=x at=0.1 denominator=d",
            "compare y=rare group=g strata=s weights=w ci",
            "balance x=x covariates=y,z by=s adjust=holm",
            "rd y=y x=x permute=window bandwidth=0.5",
            "compare y=y group=g covariates=z ci",
            "compare y=y group=s control=0 covariates=z,t factors=t adjust=holm",
            "compare y=y group=g parameter=lift counts=s ci",
            "rd y=y x=x covariates=s,z factors=s cluster=s bandwidth=mserd ci",
            "density x=x method=permutation",
            "balance x=x covariates=y,z",
            "balance x=x covariates=y,z cluster=c",
            "heterogeneity y=y2 group=g subgroups=s",
            "heterogeneity y=y group=g method=bootstrap",
            "symmetry y=y x=x,z")
        .map(words -> words + " draws=199 seed=5")
        .toList();
  }

  /** A public data set, or a visibly skipped test where the folder is absent. */
  public static Path shared(String name) {
    Path path = Path.of("../shared/data", name);
    assumeTrue(Files.exists(path), "the public data set " + name + " is absent");
    return path;
  }
}
