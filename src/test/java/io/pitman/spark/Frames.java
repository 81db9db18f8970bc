package io.pitman.spark;

import io.pitman.table.Table;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Tables as DataFrames. */
final class Frames {
  private Frames() {}

  static Dataset<Row> of(SparkSession spark, Table table) {
    StructType schema = new StructType();
    for (String name : table.names()) {
      schema = schema.add(name, DataTypes.DoubleType);
    }
    return spark.createDataFrame(
        IntStream.range(0, table.rows())
            .mapToObj(
                row ->
                    RowFactory.create(
                        table.names().stream().map(name -> table.numbers(name)[row]).toArray()))
            .toList(),
        schema);
  }
}
