package io.pitman.twosample.internal.kernel.local;

import io.pitman.internal.Regressors;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.smooth.internal.Window;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Removes covariates from an outcome, with one coefficient vector for both samples, by Frisch and
 * Waugh's partialling out. The covariates' own products are the same in every relabelling, so a
 * draw sums only their products with the polynomial, and in one sample. A column that adds nothing
 * in a draw is left out of it.
 */
final class CovariateAdjustment {
  private final Regressors covariates;
  private final Window window;
  private final LocalFit[] fits;
  private final int terms;
  private final double[][] products;
  private final double[][] totals;

  /** For each sample and term, the products with each covariate. */
  private final double[][][] mixed;

  private final PartialledSystem system;
  private final double[] term;
  private final double[][] ofOutcome;
  private boolean coversWindow;

  CovariateAdjustment(Regressors covariates, Window window, LocalFit first, LocalFit second) {
    this.covariates = covariates;
    this.window = window;
    fits = new LocalFit[] {first, second};
    terms = first.degree() + 1;
    int width = covariates.width();
    products = covariates.products(window.weight());
    totals = new double[terms][width];
    mixed = new double[2][terms][width];
    term = new double[terms];
    ofOutcome = new double[2][terms];
    system = new PartialledSystem(width, terms, mixed, first::solve, second::solve);
    int[] all = IntStream.range(0, window.size()).toArray();
    sumMixed(all, all.length, totals);
  }

  /** Prepares for the fits' current rows. */
  void prepare() {
    coversWindow = fits[0].size() + fits[1].size() == window.size();
    int summed = fits[0].size() <= fits[1].size() ? 0 : 1;
    sumMixed(fits[summed].rows, fits[summed].size(), mixed[summed]);
    if (coversWindow) {
      for (int k = 0; k < terms; k++) {
        for (int j = 0; j < covariates.width(); j++) {
          mixed[1 - summed][k][j] = totals[k][j] - mixed[summed][k][j];
        }
      }
      system.factor(products);
      return;
    }
    sumMixed(fits[1 - summed].rows, fits[1 - summed].size(), mixed[1 - summed]);
    double[][] own = new double[covariates.width()][covariates.width()];
    forEachRow(row -> covariates.addProducts(row, window.weight()[row], own));
    system.factor(own);
  }

  private void forEachRow(IntConsumer action) {
    for (LocalFit fit : fits) {
      Arrays.stream(fit.rows, 0, fit.size()).forEach(action);
    }
  }

  private void sumMixed(int[] rows, int size, double[][] into) {
    for (double[] sums : into) {
      Arrays.fill(sums, 0);
    }
    for (int j = 0; j < covariates.numeric().length; j++) {
      sumPowers(covariates.numeric()[j], rows, size, term);
      for (int k = 0; k < terms; k++) {
        into[k][j] = term[k];
      }
    }
    for (int[] category : covariates.indicators()) {
      for (int i = 0; i < size; i++) {
        int row = rows[i];
        double value = window.weight()[row];
        for (int k = 0; k < terms && category[row] >= 0; k++, value *= window.abscissa()[row]) {
          into[k][category[row]] += value;
        }
      }
    }
  }

  /**
   * A column's weighted products with the powers of the abscissa, of which there are four at most.
   */
  private void sumPowers(double[] column, int[] rows, int size, double[] into) {
    double[] weight = window.weight();
    double[] abscissa = window.abscissa();
    double constant = 0;
    double linear = 0;
    double square = 0;
    double cube = 0;
    for (int i = 0; i < size; i++) {
      int row = rows[i];
      double v = abscissa[row];
      double value = weight[row] * column[row];
      constant += value;
      value *= v;
      linear += value;
      value *= v;
      square += value;
      cube += value * v;
    }
    for (int k = 0; k < terms; k++) {
      into[k] = k == 0 ? constant : k == 1 ? linear : k == 2 ? square : cube;
    }
  }

  /**
   * Gives, for the current rows, the outcome less its covariates' part, in an array that the next
   * call overwrites. The outcome and the covariates may go on beyond the window.
   */
  Supplier<double[]> bind(double[] y) {
    double[] withCovariates = new double[covariates.width()];
    for (int row = 0; row < window.size(); row++) {
      covariates.add(row, window.weight()[row] * y[row], withCovariates);
    }
    double[] withTerms = new double[terms];
    sumPowers(y, IntStream.range(0, window.size()).toArray(), window.size(), withTerms);
    double[] coefficients = new double[covariates.width()];
    double[] adjusted = new double[y.length];
    return () -> {
      int summed = fits[0].size() <= fits[1].size() ? 0 : 1;
      sumPowers(y, fits[summed].rows, fits[summed].size(), ofOutcome[summed]);
      if (coversWindow) {
        System.arraycopy(withCovariates, 0, coefficients, 0, coefficients.length);
        for (int k = 0; k < terms; k++) {
          ofOutcome[1 - summed][k] = withTerms[k] - ofOutcome[summed][k];
        }
      } else {
        Arrays.fill(coefficients, 0);
        forEachRow(row -> covariates.add(row, window.weight()[row] * y[row], coefficients));
        sumPowers(y, fits[1 - summed].rows, fits[1 - summed].size(), ofOutcome[1 - summed]);
      }
      system.solve(ofOutcome, coefficients);
      covariates.subtract(y, coefficients, adjusted);
      return adjusted;
    };
  }
}
