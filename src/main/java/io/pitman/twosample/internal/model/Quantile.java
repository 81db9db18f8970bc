package io.pitman.twosample.internal.model;

import io.pitman.analysis.internal.options.Covariates;
import io.pitman.analysis.internal.results.Doubt;
import io.pitman.internal.Text;
import io.pitman.twosample.internal.design.Arms;
import io.pitman.twosample.internal.design.Feature;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.design.WindowRows;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.kernel.quantile.CorrectedQuantileEstimator;
import io.pitman.twosample.internal.kernel.quantile.QuantileEstimator;
import io.pitman.twosample.internal.kernel.quantile.QuantileRegressionEstimator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A quantile: of all rows, or at a point by a local polynomial. */
public record Quantile(double probability) implements Estimand {

  /**
   * The fewest rows beyond the quantile for a constant. A fit of degree p at a boundary needs (p +
   * 1)² times as many.
   */
  private static final double FEWEST_BEYOND = 2;

  @Override
  public Form form() {
    Set<Feature> features = Feature.ofDataAnd(Feature.SMOOTHING);
    return new Form(
        features, Form.Model.QUANTILE, probability, NullShift.LOCATION, List.of(), Covariates.NONE);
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
        rows ->
            window.isPlain()
                ? new QuantileEstimator(rows.size(), probability)
                : polynomial(window, rows));
  }

  private Estimator polynomial(OutcomeWindow window, WindowRows rows) {
    QuantileRegressionEstimator fit =
        new QuantileRegressionEstimator(rows, rows.window(), window.locality.degree(), probability);
    return window.locality.hasBiasBandwidth()
        ? new CorrectedQuantileEstimator(fit, window.narrowGeometry())
        : fit;
  }

  /** A quantile's error spans about √n ranks, so a longer run of one value there defeats it. */
  @Override
  public List<Doubt> doubts(Summary summary, Estimate estimate) {
    int terms = summary.locality().degree() + 1;
    List<Doubt> doubts = new ArrayList<>();
    for (boolean first : Arms.BOTH) {
      Summary.Ties ties = summary.tiesAtQuantile(first, probability);
      if (Math.min(probability, 1 - probability) * ties.rows() < FEWEST_BEYOND * terms * terms) {
        doubts.add(fewBeyond(summary.arms().name(first)));
      }
      if (ties.tied() > 2 * Math.sqrt((double) ties.rows())) {
        doubts.add(tied());
      }
    }
    return doubts;
  }

  public static Doubt fewBeyond(String arm) {
    return NormalLimit.doubt(
        "Too few of the rows " + arm + " lie beyond the quantile to estimate it well.",
        "A quantile nearer the median, or more rows, would give a safer test.");
  }

  public static Doubt tied() {
    return NormalLimit.doubt(
        "Many outcomes are tied at the quantile, which then has no normal limit.",
        "The mean, or the share of rows above that value, would give a safer and stronger test.");
  }
}
