package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.BANDWIDTH;
import static io.pitman.twosample.internal.TwoSampleOptions.CUSTOM;
import static io.pitman.twosample.internal.TwoSampleOptions.DEGREE;
import static io.pitman.twosample.internal.TwoSampleOptions.FUZZY;
import static io.pitman.twosample.internal.TwoSampleOptions.KERNEL;
import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Keys;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Bits;
import io.pitman.smooth.internal.Side;
import io.pitman.table.internal.Frequencies;
import java.util.Arrays;

/**
 * One outcome's estimate on the observed data, written into its findings, and the contrast to
 * resample.
 */
record Fitted(
    Contrasts window, Contrast contrast, double estimate, double standardError, Findings findings) {
  static Fitted of(Contrasts window) {
    Settings settings = window.settings;
    Contrast contrast = window.build();
    Difference observed = contrast.observe(contrast.y()).orElseThrow(() -> window.undefined(false));
    if (contrast.studentized() && Double.isNaN(observed.variance)) {
      throw window.undefined(true);
    }
    if (settings.has(CUSTOM)) {
      contrast =
          contrast.withUnit(
              Math.abs(observed.first)
                  + Math.abs(observed.second)
                  + (observed.variance > 0 ? Math.sqrt(observed.variance) : 0));
    }
    Findings findings = Wording.describe(window);
    Fitted fitted =
        settings.has(FUZZY)
            ? fuzzy(window, contrast, observed, findings)
            : new Fitted(
                window,
                contrast,
                contrast.numerator(observed),
                Math.sqrt(contrast.varianceOfEstimate(observed)),
                findings);
    findings
        .put(Keys.ESTIMATE, fitted.estimate)
        .putIfFinite(Keys.STD_ERROR, fitted.standardError)
        .put(Keys.NULL, settings.get(Common.NULL))
        .put(Keys.ALTERNATIVE, Option.format(settings.get(Common.ALTERNATIVE)));
    if (fitted.standardError == 0) {
      findings.warn(
          "The standard error is 0, because the outcome does not vary where it is estimated.");
    }
    NormalLimit.warnIfDoubtful(window, contrast, findings);
    fitted.describeRows();
    if (settings.get(Common.FIGURES) && window.samples.isLocal()) {
      findings.add(FitFigure.of(window));
    }
    return fitted;
  }

  /**
   * The estimate is the ratio of the two jumps. S takes the first stage's sign, so that it rises
   * with the effect.
   */
  private static Fitted fuzzy(
      Contrasts window, Contrast contrast, Difference outcome, Findings findings) {
    String name = window.settings.get(FUZZY);
    double[] treatment = requireNonNull(contrast.shift());
    Contrast stage = contrast.withUnit(Vectors.standardDeviation(window.raw(name)));
    Difference jump = stage.observe(treatment).orElseThrow();
    double size = stage.numerator(jump);
    if (size == 0 || Vectors.min(window.raw(name)) == Vectors.max(window.raw(name))) {
      throw new InputException(
          "The treatment "
              + Text.quote(name)
              + " does not change at the cutoff, so the effect has no estimate. Check --fuzzy.");
    }
    double stageError = Math.sqrt(stage.varianceOfEstimate(jump));
    findings.put(Keys.FIRST_STAGE, size).putIfFinite(Keys.FIRST_STAGE_STD_ERROR, stageError);
    if (size * size < NormalLimit.WEAK * stageError * stageError) {
      findings.warn(
          "The first stage is weak (t = "
              + Text.number(size / stageError, 3)
              + "). The test and its confidence set stay valid; the estimate and its standard error do not.");
    }
    double estimate = contrast.numerator(outcome) / size;
    double error =
        Math.sqrt(
                contrast.varianceOfEstimate(
                    contrast.observe(contrast.outcomeUnder(estimate)).orElseThrow()))
            / Math.abs(size);
    return new Fitted(
        window,
        contrast.withScale(contrast.scale() * Math.signum(size)),
        estimate,
        error,
        findings);
  }

  private void describeRows() {
    Samples samples = window.samples;
    boolean firstTreated = samples.orientation() > 0;
    findings
        .put(
            Keys.N_TREATED,
            Frequencies.count(samples.table(), row -> samples.first()[row] == firstTreated))
        .put(
            Keys.N_CONTROL,
            Frequencies.count(samples.table(), row -> samples.first()[row] != firstTreated));
    if (window.window.cluster() != null) {
      findings.put(Keys.CLUSTERS, Arrays.stream(window.window.cluster()).distinct().count());
    }
    if (!samples.isLocal()) {
      return;
    }
    long treated = Bits.count(firstTreated ? contrast.first() : contrast.second());
    findings
        .put(Keys.BANDWIDTH, window.bandwidth)
        .put(Keys.BANDWIDTH_RULE, window.settings.get(BANDWIDTH).rule())
        .put(Keys.DEGREE, window.settings.get(DEGREE))
        .put(Keys.KERNEL, Option.format(window.settings.get(KERNEL)))
        .put(Keys.N_WINDOW, (long) window.rows.length)
        .put(Keys.N_WINDOW_TREATED, treated)
        .put(Keys.N_WINDOW_CONTROL, window.rows.length - treated);
    if (Side.hasMassPoints(window.positionsOf(true, window.window.u()))
        || Side.hasMassPoints(window.positionsOf(false, window.window.u()))) {
      findings.warn(
          "Column "
              + Text.quote(window.settings.get(Common.X))
              + " has mass points: a fifth or more of its values on a side are repeats. The estimate then rests on the polynomial's shape between them.");
    }
  }

  /** A length on the parameter's scale, over which the statistic changes by a few units. */
  double step() {
    return standardError > 0 ? standardError : Math.abs(contrast.scale()) * contrast.unit();
  }
}
