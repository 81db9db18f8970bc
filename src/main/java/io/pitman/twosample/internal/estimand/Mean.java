package io.pitman.twosample.internal.estimand;

import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.estimator.CountedEstimator;
import io.pitman.twosample.internal.estimator.Estimator;
import io.pitman.twosample.internal.estimator.MeanEstimator;
import io.pitman.twosample.internal.estimator.RegressionEstimator;
import io.pitman.twosample.internal.sample.OutcomeWindow;
import io.pitman.twosample.internal.sample.WindowRows;
import java.util.EnumSet;
import java.util.Set;

/** The mean: of all rows, or at a point by a local polynomial. */
public record Mean(LeastSquaresFit fit) implements Regression {
  @Override
  public Set<Feature> supported() {
    Set<Feature> features =
        EnumSet.of(Feature.WEIGHTS, Feature.STRATA, Feature.CLUSTERS, Feature.SMOOTHING);
    if (fit.isDefault()) {
      features.add(Feature.COUNTED_ROWS);
    }
    return features;
  }

  @Override
  public String subject(String outcome) {
    return "mean of " + Text.quote(outcome);
  }

  @Override
  public Estimation prepare(OutcomeWindow window) {
    return Estimation.ofLocation(window, rows(window), rows -> estimator(window, rows));
  }

  private Estimator estimator(OutcomeWindow window, WindowRows rows) {
    if (window.samples.isCollapsed()) {
      return new CountedEstimator(Vectors.generate(rows.size(), unused -> 1));
    }
    return window.isPlain() && fit.isDefault()
        ? new MeanEstimator(rows.size())
        : RegressionEstimator.level(rows, window.locality.degree(), fit.varianceIn(window));
  }
}
