package io.pitman.twosample.internal.run;

import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.Resampling;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.resample.ConfidenceSet;
import io.pitman.resample.Reference;
import io.pitman.resample.internal.DrawJob;
import io.pitman.resample.internal.Tail;
import io.pitman.resample.internal.TailCounts;
import io.pitman.resample.internal.inversion.Curve;
import io.pitman.resample.internal.inversion.InversionJob;
import io.pitman.resample.internal.inversion.SetSearch;
import io.pitman.twosample.internal.explain.Alternatives;
import io.pitman.twosample.internal.explain.Doubts;
import io.pitman.twosample.internal.explain.Explanation;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.method.Fit;
import io.pitman.twosample.internal.method.LocalRates;
import io.pitman.twosample.internal.method.Rule;
import io.pitman.twosample.internal.method.SkewedDraws;
import io.pitman.twosample.internal.model.Estimate;
import io.pitman.twosample.internal.plan.Plan;
import io.pitman.twosample.internal.reference.TwoRates;
import io.pitman.twosample.internal.reference.draw.DrawScheme;
import io.pitman.twosample.internal.reference.draw.TwoSampleCurves;
import io.pitman.twosample.internal.reference.draw.TwoSampleStatistic;
import java.util.Optional;

/** Takes a fit to the end of its test: draws, reads off the p-value, and inverts for a set. */
record Conclusion(Plan plan, Fit fit, Findings findings, Context context, Inference inference) {
  /** Settles the two-sided rule first, so that the p-value and the whole set share it. */
  static Conclusion of(Plan plan, Fit fit, Findings findings, Context context) {
    if (!SkewedDraws.needEqualTails(plan, fit, context.engine())) {
      return new Conclusion(plan, fit, findings, context, plan.inference());
    }
    findings.note(Rule.EQUALIZE_SKEWED_TAILS.note());
    Doubts.recordSkewedDraws(plan, fit, findings);
    return new Conclusion(plan, fit, findings, context, plan.inference().withEqualTails());
  }

  Findings alone() {
    TwoRates rates = fit.method().rates();
    if (rates != null && inference.nullValue() != 0) {
      return scoreTest(rates);
    }
    return statistic().map(statistic -> finish(statistic, draw(statistic))).orElseGet(this::normal);
  }

  /** Empty where the reference is the standard normal. */
  Optional<TwoSampleStatistic> statistic() {
    Optional<DrawScheme> scheme = fit.scheme(plan.design());
    scheme.ifPresent(draws -> Explanation.recordTuning(fit, draws, findings));
    return scheme.map(draws -> TwoSampleStatistic.of(fit.contrast(), draws, inference.nullValue()));
  }

  private DrawJob.Summary draw(TwoSampleStatistic statistic) {
    return Optional.ofNullable(fit.method().rates())
        .filter(unused -> statistic.assignments() > inference.draws())
        .flatMap(rates -> rates.exactDistribution(statistic))
        .orElseGet(() -> Resampling.draw(statistic, inference.tail(), inference, context));
  }

  private Findings normal() {
    Estimate estimate = fit.estimate();
    double statistic = studentized() / estimate.inflation();
    Resampling.recordNormal(findings, statistic, inference);
    if (inference.confidenceSet()) {
      Curve curve =
          TwoSampleCurves.observedCurve(fit.contrast(), estimate.value(), estimate.step());
      curve.inflate(estimate.inflation());
      findings.attach(
          SetSearch.map(
              InversionJob.normalSet(curve, inference.tail(), inference.alpha()), estimate::at));
    }
    return annotate(statistic);
  }

  /** No relabelling keeps rates that differ, so there is nothing to draw. */
  private Findings scoreTest(TwoRates rates) {
    double statistic = rates.statistic(inference.nullValue());
    Resampling.recordNormal(findings, statistic, inference);
    if (inference.confidenceSet()) {
      findings.attach(rates.confidenceSet(inference.tail(), inference.alpha(), false));
    }
    return annotate(statistic)
        .put(Keys.TITLE, "Two-sample comparison: score test")
        .put(Keys.REFERENCE, Text.word(Reference.NORMAL));
  }

  private double studentized() {
    double[] observed = fit.contrast().studentizing().observedUnder(inference.nullValue());
    return Contrast.ratio(observed[0], observed[1]);
  }

  Findings finish(TwoSampleStatistic statistic, DrawJob.Summary summary) {
    Tail tail = inference.tail();
    if (!recordRateBound(summary.counts())) {
      Resampling.recordSigned(findings, statistic, summary, tail, inference);
      if (Resampling.hasManyUndefined(summary.counts())) {
        Alternatives.ofUndefinedDraws(plan, fit, findings);
      }
    }
    TwoRates rates = fit.method().rates();
    if (inference.confidenceSet()) {
      double alpha = inference.alpha();
      findings.attach(
          rates != null
              ? rates.confidenceSet(tail, alpha, summary.counts().pValue(tail) > alpha)
              : withRateBound(
                  new Inversion(fit.estimate(), inference, context).of(statistic, findings)));
      Resampling.compareWithSet(findings, inference.nullValue(), inference);
    }
    double studentized = plan.studentized() ? statistic.observed() : studentized();
    return annotate(studentized / fit.estimate().inflation());
  }

  /** Records the test by the least variance of two local rates, if that is the more cautious. */
  private boolean recordRateBound(TailCounts counts) {
    double nullValue = inference.nullValue();
    LocalRates rates = nullValue == 0 ? null : LocalRates.of(plan, fit).orElse(null);
    if (rates == null
        || counts.pValue(inference.tail())
            >= Math.min(0.5, inference.tail().normalPValue(rates.statistic(nullValue)))) {
      return false;
    }
    Resampling.recordNormal(findings, rates.statistic(nullValue), inference)
        .note(Rule.BOUND_RATE_VARIANCE.note());
    // The draws were made, and programs that read a permutation test expect its keys.
    double pValue = findings.number(Keys.P_VALUE);
    findings
        .put(Keys.P_VALUE_MCSE, 0.0)
        .randomize(level -> pValue <= level ? 1 : 0, inference.alpha())
        .put(Keys.DRAWS, counts.drawn())
        .put(Keys.DRAWS_UNDEFINED, counts.undefined())
        .put(Keys.EXACT, false)
        .put(Keys.SEED, inference.seed())
        .endDraws(Resampling.ending(counts, inference), 0);
    return true;
  }

  private ConfidenceSet withRateBound(ConfidenceSet set) {
    ConfidenceSet extended =
        LocalRates.of(plan, fit)
            .map(rates -> rates.extend(set, inference.tail(), inference.alpha()))
            .orElse(set);
    if (!extended.equals(set)) {
      findings.note(Rule.BOUND_RATE_VARIANCE.note());
    }
    return extended;
  }

  private Findings annotate(double studentized) {
    SecondOpinion.record(plan, fit, findings, context);
    return Doubts.weigh(plan, fit, findings)
        .putIfFinite(
            Keys.P_ASYMPTOTIC,
            Double.isNaN(studentized) ? studentized : inference.tail().normalPValue(studentized))
        .put(Keys.REFERENCE, Text.word(plan.reference().kind))
        .put(Keys.STUDENTIZED, plan.studentized())
        .warnAll(fit.summary().arms().warnings());
  }
}
