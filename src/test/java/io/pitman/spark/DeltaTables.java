package io.pitman.spark;

import org.apache.spark.sql.SparkSession;

/**
 * Writes a Delta table whose files hold 120 rows, of which 40 were replaced and 10 are deleted by a
 * vector.
 */
public final class DeltaTables {
  private DeltaTables() {}

  public static void main(String[] arguments) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
            .config(
                "spark.sql.catalog.spark_catalog",
                "org.apache.spark.sql.delta.catalog.DeltaCatalog")
            .config("spark.databricks.delta.snapshotPartitions", "1")
            .config("spark.sql.shuffle.partitions", "1")
            .config("spark.databricks.delta.properties.defaults.enableDeletionVectors", "true")
            .getOrCreate();
    spark
        .range(40)
        .selectExpr("-id as y", "id % 2 as g")
        .coalesce(1)
        .write()
        .format("delta")
        .save(arguments[0]);
    spark.sql(
        "insert overwrite delta.`"
            + arguments[0]
            + "` select id as y, id % 2 as g from range(0, 80, 1, 1)");
    spark.sql("delete from delta.`" + arguments[0] + "` where y >= 70");
    spark.stop();
  }
}
