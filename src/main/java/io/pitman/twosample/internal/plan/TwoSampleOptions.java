package io.pitman.twosample.internal.plan;

import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.analysis.internal.options.Point;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.resample.Reference;
import io.pitman.smooth.Bandwidth;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.VarianceType;
import io.pitman.twosample.CustomParameter;
import io.pitman.twosample.Discontinuity;
import io.pitman.twosample.MissingCovariates;
import io.pitman.twosample.Permute;
import io.pitman.twosample.StrataWeights;
import io.pitman.twosample.Target;
import io.pitman.twosample.internal.design.BiasBandwidth;
import java.util.List;
import java.util.stream.Stream;

/** The options of rd and compare. */
public final class TwoSampleOptions {
  public static final Option<Bandwidth> BANDWIDTH =
      new Option<>(
          "bandwidth",
          "cct|ik|mserd|cerrd|H",
          "The bandwidth, or the rule that chooses it.",
          "cct, ik, mserd, cerrd or a number above 0",
          text ->
              Stream.of(Bandwidth.cct(), Bandwidth.ik(), Bandwidth.mserd(), Bandwidth.cerrd())
                  .filter(rule -> rule.rule().equalsIgnoreCase(text))
                  .findFirst()
                  .orElseGet(() -> Bandwidth.of(Option.parseNumber(text))),
          value -> true,
          Bandwidth.cct());
  public static final Option<BiasBandwidth> BIAS_BANDWIDTH =
      new Option<>(
          "bias-bandwidth",
          "auto|B",
          "Estimate the bias at this wider bandwidth, as rdrobust does. Default: at the bandwidth.",
          "auto or a number above 0",
          text ->
              text.equalsIgnoreCase("auto")
                  ? BiasBandwidth.AUTO
                  : new BiasBandwidth(Option.parseNumber(text)),
          value -> value.given() == null || (value.given() > 0 && Double.isFinite(value.given())),
          null);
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
      Option.text(
          "cluster",
          "A,B",
          "Relabel whole clusters, with a cluster-robust variance. Several columns name one cluster together.");
  public static final Option<Boolean> NO_STUDENTIZE =
      Option.flag(
          "no-studentize", "Permute the plain difference; valid only for equal distributions.");
  public static final Option<Reference> REFERENCE =
      Option.choice("reference", Reference.PERMUTATION, "The reference distribution.");
  public static final Option<Permute> PERMUTE =
      Option.choice(
          "permute", Permute.AUTO, "Relabel every row, as the paper does, or those in the window.");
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
      Option.names("covariates", "Covariates to adjust for, linearly. Text becomes indicators.")
          .takingVectors();
  public static final Option<Boolean> KINK = Option.flag("kink", "Test the change in slope.");
  public static final Option<Double> DONUT =
      Option.number("donut", "R", "Leave out rows nearer to the cutoff than this.")
          .where(value -> value >= 0, "a number, 0 or more");

  public static final Option<Parameter> PARAMETER =
      Option.choice(
          "parameter",
          Parameter.MEAN,
          "What to compare. An intercept is the difference at --x = 0; to adjust for a baseline, use --covariates.");
  public static final Option<String> DENOMINATOR =
      Option.text("denominator", "COLUMN", "The denominator of a ratio of means.");
  public static final Option<String> STRATA =
      Option.text("strata", "COLUMN", "Permute within these strata or matched pairs.");
  public static final Option<StrataWeights> STRATA_WEIGHTS =
      Option.choice(
          "strata-weights",
          StrataWeights.SIZE,
          "Weigh strata by their size, or as fixed effects do.");
  public static final Option<MissingCovariates> MISSING_COVARIATES =
      Option.choice(
          "missing-covariates",
          MissingCovariates.DROP,
          "Drop a row that lacks a covariate, or keep it with an indicator.");
  public static final Option<Target> TARGET =
      Option.choice(
          "target",
          Target.SAMPLE,
          "With covariates or strata, the effect for units like these, or for their population.");
  public static final Option<Point> AT =
      Point.option("at", "X", "Compare at this value of --x, by local polynomials.");
  public static final Option<String> CONTROL =
      Option.text(
          "control",
          "VALUE",
          "The control group's label. Each other group, or only --treated, is compared with it.");
  public static final Option<String> TAKE_UP =
      Option.text(
          "take-up", "COLUMN", "The treatment received, for the effect on those who comply.");
  public static final Option<String> COUNTS =
      Option.text("counts", "COLUMN", "How many rows each row stands for.");
  public static final Option<String> TRIALS =
      Option.text(
          "trials", "COLUMN", "How many trials each row has; --y then counts their successes.");
  public static final Option<String> CUTOFF_COLUMN =
      Option.text("cutoff-column", "COLUMN", "Each row's own cutoff, to pool several.");
  public static final Option<Discontinuity.Treated> AT_CUTOFF =
      Option.choice(
          "at-cutoff",
          Discontinuity.Treated.ABOVE,
          "The side that a row exactly at the cutoff is on.");
  public static final Option<CustomParameter> CUSTOM = Option.javaOnly("custom");

  private static final List<Option<?>> SHARED =
      List.of(
          QUANTILE,
          BANDWIDTH,
          DEGREE,
          KERNEL,
          VARIANCE,
          WEIGHTS,
          CLUSTER,
          CommonOptions.NULL,
          CommonOptions.CONFIDENCE_SET,
          CommonOptions.ALTERNATIVE,
          CommonOptions.TWO_SIDED,
          NO_STUDENTIZE,
          REFERENCE,
          PERMUTE,
          PILOT_BANDWIDTH,
          SUBSAMPLE_SIZE,
          CommonOptions.DRAWS,
          CommonOptions.SEED,
          CommonOptions.ALPHA,
          CommonOptions.BY,
          CommonOptions.ADJUST,
          CommonOptions.DEFAULTS);

  public static final List<Option<?>> OF_COMPARE =
      CommonOptions.join(
          List.of(
              CommonOptions.Y,
              CommonOptions.GROUP,
              CommonOptions.TREATED_LABEL,
              CONTROL,
              PARAMETER,
              DENOMINATOR,
              COVARIATES,
              Covariates.FACTORS,
              MISSING_COVARIATES,
              TAKE_UP,
              COUNTS,
              TRIALS,
              STRATA,
              STRATA_WEIGHTS,
              TARGET,
              CommonOptions.X,
              AT),
          SHARED);

  public static final List<Option<?>> OF_RD =
      CommonOptions.join(
          List.of(
              CommonOptions.Y,
              CommonOptions.X,
              CommonOptions.CUTOFF,
              CUTOFF_COLUMN,
              AT_CUTOFF,
              TREATED_SIDE,
              FUZZY,
              COVARIATES,
              Covariates.FACTORS,
              KINK,
              DONUT,
              BIAS_BANDWIDTH),
          SHARED);

  private TwoSampleOptions() {}

  /** Whether each other group is compared with the control, and then all of them at once. */
  public static boolean comparesEveryArm(Settings settings) {
    return settings.has(CONTROL) && !settings.has(CommonOptions.TREATED_LABEL);
  }
}
