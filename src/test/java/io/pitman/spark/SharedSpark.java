package io.pitman.spark;

import com.holdenkarau.spark.testing.JavaDataFrameSuiteBase;
import io.pitman.table.Table;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One spark-testing-base session for a test class. */
public final class SharedSpark extends JavaDataFrameSuiteBase
    implements BeforeAllCallback, AfterAllCallback {
  @Override
  public boolean enableHiveSupport() {
    return false;
  }

  @Override
  public SparkConf conf() {
    return new SparkConf()
        .setMaster("local[2]")
        .setAppName("tests")
        .set("spark.ui.enabled", "false")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.sql.shuffle.partitions", "3");
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    runBefore();
  }

  @Override
  public void afterAll(ExtensionContext context) {
    runAfterClass();
    SparkSession.clearDefaultSession();
    SparkSession.clearActiveSession();
  }

  Dataset<Row> frame(Table table) {
    return Frames.of(spark(), table);
  }
}
