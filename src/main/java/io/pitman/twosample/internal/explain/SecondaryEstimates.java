package io.pitman.twosample.internal.explain;

import io.pitman.InputException;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.twosample.internal.design.Locality;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.method.Fit;
import io.pitman.twosample.internal.model.Estimand;
import io.pitman.twosample.internal.model.Estimate;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.source.RowSummary;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The numbers that stand beside an estimate in a report. The test needs none of them. */
public final class SecondaryEstimates {
  private SecondaryEstimates() {}

  public static void record(Fit fit, Findings findings) {
    Summary summary = fit.summary();
    Estimand estimand = summary.estimand();
    Locality locality = summary.locality();
    boolean firstTreated = summary.arms().firstIsTreated();
    int derivative = estimand.form().derivative();
    if (derivative == 0) {
      fit.contrast()
          .observe(summary.outcomeAsGiven())
          .ifPresent(
              own ->
                  findings
                      .putIfFinite(Keys.ESTIMATE_TREATED, firstTreated ? own.first : own.second)
                      .putIfFinite(Keys.ESTIMATE_CONTROL, firstTreated ? own.second : own.first));
    }
    if (locality.isCutoff()) {
      findings.put(Keys.TREATED_SIDE, firstTreated ? "above" : "below");
      if (locality.degree() > derivative) {
        OutcomeWindow lower = summary.window().orElseThrow().conventional();
        estimateOf(() -> new RowSummary(estimand, lower, true, List.of()))
            .ifPresent(
                conventional ->
                    findings
                        .putIfFinite(Keys.ESTIMATE_CONVENTIONAL, conventional.value())
                        .putIfFinite(Keys.STD_ERROR_CONVENTIONAL, conventional.standardError()));
      }
    } else if (!estimand.form().covariates().isEmpty()) {
      estimateOf(summary::unadjusted)
          .map(plain -> fit.estimate().correctedError() / plain.standardError())
          .ifPresent(ratio -> findings.putIfFinite(Keys.VARIANCE_REMOVED, 1 - ratio * ratio));
    }
  }

  /** Empty where the data do not allow it. */
  private static Optional<Estimate> estimateOf(Supplier<Summary> variant) {
    try {
      Summary summary = variant.get();
      Contrast contrast = summary.contrast();
      return contrast
          .observe(contrast.y())
          .map(observed -> summary.estimand().estimate(summary, contrast, observed));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
