package io.pitman.spark.internal;

import static org.apache.spark.sql.functions.col;

import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Batch;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Multiplicity;
import io.pitman.report.internal.Json;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Adjusts a table of findings. Only their p-values meet in one task, which applies {@link
 * Multiplicity}.
 */
final class TableAdjustment {
  private static final StructType ADJUSTED =
      new StructType().add("original", DataTypes.DoubleType).add("adjusted", DataTypes.DoubleType);

  private TableAdjustment() {}

  /**
   * The rows are as {@link GroupTask#SCHEMA}, and the method is null if they are not to be
   * adjusted.
   */
  static Dataset<String> json(Dataset<Row> findings, @Nullable Adjustment method, int partitions) {
    if (method == null || method == Adjustment.NONE) {
      return findings.select(col("finding"), col("p")).map(new Finish(method), Encoders.STRING());
    }
    // Both sides of the join read this one shuffle, so each test runs once.
    Dataset<Row> shuffled = findings.repartition(partitions, col("labels"));
    Dataset<Row> adjusted =
        shuffled
            .mapPartitions(new PValues(), Encoders.DOUBLE())
            .repartition(1)
            .mapPartitions(new Adjust(method), Encoders.row(ADJUSTED));
    return shuffled
        .join(adjusted, col("p").equalTo(col("original")), "left")
        .select(col("finding"), col("adjusted"), col("labels"))
        .map(new Finish(method), Encoders.STRING());
  }

  private record PValues() implements MapPartitionsFunction<Row, Double> {
    @Override
    public Iterator<Double> call(Iterator<Row> rows) {
      List<Double> pValues = new ArrayList<>();
      rows.forEachRemaining(
          row -> {
            if (!row.isNullAt(1)) {
              pValues.add(row.getDouble(1));
            }
          });
      return pValues.iterator();
    }
  }

  /** Equal p-values are adjusted alike, so each distinct one is a key. */
  private record Adjust(Adjustment method) implements MapPartitionsFunction<Double, Row> {
    @Override
    public Iterator<Row> call(Iterator<Double> values) {
      DoubleStream.Builder all = DoubleStream.builder();
      values.forEachRemaining(all::add);
      double[] pValues = all.build().sorted().toArray();
      double[] adjusted = Multiplicity.adjust(pValues, method);
      return IntStream.range(0, pValues.length)
          .filter(i -> i == 0 || pValues[i] != pValues[i - 1])
          .mapToObj(i -> RowFactory.create(pValues[i], adjusted[i]))
          .iterator();
    }
  }

  private record Finish(@Nullable Adjustment method) implements MapFunction<Row, String> {
    @Override
    public String call(Row row) {
      Findings finding = Bytes.read((byte[]) row.get(0));
      if (method != null && !row.isNullAt(1)) {
        Multiplicity.record(finding, row.getDouble(1), method);
      }
      return Json.of(Batch.stamp(finding, "spark").fields());
    }
  }
}
