package io.pitman.bridge.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Procedure;
import io.pitman.analysis.internal.Resampling;
import io.pitman.analysis.internal.batch.Groups;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.Alternative;
import io.pitman.resample.Reference;
import io.pitman.resample.TwoSided;
import io.pitman.resample.internal.Statistic;
import io.pitman.resample.internal.assignment.Relabelling;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.twosample.internal.plan.TwoSampleOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The compare command with a statistic that is a Python function of both groups. */
record StatisticProcedure() implements Procedure {
  /** Refuses the options of compare that a function cannot honour. */
  static Analysis with(Map<String, String> typed) {
    StatisticProcedure procedure = new StatisticProcedure();
    List<String> known = Analysis.optionsOf(procedure).stream().map(Option::name).toList();
    for (String name : typed.keySet()) {
      if (!known.contains(name)) {
        throw new InputException(
            "--"
                + name
                + " does not apply with your own statistic, which gets only the two groups' outcomes.");
      }
    }
    return Analysis.parse(procedure, typed);
  }

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public String summary() {
    return "Test that two groups are alike, with your own statistic.";
  }

  @Override
  public List<String> examples() {
    return List.of();
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        CommonOptions.Y,
        CommonOptions.GROUP,
        CommonOptions.TREATED_LABEL,
        TwoSampleOptions.STRATA,
        CommonOptions.ALTERNATIVE,
        CommonOptions.TWO_SIDED,
        CommonOptions.DRAWS,
        CommonOptions.SEED,
        CommonOptions.ALPHA,
        CommonOptions.BY,
        CommonOptions.ADJUST);
  }

  @Override
  public void validate(Settings settings) {
    settings.require(CommonOptions.Y, CommonOptions.GROUP);
    CommonOptions.tail(settings);
    if (settings.find(CommonOptions.TWO_SIDED).equals(Optional.of(TwoSided.AUTO))) {
      throw new InputException(
          "--two-sided auto does not apply with your own statistic, which need not be centred on 0.");
    }
    if (settings.get(CommonOptions.ADJUST).sharesDraws()) {
      throw new InputException(
          "--adjust "
              + Option.format(settings.get(CommonOptions.ADJUST))
              + " does not apply with your own statistic. Use holm.");
    }
  }

  @Override
  public List<ColumnUse> columns(Settings settings) {
    return Stream.concat(
            settings.get(CommonOptions.Y).stream().map(ColumnUse::number),
            Stream.of(CommonOptions.GROUP, TwoSampleOptions.STRATA)
                .flatMap(option -> settings.find(option).stream())
                .map(ColumnUse::label))
        .toList();
  }

  @Override
  public List<Findings> run(Table table, Settings settings, Context context) {
    String outcome = CommonOptions.outcome(settings);
    double[] y = table.numbers(outcome);
    Groups.Arms arms = Groups.arms(table, settings);
    double[] treated = Vectors.generate(y.length, row -> arms.treated()[row] ? 1 : 0);
    double[] strata =
        settings
            .find(TwoSampleOptions.STRATA)
            .map(name -> ColumnUse.label(name).sortKey(table.column(name)))
            .orElse(new double[y.length]);
    int[] order = RowOrder.by(List.of(strata, y, treated));
    double[] labels = Vectors.select(treated, order);
    Request observed =
        Conversation.current()
            .ask(
                "observed",
                Map.of(
                    "outcomes",
                    Conversation.packed(Vectors.select(y, order)),
                    "treated",
                    Conversation.packed(labels)))
            .request();
    if (Double.isNaN(observed.number("statistic"))) {
      throw new InputException(
          "Your statistic is undefined on the observed data: it gave NaN, or a negative variance.");
    }
    Statistic statistic =
        PythonStatistic.of(
            within(Vectors.select(strata, order), labels),
            observed.number("statistic"),
            settings.get(CommonOptions.DRAWS).isAutomatic());
    // Equal tails suit a statistic whatever its centre, and are SciPy's rule.
    Inference inference =
        Inference.of(
            settings.get(CommonOptions.ALTERNATIVE) == Alternative.TWO_SIDED
                    && !settings.has(CommonOptions.TWO_SIDED)
                ? settings.with(CommonOptions.TWO_SIDED, TwoSided.EQUAL_TAIL)
                : settings);
    long size = Vectors.where(y.length, row -> arms.treated()[row]).length;
    Findings findings =
        new Findings(name())
            .describe(
                "Permutation test with your own statistic",
                Text.quote(outcome)
                    + " has the same distribution in "
                    + Text.quote(arms.treatedLabel())
                    + " and "
                    + Text.quote(arms.controlLabel())
                    + settings
                        .find(TwoSampleOptions.STRATA)
                        .map(name -> ", within each stratum of " + Text.quote(name))
                        .orElse(""))
            .put(Keys.ALTERNATIVE, Option.format(inference.alternative()))
            .put(Keys.REFERENCE, Option.format(Reference.PERMUTATION))
            .put(Keys.STUDENTIZED, observed.has("std_error"))
            .put(Keys.N_TREATED, size)
            .put(Keys.N_CONTROL, y.length - size);
    if (observed.has("std_error")) {
      findings
          .put(Keys.ESTIMATE, observed.number("estimate"))
          .put(Keys.STD_ERROR, observed.number("std_error"));
    } else {
      findings.note(
          "Unless your statistic is studentized, a rejection may come from any difference between the groups, such as their spread. To studentize it, return (estimate, variance).");
    }
    return List.of(
        Resampling.recordSigned(
            findings,
            statistic,
            Resampling.draw(statistic, inference.tail(), inference, context),
            inference.tail(),
            inference));
  }

  /** The rows are in the order of their strata. */
  private static Relabelling within(double[] strata, double[] treated) {
    List<Relabelling.Block> blocks = new ArrayList<>();
    for (int from = 0, to = 0; from < strata.length; from = to) {
      long marked = 0;
      for (; to < strata.length && strata[to] == strata[from]; to++) {
        marked += (long) treated[to];
      }
      blocks.add(new Relabelling.Block(to - from, marked, to - from));
    }
    return new Relabelling(blocks);
  }
}
