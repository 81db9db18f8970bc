package io.pitman.study.internal.own;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Procedure;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.study.Cell;
import io.pitman.study.MethodResult;
import io.pitman.study.StudyMethod;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import java.util.List;
import java.util.stream.IntStream;

/** A user's function as a test. It reads whichever columns it likes, and takes no options. */
public record OwnProcedure(StudyMethod function) implements Procedure {
  public static final String NAME = "function";
  public static final Option<Cell> CELL = Option.javaOnly("cell");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "A function from a sample to a p-value.";
  }

  @Override
  public List<String> examples() {
    return List.of();
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public void validate(Settings settings) {}

  @Override
  public List<ColumnUse> columns(Settings settings) {
    return List.of();
  }

  @Override
  public boolean resamples(Settings settings) {
    return false;
  }

  /** The function may change its copy of the sample, as by sorting a column. */
  @Override
  public List<Findings> run(Table table, Settings settings, Context context) {
    Table copy = table.select(IntStream.range(0, table.rows()).toArray());
    MethodResult result =
        function.test(copy, settings.get(CELL), context.random(settings, NAME)::nextLong);
    return requireNonNull(result, "the method returned null").findings();
  }
}
