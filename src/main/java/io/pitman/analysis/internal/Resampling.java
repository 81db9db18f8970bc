package io.pitman.analysis.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.defaults.CommonRule;
import io.pitman.analysis.internal.results.Chart;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.ConfidenceSet;
import io.pitman.resample.TwoSided;
import io.pitman.resample.internal.DrawJob;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.Statistic;
import io.pitman.resample.internal.Stopping;
import io.pitman.resample.internal.Tail;
import io.pitman.resample.internal.TailCounts;
import io.pitman.resample.internal.inversion.PValueFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Runs a prepared statistic's draws and writes what they show into a result. */
public final class Resampling {
  private static final double UNDEFINED_SHARE_TO_WARN = 0.01;

  private Resampling() {}

  /** The draws that are made where none may stop early. */
  public static DrawPlan plan(Statistic statistic, Inference inference, Context context) {
    long assignments = statistic.assignments();
    return DrawPlan.of(
        context.key(inference.seed()),
        assignments <= inference.draws() ? assignments : inference.drawsOfSet(),
        assignments);
  }

  public static DrawJob.Summary draw(
      Statistic statistic, Tail tail, Inference inference, Context context) {
    Stopping stopping = statistic.assignments() > inference.draws() ? inference.stopping() : null;
    long key = context.key(inference.seed());
    return stopping == null
        ? drawAll(statistic, tail, inference, context)
        : counting(
            statistic,
            new DrawPlan(key, stopping.cap(), false),
            context,
            job -> stopping.run(job, tail, context.engine()));
  }

  private static DrawJob.Summary drawAll(
      Statistic statistic, Tail tail, Inference inference, Context context) {
    return counting(
        statistic,
        plan(statistic, inference, context),
        context,
        job ->
            context.stopLevel() > 0
                ? job.runUntilAccepted(tail, context.stopLevel())
                : context.engine().run(job));
  }

  /** Runs the draws of the statistic's twin that only counts. */
  private static DrawJob.Summary counting(
      Statistic statistic, DrawPlan plan, Context context, Function<DrawJob, DrawJob.Summary> run) {
    DrawJob full = new DrawJob(statistic, plan);
    Statistic counted = statistic.forCounting();
    DrawJob.Summary summary = run.apply(new DrawJob(counted, plan));
    return counted.equals(statistic) ? summary : summary.countedFor(full, context.engine());
  }

  /** Draws and records a test that rejects for large values. */
  public static Findings upperTail(
      Findings findings, Statistic statistic, Inference inference, Context context) {
    return record(
        findings,
        statistic,
        draw(statistic, Tail.GREATER, inference, context),
        Tail.GREATER,
        inference);
  }

  /** Records a test whose statistic is standard normal under the null, and makes no draws. */
  public static Findings recordNormal(Findings findings, double statistic, Inference inference) {
    double pValue = inference.tail().normalPValue(statistic);
    return recordRule(findings, inference.tail())
        .decide(statistic, pValue, inference.alpha())
        .put(Keys.P_LESS, Tail.LESS.normalPValue(statistic))
        .put(Keys.P_GREATER, Tail.GREATER.normalPValue(statistic))
        .put(Keys.P_ASYMPTOTIC, pValue);
  }

  /** Records a test of a signed statistic, with both one-sided p-values. */
  public static Findings recordSigned(
      Findings findings,
      Statistic statistic,
      DrawJob.Summary summary,
      Tail tail,
      Inference inference) {
    return record(recordRule(findings, tail), statistic, summary, tail, inference)
        .put(Keys.P_LESS, summary.counts().pValue(Tail.LESS))
        .put(Keys.P_GREATER, summary.counts().pValue(Tail.GREATER));
  }

  /** Records the rule of a two-sided test; a one-sided test has none. */
  public static Findings recordRule(Findings findings, Tail tail) {
    return switch (tail) {
      case ABSOLUTE -> findings.put(Keys.TWO_SIDED, Option.format(TwoSided.ABSOLUTE));
      case EQUAL -> findings.put(Keys.TWO_SIDED, Option.format(TwoSided.EQUAL_TAIL));
      case LESS, GREATER -> findings;
    };
  }

