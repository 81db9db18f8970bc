package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.CLUSTER;
import static io.pitman.twosample.internal.TwoSampleOptions.PILOT_BANDWIDTH;
import static io.pitman.twosample.internal.TwoSampleOptions.REFERENCE;
import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Keys;
import io.pitman.analysis.internal.Multiplicity;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Resampling;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Text;
import io.pitman.resample.ConfidenceSet;
import io.pitman.resample.Reference;
import io.pitman.resample.internal.Curve;
import io.pitman.resample.internal.DrawJob;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.InversionJob;
import io.pitman.resample.internal.MaxTJob;
import io.pitman.resample.internal.PValueFunction;
import io.pitman.resample.internal.SetSearch;
import io.pitman.resample.internal.Tail;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes two samples through a test: fit, draw, read off the p-value, and invert. */
record TwoSampleRun(Samples samples, Settings settings, Context context) {
  /** The bootstrap's pilot must oversmooth, to carry the bias of the test's own fit. */
  private static final double PILOT_FACTOR = 2;

  Findings single() {
    String outcome = Common.outcome(settings);
    double bandwidth = BandwidthChoice.of(samples, settings, outcome);
    Fitted fitted =
        Fitted.of(new Contrasts(samples, settings, layout(bandwidth), bandwidth, outcome));
    if (settings.get(REFERENCE) == Reference.NORMAL) {
      return normal(fitted);
    }
    TwoSampleStatistic statistic =
        TwoSampleStatistic.of(fitted.contrast(), scheme(fitted), settings.get(Common.NULL));
    return finish(
        fitted, statistic, Resampling.draw(statistic, Common.tail(settings), settings, context));
  }

  /** All outcomes on one layout, so that each draw relabels the same rows for all of them. */
  List<Findings> jointly() {
    List<String> outcomes = settings.get(Common.Y);
    Map<String, Findings> results = new HashMap<>();
    Map<String, Double> bandwidths = new LinkedHashMap<>();
    outcomes.forEach(
        outcome ->
            attempt(
                outcome,
                results,
                () -> bandwidths.put(outcome, BandwidthChoice.of(samples, settings, outcome))));
    List<Fitted> fits = new ArrayList<>();
    if (!bandwidths.isEmpty()) {
      Layout layout = layout(Collections.max(bandwidths.values()));
      bandwidths.forEach(
          (outcome, bandwidth) ->
              attempt(
                  outcome,
                  results,
                  () ->
                      fits.add(
                          Fitted.of(
                              new Contrasts(samples, settings, layout, bandwidth, outcome)))));
    }
    if (!fits.isEmpty()) {
      List<TwoSampleStatistic> statistics =
          fits.stream()
              .map(
                  fit ->
                      TwoSampleStatistic.of(fit.contrast(), scheme(fit), settings.get(Common.NULL)))
              .toList();
      MaxTJob job =
          new MaxTJob(
              List.copyOf(statistics),
              Resampling.plan(statistics.get(0), settings, context),
              Common.tail(settings));
      MaxTJob.Summary summary = context.engine().run(job);
      double[] adjusted = job.adjustedPValues(summary);
      for (int i = 0; i < fits.size(); i++) {
        Findings findings = finish(fits.get(i), statistics.get(i), summary.each()[i]);
        Multiplicity.record(findings, adjusted[i], Adjustment.MAX_T);
        results.put(fits.get(i).window().outcome, findings);
      }
    }
    return outcomes.stream()
        .map(outcome -> requireNonNull(results.get(outcome)).put(Keys.OUTCOME, outcome))
        .toList();
  }

