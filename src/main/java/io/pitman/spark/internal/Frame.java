package io.pitman.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.isnan;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.trim;

import io.pitman.InputException;
import io.pitman.analysis.internal.BigTable;
import io.pitman.analysis.internal.Common;
import io.pitman.internal.Bytes;
import io.pitman.internal.Text;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.Frequencies;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/** The columns that a test reads from a DataFrame, under names of our own that need no quoting. */
record Frame(Cluster cluster, Dataset<Row> rows, List<ColumnUse> uses) {

  static Frame of(Cluster cluster, Dataset<Row> data, List<ColumnUse> wanted) {
    List<ColumnUse> uses =
        wanted.stream().map(use -> Schemas.resolve(data.schema(), use)).distinct().toList();
    return new Frame(
        cluster,
        data.select(
            IntStream.range(0, uses.size())
                .mapToObj(j -> Schemas.expression(data.schema(), uses.get(j)).as("c" + j))
                .toArray(Column[]::new)),
        uses);
  }

  Frame with(Dataset<Row> changed) {
    return new Frame(cluster, changed, uses);
  }

  /** For rows that have one more column, the count of each. */
  Frame counted(Dataset<Row> changed) {
    return new Frame(
        cluster, changed, Common.join(uses, List.of(ColumnUse.number(Frequencies.COLUMN))));
  }

  Column column(int index) {
    return col("c" + index);
  }

  Column[] columns() {
    return IntStream.range(0, uses.size()).mapToObj(this::column).toArray(Column[]::new);
  }

  boolean isText(int index) {
    return rows.schema().fields()[index].dataType().equals(DataTypes.StringType);
  }

  Column isComplete() {
    return IntStream.range(0, uses.size())
        .filter(j -> uses.get(j).required())
        .mapToObj(
            j ->
                column(j)
                    .isNotNull()
                    .and(isText(j) ? trim(column(j)).notEqual("") : not(isnan(column(j)))))
        .reduce(lit(true), Column::and);
  }

  long count() {
    return cluster.described("count the rows", rows::count);
  }

  /**
   * Refuses, before anything is collected, to bring this many rows to the driver if they are too
   * many.
   */
  void checkCollectable(long count, String remedy) {
    if (count * uses.size() > BigTable.MOST_COLLECTED_VALUES) {
      throw new InputException(
          "This test would bring "
              + Text.count(count, "row")
              + " of "
              + Text.count(uses.size(), "column")
              + " to the driver, and the limit is "
              + Text.count(BigTable.MOST_COLLECTED_VALUES)
              + " values. "
              + remedy);
    }
  }

  Table collect() {
    return RowBuffer.join(uses, chunks());
  }

  /** Brings the rows to the driver as primitive columns, at about eight bytes a value. */
  List<RowBuffer> chunks() {
    return cluster
        .described(
            "collect the rows in use",
            () -> rows.mapPartitions(new Chunker(uses), Encoders.BINARY()).collectAsList())
        .stream()
        .map(Bytes::<RowBuffer>read)
        .toList();
  }

  private record Chunker(List<ColumnUse> uses) implements MapPartitionsFunction<Row, byte[]> {
    @Override
    public Iterator<byte[]> call(Iterator<Row> rows) {
      return new Iterator<>() {
        @Override
        public boolean hasNext() {
          return rows.hasNext();
        }

        @Override
        public byte[] next() {
          return RowBuffer.take(uses, rows).toBytes();
        }
      };
    }
  }
}
