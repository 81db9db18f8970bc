package io.pitman.twosample.internal;

import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.twosample.internal.explain.Alternatives;
import io.pitman.twosample.internal.plan.CompareReader;
import io.pitman.twosample.internal.plan.Plan;
import io.pitman.twosample.internal.plan.TwoSampleOptions;
import java.util.List;
import java.util.function.ToLongFunction;

/** The compare command: two groups, on any parameter. */
public final class CompareProcedure extends TwoSampleProcedure {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public String summary() {
    return "Test that two groups have the same mean, quantile, variance, intercept or ratio, or test a lift.";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "examples/experiment.csv --y revenue --group variant --treated new --ci",
        "examples/experiment.csv --y revenue,sessions --group variant --treated new --by country --adjust holm");
  }

  @Override
  public List<Option<?>> options() {
    return TwoSampleOptions.OF_COMPARE;
  }

  @Override
  public Table counted(Table table, Settings settings) {
    return plan(settings).counted(table);
  }

  @Override
  public boolean formsOwnFamily(Settings settings) {
    return TwoSampleOptions.comparesEveryArm(settings);
  }

  @Override
  public List<Key<?>> namingKeys(Settings settings) {
    return TwoSampleOptions.comparesEveryArm(settings) ? List.of(Keys.ARM) : List.of();
  }

  @Override
  public Plan plan(Settings settings) {
    return new CompareReader(settings).read(options());
  }

  @Override
  public void explainDropped(
      List<Findings> findings, Settings settings, ToLongFunction<List<ColumnUse>> completeRows) {
    if (settings.has(TwoSampleOptions.COVARIATES)) {
      Alternatives.ofDroppedRows(plan(settings), findings, completeRows);
    }
  }
}
