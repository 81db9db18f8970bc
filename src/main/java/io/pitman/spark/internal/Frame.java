package io.pitman.spark.internal;

import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/** The columns that a test reads from a DataFrame, under names of our own that need no quoting. */
record Frame(Cluster cluster, Dataset<Row> rows, List<ColumnUse> uses) {
  private static final int CHUNK_ROWS = 1 << 16;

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

  /** Brings the rows to the driver as primitive columns, at about eight bytes a value. */
  Table collect() {
    List<byte[]> chunks =
        cluster.described(
            "collect the rows in use",
            () -> rows.mapPartitions(new Chunker(uses), Encoders.BINARY()).collectAsList());
    return RowBuffer.join(uses, chunks.stream().map(Bytes::<RowBuffer>read).toList());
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
          RowBuffer chunk = new RowBuffer(uses);
          while (chunk.size() < CHUNK_ROWS && rows.hasNext()) {
            chunk.add(rows.next());
          }
          return chunk.toBytes();
        }
      };
    }
  }
}
