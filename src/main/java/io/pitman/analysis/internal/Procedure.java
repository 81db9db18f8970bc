package io.pitman.analysis.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.batch.CompleteRun;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Key;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.Frequencies;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * The one definition of a test, through which the command line, the APIs and studies all reach it.
 */
public interface Procedure extends Serializable {
  /** The command's name. */
  String name();

  /** One sentence, for help. */
  String summary();

  /** Arguments that show the command at work, for help. */
  List<String> examples();

  List<Option<?>> options();

  /** Refuses missing options and combinations that mean nothing, before any data are read. */
  void validate(Settings settings);

  /** The columns that it reads, apart from those of --by. */
  List<ColumnUse> columns(Settings settings);

  /**
   * Runs the test on one group's complete rows, for one outcome. Most tests have a single finding.
   */
  List<Findings> run(Table table, Settings settings, Context context);

  /** The table with {@link Frequencies}, if a column says how many each row stands for. */
  default Table counted(Table table, Settings settings) {
    return table;
  }

  /**
   * Adds to the findings what the rows that were dropped have cost.
   *
   * @param completeRows counts the rows that have these columns
   */
  default void explainDropped(
      List<Findings> findings, Settings settings, ToLongFunction<List<ColumnUse>> completeRows) {}

  /** Runs it for all outcomes on shared draws, with their step-down adjustment. */
  default List<Findings> runJointly(Table table, Settings settings, Context context) {
    throw new InputException(
        "--adjust "
            + Option.format(settings.get(CommonOptions.ADJUST))
            + " does not apply to "
            + name()
            + ". Use holm.");
  }

  /** Whether {@link #run} gives a family of findings, and applies --adjust to it. */
  default boolean formsOwnFamily(Settings settings) {
    return false;
  }

  /**
   * The keys that tell its results apart, besides the group and the outcome. Each gets a column.
   */
  default List<Key<?>> namingKeys(Settings settings) {
    return List.of();
  }

  /** Whether it makes draws, and so takes --draws. */
  default boolean resamples(Settings settings) {
    return true;
  }

  /** Whether its p-value changes with the level, so that a study must run it at each. */
  default boolean dependsOnLevel(Settings settings) {
    return false;
  }

  /** The procedure that gives its main result: itself, unless it adds checks to another's. */
  default Procedure core() {
    return this;
  }

  /**
   * Runs it on a big table; empty if it is to run on what {@link #reduce} gives instead. Any rows
   * that it collects itself go through {@code collected}.
   */
  default Optional<List<Findings>> runInPlace(
      BigTable table, Settings settings, Context context, CompleteRun collected) {
    return Optional.empty();
  }

  /** Asks a big table for as little as the test needs. */
  default BigTable.Reduction reduce(BigTable table, Settings settings, Context context) {
    return BigTable.Reduction.of(table.all(), settings);
  }
}
