package io.pitman.spark.internal.run;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;

import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.batch.Groups;
import io.pitman.analysis.internal.batch.LongTests;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Bytes;
import io.pitman.resample.Engine;
import io.pitman.spark.internal.Cluster;
import io.pitman.spark.internal.scan.Frame;
import io.pitman.spark.internal.scan.Schemas;
import io.pitman.spark.internal.scan.Spellings;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.column.Labels;
import io.pitman.table.internal.typing.ReadingRemarks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Runs each group inside a task, after one shuffle. A group far larger than the rest, or with a far
 * longer test, is taken out, and has its draws shared.
 */
final class GroupedRun {
  private static final int MOST_LARGE_GROUPS = 32;

  /** A smaller group takes less time than the jobs that would share it out. */
  private static final double LEAST_LARGE_WORK = 1e9;

  /** Fetching a group reads the whole table twice, which is the work of this many draws on it. */
  private static final double WORK_OF_FETCHING = 200;

  private static final long ROWS_PER_TASK = 1_000_000;

  /** Runs one group from the driver. */
  interface LargeGroup {
    List<Findings> run(Analysis test, Dataset<Row> rows, long count, long stream);
  }

  private final Cluster cluster;
  private final Analysis analysis;
  private final Dataset<Row> data;
  private final ReadingRemarks remarks;
  private final LargeGroup largeGroup;
  private final Column[] keys;
  private final Column labelled;
  private final long unlabelled;
  private final int tasks;

  /** The findings of each group that was taken out, by its keys and its size. */
  private final Map<Row, List<Row>> shared = new LinkedHashMap<>();

  /** One row for each finding, in the first four columns of {@link GroupTask#SCHEMA}. */
  private final Dataset<Row> findings;

  GroupedRun(
      Cluster cluster,
      Dataset<Row> data,
      Analysis analysis,
      ReadingRemarks remarks,
      LargeGroup largeGroup) {
    this.cluster = cluster;
    this.analysis = analysis;
    this.data = data;
    this.remarks = remarks;
    this.largeGroup = largeGroup;
    List<String> by = analysis.settings().get(CommonOptions.BY);
    keys = by.stream().map(name -> key(data.schema(), name)).toArray(Column[]::new);
    labelled = Arrays.stream(keys).map(Column::isNotNull).reduce(Column::and).orElseThrow();
    Dataset<Row> sizes =
        data.groupBy(Arrays.stream(keys).map(key -> when(labelled, key)).toArray(Column[]::new))
            .count();
    Column[] order = {Schemas.quoted(sizes.columns()[0]).isNull().desc(), col("count").desc()};
    List<Row> largest =
        cluster.described(
            "find the largest groups",
            () -> sizes.orderBy(order).takeAsList(MOST_LARGE_GROUPS + 1));
    if (largest.stream().allMatch(group -> group.isNullAt(0))) {
      throw Batch.noGroups(by);
    }
    unlabelled = largest.get(0).isNullAt(0) ? largest.get(0).getLong(keys.length) : 0;
    long total = cluster.described("count the rows", data::count);

    tasks =
        cluster.partitions() > 0
            ? cluster.partitions()
            : (int) Math.max(4L * cluster.cores(), total / ROWS_PER_TASK);
    for (Row group : largest) {
      long rows = group.getLong(keys.length);
      boolean dominant =
          rows > total / (2L * cluster.cores()) && work(analysis, group) > LEAST_LARGE_WORK;
      if (!group.isNullAt(0) && (dominant || rows > BigTable.threshold())) {
        shared.put(group, runShared(analysis, group));
      }
    }
    findings =
        all(LongTests.arePossible(analysis) ? prepareLongTests(total) : analysis)
            .drop("capped", "longest");
  }

  /** The rows times the draws of a group, which is given as its keys and then its size. */
  private double work(Analysis test, Row group) {
    return (double) group.getLong(keys.length)
        * test.settings().get(CommonOptions.DRAWS).expected();
  }

  private Column member(Row group) {
    return IntStream.range(0, keys.length)
        .mapToObj(k -> keys[k].equalTo(lit(group.get(k))))
        .reduce(Column::and)
        .orElseThrow();
  }

  private List<Row> runShared(Analysis test, Row group) {
    List<String> by = test.settings().get(CommonOptions.BY);
    Dataset<Row> rows = data.where(member(group));
    Frame labels = Frame.of(cluster, rows, by.stream().map(ColumnUse::label).toList());
    Groups.Group named = Groups.of(labels.with(labels.rows().distinct()).collect(), by).get(0);
    long stream = named.context(Context.of(Engine.threads(1))).stream();
    List<Findings> found = largeGroup.run(test, rows, group.getLong(keys.length), stream);
    return GroupTask.rows(Batch.labelled(found, test, named), named, null, unlabelled, remarks);
  }

