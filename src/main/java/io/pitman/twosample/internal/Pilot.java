package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.COVARIATES;
import static io.pitman.twosample.internal.TwoSampleOptions.DENOMINATOR;
import static io.pitman.twosample.internal.TwoSampleOptions.KINK;
import static io.pitman.twosample.internal.TwoSampleOptions.parameter;
import static io.pitman.twosample.internal.TwoSampleOptions.quantile;

import io.pitman.InputException;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.LeastSquares;
import io.pitman.internal.Vectors;
import io.pitman.internal.WeightedSelection;
import io.pitman.resample.internal.Bits;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A column split into a smooth curve and residuals, over the test's window. The curve comes from a
 * wider window and one degree more, so that it carries the estimator's bias; its own effect is
 * taken out.
 */
record Pilot(double[] curve, double[] residuals) implements Serializable {
  static Pilot fit(String column, Contrasts narrow, Contrasts wide, Difference observed) {
    Settings settings = narrow.settings;
    boolean local = narrow.samples.isLocal();
    int terms = Estimators.degreeOfFit(settings, local) + (local ? 2 : 1);
    double origin = Vectors.mean(wide.raw(column));
    double[] values = values(column, wide, observed, origin);
    double[][] covariates = covariates(wide, wide);
    LeastSquares regression = new LeastSquares(2 * terms + covariates.length);
    for (int i = 0; i < values.length; i++) {
      regression.add(
          wide.window.weight()[i], values[i], regressors(wide, i, wide.span, terms, covariates));
    }
    double[] coefficients =
        regression
            .solve()
            .orElseThrow(
                () ->
                    new InputException(
                        "There are too few distinct values of x for the bootstrap's pilot fit of degree "
                            + (terms - 1)
                            + ". Widen --pilot-bandwidth or lower --degree."));

    int effect = settings.get(KINK) ? 1 : 0;
    double[] residuals = values(column, narrow, observed, origin);
    double[] curve = new double[residuals.length];
    covariates = covariates(narrow, wide);
    for (int i = 0; i < curve.length; i++) {
      double[] regressors = regressors(narrow, i, wide.span, terms, covariates);
      for (int j = 0; j < regressors.length; j++) {
        residuals[i] -= coefficients[j] * regressors[j];
        curve[i] += j < 2 * terms && j % terms > effect ? coefficients[j] * regressors[j] : 0;
      }
      if (effect == 1 && !Bits.has(narrow.first, i)) {
        curve[i] = -curve[i];
        residuals[i] = -residuals[i];
      }
    }
    if (parameter(settings) == Parameter.QUANTILE) {
      foldAtQuantile(residuals, narrow);
    }
    return new Pilot(curve, residuals);
  }

  private static double[] values(
      String column, Contrasts window, Difference observed, double origin) {
    double[] values = window.raw(column);
    boolean ratio = window.settings.has(DENOMINATOR);
    return Vectors.generate(
        values.length,
        i ->
            values[i]
                - (ratio
                    ? (Bits.has(window.first, i) ? observed.first : observed.second)
                        * window.window.others()[0][i]
                    : origin));
  }

  private static double[][] covariates(Contrasts window, Contrasts centredOn) {
    return window.settings.get(COVARIATES).stream()
        .map(
            name -> {
              double mean = Vectors.mean(centredOn.raw(name));
              return Vectors.map(window.raw(name), value -> value - mean);
            })
        .toArray(double[][]::new);
  }

  private static double[] regressors(
      Contrasts window, int row, double span, int terms, double[][] covariates) {
    double[] regressors = new double[2 * terms + covariates.length];
    double u = window.window.u()[row] * (window.span / span);
    double power = 1;
    for (int k = 0; k < terms; k++, power *= u) {
      regressors[(Bits.has(window.first, row) ? 0 : terms) + k] = power;
    }
    for (int j = 0; j < covariates.length; j++) {
      regressors[2 * terms + j] = covariates[j][row];
    }
    return regressors;
  }

  /** Replaces residuals by their distance from their own sample's weighted quantile. */
  private static void foldAtQuantile(double[] residuals, Contrasts window) {
    for (boolean inFirst : new boolean[] {true, false}) {
      int[] rows = Vectors.where(residuals.length, i -> Bits.has(window.first, i) == inFirst);
      WeightedSelection selection = new WeightedSelection(rows.length);
      Arrays.setAll(selection.values, i -> residuals[rows[i]]);
      Arrays.setAll(selection.weights, i -> window.window.weight()[rows[i]]);
      double quantile =
          selection.valueAt(
              rows.length, quantile(window.settings) * Vectors.sum(selection.weights));
      for (int row : rows) {
        residuals[row] = Math.abs(residuals[row] - quantile);
      }
    }
  }

  Pilot minus(double delta, Pilot other) {
    return new Pilot(
        Vectors.generate(curve.length, i -> curve[i] - delta * other.curve[i]),
        Vectors.generate(curve.length, i -> residuals[i] - delta * other.residuals[i]));
  }
}
