package io.pitman.spark.internal.run;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.batch.Groups;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Bytes;
import io.pitman.resample.Engine;
import io.pitman.spark.internal.Cluster;
import io.pitman.spark.internal.scan.RowBuffer;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.column.Labels;
import io.pitman.table.internal.typing.ReadingRemarks;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Tests the groups of one partition, whose rows come sorted on the keys that follow their columns.
 * It holds one group at a time.
 */
record GroupTask(byte[] analysis, List<ColumnUse> uses, long unlabelled, ReadingRemarks remarks)
    implements MapPartitionsFunction<Row, Row> {
  static final StructType SCHEMA =
      new StructType()
          .add("labels", DataTypes.StringType)
          .add("p", DataTypes.DoubleType)
          .add("finding", DataTypes.BinaryType)
          .add("joint", DataTypes.BooleanType)
          .add("capped", DataTypes.BooleanType)
          .add("longest", DataTypes.BinaryType);

  /**
   * @param keys the group's keys and then its size, or null if it was not run in a task. They are
   *     given as "longest" beside a test that no draw has reached by its cap
   */
  static List<Row> rows(
      List<Findings> findings,
      Groups.Group group,
      @Nullable Row keys,
      long unlabelled,
      ReadingRemarks remarks) {
    String labels =
        group.levels().stream().map(Labels.Level::key).collect(Collectors.joining("\0"));
    return findings.stream()
        .map(
            finding -> {
              if (unlabelled > 0) {
                finding.warn(Batch.unlabelledWarning(unlabelled));
              }
              Batch.remark(List.of(finding), remarks);
              finding.dropDistribution();
              return RowFactory.create(
                  labels,
                  finding.get(Keys.P_VALUE),
                  Bytes.of(finding),
                  finding.is(Keys.JOINT),
                  finding.isCapped(),
                  keys != null && finding.isCapped() && finding.isAtFloor()
                      ? Bytes.of(keys)
                      : null);
            })
        .toList();
  }

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    Analysis test = Bytes.read(analysis);
    return new Iterator<>() {
      private @Nullable Row upcoming = rows.hasNext() ? rows.next() : null;
      private Iterator<Row> ready = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        return ready.hasNext() || upcoming != null;
      }

      @Override
      public Row next() {
        if (!ready.hasNext()) {
          Cluster.stopIfCancelled();
          RowBuffer buffer = new RowBuffer(uses);
          Row first = requireNonNull(upcoming);
          for (;
              upcoming != null && sameGroup(first, upcoming);
              upcoming = rows.hasNext() ? rows.next() : null) {
            buffer.add(upcoming);
          }
          Table table = RowBuffer.join(uses, List.of(buffer));
          Groups.Group group =
              new Groups.Group(
                  test.settings().get(CommonOptions.BY).stream()
                      .map(name -> table.column(name).labels().levelOf(0))
                      .toList(),
                  new int[0]);
          ready =
              rows(
                      Batch.runGroup(test, table, group, Context.of(Engine.threads(1))),
                      group,
                      keysAndSize(first, table.rows()),
                      unlabelled,
                      remarks)
                  .iterator();
        }
        return ready.next();
      }
    };
  }

  private Row keysAndSize(Row row, long size) {
    return RowFactory.create(
        Stream.concat(
                IntStream.range(uses.size(), row.length()).mapToObj(row::get), Stream.of(size))
            .toArray());
  }

  private boolean sameGroup(Row first, Row second) {
    for (int k = uses.size(); k < first.length(); k++) {
      if (!first.get(k).equals(second.get(k))) {
        return false;
      }
    }
    return true;
  }
}
