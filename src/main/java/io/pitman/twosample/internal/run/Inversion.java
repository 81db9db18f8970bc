package io.pitman.twosample.internal.run;

import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.Resampling;
import io.pitman.resample.ConfidenceSet;
import io.pitman.resample.internal.Statistic;
import io.pitman.resample.internal.inversion.ExtremeDraws;
import io.pitman.resample.internal.inversion.InversionJob;
import io.pitman.resample.internal.inversion.SetSearch;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.model.Estimate;
import io.pitman.twosample.internal.reference.draw.DrawScheme;
import io.pitman.twosample.internal.reference.draw.TwoSampleCurves;
import io.pitman.twosample.internal.reference.draw.TwoSampleStatistic;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/** Finds the null values that a test accepts. It searches in steps from the estimate. */
public record Inversion(Estimate estimate, Inference inference, Context context) {
  /** The findings get the figure of the p-value at each null value, if they keep figures. */
  public ConfidenceSet of(TwoSampleStatistic statistic, Findings findings) {
    return SetSearch.map(inSteps(statistic, findings), estimate::at);
  }

  private ConfidenceSet inSteps(TwoSampleStatistic statistic, Findings findings) {
    Contrast contrast = estimate.contrast();
    DrawScheme scheme = statistic.scheme();
    if (scheme.followsNull() && !contrast.estimator().isLinear()) {
      return search(z -> TwoSampleStatistic.of(contrast, scheme, estimate.at(z)));
    }
    InversionJob job =
        new InversionJob(
            TwoSampleCurves.of(contrast, scheme, estimate.value(), estimate.step()),
            Resampling.plan(statistic, inference, context),
            inference.tail());
    return Resampling.confidenceSet(context.engine().run(job), findings, inference, estimate::at);
  }

  private ConfidenceSet search(DoubleFunction<Statistic> statisticAt) {

    Predicate<Statistic> accepts =
        statistic -> Resampling.accepts(statistic, inference.tail(), inference, context);
    if (context.stopLevel() > 0) {
      // A study's tests stop early by themselves.
      return SetSearch.search(z -> accepts.test(statisticAt.apply(z)));
    }
    Statistic central = statisticAt.apply(0);
    ExtremeDraws extreme =
        new ExtremeDraws(
            central,
            Resampling.plan(central, inference, context),
            inference.tail(),
            inference.alpha(),
            context.engine());
    return SetSearch.search(
        z -> {
          Statistic statistic = statisticAt.apply(z);
          return extreme.proveAcceptance(statistic) || accepts.test(statistic);
        });
  }
}