  public static Findings record(
      Findings findings,
      Statistic statistic,
      DrawJob.Summary summary,
      Tail tail,
      Inference inference) {
    TailCounts counts = summary.counts();
    double alpha = inference.alpha();
    if (counts.undefined() == counts.drawn()) {
      throw new InputException(
          "The statistic is undefined in every draw: too few rows take part. Use more rows, a wider bandwidth or more --draws.");
    }
    Findings.Ending ending = ending(counts, inference);
    findings
        .decide(statistic.observed(), counts.pValue(tail), alpha)
        .put(Keys.P_VALUE_MCSE, counts.monteCarloError(tail))
        .randomize(level -> counts.rejectionProbability(tail, level), alpha)
        .put(Keys.DRAWS, counts.drawn())
        .put(Keys.DRAWS_UNDEFINED, counts.undefined())
        .put(Keys.EXACT, counts.isExact())
        .put(Keys.SEED, inference.seed())
        .endDraws(ending, (double) tail.parts().size() / counts.ranked())
        .allowFamilyWarning(inference.defaults().has(CommonRule.WARN_OF_DRAWS_FOR_FAMILY))
        .attach(summary.distribution());
    if (hasManyUndefined(counts)) {
      findings.warn(
          "The statistic is undefined in "
              + Text.count(counts.undefined())
              + " of "
              + Text.count(counts.drawn(), "draw")
              + ", which were left out.");
    }
    if (ending == Findings.Ending.ACCEPTED) {
      findings.put(Keys.STOPPED_EARLY, true);
    } else if (counts.isExact()
        || (ending != Findings.Ending.PRECISE && counts.pValue(tail) > alpha)) {
      double least = summary.leastPValue(tail, statistic.tolerance());
      findings.limitExactPValue(counts.isExact() ? least : 0);
      if (least > alpha && counts.pValue(tail) > alpha) {
        boolean tied =
            inference.defaults().has(CommonRule.BLAME_TIED_DRAWS)
                && !counts.isExact()
                && least - findings.pValueFloor() > alpha;
        findings.warnOfThisTest(
            "With "
                + (counts.isExact()
                    ? "so few possible assignments"
                    : "these " + Text.count(counts.drawn(), "draw"))
                + " the p-value cannot fall below "
                + Text.number(Math.min(1, least), 3)
                + ", so the test cannot reject at "
                + Text.number(alpha)
                + (tied
                    ? ". The cause is ties, which more draws would not remove; use more rows."
                    : "."));
      }
    }
    return findings;
  }

  /** Whether so many draws were left out that the result warns. */
  public static boolean hasManyUndefined(TailCounts counts) {
    return counts.undefined() > UNDEFINED_SHARE_TO_WARN * counts.drawn();
  }

  public static Findings.Ending ending(TailCounts counts, Inference inference) {
    if (counts.isExact()) {
      return Findings.Ending.ENUMERATED;
    }
    if (inference.stopping() != null) {
      return counts.isStopped() ? Findings.Ending.PRECISE : Findings.Ending.CAPPED;
    }
    return counts.drawn() < inference.draws() ? Findings.Ending.ACCEPTED : Findings.Ending.COMPLETE;
  }

  /** Says so if a confidence set, with its own number of draws, disagrees with a stopped test. */
  public static void compareWithSet(Findings findings, double nullValue, Inference inference) {
    ConfidenceSet set = findings.confidenceSet();
    if (inference.stopping() != null
        && inference.uniform() == null
        && set != null
        && !findings.is(Keys.EXACT)
        && set.contains(nullValue) == findings.is(Keys.REJECT)) {
      findings.warnOfThisTest(
          "The p-value and the confidence set disagree about the null value, since the set has a fixed "
              + Text.count(inference.drawsOfSet(), "draw")
              + " and the p-value does not. With a number in --draws they share their draws.");
    }
  }

  /**
   * The confidence set in the function's own variable z, which {@code toParameter} turns into a
   * null value.
   */
  public static ConfidenceSet confidenceSet(
      PValueFunction function,
      Findings findings,
      Inference inference,
      DoubleUnaryOperator toParameter) {
    double alpha = inference.alpha();
    if (inference.figures()) {
      double[] grid = Chart.grid(-5, 5, 301);
      findings.add(
          Chart.of(
              "The p-value at each null value",
              "Null value",
              "p-value",
              Chart.Series.of(
                  Chart.Style.LINE, "p-value", Vectors.map(grid, toParameter), function.at(grid)),
              Chart.Series.horizontal("Level " + Text.number(alpha), alpha)));
    }
    Double uniform = inference.uniform();
    return uniform != null ? function.acceptedAtRandom(alpha, uniform) : function.accepted(alpha);
  }

  /** Whether the null value behind this statistic belongs to the confidence set. */
  public static boolean accepts(
      Statistic statistic, Tail tail, Inference inference, Context context) {
    double alpha = inference.alpha();
    TailCounts counts =
        drawAll(
                statistic,
                tail,
                inference,
                new Context(
                    context.engine(), context.stream(), context.stopLevel() > 0 ? alpha : 0))
            .counts();
    Double uniform = inference.uniform();
    return uniform != null
        ? uniform > counts.rejectionProbability(tail, alpha)
        : counts.pValue(tail) > alpha;
  }
}
