package io.pitman.twosample.internal.estimand;

import io.pitman.internal.Text;
import io.pitman.smooth.VarianceType;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.twosample.internal.estimator.CovariateAdjustment;
import io.pitman.twosample.internal.sample.OutcomeWindow;
import io.pitman.twosample.internal.sample.WindowRows;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The choices in a least-squares fit.
 *
 * @param variance null for the default
 * @param covariates enter linearly, with one coefficient vector for both samples
 */
public record LeastSquaresFit(@Nullable VarianceType variance, List<String> covariates) {
  VarianceType varianceIn(OutcomeWindow window) {
    if (variance != null) {
      return variance;
    }
    return window.samples.isLocal() && !window.isClustered() ? VarianceType.NN : VarianceType.HC1;
  }

  boolean isDefault() {
    return variance == null && covariates.isEmpty();
  }

  /** The window's rows with the covariates, each centred as the outcome is. */
  WindowRows rows(OutcomeWindow window, UnaryOperator<double[]> centring) {
    return window.rowsWith(covariates.stream().map(window::column).map(centring).toList());
  }

  String whyUndefined(OutcomeWindow window, WindowRows rows) {
    LocalFit first = new LocalFit(window.geometry(), window.locality.degree(), 0);
    LocalFit second = new LocalFit(window.geometry(), window.locality.degree(), 0);
    int collinear =
        !covariates.isEmpty() && first.select(window.first) && second.select(window.second())
            ? new CovariateAdjustment(rows.others(), first, second).firstCollinear()
            : -1;
    return collinear < 0
        ? Undefined.estimate(window, "")
        : "Within the bandwidth, the covariate "
            + Text.quote(covariates.get(collinear))
            + " is constant, or is determined by x and the covariates before it. Remove it from --covariates.";
  }
}
