package io.pitman.panel.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Procedure;
import io.pitman.analysis.internal.batch.CompleteRun;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.panel.Panel;
import io.pitman.panel.internal.cells.BalancedPanel;
import io.pitman.panel.internal.cells.PanelColumns;
import io.pitman.panel.internal.cells.PanelReader;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.twosample.internal.plan.TwoSampleOptions;
import java.util.List;
import java.util.Optional;

/** The panel command. */
public final class PanelProcedure implements Procedure {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "panel";
  }

  @Override
  public String summary() {
    return "Test the effect of a treatment that units adopt over time (differences in differences).";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "examples/rollout.csv --y sales --unit store --time month --treatment launched --ci",
        "examples/rollout.csv --y sales --unit store --time month --treatment launched --event-study");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        CommonOptions.Y,
        PanelOptions.UNIT,
        PanelOptions.TIME,
        PanelOptions.TREATMENT,
        PanelOptions.TREATED_LABEL,
        PanelOptions.CONTROL,
        PanelOptions.EVENT_STUDY,
        PanelOptions.CLUSTER,
        PanelOptions.STRATA,
        TwoSampleOptions.WEIGHTS,
        CommonOptions.NULL,
        CommonOptions.CONFIDENCE_SET,
        CommonOptions.ALTERNATIVE,
        CommonOptions.TWO_SIDED,
        CommonOptions.DRAWS,
        CommonOptions.SEED,
        CommonOptions.ALPHA,
        CommonOptions.BY,
        CommonOptions.ADJUST,
        CommonOptions.DEFAULTS);
  }

  @Override
  public void validate(Settings settings) {
    settings.require(CommonOptions.Y, PanelOptions.UNIT, PanelOptions.TIME, PanelOptions.TREATMENT);
    CommonOptions.tail(settings);
    if (settings.get(CommonOptions.ADJUST).sharesDraws()) {
      settings.refuse("as max-t or min-p to panel. Use holm", CommonOptions.ADJUST);
    }
    if (settings.get(PanelOptions.EVENT_STUDY)) {
      settings.refuse(
          "with --event-study, whose band is two-sided and has its own adjustment",
          CommonOptions.NULL,
          CommonOptions.ALTERNATIVE,
          CommonOptions.TWO_SIDED,
          CommonOptions.ADJUST);
      if (settings.get(CommonOptions.DRAWS).isAutomatic()) {
        throw new InputException(
            "--draws auto does not apply with --event-study, whose band needs a fixed number.");
      }
    }
  }

  @Override
  public boolean formsOwnFamily(Settings settings) {
    return settings.get(PanelOptions.EVENT_STUDY);
  }

  @Override
  public List<Key<?>> namingKeys(Settings settings) {
    return settings.get(PanelOptions.EVENT_STUDY) ? List.of(Keys.EVENT_TIME) : List.of();
  }

  @Override
  public List<ColumnUse> columns(Settings settings) {
    return CommonOptions.join(
            settings.get(CommonOptions.Y).stream().map(ColumnUse::number).toList(),
            named(settings).uses())
        .stream()
        .distinct()
        .toList();
  }

  public static PanelColumns named(Settings settings) {
    return new PanelColumns(
        CommonOptions.outcome(settings),
        settings.get(PanelOptions.UNIT),
        settings.get(PanelOptions.TIME),
        settings.get(PanelOptions.TREATMENT),
        settings.find(PanelOptions.TREATED_LABEL).orElse(null),
        settings.find(PanelOptions.CLUSTER).orElse(null),
        settings.find(PanelOptions.STRATA).orElse(null),
        settings.find(TwoSampleOptions.WEIGHTS).orElse(null));
  }

  private static boolean onlyNever(Settings settings) {
    return settings.get(PanelOptions.CONTROL) == Panel.Control.NEVER;
  }

  @Override
  public List<Findings> run(Table table, Settings settings, Context context) {
    return test(
        PanelReader.read(named(settings), onlyNever(settings), PanelReader.Passes.over(table)),
        settings,
        context);
  }

  @Override
  public Optional<List<Findings>> runInPlace(
      BigTable table, Settings settings, Context context, CompleteRun collected) {
    BalancedPanel panel = PanelReader.read(named(settings), onlyNever(settings), table::scan);
    List<Findings> results = test(panel, settings, context);
    results.forEach(
        result ->
            result.put(Keys.N_DROPPED, table.rows() - panel.completeRows()).warnAll(table.notes()));
    return Optional.of(results);
  }

  /**
   * The table's units or clusters, with the levels and the estimated effects taken out of their
   * outcomes.
   */
  public static BalancedPanel withoutEffects(Table table, Settings settings) {
    BalancedPanel panel =
        PanelReader.read(named(settings), onlyNever(settings), PanelReader.Passes.over(table));
    PanelEffects effects =
        new PanelEffects(
            named(settings),
            panel,
            onlyNever(settings),
            Inference.of(settings),
            Context.of(Engine.threads(1)));
    return panel.withOutcomes(new EventStudy(effects).residuals());
  }

  private static List<Findings> test(BalancedPanel panel, Settings settings, Context context) {
    PanelEffects effects =
        new PanelEffects(
            named(settings), panel, onlyNever(settings), Inference.of(settings), context);
    Findings average = effects.average();
    if (settings.get(PanelOptions.EVENT_STUDY)) {
      return new EventStudy(effects).after(average);
    }
    FewUnits.judge(effects, FewUnits.FOR_THE_AVERAGE, average);
    return List.of(average);
  }
}
