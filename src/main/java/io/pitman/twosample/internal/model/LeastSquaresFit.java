package io.pitman.twosample.internal.model;

import io.pitman.InputException;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.internal.Regressors;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.smooth.VarianceType;
import io.pitman.twosample.internal.design.Arms;
import io.pitman.twosample.internal.design.CovariateColumns;
import io.pitman.twosample.internal.design.Feature;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.design.Strata;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.kernel.adjusted.AdjustedRows;
import io.pitman.twosample.internal.kernel.local.CorrectedEstimator;
import io.pitman.twosample.internal.kernel.local.RegressionEstimator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The choices in a least-squares fit.
 *
 * @param variance null for the default
 */
public record LeastSquaresFit(@Nullable VarianceType variance, Covariates covariates) {
  VarianceType varianceIn(OutcomeWindow window) {
    if (variance != null) {
      return variance;
    }
    return window.samples.isLocal() && !window.isClustered() ? VarianceType.NN : VarianceType.HC1;
  }

  boolean isDefault() {
    return variance == null && covariates.isEmpty();
  }

  /** Only the fit of a whole arm can sum a cluster's residuals over several strata. */
  boolean takesWholeArms(OutcomeWindow window) {
    return !covariates.isEmpty() || window.layout.units.crossStrata();
  }

  LeastSquaresFit unadjusted() {
    return new LeastSquaresFit(variance, Covariates.NONE);
  }

  /**
   * At a cutoff the covariates have one coefficient vector for both sides, and are centred as the
   * outcome is.
   */
  Estimation adjustAtCutoff(
      Estimation plain,
      RegressionEstimator estimator,
      OutcomeWindow window,
      UnaryOperator<double[]> centring) {
    CovariateColumns columns =
        window.covariates(covariates, centring).screened(window.polynomials(), window.weight);
    OutcomeWindow fitted = window.main();
    if (columns.regressors().width() + 2 * (fitted.locality.degree() + 1) >= fitted.size()) {
      throw tooMany(columns, Text.count(fitted.size(), "row") + " in the window");
    }
    return plain.adjustedBy(
        corrected(estimator.adjustedFor(columns.regressors()), window), columns.notes());
  }

  /** The estimator with the window's correction for bias, if it has a bandwidth for that. */
  static Estimator corrected(RegressionEstimator estimator, OutcomeWindow window) {
    return window.locality.hasBiasBandwidth()
        ? new CorrectedEstimator(estimator, window.narrowGeometry())
        : estimator;
  }

  /** Between groups, each arm has its own coefficients on the covariates (Lin 2013). */
  public Estimation adjustGroups(
      Estimation plain, OutcomeWindow window, double @Nullable [] denominators) {
    Strata strata = Strata.of(window);
    double[] copies = window.samples.isCollapsed() ? window.copies() : null;
    double[] population = AdjustedRows.population(window.weight, copies, strata);
    CovariateColumns columns =
        window
            .covariates(covariates, column -> AdjustedRows.centred(column, population, strata))
            .screened(window.polynomials(), population)
            .notingIdle(window);
    for (boolean inFirst : Arms.BOTH) {
      long rows = (long) Vectors.sum(Vectors.select(window.copies(), window.rowsOf(inFirst)));
      if (columns.regressors().width() > 0 && rows < columns.regressors().width() + 2) {
        throw tooMany(columns, Text.count(rows, "row") + " " + window.samples.name(inFirst));
      }
    }
    Regressors regressors =
        columns.regressors().after(List.of(Vectors.map(population, unused -> 1)));
    return plain.adjustedBy(
        new AdjustedRows(
                regressors, window.weight, copies, denominators, plain.rows().cluster(), strata)
            .estimator(),
        columns.notes());
  }

  private static InputException tooMany(CovariateColumns columns, String rows) {
    return new InputException(
        "The covariates make %s or more, which is too many for the %s. Give fewer in --covariates, or merge levels."
            .formatted(Text.count(columns.regressors().width(), "column"), rows));
  }

  /** The form of a mean or a ratio with this fit. */
  Form form(Form.Model model, NullShift shift, List<String> columns) {
    Set<Feature> features = Feature.ofDataAnd(Feature.SMOOTHING);
    if (variance == null) {
      features.add(Feature.COUNTED_ROWS);
      features.add(Feature.CLUSTERS_ACROSS_STRATA);
    }
    if (variance == null || variance == VarianceType.HC1) {
      features.add(Feature.BLOCK_SUMS);
    }
    if (isDefault()) {
      features.add(Feature.POOLED_VARIANCE);
    }
    return new Form(features, model, Double.NaN, shift, columns, covariates);
  }
}
