package io.pitman.bench;

import io.pitman.Data;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.spark.Pitman;
import io.pitman.table.Table;
import io.pitman.twosample.Compare;
import io.pitman.twosample.Discontinuity;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A hundred million Parquet rows, and a hundred thousand groups, in this process's 2 GB. */
final class BigTables {
  private BigTables() {}

  static void run() throws Exception {
    SparkSession spark = Benchmarks.spark();
    String path = Benchmarks.scratch("rows").toString();
    spark
        .range(0, 100_000_000, 1, 16)
        .selectExpr(
            "2 * rand(1) - 1 as x",
            "rand(2) as y",
            "cast(rand(3) < 0.03 as int) as bought",
            "cast(id % 2 as int) as g",
            "cast(id % 100000 as int) as segment")
        .write()
        .option("parquet.block.size", 32 << 20)
        .parquet(path);
    Dataset<Row> data = spark.read().parquet(path);
    double[] seconds =
        Benchmarks.secondsInTurn(
            4,
            () -> data.selectExpr("avg(x)").first(),
            test(data, "density x=x"),
            test(data, "density x=x method=permutation bandwidth=0.0001"));
    double one = seconds[0];
    Benchmarks.print("plain aggregate of x", one, "s");

    Benchmarks.print("density, over the aggregate", seconds[1] / one, "at most 4");
    Benchmarks.print(
        "density by permutation, as narrow, over the aggregate", seconds[2] / one, "at most 4");
    Benchmarks.print(
        "conversion rates", Benchmarks.seconds(1, test(data, "compare y=bought group=g")), "s");

    Dataset<Row> groups =
        spark
            .range(0, 20_000_000, 1, 8)
            .selectExpr("id % 100000 as segment", "rand(2) as y", "cast(id < 8000000 as int) as g");
    Table group =
        Table.builder()
            .numbers("y", new Random(1).doubles(200).toArray())
            .numbers("g", Vectors.generate(200, row -> row < 80 ? 1 : 0))
            .build();
    Compare means = Compare.means("y", "g").withDraws(999);
    double kernel =
        10
            * Benchmarks.seconds(
                2,
                () ->
                    IntStream.range(0, 10_000)
                        .parallel()
                        .mapToDouble(
                            seed -> means.withSeed(seed).test(group, Engine.threads(1)).pValue())
                        .sum());
    double shuffle =
        Benchmarks.seconds(
            1,
            () ->
                groups
                    .repartition(20, groups.col("segment"))
                    .sortWithinPartitions("segment")
                    .javaRDD()
                    .count());
    double grouped =
        Benchmarks.seconds(
            1, () -> Pitman.on(groups).by("segment").run(means).selectExpr("avg(p_value)").first());
    Benchmarks.print(
        "10^5 groups, over twice their kernels plus a shuffle",
        grouped / (2 * kernel + shuffle),
        "at most 1 ("
            + Math.round(grouped)
            + " s; kernels "
            + Math.round(kernel)
            + " s, shuffle "
            + Math.round(shuffle)
            + " s)");
    Dataset<Row> curved = data.selectExpr("x", "y + if(x >= 0, 200, -200) * x * x as y");
    long start = System.nanoTime();
    TestResult automatic = Pitman.on(curved).test(Discontinuity.at(0).withDraws(199));
    Benchmarks.print(
        "rd with the automatic bandwidth, 199 draws",
        (System.nanoTime() - start) / 1e9,
        "s; " + Text.count((long) automatic.number("n_window")) + " rows in the window");
    spark.stop();
  }

  private static Callable<Row> test(Dataset<Row> data, String options) {
    return () -> Pitman.on(data).run(Data.options(options)).first();
  }
}
