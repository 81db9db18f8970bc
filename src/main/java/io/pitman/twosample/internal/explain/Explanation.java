package io.pitman.twosample.internal.explain;

import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.results.Doubt;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.twosample.Permute;
import io.pitman.twosample.internal.design.Arms;
import io.pitman.twosample.internal.design.Locality;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.method.Fit;
import io.pitman.twosample.internal.method.LocalRates;
import io.pitman.twosample.internal.method.Rule;
import io.pitman.twosample.internal.model.Estimate;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.plan.Plan;
import io.pitman.twosample.internal.reference.Permutation;
import io.pitman.twosample.internal.reference.draw.BootstrapScheme;
import io.pitman.twosample.internal.reference.draw.DrawScheme;
import io.pitman.twosample.internal.reference.draw.SubsampleScheme;

/**
 * Writes all that is known of a fit before its draws: the estimate, the rows, notes and warnings.
 */
public final class Explanation {
  /** With five treated clusters the size is .08, whatever the cluster variance. */
  private static final int FEWEST_CLUSTERS = 10;

  /** In Kish's effective number. */
  private static final int FEWEST_EFFECTIVE = 6;

  private static final String CONSEQUENCE =
      " The test stays exact if the units are exchangeable, but otherwise it can reject too often.";

  private final Plan plan;
  private final Fit fit;
  private final Summary summary;
  private final Arms arms;
  private final Findings findings;

  private Explanation(Plan plan, Fit fit) {
    this.plan = plan;
    this.fit = fit;
    summary = fit.summary();
    arms = summary.arms();
    findings = Wording.ofTwoArms(plan, fit.method().reference(), arms, summary.outcome());
  }

  public static Findings of(Plan plan, Fit fit) {
    Explanation explanation = new Explanation(plan, fit);
    explanation.describeEstimate();
    explanation.describeRows();
    Alternatives.ofFit(plan, fit, explanation.findings);
    fit.summary()
        .window()
        .filter(window -> window.locality.isLocal())
        .ifPresent(explanation::describeWindow);
    return explanation.findings;
  }

  /** Records the choices behind the draws, where the reference had any. */
  public static void recordTuning(Fit fit, DrawScheme scheme, Findings findings) {
    if (fit.method().reference() instanceof Permutation permutation
        && fit.summary().locality().isLocal()) {
      findings.put(Keys.PERMUTE, Text.word(permutation.inWindow ? Permute.WINDOW : Permute.ALL));
    } else if (scheme instanceof BootstrapScheme bootstrap) {
      findings.putIfFinite(Keys.PILOT_BANDWIDTH, bootstrap.pilotBandwidth());
    } else if (scheme instanceof SubsampleScheme subsamples) {
      findings.put(Keys.SUBSAMPLE_SIZE, subsamples.size());
    }
  }

  private void describeEstimate() {
    Estimate estimate = fit.estimate();
    CommonOptions.join(arms.notes(), fit.method().notes()).forEach(findings::note);
    findings.warnAll(fit.method().warnings());
    if (estimate.inflation() != 1) {
      findings.put(Keys.STD_ERROR_INFLATION, estimate.inflation());
    }
    Estimate stage = estimate.firstStage();
    if (stage != null) {
      findings
          .put(Keys.FIRST_STAGE, stage.value())
          .putIfFinite(Keys.FIRST_STAGE_STD_ERROR, stage.standardError());
    }
    findings
        .putIfFinite(Keys.ESTIMATE, estimate.exists() ? estimate.value() : Double.NaN)
        .putIfFinite(Keys.STD_ERROR, estimate.standardError())
        .put(Keys.NULL, plan.inference().nullValue())
        .put(Keys.ALTERNATIVE, Text.word(plan.inference().alternative()));
    if (estimate.standardError() == 0) {
      raise(
          new Doubt(
              "The standard error is 0, because the outcome does not vary where it is estimated.",
              "",
              "Rely on the p-value, and not on that error."));
    }
    if (fit.method().rates() == null && LocalRates.of(plan, fit).isEmpty()) {
      Doubts.ofEstimate(plan, fit).forEach(this::raise);
    }
  }

  private void raise(Doubt doubt) {
    if (doubt.remedy() != null && Doubts.areWeighedIn(plan)) {
      findings.doubt(doubt);
    } else {
      findings.warn(doubt.sentence());
    }
  }

  private void describeRows() {
    long treated = summary.rows(arms.firstIsTreated() ? 0 : 1);
    long control = summary.rows(arms.firstIsTreated() ? 1 : 0);
    findings.put(Keys.N_TREATED, treated).put(Keys.N_CONTROL, control);
    if (!plan.locality().isCutoff()) {
      findings.put(Keys.N, treated + control);
    }
    boolean clustered = plan.units().clusters() != null;
    if (clustered) {
      findings.put(Keys.CLUSTERS, summary.clusters());
    }
    if (clustered || plan.weights() != null) {
      Arms.BOTH.forEach(first -> warnOfFewUnits(first, clustered));
    }
  }

  /** With few clusters, or very uneven weights, no variance can be trusted. */
  private void warnOfFewUnits(boolean first, boolean clustered) {
    Summary.UnitCount units = summary.unitsIn(first);
    String arm = "The rows " + arms.name(first);
    if (clustered && units.count() < FEWEST_CLUSTERS) {
      raise(
          new Doubt(
              arm + " lie in only " + Text.count(units.count(), "cluster") + ".",
              CONSEQUENCE,
              "With so few, trust only a p-value well below the level."));
    } else if (units.effective() < FEWEST_EFFECTIVE && units.effective() < units.count() / 2.0) {
      raise(
          new Doubt(
              arm + " have most of their weight in a few " + (clustered ? "clusters." : "rows."),
              CONSEQUENCE,
              (clustered ? "More clusters, or more even ones," : "More even weights")
                  + " would give a safer test."));
    }
  }

  private void describeWindow(OutcomeWindow window) {
    Locality locality = window.locality;
    long treated = window.rowsOf(arms.firstIsTreated()).length;
    findings
        .put(Keys.BANDWIDTH, window.mainBandwidth)
        .put(Keys.BANDWIDTH_RULE, locality.bandwidth().rule())
        .put(Keys.DEGREE, (long) locality.degree())
        .put(Keys.KERNEL, Text.word(locality.kernel()))
        .put(Keys.N_WINDOW, (long) window.size())
        .put(Keys.N_WINDOW_TREATED, treated)
        .put(Keys.N_WINDOW_CONTROL, window.size() - treated);
    if (locality.hasBiasBandwidth()) {
      findings.put(Keys.BIAS_BANDWIDTH, window.bandwidth);
    }
    if (Doubts.areWeighedIn(plan)) {
      ScoreAdvice.record(fit, window, findings);
    } else if (window.hasMassPoints()) {
      findings.warn(
          "Column "
              + Text.quote(locality.x())
              + " has mass points: a fifth or more of its values on a side are repeats. The estimate then rests on the polynomial's shape between them.");
    }
    if (Rule.NAME_ALTERNATIVES.holdsIn(plan)) {
      PooledCutoffs.record(plan, window, findings);
    }
    if (plan.inference().figures()) {
      findings.add(FitFigure.of(window.main(), plan.form()));
    }
  }
}
