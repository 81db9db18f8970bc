package io.pitman.twosample.internal.explain;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.results.Doubt;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Hashing;
import io.pitman.internal.Regressors;
import io.pitman.internal.Vectors;
import io.pitman.twosample.StrataWeights;
import io.pitman.twosample.internal.design.Arms;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.design.StratumSizes;
import io.pitman.twosample.internal.method.Fit;
import io.pitman.twosample.internal.method.PooledUnits;
import io.pitman.twosample.internal.method.RareEvents;
import io.pitman.twosample.internal.method.Rule;
import io.pitman.twosample.internal.model.Form;
import io.pitman.twosample.internal.model.Quantile;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.plan.Plan;
import io.pitman.twosample.internal.reference.Permutation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * {@link Rule#WEIGH_DOUBTS}. A permutation test is exact on groups of one distribution, however
 * skewed, tied or few they are. So such data earn a warning only where the groups look unlike.
 * Other references are never exact, and get one wherever the decision or a set rests on them. All
 * else is a note.
 */
public final class Doubts {
  /** A test that rejects at this level, or at its own, has itself shown that the groups differ. */
  private static final double USUAL_LEVEL = 0.05;

  /** A p-value beyond this many times that level is not near it. */
  private static final double FAR = 2;

  /** Kolmogorov's distribution passes this one time in twenty. */
  private static final double UNLIKE = 1.358;

  /** With 4 rows beyond the 99th percentile and unlike tails, the size is .10. */
  private static final double FEWEST_IN_A_TAIL = 10;

  /** A quantile lies in a tail if less than this share is beyond it. */
  private static final double TAIL = 0.25;

  /** An arm of 15 rows is too small to show its own skewness, and can have a size of .09. */
  private static final Doubt SKEWED_DRAWS =
      new Doubt(
          "A group is too small for its estimate to be near normal.",
          "",
          "More rows in it would give a safer test.");

  /** With 3 noisy treated rows in a third of the data there are 3, and the size is .09. */
  private static final double FEWEST_DEGREES_OF_FREEDOM = 6;

  private static final Doubt THIN_STRATUM =
      new Doubt(
          "Most of the estimate's error comes from a few units, in a stratum that has hardly any of their group.",
          "",
          "If the effect is alike in all strata, --strata-weights precision would give a safer test.");

  private Doubts() {}

  public static boolean areWeighedIn(Plan plan) {
    return Rule.WEIGH_DOUBTS.holdsIn(plan);
  }

  static List<Doubt> ofEstimate(Plan plan, Fit fit) {
    Summary summary = fit.summary();
    List<Doubt> doubts = summary.estimand().doubts(summary, fit.estimate());
    if (!areWeighedIn(plan) || plan.locality().isLocal()) {
      return doubts;
    }
    if (restsOnAThinStratum(plan, summary)) {
      doubts = CommonOptions.join(doubts, List.of(THIN_STRATUM));
    }
    Form form = summary.estimand().form();
    if (form.model() == Form.Model.QUANTILE) {
      return CommonOptions.join(doubts, ofQuantile(summary, form.probability()));
    }
    return isCommonEvent(summary)
        ? doubts.stream().filter(doubt -> doubt.remedy() == null).toList()
        : doubts;
  }

  /** A design that is small throughout is not to blame on one stratum. */
  private static boolean restsOnAThinStratum(Plan plan, Summary summary) {
    if (plan.units().strata() == null) {
      return false;
    }
    StratumSizes sizes = summary.stratumSizes();
    return sizes.degreesOfFreedom(plan.strataWeights())
        < Math.min(FEWEST_DEGREES_OF_FREEDOM, sizes.degreesOfFreedom(StrataWeights.PRECISION) / 2);
  }

  /** Equal rates are equal distributions, and an outcome of two values has no extremes. */
  private static boolean isCommonEvent(Summary summary) {
    if (summary.estimand().form().model() != Form.Model.LEVEL
        || summary.units().clusters() != null) {
      return false;
    }
    double expected = summary.fewestEventsExpected();
    return expected >= RareEvents.FEWEST_EXPECTED && Double.isFinite(expected);
  }

  /** The estimand's own limits pass data on which unlike groups are rejected too often. */
  private static List<Doubt> ofQuantile(Summary summary, double probability) {
    double beyond = Math.min(probability, 1 - probability);
    List<Doubt> doubts = new ArrayList<>();
    for (boolean first : Arms.BOTH) {
      Summary.Ties ties = summary.tiesAtQuantile(first, probability);
      if (beyond < TAIL && beyond * ties.rows() < FEWEST_IN_A_TAIL) {
        doubts.add(Quantile.fewBeyond(summary.arms().name(first)));
      }
      // The quantile's rank has this standard deviation, which a run of ties must not span.
      double ranks = Math.sqrt(ties.rows() * beyond * (1 - beyond));
      if (ties.tied() > Math.max(2, ranks)) {
        doubts.add(Quantile.tied());
      }
    }
    return doubts;
  }

  /** Skewed draws are a doubt of their own, unless another already names the cause. */
  public static void recordSkewedDraws(Plan plan, Fit fit, Findings findings) {
    if (areWeighedIn(plan) && findings.doubts().isEmpty() && !isCommonEvent(fit.summary())) {
      findings.doubt(SKEWED_DRAWS);
    }
  }

  /** Turns the doubts of a decided test of two arms into one warning or one note. */
  public static Findings weigh(Plan plan, Fit fit, Findings findings) {
    if (findings.doubts().isEmpty()) {
      return findings;
    }
    boolean permuted = fit.method().reference() instanceof Permutation;
    boolean alike =
        permuted
            && !rejects(findings)
            && fit.summary()
                .window()
                .filter(window -> lookUnlike(plan, fit, window, findings.doubts()))
                .isEmpty();
    if (alike && findings.doubts().contains(Quantile.tied()) && !findings.is(Keys.EXACT)) {
      // Draws that cannot reject then show only that every split of the rows has equal quantiles.
      findings.excuseThisTest();
    }
    return say(plan, findings.doubts(), alike, findings);
  }

  /** A joint test has the doubts of its pairs, and weighs them by its own decision. */
  public static void weighJointly(Plan plan, List<Findings> pairs, Findings joint) {
    List<Doubt> doubts = pairs.stream().flatMap(pair -> pair.doubts().stream()).toList();
    if (!doubts.isEmpty()) {
      say(plan, doubts, plan.reference() instanceof Permutation && !rejects(joint), joint);
    }
  }

  private static boolean rejects(Findings findings) {
    return findings.number(Keys.P_VALUE) <= level(findings.number(Keys.ALPHA));
  }

  /** Whether a test rejects, or so nearly that a doubt could change its decision. */
  static boolean isNearTheLevel(double pValue, double alpha) {
    return pValue <= FAR * level(alpha);
  }

  private static double level(double alpha) {
    return Math.max(USUAL_LEVEL, alpha);
  }

  private static boolean lookUnlike(Plan plan, Fit fit, OutcomeWindow window, List<Doubt> doubts) {
    double[] outcome = fit.summary().contrast().outcomeUnder(plan.inference().nullValue());
    if (!differ(window, outcome)) {
      return false;
    }
    // A trend parts the two sides of a cutoff. It harms only a tied quantile, which climbs in
    // steps, and there only a rejection or a set.
    if (!window.locality.isCutoff()
        || (doubts.contains(Quantile.tied()) && plan.inference().confidenceSet())) {
      return true;
    }
    Regressors curves = Regressors.NONE.after(window.polynomials());
    double[] smooth = spreadOverSteps(window, outcome);
    return differ(window, curves.subtractedFrom(smooth, curves.fit(window.weight, smooth)));
  }

  /**
   * Whole numbers less two curves lie on two grids, which would look unlike on that account alone.
   */
  private static double[] spreadOverSteps(OutcomeWindow window, double[] outcome) {
    double[] values = Arrays.stream(window.column(window.outcome)).distinct().sorted().toArray();
    double step = Vectors.min(Vectors.generate(values.length - 1, i -> values[i + 1] - values[i]));
    return Vectors.generate(
        outcome.length, row -> outcome[row] + step * Hashing.mix(row + 1L) * 0x1p-64);
  }

  private static boolean differ(OutcomeWindow window, double[] outcome) {
    return PooledUnits.of(window, outcome).distanceBetweenArms() > UNLIKE;
  }

  private static Findings say(Plan plan, List<Doubt> doubts, boolean alike, Findings findings) {
    String causes = join(doubts, Doubt::cause);
    String remedies = join(doubts, doubt -> requireNonNull(doubt.remedy()));
    if (alike) {
      return findings.note(Rule.WEIGH_DOUBTS.noteWith(causes, remedies));
    }
    if (!(plan.reference() instanceof Permutation)
        && !plan.inference().confidenceSet()
        && !isNearTheLevel(findings.number(Keys.P_VALUE), findings.number(Keys.ALPHA))) {
      return findings.note(
          causes + " The p-value is then rough, but not near the level. " + remedies);
    }
    return findings.warnOfThisTest(
        causes
            + " A permutation test stays exact if the groups have one distribution, but here the p-value and any confidence set may be off. "
            + remedies);
  }

  private static String join(List<Doubt> doubts, Function<Doubt, String> part) {
    return doubts.stream().map(part).distinct().collect(Collectors.joining(" "));
  }
}
