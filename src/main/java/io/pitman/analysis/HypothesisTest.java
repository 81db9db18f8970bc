package io.pitman.analysis;

import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.options.ColumnOptions;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Draws;
import io.pitman.resample.Engine;
import io.pitman.table.LabelMatching;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;

/**
 * An immutable test: its defaults, and {@code with…} methods that return changed copies. An option
 * that does not apply to the test as configured is an {@link io.pitman.InputException} when it
 * runs.
 *
 * @param <T> the concrete test, so that calls chain
 */
public abstract class HypothesisTest<T extends HypothesisTest<T>> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Analysis analysis;

  /** Not API: only Pitman's own tests extend this class. */
  protected HypothesisTest(Analysis analysis) {
    this.analysis = analysis;
  }

  /** Not API: the same kind of test with other settings. */
  protected abstract T copy(Analysis changed);

  /** Not API: a copy with one setting changed. */
  protected final <V> T with(Option<V> option, V value) {
    return copy(analysis.with(option, value));
  }

  /** Not API: the definition that engines and studies run. */
  public final Analysis analysis() {
    return analysis;
  }

  /**
   * Sets the number of draws; 9,999 by default. Where there are no more assignments than this, all
   * are enumerated.
   */
  public final T withDraws(long draws) {
    return with(CommonOptions.DRAWS, Draws.of(draws));
  }

  /**
   * Stops each test once its p-value is precise enough, and lets it go on as far as an adjustment
   * needs. The p-value stays valid (Besag and Clifford 1991, <i>Sequential Monte Carlo
   * p-values</i>). A single test stops at the 200th draw that is as extreme as the data, and a
   * group's at the 30th. It cannot be combined with max-T or min-P.
   */
  public final T withAutomaticDraws() {
    return with(CommonOptions.DRAWS, Draws.AUTO);
  }

  /** Sets the seed; 0 by default. */
  public final T withSeed(long seed) {
    return with(CommonOptions.SEED, seed);
  }

  /** Sets the level of the test, and one minus that of its confidence set; 0.05 by default. */
  public final T withAlpha(double alpha) {
    return with(CommonOptions.ALPHA, alpha);
  }

  /** Sets the adjustment for several outcomes or groups. */
  public final T withAdjustment(Adjustment adjustment) {
    return with(CommonOptions.ADJUST, adjustment);
  }

  /**
   * Uses an earlier release's defaults, to repeat a result: {@code "0.1"} or {@code "0.2"}. Some of
   * those are wrong on ordinary data.
   */
  public final T withDefaultsOf(String release) {
    return with(CommonOptions.DEFAULTS, release);
  }

  /**
   * Reads times, and a cutoff, on this zone's clock. By default that is the column's own zone, or
   * on Spark the session's.
   */
  public final T withTimeZone(ZoneId zone) {
    return with(ColumnOptions.TIME_ZONE, zone);
  }

  /** Sets whether letter case tells labels apart. By default it does only for clusters. */
  public final T withLabels(LabelMatching matching) {
    return with(ColumnOptions.LABELS, matching);
  }

  /** Also keeps the data for the figures of an HTML report. */
  public final T withFigures() {
    return with(CommonOptions.FIGURES, true);
  }

  /** Runs the test once for each combination of these columns' labels. */
  public final T by(String... columns) {
    return with(CommonOptions.BY, List.of(columns));
  }

  /**
   * Runs a single test in this process, on every processor.
   *
   * @throws io.pitman.InputException for a fault in the data or the options, or if there are
   *     several results
   */
  public final TestResult test(Table table) {
    return test(table, Engine.local());
  }

  /**
   * Runs a single test on the given engine.
   *
   * @throws io.pitman.InputException for a fault in the data or the options, or if there are
   *     several results
   */
  public final TestResult test(Table table, Engine engine) {
    return TestResult.only(run(table, engine));
  }

  /**
   * Runs the test for every outcome and group, in this process.
   *
   * @throws io.pitman.InputException for a fault in the options, or in the data of the only test
   */
  public final List<TestResult> run(Table table) {
    return run(table, Engine.local());
  }

  /**
   * Runs the test for every outcome and group. One that fails carries its error and stops no other.
   *
   * @throws io.pitman.InputException for a fault in the options, or in the data of the only test
   */
  public final List<TestResult> run(Table table, Engine engine) {
    return Batch.run(analysis, table, Context.of(engine));
  }

  /**
   * Reads the columns that the test uses from a file, and runs it in this process.
   *
   * @throws io.pitman.InputException for a fault in the options, or in the data of the only test
   */
  public final List<TestResult> run(TableFile file) {
    return run(file.read(analysis.validated().columns()));
  }
}
