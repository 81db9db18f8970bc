package io.pitman.panel.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.Resampling;
import io.pitman.analysis.internal.batch.Multiplicity;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.results.Chart;
import io.pitman.analysis.internal.results.Intervals;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.panel.internal.cohorts.CohortEstimator;
import io.pitman.panel.internal.cohorts.LargestEffect;
import io.pitman.resample.NullDistribution;
import io.pitman.resample.internal.Statistic;
import io.pitman.resample.internal.Tail;
import io.pitman.resample.internal.inversion.Curve;
import io.pitman.resample.internal.inversion.InversionJob;
import io.pitman.resample.internal.inversion.SetSearch;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.model.Estimate;
import io.pitman.twosample.internal.reference.draw.TwoSampleCurves;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The effect at each time since adoption, measured from the period before it. The draws come from
 * outcomes with the estimated effects taken out, so that real effects neither widen the band nor
 * disturb the test of the periods before.
 */
final class EventStudy {
  /** Every change is measured from this event time. */
  private static final int BASE = -1;

  private final PanelEffects effects;
  private final Inference inference;
  private final NavigableMap<Integer, CohortEstimator> estimators = new TreeMap<>();
  private final Map<Integer, Double> estimates = new HashMap<>();
  private final double[] residuals;

  EventStudy(PanelEffects effects) {
    this.effects = effects;
    inference = effects.inference;
    for (int time = 1 - effects.cohorts.periods(); time < effects.cohorts.periods(); time++) {
      CohortEstimator estimator = CohortEstimator.at(time, effects.cohorts, effects.onlyNever);
      if (time != BASE && estimator.exists()) {
        estimators.put(time, estimator);
        estimates.put(time, effects.contrast(estimator, effects.y, null).observedUnder(0)[0]);
      }
    }
    double[] fitted = effects.inTreatedCells(time -> estimates.getOrDefault(time, 0.0));
    residuals = Vectors.generate(fitted.length, cell -> effects.y[cell] - fitted[cell]);
  }

  /** By unit and then by period, the outcomes less their levels and the estimated effects. */
  double[] residuals() {
    return residuals;
  }

  /** The average, each event time, and the joint test of those before adoption. */
  List<Findings> after(Findings average) {
    // Whatever effects the band is asked about, the observed dates are as extreme as themselves.
    NullDistribution largest =
        Resampling.draw(
                largestOf(estimators.keySet(), Double.POSITIVE_INFINITY),
                Tail.GREATER,
                inference,
                effects.context)
            .distribution();
    List<Findings> times = estimators.keySet().stream().map(time -> at(time, largest)).toList();
    if (Double.isInfinite(largest.criticalValue(inference.alpha()))) {
      average.warn(
          "The draws or the possible assignments are too few to bound the band at this level. Raise --draws or --alpha.");
    }
    if (!effects.panel.periods().areEven()) {
      average.note("The periods are unevenly spaced, and event times count periods.");
    }
    if (inference.figures()) {
      average.add(figure(times));
    }
    List<Findings> before =
        times.stream().filter(result -> result.number(Keys.EVENT_TIME) < 0).toList();
    if (before.isEmpty()) {
      average.note(
          "No adopter with a control has two periods before adoption, so the trends before cannot be tested.");
    }
    List<Findings> all =
        CommonOptions.join(
            List.of(average), times, before.isEmpty() ? List.of() : List.of(jointly(before)));
    all.forEach(result -> FewUnits.judge(effects, FewUnits.FOR_A_BAND, result));
    return all;
  }

  private LargestEffect largestOf(Collection<Integer> times, double observed) {
    return new LargestEffect(
        times.stream()
            .map(time -> effects.contrast(requireNonNull(estimators.get(time)), residuals, null))
            .toList(),
        effects.cohorts,
        observed);
  }

  /**
   * The contrast in which only this time's effect is put back. Nothing was taken from a time before
   * adoption.
   */
  private Contrast withOwnEffect(int time) {
    CohortEstimator estimator = requireNonNull(estimators.get(time));
    if (time < 0) {
      return effects.contrast(estimator, residuals, null);
    }
    double effect = requireNonNull(estimates.get(time));
    double[] own = effects.inTreatedCells(other -> other == time ? 1 : 0);
    return effects.contrast(
        estimator, Vectors.generate(own.length, cell -> residuals[cell] + effect * own[cell]), own);
  }

  private Findings at(int time, NullDistribution largest) {
    Contrast contrast = withOwnEffect(time);
    Estimate estimate = Estimate.of(contrast, contrast.observe(contrast.y()).orElseThrow());
    double[] observed = contrast.observedUnder(0);
    double statistic = Contrast.ratio(observed[0], observed[1]);
    LargestEffect own = largestOf(List.of(time), Math.abs(statistic));
    Findings findings =
        Resampling.upperTail(
                effects.describe(
                    "effect of %s on %s at event time %s is 0", Integer.toString(time)),
                own,
                inference,
                effects.context)
            .put(Keys.STATISTIC, statistic)
            .put(Keys.EVENT_TIME, (long) time)
            .put(Keys.ESTIMATE, estimate.value())
            .put(Keys.STD_ERROR, estimate.standardError());
    findings.dropDistribution();
    Multiplicity.record(
        findings,
        Math.max(findings.number(Keys.P_VALUE), shareReaching(largest, own)),
        Adjustment.MAX_T);
    Curve curve = TwoSampleCurves.observedCurve(contrast, estimate.value(), estimate.step());
    return findings.attach(
        SetSearch.map(
            InversionJob.within(curve, Tail.ABSOLUTE, largest.criticalValue(inference.alpha())),
            estimate::at));
  }

  /** The p-value that the statistic's observed value has among these draws. */
  private static double shareReaching(NullDistribution draws, Statistic statistic) {
    double reach =
        Double.isFinite(statistic.observed())
            ? statistic.observed() - statistic.tolerance()
            : Double.MAX_VALUE;
    double beyond = Math.rint((1 - draws.cdf(Math.nextDown(reach))) * (double) draws.draws());
    int observed = draws.isExact() ? 0 : 1;
    return (beyond + observed) / (double) (draws.draws() + observed);
  }

  private Findings jointly(List<Findings> before) {
    double observed =
        before.stream()
            .mapToDouble(result -> Math.abs(result.number(Keys.STATISTIC)))
            .max()
            .orElseThrow();
    Findings findings = effects.describe("effects of %s on %s are all 0 %s", "before adoption");
    return Resampling.upperTail(
            findings,
            largestOf(estimators.headMap(0).keySet(), observed),
            inference,
            effects.context)
        .put(Keys.JOINT, true);
  }

  private Chart figure(List<Findings> times) {
    Chart.Series sets =
        Intervals.series(
            times,
            times.stream().mapToDouble(result -> result.number(Keys.EVENT_TIME)).toArray(),
            false);
    String label =
        "Effect and " + Text.number(100 * (1 - inference.alpha())) + "% simultaneous band";
    return Chart.of(
        "Event study",
        "Periods since adoption",
        "Effect on " + effects.columns.outcome(),
        Chart.Series.horizontal("", 0),
        Chart.Series.vertical("", BASE / 2.0),
        new Chart.Series(sets.style(), label, sets.x(), sets.y(), sets.low(), sets.high()),
        Chart.Series.of(
            Chart.Style.HOLLOW_POINTS, "Base period", new double[] {BASE}, new double[] {0}));
  }
}
