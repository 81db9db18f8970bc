package io.pitman.spark.internal.run;

import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.resample.Engine;
import io.pitman.spark.internal.Cluster;
import io.pitman.spark.internal.output.ResultFrames;
import io.pitman.spark.internal.scan.BigFrame;
import io.pitman.spark.internal.scan.Fingerprints;
import io.pitman.spark.internal.scan.Frame;
import io.pitman.spark.internal.scan.SpellingWatch;
import io.pitman.spark.internal.scan.Spellings;
import io.pitman.spark.internal.scan.TypedFrame;
import io.pitman.spark.internal.scan.VectorColumns;
import io.pitman.study.internal.power.PowerRun;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.typing.Conventions;
import io.pitman.table.internal.typing.ReadingRemarks;
import io.pitman.table.internal.typing.TypedTable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Runs an analysis on a DataFrame. */
public final class FrameRun {
  private final Cluster cluster;
  private final Dataset<Row> data;
  private final Analysis analysis;
  private final Engine engine;
  private final Conventions conventions;
  private final ReadingRemarks remarks = new ReadingRemarks();

  public FrameRun(Cluster cluster, Dataset<Row> data, Analysis analysis, Engine engine) {
    VectorColumns expanded = VectorColumns.expand(data, analysis);
    this.cluster = cluster;
    this.conventions = analysis.conventions();
    this.analysis = expanded.analysis().onClock();
    this.data =
        TypedFrame.of(cluster, expanded.data(), this.analysis.columns(), conventions, remarks);
    this.engine = engine;
  }

  /** Adds what was decided in reading the DataFrame's source. */
  FrameRun remarking(ReadingRemarks earlier) {
    remarks.addAll(earlier);
    return this;
  }

  /** The schema of the results, once the input's is known to suit. */
  public static StructType schema(StructType input, Analysis analysis) {
    VectorColumns.check(input, analysis);
    return ResultFrames.schema(analysis);
  }

  /** The results, on the driver. */
  public List<TestResult> results() {
    List<Findings> findings =
        analysis.settings().has(CommonOptions.BY) ? grouped().collect() : ungrouped();
    if (analysis.settings().get(CommonOptions.FIGURES)) {
      Batch.recordProvenance(
          findings, analysis, Fingerprints.of(Frame.of(cluster, data, analysis.columns())));
    }
    return Batch.finish(analysis, findings, engine.name());
  }

  /** The results as a table. With groups they stay on the cluster. */
  public Dataset<Row> table() {
    return analysis.settings().has(CommonOptions.BY)
        ? ResultFrames.parse(grouped().json(), analysis)
        : ResultFrames.of(cluster.session(), results(), analysis);
  }

  /** For an analysis of power, which draws its samples from rows on the driver. */
  public PowerRun power(List<String> notes) {
    Frame frame = Frame.of(cluster, data, analysis.columns());
    frame.checkCollectable(
        frame.count(), "Give power a sample of the table, and the size to plan for in --n.");
    return new PowerRun(analysis, frame.collect().withNotes(notes), remarks, work -> engine);
  }

  private GroupedRun grouped() {
    Dataset<Row> settled =
        Spellings.settled(cluster, data, analysis.columns(), conventions, remarks);
    SpellingWatch none = new SpellingWatch(Set.of());
    return new GroupedRun(
        cluster,
        settled,
        analysis,
        remarks,
        (test, rows, count, stream) -> {
          Context context = new Context(engine, stream, 0);
          return count <= BigTable.threshold()
              ? Batch.runOutcomes(test, collected(rows, count), context)
              : runBig(test, rows, count, none, context);
        });
  }

  private List<Findings> ungrouped() {
    long count = Frame.of(cluster, data, analysis.columns()).count();
    if (count == 0) {
      throw new InputException("The table has no rows, or no row meets --where.");
    }
    Context context = Context.of(engine);
    if (count <= BigTable.threshold()) {
      TypedTable typed = analysis.typed(collected(data, count));
      remarks.addAll(typed.remarks());
      return Batch.remark(Batch.runOutcomes(analysis, typed.table(), context), remarks);
    }
    // Spellings that stay apart must be known before any pass. Those that merge can be seen on the
    // way.
    List<ColumnUse> early =
        analysis.columns().stream()
            .filter(use -> use.identifier() || conventions.keepsSpellings(use))
            .toList();
    Set<String> later =
        analysis.columns().stream()
            .map(ColumnUse::name)
            .collect(Collectors.toCollection(HashSet::new));
    early.forEach(use -> later.remove(use.name()));
    SpellingWatch watch = new SpellingWatch(later);
    List<Findings> findings =
        runBig(
            analysis,
            Spellings.settled(cluster, data, early, conventions, remarks),
            count,
            watch,
            context);
    watch.addWarnings(remarks);
    return Batch.remark(findings, remarks);
  }

  private Table collected(Dataset<Row> rows, long count) {
    Frame frame = Frame.of(cluster, rows, analysis.procedure().columns(analysis.settings()));
    frame.checkCollectable(count, "Test fewer columns at a time.");
    return frame.collect();
  }

  private List<Findings> runBig(
      Analysis test, Dataset<Row> rows, long count, SpellingWatch watch, Context context) {
    return Batch.forEachOutcome(
        test,
        context,
        one ->
            Batch.runBig(
                one,
                new BigFrame(
                    Frame.of(cluster, rows, one.procedure().columns(one.settings())), count, watch),
                context));
  }
}
