package io.pitman.twosample.internal;

import io.pitman.InputException;
import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Settings;
import io.pitman.resample.Reference;
import io.pitman.resample.internal.Tail;
import io.pitman.smooth.Bandwidth;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.VarianceType;
import io.pitman.table.internal.ColumnUse;
import io.pitman.twosample.CustomParameter;
import io.pitman.twosample.Discontinuity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The options of rd and compare, and the rules for combining those that they share. */
public final class TwoSampleOptions {
  public static final Option<Bandwidth> BANDWIDTH =
      new Option<>(
          "bandwidth",
          "cct|ik|H",
          "The bandwidth, or the rule that chooses it.",
          "cct, ik or a number above 0",
          text ->
              text.equalsIgnoreCase("cct")
                  ? Bandwidth.cct()
                  : text.equalsIgnoreCase("ik")
                      ? Bandwidth.ik()
                      : Bandwidth.of(Option.parseNumber(text)),
          value -> true,
          Bandwidth.cct());
  public static final Option<Long> DEGREE =
      Option.whole("degree", "The degree of the local polynomial.", 0, 3).orElse(2L);
  public static final Option<Kernel> KERNEL =
      Option.choice("kernel", Kernel.TRIANGULAR, "The kernel.");
  public static final Option<VarianceType> VARIANCE =
      Option.choice("variance", VarianceType.NN, "The residuals behind the standard error.");
  public static final Option<Double> QUANTILE =
      Option.fraction("quantile", "Q", "Test this quantile; 0.5 is the median.");
  public static final Option<String> WEIGHTS =
      Option.text("weights", "COLUMN", "Weights for the rows.");
  public static final Option<String> CLUSTER =
      Option.text("cluster", "COLUMN", "Relabel whole clusters, with a cluster-robust variance.");
  public static final Option<Boolean> NO_STUDENTIZE =
      Option.flag(
          "no-studentize", "Permute the plain difference; valid only for equal distributions.");
  public static final Option<Reference> REFERENCE =
      Option.choice("reference", Reference.PERMUTATION, "The reference distribution.");
  public static final Option<Double> PILOT_BANDWIDTH =
      Option.number(
              "pilot-bandwidth",
              "G",
              "The bootstrap's pilot bandwidth. Default: twice the bandwidth.")
          .where(value -> value > 0, "a number above 0");
  public static final Option<Long> SUBSAMPLE_SIZE =
      Option.whole(
          "subsample-size",
          "Rows, or clusters, in a subsample of both groups together.",
          4,
          Integer.MAX_VALUE);

  public static final Option<Discontinuity.Treated> TREATED_SIDE =
      Option.choice("treated", Discontinuity.Treated.ABOVE, "The treated side of the cutoff.");
  public static final Option<String> FUZZY =
      Option.text("fuzzy", "COLUMN", "The treatment received, in a fuzzy design.");
  public static final Option<List<String>> COVARIATES =
      Option.names("covariates", "Covariates to adjust for, linearly.");
  public static final Option<Boolean> KINK = Option.flag("kink", "Test the change in slope.");
  public static final Option<Double> DONUT =
      Option.number("donut", "R", "Leave out rows nearer to the cutoff than this.")
          .where(value -> value >= 0, "a number, 0 or more");

  public static final Option<Parameter> PARAMETER =
      Option.choice("parameter", Parameter.MEAN, "What to compare.");
  public static final Option<String> DENOMINATOR =
      Option.text("denominator", "COLUMN", "The denominator of a ratio of means.");
  public static final Option<String> STRATA =
      Option.text("strata", "COLUMN", "Permute within these strata or matched pairs.");
  public static final Option<Double> AT =
      Option.number("at", "X", "Compare at this value of --x, by local polynomials.");
  public static final Option<CustomParameter> CUSTOM = Option.javaOnly("custom");

