package io.pitman.twosample.internal.method;

import io.pitman.analysis.internal.defaults.DefaultRule;
import io.pitman.analysis.internal.defaults.Release;
import io.pitman.twosample.Permute;
import io.pitman.twosample.internal.design.Strata;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.plan.Plan;

/** Every default of rd and compare that follows the data, in the order in which they apply. */
public enum Rule implements DefaultRule {
  /** A big table is tested from its sums where that is possible, and not from collected rows. */
  SUM_BIG_TABLES(Release.V0_2, ""),

  /** With weights, a stratum's share is that of the weights, and not of the rows. */
  WEIGH_STRATA(Release.V0_2, ""),

  /** Large strata keep their own variances, however small the others are. */
  KEEP_STRATA_VARIANCES(Release.V0_2, ""),

  /** It needs the draws, so it is asked for after the rules that change them. */
  EQUALIZE_SKEWED_TAILS(
      Release.V0_3,
      "The draws are skewed, so the p-value is twice the smaller tail's; --two-sided absolute compares absolute values."),

  /** The note has the causes of doubt, and then their remedies. */
  WEIGH_DOUBTS(
      Release.V0_3,
      "%s The test is still exact if the groups have one distribution, and they look alike. %s"),

  /** It changes the joint statistic of several arms alone. */
  POOL_SPARSE_OUTCOMES(
      Release.V0_3,
      "The outcome is sparse or skewed for arms of this size, so the joint test pools the arms' variances; --defaults 0.2 gives each arm its own."),

  SUGGEST_MIN_P(
      Release.V0_3,
      "The outcomes' draws have unlike or skewed tails, and max-T spends its level on the longest. --adjust min-p shares it evenly, and usually has more power here."),

  KEEP_CLUSTERS_WHOLE(
      Release.V0_3,
      "The identifiers in %s keep their group from one stratum to the next, so each is one cluster in all its strata. If they restart in each stratum, give --cluster %s."),

  /** A result says where other strata weights, missing indicators or another target would serve. */
  NAME_ALTERNATIVES(Release.V0_3, ""),

  WIDEN_BANDWIDTH(
      Release.V0_2,
      "The bandwidth was widened to hold enough distinct values on each side for the fit; give a number with --bandwidth for another."),

  /** The sizes are those of conf/studies/bias-bandwidth.yaml. */
  SUGGEST_BIAS_BANDWIDTH(
      Release.V0_3,
      "--bias-bandwidth auto%s would give more power, with a standard error about %s smaller for independent rows. Its price is bias where the curve bends sharply: on one such curve it rejects 11%% of true nulls, and the default 6%%."),

  /** Release 0.1 refused such data, so this changes none of its results and holds there too. */
  FLIP_SPANNING_CLUSTERS(
      Release.V0_1,
      "Some clusters have rows both %s and %s, so their residuals' signs were flipped in place of permuting. That test is asymptotic: it is valid with many clusters, and never exact.",
      SpanningClusters::apply),

  /** Before {@link #WEIGH_DOUBTS}, its note is given as a warning. */
  INFLATE_FOR_COVARIATES(
      Release.V0_2,
      "Fitting these covariates makes the usual standard error too small. Tables and figures show a corrected one, %s times as large, and the p-values and confidence sets allow for it.",
      CovariateInflation::apply),

  POOL_RARE_EVENTS(
      Release.V0_2,
      "The outcome has two values and a group expects fewer than 20 of one, so the test and its confidence set use the pooled score statistic; --variance hc1 gives the paper's test.",
      RareEvents::apply),

  REMOVE_QUANTILE_TRENDS(
      Release.V0_2,
      "Each sample's own trend was taken out before permuting, because the two trends differ, so the test is valid only in large samples; --permute all gives the paper's test.",
      QuantileTrends::apply),

  PERMUTE_IN_WINDOW(
      Release.V0_2,
      "Labels were permuted within the window, because its share of treated rows is far from the whole file's; --permute all gives the paper's test.",
      WindowShare::apply),

  WIDEN_FOR_TIED_COVARIATES(
      Release.V0_2,
      "The covariates go with the side of the cutoff, which relabelling undoes, so the draws were widened %s times. The test is then asymptotic.",
      TiedCovariates::apply),

  ALLOW_FOR_MEMORY(
      Release.V0_3,
      "Outcomes at neighbouring values of %s move together, as in a series with memory, so the standard error and the draws were made %s times as wide. The test is then asymptotic; --defaults 0.2 gives the paper's test.",
      SerialCorrelation::apply),

  /** It acts after the draws, through {@link LocalRates}. */
  BOUND_RATE_VARIANCE(
      Release.V0_3,
      "The outcome has two values and few rows carry its rates, so null values other than 0 were given at least the variance that such a difference implies; --defaults 0.2 gives the paper's test and set."),

  /** It acts after the draws. Its warning names what was changed, and the p-value then. */
  CHECK_FRAGILE_REJECTIONS(
      Release.V0_3, "This rejection may be false: %s gives a p-value of about %s. %s");

  /** Returns the method as the rule changes it, or as it is. */
  @FunctionalInterface
  interface Step {
    Method apply(Plan plan, Summary summary, Method method);
  }

  private final Release since;
  private final String note;

  @SuppressWarnings("ImmutableEnumChecker") // Each step is a static method.
  final Step step;

  /** For a rule that decides how the data are summarized, and so is asked for before that. */
  Rule(Release since, String note) {
    this(since, note, (plan, summary, method) -> method);
  }

  Rule(Release since, String note, Step step) {
    this.since = since;
    this.note = note;
    this.step = step;
  }

  @Override
  public Release since() {
    return since;
  }

  @Override
  public String note() {
    return note;
  }

  /** Whether the plan's release has it, or an option asks for it under any release. */
  public boolean holdsIn(Plan plan) {
    return plan.defaults().has(this)
        || (this == PERMUTE_IN_WINDOW && plan.permute() == Permute.AUTO);
  }

  public static Strata.Policy strataPolicy(Plan plan) {
    return new Strata.Policy(
        WEIGH_STRATA.holdsIn(plan),
        KEEP_STRATA_VARIANCES.holdsIn(plan),
        plan.strataWeights(),
        plan.target());
  }
}
