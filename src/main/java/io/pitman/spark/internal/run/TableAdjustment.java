package io.pitman.spark.internal.run;

import static org.apache.spark.sql.functions.col;

import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.batch.Multiplicity;
import io.pitman.internal.Bytes;
import io.pitman.report.internal.format.Json;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private static final StructType ORIGINAL =
      new StructType().add("family", DataTypes.BooleanType).add("original", DataTypes.DoubleType);
  private static final StructType ADJUSTED =
      ORIGINAL
          .add("adjusted", DataTypes.DoubleType)
          .add("size", DataTypes.IntegerType)
          .add("least", DataTypes.BooleanType);

  private TableAdjustment() {}

  /**
   * The rows have the first four columns of {@link GroupTask#SCHEMA}, and the method is null if
   * they are not to be adjusted.
   */
  static Dataset<String> json(Dataset<Row> findings, @Nullable Adjustment method, int partitions) {
    if (method == null || method == Adjustment.NONE) {
      return findings.select(col("finding"), col("p")).map(new Finish(method), Encoders.STRING());
    }
    // Both sides of the join read this one shuffle, so each test runs once.
    Dataset<Row> shuffled = findings.repartition(partitions, col("labels"));
    Dataset<Row> adjusted =
        shuffled
            .mapPartitions(new PValues(), Encoders.row(ORIGINAL))
            .repartition(1)
            .mapPartitions(new Adjust(method), Encoders.row(ADJUSTED));
    return shuffled
        .join(
            adjusted,
            col("p").equalTo(col("original")).and(col("joint").equalTo(col("family"))),
            "left")
        .select(col("finding"), col("adjusted"), col("size"), col("least"), col("labels"))
        .map(new Finish(method), Encoders.STRING());
  }

  /**
   * Unlike a projection, this keeps Spark from narrowing the shuffle that the other side shares.
   */
  private record PValues() implements MapPartitionsFunction<Row, Row> {
    @Override
    public Iterator<Row> call(Iterator<Row> rows) {
      List<Row> pValues = new ArrayList<>();
      rows.forEachRemaining(
          row -> {
            if (!row.isNullAt(1)) {
              pValues.add(RowFactory.create(row.getBoolean(3), row.getDouble(1)));
            }
          });
      return pValues.iterator();
    }
  }

  /** Equal p-values of a family are adjusted alike, so each distinct one is a key. */
  private record Adjust(Adjustment method) implements MapPartitionsFunction<Row, Row> {
    @Override
    public Iterator<Row> call(Iterator<Row> rows) {
      DoubleStream.Builder single = DoubleStream.builder();
      DoubleStream.Builder joint = DoubleStream.builder();
      rows.forEachRemaining(row -> (row.getBoolean(0) ? joint : single).add(row.getDouble(1)));
      return Stream.concat(adjust(false, single.build()), adjust(true, joint.build())).iterator();
    }

    private Stream<Row> adjust(boolean joint, DoubleStream family) {
      double[] pValues = family.sorted().toArray();
      double[] adjusted = Multiplicity.adjust(pValues, method);
      return IntStream.range(0, pValues.length)
          .filter(i -> i == 0 || pValues[i] != pValues[i - 1])
          .mapToObj(i -> RowFactory.create(joint, pValues[i], adjusted[i], pValues.length, i == 0));
    }
  }

  private record Finish(@Nullable Adjustment method) implements MapFunction<Row, String> {
    @Override
    public String call(Row row) {
      Findings finding = Bytes.read((byte[]) row.get(0));
      if (method != null && !row.isNullAt(1)) {
        Multiplicity.record(finding, row.getDouble(1), method);
        if (method != Adjustment.NONE) {
          Multiplicity.warnOfFewDraws(finding, method, row.getInt(2), row.getBoolean(3));
        }
      }
      return Json.of(Batch.stamp(finding, "spark").fields());
    }
  }
}
