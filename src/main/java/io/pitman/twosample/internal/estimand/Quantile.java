package io.pitman.twosample.internal.estimand;

import io.pitman.analysis.internal.Findings;
import io.pitman.internal.Normal;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.draw.Contrast;
import io.pitman.twosample.internal.estimator.QuantileEstimator;
import io.pitman.twosample.internal.estimator.QuantileRegressionEstimator;
import io.pitman.twosample.internal.sample.OutcomeWindow;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A quantile: of all rows, or at a point by a local polynomial. */
public record Quantile(double probability) implements Estimand {
  @Override
  public Set<Feature> supported() {
    return EnumSet.of(Feature.WEIGHTS, Feature.STRATA, Feature.CLUSTERS, Feature.SMOOTHING);
  }

  @Override
  public String subject(String outcome) {
    return (probability == 0.5 ? "median" : Text.exact(probability) + " quantile")
        + " of "
        + Text.quote(outcome);
  }

  @Override
  public Estimation prepare(OutcomeWindow window) {
    return Estimation.ofLocation(
        window,
        window.rowsWith(List.of()),
        rows ->
            window.isPlain()
                ? new QuantileEstimator(rows.size(), probability)
                : new QuantileRegressionEstimator(
                    rows, rows.window(), window.locality.degree(), probability));
  }

  /** A quantile's error spans about √n ranks, so a longer run of one value there defeats it. */
  @Override
  public void warnIfDoubtful(OutcomeWindow window, Contrast contrast, Findings findings) {
    for (boolean inFirst : new boolean[] {true, false}) {
      double[] y =
          Vectors.sorted(Vectors.select(window.column(window.outcome), window.rowsOf(inFirst)));
      double quantile = y[(int) (probability * (y.length - 1))];
      if (Vectors.where(y.length, i -> y[i] == quantile).length > 2 * Math.sqrt(y.length)) {
        findings.warn(
            "Many outcomes are tied at the quantile, which then has no normal limit."
                + NormalLimit.CONSEQUENCE);
      }
    }
  }

  /** After Yu and Jones (1998). */
  @Override
  public double bandwidthFactor() {
    double density = Normal.density(Normal.quantile(probability));
    return StrictMath.pow(probability * (1 - probability) / (density * density), 0.2);
  }

  @Override
  public Optional<ResidualModel> residualModel() {
    return Optional.of(new ResidualModel(null, probability));
  }
}