  /** The findings of the shared groups, and of this test in each other group. */
  private Dataset<Row> all(Analysis test) {
    Column small =
        shared.keySet().stream().map(group -> not(member(group))).reduce(labelled, Column::and);
    List<Row> done = shared.values().stream().flatMap(List::stream).toList();
    return shuffled(test, data.where(small))
        .union(cluster.session().createDataFrame(done, GroupTask.SCHEMA));
  }

  /**
   * Makes the first round of --draws auto, and returns the analysis of the second. Nothing is
   * cached, so the tasks of the second round repeat the few draws of the tests that had stopped.
   */
  private Analysis prepareLongTests(long total) {
    List<Row> first =
        cluster.described(
            "find the tests that need more draws",
            () -> all(analysis).select("p", "joint", "capped", "longest").collectAsList());
    Analysis longer =
        first.stream().noneMatch(row -> row.getBoolean(2))
            ? null
            : LongTests.after(analysis, pValues(first, false), pValues(first, true)).orElse(null);
    if (longer == null) {
      return analysis;
    }
    shared.replaceAll(
        (group, rows) ->
            rows.stream().anyMatch(row -> row.getBoolean(GroupTask.SCHEMA.fieldIndex("capped")))
                ? runShared(longer, group)
                : rows);
    List<Row> longest =
        first.stream()
            .filter(row -> !row.isNullAt(3))
            .map(row -> Bytes.<Row>read((byte[]) row.get(3)))
            .distinct()
            .toList();
    if (longest.size() < cluster.cores() && longest.size() <= LongTests.MOST_SHARED) {
      double fetching = longest.size() * WORK_OF_FETCHING * total / cluster.cores();
      longest.stream()
          .filter(group -> work(longer, group) > Math.max(LEAST_LARGE_WORK, fetching))
          .forEach(group -> shared.put(group, runShared(longer, group)));
    }
    return longer;
  }

  private static double[] pValues(List<Row> rows, boolean joint) {
    return rows.stream()
        .filter(row -> !row.isNullAt(0) && row.getBoolean(1) == joint)
        .mapToDouble(row -> row.getDouble(0))
        .toArray();
  }

  /** Equal exactly where the local readers would see one label. Whole numbers need no help. */
  private static Column key(StructType schema, String name) {
    StructField field = Schemas.field(schema, name);
    if (Schemas.isWhole(field.dataType())) {
      return Schemas.quoted(field.name());
    }
    ColumnUse label = Schemas.resolve(schema, ColumnUse.label(name));
    return Spellings.key(Schemas.expression(schema, label), label.identifier());
  }

  private Dataset<Row> shuffled(Analysis test, Dataset<Row> rows) {
    List<ColumnUse> uses =
        analysis.columns().stream()
            .map(use -> Schemas.resolve(data.schema(), use))
            .distinct()
            .toList();
    Column[] named =
        IntStream.range(0, keys.length).mapToObj(k -> col("k" + k)).toArray(Column[]::new);
    Column[] columns =
        Stream.concat(
                uses.stream().map(use -> Schemas.expression(data.schema(), use)),
                IntStream.range(0, keys.length).mapToObj(k -> keys[k].as("k" + k)))
            .toArray(Column[]::new);

    String[] names =
        Stream.concat(
                IntStream.range(0, uses.size()).mapToObj(j -> "c" + j),
                IntStream.range(0, keys.length).mapToObj(k -> "k" + k))
            .toArray(String[]::new);
    return rows.select(columns)
        .toDF(names)
        .repartition(tasks, named)
        .sortWithinPartitions(named)
        .mapPartitions(
            new GroupTask(Bytes.of(test), uses, unlabelled, remarks),
            Encoders.row(GroupTask.SCHEMA));
  }

  /** Every finding, in the order of the groups' labels and not yet adjusted. */
  List<Findings> collect() {
    Comparator<Row> byLabels =
        (left, right) ->
            Arrays.compare(
                left.getString(0).split("\0", -1),
                right.getString(0).split("\0", -1),
                Labels.KEY_ORDER);
    return cluster
        .described(analysis.procedure().name() + " in each group", findings::collectAsList)
        .stream()
        .sorted(byLabels)
        .map(row -> Bytes.<Findings>read((byte[]) row.get(2)))
        .toList();
  }

  /** Every finding as JSON, adjusted across the whole table. */
  Dataset<String> json() {
    return TableAdjustment.json(
        findings,
        Batch.adjustsAcrossRun(analysis) ? analysis.settings().get(CommonOptions.ADJUST) : null,
        tasks);
  }
}
