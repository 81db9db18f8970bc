package io.pitman.study.internal;

import io.pitman.InputException;
import java.util.List;

/** Hadoop and Parquet come with Spark, so Pitman's own jar lacks them. */
public final class Libraries {
  private Libraries() {}

  /** Says what to add to a class path that lacks them. */
  public static void require() {
    try {
      for (String name :
          List.of(
              "org.apache.hadoop.conf.Configuration", "org.apache.parquet.hadoop.ParquetWriter")) {
        Class.forName(name);
      }
    } catch (ClassNotFoundException | LinkageError e) {
      throw new InputException(
          "A study keeps its results with Hadoop and Parquet, and the class path lacks "
              + e.getMessage()
              + ". Add Spark, or org.apache.hadoop:hadoop-client-api:3.3.4, org.apache.hadoop:hadoop-client-runtime:3.3.4 and org.apache.parquet:parquet-hadoop:1.13.1.",
          e);
    }
  }
}
