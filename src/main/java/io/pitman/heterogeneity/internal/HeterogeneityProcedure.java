package io.pitman.heterogeneity.internal;

import static io.pitman.heterogeneity.internal.HeterogeneityOptions.METHOD;
import static io.pitman.heterogeneity.internal.HeterogeneityOptions.SHIFT;
import static io.pitman.heterogeneity.internal.HeterogeneityOptions.SUBGROUPS;

import io.pitman.InputException;
import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Procedure;
import io.pitman.analysis.internal.batch.Groups;
import io.pitman.analysis.internal.batch.Multiplicity;
import io.pitman.analysis.internal.defaults.CommonRule;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.heterogeneity.Heterogeneity;
import io.pitman.internal.Text;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The heterogeneity command. */
public final class HeterogeneityProcedure implements Procedure {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "heterogeneity";
  }

  @Override
  public String summary() {
    return "Test that a treatment effect is the same for everyone.";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "examples/experiment.csv --y revenue --group variant --treated new",
        "examples/experiment.csv --y revenue --group variant --treated new --subgroups country");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        CommonOptions.Y,
        CommonOptions.GROUP,
        CommonOptions.TREATED_LABEL,
        METHOD,
        SHIFT,
        SUBGROUPS,
        CommonOptions.DRAWS,
        CommonOptions.SEED,
        CommonOptions.ALPHA,
        CommonOptions.BY,
        CommonOptions.ADJUST,
        CommonOptions.DEFAULTS);
  }

  @Override
  public void validate(Settings settings) {
    settings.require(CommonOptions.Y, CommonOptions.GROUP);
    Heterogeneity.Method method = settings.get(METHOD);
    String chosen = "with --method " + Option.format(method);
    boolean known = settings.get(SHIFT) instanceof Double;
    if (method == Heterogeneity.Method.KS && !known) {
      throw new InputException(
          "--method ks needs the known effect as --shift NUMBER. To estimate it, use khmaladze.");
    }
    if (method == Heterogeneity.Method.NAIVE_KS && known) {
      throw new InputException(
          "--shift NUMBER does not apply " + chosen + ", which estimates it. Use --method ks.");
    }
    if (method.compareTo(Heterogeneity.Method.FRT_CI) >= 0
        && settings.get(SHIFT) != Heterogeneity.Shift.MEAN) {
      settings.refuse(chosen + ", which uses the difference in means", SHIFT);
    }

    if (settings.has(SUBGROUPS)
        && adjustment(settings) != Adjustment.BONFERRONI
        && adjustment(settings) != Adjustment.HOLM) {
      throw new InputException(
          "--adjust "
              + Option.format(adjustment(settings))
              + " does not apply with --subgroups. Use bonferroni or holm.");
    }
  }

  private static Adjustment adjustment(Settings settings) {
    return settings.find(CommonOptions.ADJUST).orElse(Adjustment.BONFERRONI);
  }

  @Override
  public boolean formsOwnFamily(Settings settings) {
    return settings.has(SUBGROUPS);
  }

  @Override
  public List<ColumnUse> columns(Settings settings) {
    return Stream.concat(
            settings.get(CommonOptions.Y).stream().map(ColumnUse::number),
            Stream.of(CommonOptions.GROUP, SUBGROUPS)
                .flatMap(option -> settings.find(option).stream())
                .map(ColumnUse::label))
        .toList();
  }

  @Override
  public List<Findings> run(Table table, Settings settings, Context context) {
    if (!settings.has(SUBGROUPS)) {
      return List.of(
          new ConstantEffectTest(Experiment.of(table, settings), settings, context).run());
    }
    Groups.arms(table, settings);
    List<String> column = List.of(settings.get(SUBGROUPS));
    List<Findings> results = new ArrayList<>();
    for (Groups.Group group : Groups.of(table, column)) {
      results.add(
          Findings.attempt(
                  name(),
                  () ->
                      new ConstantEffectTest(
                              Experiment.of(table.select(group.rows()), settings),
                              settings,
                              group.context(context))
                          .run())
              .put(Keys.BY, group.named(column))
              .put(Keys.N, (long) group.rows().length));
    }
    Multiplicity.adjust(results, adjustment(settings));
    results.add(Findings.attempt(name(), () -> joint(results, settings)).put(Keys.JOINT, true));
    // A known shift is the same in every subgroup.
    if (CommonOptions.defaults(settings).has(HeterogeneityRule.SAY_WITHIN_SUBGROUPS)
        && !(settings.get(SHIFT) instanceof Double)) {
      results.stream()
          .filter(result -> result.has(Keys.HYPOTHESIS))
          .forEach(result -> sayWithinSubgroups(result, settings));
    }
    return results;
  }

  private static void sayWithinSubgroups(Findings result, Settings settings) {
    result
        .put(
            Keys.HYPOTHESIS,
            "the effect on "
                + Text.quote(CommonOptions.outcome(settings))
                + (result.has(Keys.JOINT) ? " is constant within each" : " is constant within this")
                + " subgroup of "
                + Text.quote(settings.get(SUBGROUPS))
                + ", though it may differ between subgroups")
        .note(HeterogeneityRule.SAY_WITHIN_SUBGROUPS.note());
  }

  /** Algorithm 1: reject if any subgroup does at its adjusted level. */
  private Findings joint(List<Findings> subgroups, Settings settings) {
    List<Findings> tested = subgroups.stream().filter(result -> result.has(Keys.P_VALUE)).toList();
    Findings least =
        tested.stream()
            .min(Comparator.comparingDouble(result -> result.number(Keys.P_VALUE)))
            .orElseThrow(() -> new InputException("No subgroup could be tested."));
    double alpha = settings.get(CommonOptions.ALPHA);
    Findings joint =
        new Findings(name())
            .describe(
                String.valueOf(least.get(Keys.TITLE)),
                "the effect on "
                    + Text.quote(CommonOptions.outcome(settings))
                    + " is constant within each subgroup of "
                    + Text.quote(settings.get(SUBGROUPS)))
            .decide(least.number(Keys.STATISTIC), least.number(Keys.P_ADJUSTED), alpha)
            .put(Keys.N, (long) tested.stream().mapToDouble(result -> result.number(Keys.N)).sum());
    Multiplicity.record(joint, least.number(Keys.P_ADJUSTED), adjustment(settings));
    joint.copy(least, Keys.DRAWS, Keys.DRAWS_UNDEFINED, Keys.EXACT, Keys.SEED);
    joint
        .put(Keys.P_VALUE_MCSE, tested.size() * least.number(Keys.P_VALUE_MCSE))
        .put(
            Keys.REJECTION_PROBABILITY,
            1
                - tested.stream()
                    .mapToDouble(result -> 1 - result.rejectionProbabilityAt(alpha / tested.size()))
                    .reduce(1, (a, b) -> a * b));
    long needed = (long) Math.ceil(tested.size() / alpha - 1e-9) - 1;
    boolean moot =
        joint.is(Keys.REJECT)
            && CommonOptions.defaults(settings)
                .has(HeterogeneityRule.WARN_OF_FEW_DRAWS_UNLESS_REJECTED);
    if (!moot
        && tested.stream()
            .anyMatch(
                result ->
                    !result.has(Keys.STOPPED_EARLY)
                        && result.ending() != Findings.Ending.PRECISE
                        && result.number(Keys.DRAWS) < needed)) {
      // The joint test says it for all.
      tested.forEach(result -> result.warnOfFamily(null));
      joint.warn(
          "With "
              + tested.size()
              + " subgroups each is tested at "
              + Text.number(alpha / tested.size(), 3)
              + ", which its draws are too few to reach. Use --draws "
              + needed
              + " or more, "
              + (CommonOptions.defaults(settings).has(CommonRule.WARN_OF_DRAWS_FOR_FAMILY)
                  ? "or --draws auto, "
                  : "")
              + "and subgroups with that many assignments.");
    }
    if (tested.size() < subgroups.size()) {
      joint.warn(
          "The joint test leaves out "
              + Text.count(subgroups.size() - tested.size(), "subgroup")
              + " that could not be tested.");
    }
    return joint;
  }
}