  private void attempt(String outcome, Map<String, Findings> results, Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      results.put(
          outcome, Wording.describe(samples, settings, outcome).put(Keys.ERROR, e.getMessage()));
    }
  }

  private Layout layout(double radius) {
    Layout layout = new Layout(samples, settings, radius);
    Reference reference = settings.get(REFERENCE);
    if (layout.spanningCluster != null
        && (reference == Reference.PERMUTATION || reference == Reference.SUBSAMPLE)) {
      throw new InputException(
          "Cluster "
              + layout.spanningCluster
              + " of "
              + Text.quote(settings.get(CLUSTER))
              + " has rows both "
              + samples.firstName()
              + " and "
              + samples.secondName()
              + ", so it has no label to permute. Use --reference normal or --reference bootstrap.");
    }
    return layout;
  }

  static double pilotBandwidth(Settings settings, double bandwidth) {
    return settings.find(PILOT_BANDWIDTH).orElse(PILOT_FACTOR * bandwidth);
  }

  private DrawScheme scheme(Fitted fitted) {
    Contrasts window = fitted.window();
    if (settings.get(REFERENCE) == Reference.BOOTSTRAP) {
      double pilot = pilotBandwidth(settings, window.bandwidth);
      fitted.findings().putIfFinite(Keys.PILOT_BANDWIDTH, pilot);
      return BootstrapScheme.of(fitted.contrast(), window, pilot);
    }
    if (settings.get(REFERENCE) == Reference.SUBSAMPLE) {
      SubsampleScheme scheme = SubsampleScheme.of(fitted.contrast(), window);
      fitted.findings().put(Keys.SUBSAMPLE_SIZE, scheme.size());
      return scheme;
    }
    return samples.isCollapsed()
        ? new CountScheme(fitted.contrast())
        : PermutationScheme.of(fitted.contrast(), window);
  }

  private Findings normal(Fitted fitted) {
    Tail tail = Common.tail(settings);
    double statistic = studentized(fitted);
    fitted
        .findings()
        .decide(statistic, tail.normalPValue(statistic), settings.get(Common.ALPHA))
        .put(Keys.P_LESS, Tail.LESS.normalPValue(statistic))
        .put(Keys.P_GREATER, Tail.GREATER.normalPValue(statistic));
    if (settings.get(Common.CONFIDENCE_SET)) {
      Curve curve =
          TwoSampleCurves.observedCurve(fitted.contrast(), fitted.estimate(), fitted.step());
      attach(fitted, InversionJob.normalSet(curve, tail, settings.get(Common.ALPHA)));
    }
    return annotate(fitted, statistic);
  }

  private double studentized(Fitted fitted) {
    double[] observed = fitted.contrast().studentizing().observedUnder(settings.get(Common.NULL));
    return Contrast.ratio(observed[0], observed[1]);
  }

  private Findings finish(Fitted fitted, TwoSampleStatistic statistic, DrawJob.Summary summary) {
    Resampling.recordSigned(fitted.findings(), statistic, summary, Common.tail(settings), settings);
    if (settings.get(Common.CONFIDENCE_SET)) {
      attach(fitted, invert(fitted, statistic));
    }
    return annotate(
        fitted, fitted.contrast().studentized() ? statistic.observed() : studentized(fitted));
  }

  private Findings annotate(Fitted fitted, double studentized) {

    return fitted
        .findings()
        .putIfFinite(
            Keys.P_ASYMPTOTIC,
            Double.isNaN(studentized)
                ? studentized
                : Common.tail(settings).normalPValue(studentized))
        .put(Keys.REFERENCE, Option.format(settings.get(REFERENCE)))
        .put(Keys.STUDENTIZED, fitted.contrast().studentized());
  }

  /** The accepted null values, in steps from the estimate. */
  private ConfidenceSet invert(Fitted fitted, TwoSampleStatistic statistic) {
    Contrast contrast = fitted.contrast();
    DrawScheme scheme = statistic.scheme();
    Tail tail = Common.tail(settings);
    DrawPlan plan = Resampling.plan(statistic, settings, context);
    if (scheme.followsNull() && !contrast.estimator().isLinear()) {
      return SetSearch.search(
          z ->
              Resampling.accepts(
                  TwoSampleStatistic.of(contrast, scheme, fitted.estimate() + z * fitted.step()),
                  tail,
                  settings,
                  context));
    }
    PValueFunction function =
        context
            .engine()
            .run(
                new InversionJob(
                    TwoSampleCurves.of(contrast, scheme, fitted.estimate(), fitted.step()),
                    plan,
                    tail));
    return Resampling.confidenceSet(
        function, fitted.findings(), settings, z -> fitted.estimate() + z * fitted.step());
  }

  private static void attach(Fitted fitted, ConfidenceSet inSteps) {
    fitted.findings().attach(SetSearch.map(inSteps, z -> fitted.estimate() + z * fitted.step()));
  }
}
