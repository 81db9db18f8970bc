package io.pitman.spark;

import io.pitman.Data;
import io.pitman.analysis.internal.BigTable;
import io.pitman.internal.Vectors;
import io.pitman.report.Report;
import io.pitman.resample.Engine;
import io.pitman.study.Study;
import io.pitman.table.Table;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Runs the DataFrame API on whatever Spark is on the class path, and fails unless it agrees with
 * the in-process engine.
 */
public final class Smoke {
  private Smoke() {}

  /**
   * The arguments are a scratch directory and, for a Connect client, the jar to send to the server.
   */
  public static void main(String[] arguments) throws Throwable {
    SparkSession spark = SparkSession.builder().getOrCreate();
    if (arguments.length > 1) {
      // Plain reflection would load every type in the session's signatures, and a client lacks
      // some.
      MethodHandles.publicLookup()
          .findVirtual(
              spark.getClass(), "addArtifact", MethodType.methodType(void.class, String.class))
          .invoke(spark, arguments[1]);
    }
    Table table = Data.mixed(1, 400, false);
    Dataset<Row> data = Frames.of(spark, table);
    for (String test :
        Data.everyKindOfTest().stream().filter(words -> !words.contains("diagnose")).toList()) {
      same(test, data, table);
    }

    int rows = (int) BigTable.ROWS + 1000;
    Dataset<Row> big =
        spark
            .range(rows)
            .selectExpr("(id * 7919 % 100003) / 100003D - 0.4 as x", "id % 11 as y", "id % 2 as g");
    Table inMemory =
        Table.builder()
            .numbers("x", Vectors.generate(rows, i -> i * 7919L % 100003 / 100003.0 - 0.4))
            .numbers("y", Vectors.generate(rows, i -> i % 11))
            .numbers("g", Vectors.generate(rows, i -> i % 2))
            .build();
    for (String test :
        List.of(
            "rd y=y x=x bandwidth=0.002 draws=99", "density x=x", "compare y=y group=g draws=99")) {
      same(test, big, inMemory);
    }

    Study study = Study.read(Path.of("examples/power.yaml")).withReplications(10);
    check(
        "study",
        study.run(arguments[0] + "/spark", SparkEngine.on(spark)).rows(),
        study.run(arguments[0] + "/local", Engine.local()).rows());
    System.out.println(
        "Smoke suite passed on Spark "
            + spark.version()
            + " through "
            + spark.getClass().getName());
    spark.stop();
    System.exit(0); // Connect's client leaves threads running.
  }

  private static void same(String test, Dataset<Row> data, Table table) {
    check(
        test,
        Pitman.on(data).run(Data.options(test)).select("json").collectAsList().stream()
            .map(row -> row.getString(0))
            .sorted()
            .toList(),
        Report.of(Data.run(test, table, Engine.local()))
            .json()
            .replace("\"local\"", "\"spark\"")
            .lines()
            .sorted()
            .toList());
  }

  private static void check(String what, Object actual, Object expected) {
    if (!actual.equals(expected)) {
      throw new AssertionError(what + "\n" + actual + "\n" + expected);
    }
    System.out.println("ok " + what);
  }
}
