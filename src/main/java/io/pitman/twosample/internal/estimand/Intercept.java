package io.pitman.twosample.internal.estimand;

import io.pitman.internal.Text;
import io.pitman.twosample.internal.estimator.RegressionEstimator;
import io.pitman.twosample.internal.sample.OutcomeWindow;
import java.util.EnumSet;
import java.util.Set;

/** The intercept of a least-squares line (Bertanha and Chung's Example 2.1). */
public record Intercept(LeastSquaresFit fit, String regressor) implements Regression {
  @Override
  public Set<Feature> supported() {
    return EnumSet.of(Feature.WEIGHTS, Feature.STRATA, Feature.CLUSTERS);
  }

  @Override
  public String subject(String outcome) {
    return "intercept of " + Text.quote(outcome) + " on " + Text.quote(regressor);
  }

  @Override
  public Estimation prepare(OutcomeWindow window) {
    return Estimation.ofLocation(
        window, rows(window), rows -> RegressionEstimator.level(rows, 1, fit.varianceIn(window)));
  }
}