  static final List<Option<?>> SHARED =
      List.of(
          QUANTILE,
          BANDWIDTH,
          DEGREE,
          KERNEL,
          VARIANCE,
          WEIGHTS,
          CLUSTER,
          Common.NULL,
          Common.CONFIDENCE_SET,
          Common.ALTERNATIVE,
          Common.TWO_SIDED,
          NO_STUDENTIZE,
          REFERENCE,
          PILOT_BANDWIDTH,
          SUBSAMPLE_SIZE,
          Common.DRAWS,
          Common.SEED,
          Common.ALPHA,
          Common.BY,
          Common.ADJUST);

  private TwoSampleOptions() {}

  /** Giving --quantile or --denominator is enough to say what is compared. */
  static Parameter parameter(Settings settings) {
    return settings
        .find(PARAMETER)
        .orElse(
            settings.has(QUANTILE)
                ? Parameter.QUANTILE
                : settings.has(DENOMINATOR) ? Parameter.RATIO : Parameter.MEAN);
  }

  static double quantile(Settings settings) {
    return settings.find(QUANTILE).orElse(0.5);
  }

  static int degree(Settings settings) {
    return settings.get(DEGREE).intValue();
  }

  static void validateShared(Settings settings) {
    Tail tail = Common.tail(settings);
    Reference reference = settings.get(REFERENCE);
    String chosen = "with --reference " + Option.format(reference);
    if (reference != Reference.BOOTSTRAP) {
      settings.refuse(chosen, PILOT_BANDWIDTH);
    }
    if (reference != Reference.SUBSAMPLE) {
      settings.refuse(chosen, SUBSAMPLE_SIZE);
    }
    if (reference == Reference.NORMAL) {
      settings.refuse(chosen + ", which needs the studentized statistic", NO_STUDENTIZE);
      settings.refuse(chosen + ", which makes no draws", Common.DRAWS, Common.RANDOMIZED_SET);
    }
    if (reference == Reference.BOOTSTRAP || reference == Reference.SUBSAMPLE) {
      settings.refuse(chosen + ". Use permutation or normal", STRATA);
    }
    if (parameter(settings) == Parameter.QUANTILE) {
      settings.refuse("with --quantile", FUZZY, COVARIATES, KINK, VARIANCE);
    }
    if (settings.has(CLUSTER)
        && settings.has(VARIANCE)
        && settings.get(VARIANCE) != VarianceType.HC0
        && settings.get(VARIANCE) != VarianceType.HC1) {
      settings.refuse(
          "with --variance " + Option.format(settings.get(VARIANCE)) + ". Use hc0 or hc1", CLUSTER);
    }
    if (settings.get(Common.ADJUST) == Adjustment.MAX_T) {
      if (reference != Reference.PERMUTATION) {
        throw new InputException("--adjust max-t does not apply " + chosen + ". Use holm.");
      }
      settings.refuse("with --adjust max-t, which needs the outcomes on one scale", NO_STUDENTIZE);
      if (tail == Tail.EQUAL) {
        throw new InputException(
            "--two-sided equal-tail does not apply with --adjust max-t, which ranks absolute values.");
      }
    }
  }

  /** The numeric columns that travel with a row, apart from x. */
  static List<String> valueColumns(Settings settings) {
    List<String> names = new ArrayList<>(settings.get(Common.Y));
    Stream.of(DENOMINATOR, FUZZY, WEIGHTS)
        .forEach(option -> settings.find(option).ifPresent(names::add));
    names.addAll(settings.get(COVARIATES));
    settings.find(CUSTOM).ifPresent(custom -> names.addAll(custom.otherColumns()));
    return names;
  }

  static List<ColumnUse> columns(Settings settings) {
    List<ColumnUse> uses =
        new ArrayList<>(valueColumns(settings).stream().map(ColumnUse::number).toList());
    settings.find(Common.X).ifPresent(name -> uses.add(ColumnUse.number(name)));
    Stream.of(Common.GROUP, STRATA, CLUSTER)
        .forEach(
            option -> settings.find(option).ifPresent(name -> uses.add(ColumnUse.label(name))));
    return uses;
  }
}
