package io.pitman.study.internal.power;

import static io.pitman.study.internal.power.PowerOptions.EFFECT;
import static io.pitman.study.internal.power.PowerOptions.POWER;
import static io.pitman.study.internal.power.PowerOptions.ROWS;
import static io.pitman.study.internal.power.PowerOptions.SHARE;
import static io.pitman.study.internal.power.PowerOptions.SOLVE;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Procedure;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Draws;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.catalog.internal.Catalog;
import io.pitman.internal.Text;
import io.pitman.resample.Alternative;
import io.pitman.study.Power;
import io.pitman.study.internal.design.ResampledDesign;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.twosample.internal.plan.TwoSampleOptions;
import java.util.List;
import java.util.Optional;

/**
 * The options and columns of a power run. With these, its table is read in every way that a test's
 * is. {@link PowerRun} then runs it.
 */
public record PowerProcedure(Procedure test) implements Procedure {
  /** Each has a population in {@link ResampledDesign#of}. */
  public static final List<String> TESTS = List.of("compare", "rd", "panel");

  /** These give several results, or one that says nothing of power. */
  private static final List<Option<?>> REFUSED =
      List.of(CommonOptions.BY, CommonOptions.ADJUST, CommonOptions.CONFIDENCE_SET);

  public static PowerProcedure of(String test) {
    if (!TESTS.contains(test)) {
      throw new InputException(
          "--test must be one of " + String.join(", ", TESTS) + ", not " + Text.quote(test) + ".");
    }
    return new PowerProcedure(Catalog.find(test).core());
  }

  @Override
  public String name() {
    return "power --test " + test.name();
  }

  @Override
  public String summary() {
    return "Find a test's power on data like yours, or the effect or the sample size that gives a power.";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "examples/tutoring.csv --test compare --y score --covariates baseline --solve effect",
        "examples/experiment.csv --test compare --y revenue --parameter lift --effect 0.2 --share 0.2 --solve n",
        "examples/scholarship.csv --test rd --y earnings --x score --cutoff 60 --effect 2,4,6 --report power.html");
  }

  @Override
  public List<Option<?>> options() {
    return CommonOptions.join(
        PowerOptions.ALL,
        test.options().stream().filter(option -> !REFUSED.contains(option)).toList());
  }

  /**
   * The test that each sample gets. Without a column of arms, it reads those that were assigned.
   */
  Analysis analysis(Settings settings) {
    Settings own = settings.without(CommonOptions.FIGURES);
    for (Option<?> option : PowerOptions.ALL) {
      own = own.without(option);
    }
    if (test.options().contains(CommonOptions.GROUP) && !own.has(CommonOptions.GROUP)) {
      own.refuse("without --group", CommonOptions.TREATED_LABEL, TwoSampleOptions.CONTROL);
      own = own.with(CommonOptions.GROUP, ResampledDesign.ASSIGNED);
    }
    return new Analysis(test, own);
  }

  /** Empty if both the effects and the sizes are given. */
  static Optional<Power.Unknown> unknown(Settings settings) {
    return settings.has(EFFECT)
        ? settings.find(SOLVE)
        : Optional.of(settings.find(SOLVE).orElse(Power.Unknown.EFFECT));
  }

  @Override
  public void validate(Settings settings) {
    REFUSED.forEach(option -> settings.refuse("to power", option));
    if (settings.get(CommonOptions.Y).size() > 1) {
      throw new InputException("Power is for one outcome. Give one column in --y.");
    }
    analysis(settings).validated();
    if (test.options().contains(CommonOptions.CUTOFF)) {
      settings.refuse("to " + test.name() + ", whose arms nobody chooses", SHARE);
    }
    long fewest = Draws.toReach(settings.get(CommonOptions.ALPHA), 1);
    if (settings
        .find(CommonOptions.DRAWS)
        .filter(draws -> !draws.isAutomatic() && draws.count() < fewest)
        .isPresent()) {
      throw new InputException(
          "With fewer than "
              + Text.count(fewest, "draw")
              + " the test can never reject at this --alpha. Raise --draws, or leave it out.");
    }
    Optional<Power.Unknown> unknown = unknown(settings);
    if (unknown.isEmpty()) {
      settings.refuse("without --solve", POWER);
      return;
    }
    if (settings.get(POWER) <= settings.get(CommonOptions.ALPHA)) {
      throw new InputException("--power must be above --alpha, which is the power at no effect.");
    }
    if (unknown.get() == Power.Unknown.EFFECT) {
      settings.refuse("with --solve effect", EFFECT);
      return;
    }
    settings.refuse("with --solve n", ROWS);
    for (double effect : settings.get(EFFECT)) {
      double excess = effect - settings.get(CommonOptions.NULL);
      Alternative alternative = settings.get(CommonOptions.ALTERNATIVE);
      if (excess == 0 || alternative == (excess > 0 ? Alternative.LESS : Alternative.GREATER)) {
        throw new InputException(
            "The null hypothesis holds at an effect of "
                + Text.number(effect)
                + ", so no sample detects it. Give another --effect.");
      }
    }
  }

  @Override
  public List<ColumnUse> columns(Settings settings) {
    return ResampledDesign.columns(List.of(analysis(settings)));
  }

  @Override
  public List<Findings> run(Table table, Settings settings, Context context) {
    throw new IllegalStateException("A power run has no findings of a test.");
  }
}
