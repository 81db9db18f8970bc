package io.pitman.twosample.internal.run;

import io.pitman.InputException;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.resample.Reference;
import io.pitman.resample.internal.DrawJob;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.Statistic;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.method.Fit;
import io.pitman.twosample.internal.method.Method;
import io.pitman.twosample.internal.method.Rule;
import io.pitman.twosample.internal.method.SpanningClusters;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.plan.Plan;
import io.pitman.twosample.internal.reference.draw.TwoSampleStatistic;
import io.pitman.twosample.internal.source.RowSummary;
import java.util.BitSet;
import java.util.List;

/**
 * {@link Rule#CHECK_FRAGILE_REJECTIONS}. A comparator can reject too often in a small window, and
 * any test can where a heap of rows is unlike its neighbours. The data seldom show when. So such a
 * rejection is put to a short permutation test without the heaps, which has neither fault.
 */
final class SecondOpinion {
  /** Beyond this many rows in the window the references agree, and draws are slow. */
  private static final int MOST_ROWS = 10_000;

  /** The second test stands by a rejection up to this many times the level. */
  private static final double MARGIN = 1.25;

  /** It makes enough draws for this many to lie beyond the level. */
  private static final double DRAWS_BEYOND = 10;

  private static final double LEAST_LEVEL = 0.005;

  private SecondOpinion() {}

  static void record(Plan plan, Fit fit, Findings findings, Context context) {
    double pValue = findings.number(Keys.P_VALUE);
    double alpha = plan.inference().alpha();
    if (!Rule.CHECK_FRAGILE_REJECTIONS.holdsIn(plan)
        || !plan.locality().isCutoff()
        || !(pValue <= alpha)) {
      return;
    }
    OutcomeWindow window = fit.summary().window().orElseThrow();
    BitSet heaped = window.heapedRows();
    boolean comparator = plan.reference().kind != Reference.PERMUTATION;
    if (heaped.isEmpty() && !(comparator && window.size() <= MOST_ROWS)) {
      return;
    }
    // An adjustment will hold the p-value to a stricter level.
    double level = Math.max(LEAST_LEVEL, plan.adjustment() == null ? alpha : alpha / 2);
    double second =
        pValue(plan.permuted(), window, heaped, Math.round(DRAWS_BEYOND / level) - 1, context);
    if (second > MARGIN * Math.max(pValue, level)) {
      String shown = Text.number(second, 2);
      findings.warnOfThisTest(
          heaped.isEmpty()
              ? Rule.CHECK_FRAGILE_REJECTIONS.noteWith(
                  "a permutation test", shown, "It holds its level better; leave out --reference.")
              : Rule.CHECK_FRAGILE_REJECTIONS.noteWith(
                  "a permutation test without the "
                      + Text.count(heaped.cardinality(), "row")
                      + " heaped on single values of "
                      + Text.quote(plan.locality().x()),
                  shown,
                  "Such rows are often unlike their neighbours. Leave them out with --donut or --where."));
    }
  }

  /** NaN if the data allow no such test. */
  private static double pValue(
      Plan plan, OutcomeWindow given, BitSet omitted, long draws, Context context) {
    try {
      OutcomeWindow window = given.without(omitted);
      if (!SpanningClusters.areFlipped(plan, window.layout)) {
        plan.reference().check(window.layout);
      }
      Summary summary = new RowSummary(plan.estimand(), window, true, List.of());
      Fit fit = Fit.of(summary, Method.choose(plan, summary));
      Inference inference = plan.inference();
      Statistic statistic =
          TwoSampleStatistic.of(
              fit.contrast(), fit.scheme(plan.design()).orElseThrow(), inference.nullValue());
      DrawPlan own =
          DrawPlan.of(
              context.within("second opinion").key(inference.seed()),
              draws,
              statistic.assignments());
      return context
          .onThisMachine()
          .engine()
          .run(new DrawJob(statistic, own))
          .counts()
          .pValue(inference.tail());
    } catch (InputException e) {
      return Double.NaN;
    }
  }
}
