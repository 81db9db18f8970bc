package io.pitman.twosample.internal.kernel.local;

import io.pitman.internal.Cholesky;
import io.pitman.internal.Regressors;
import io.pitman.internal.Vectors;
import io.pitman.smooth.internal.Window;
import io.pitman.twosample.internal.kernel.ColumnSums;
import io.pitman.twosample.internal.kernel.Previews;
import java.util.Arrays;

/**
 * Both samples' polynomials in a relabelling, from tables of sums alone. The general kernel sums in
 * another order, so each fit comes with a bound on how far the two can differ.
 */
final class SummedFits {
  /** The polynomials are kept as cubics. */
  static final int MOST_TERMS = 4;

  /** A fit whose relative error may be greater than this is left to the general kernel. */
  private static final double LOOSEST_FIT = 1e-5;

  /** For each sample, the polynomial that, times a row's weight, is its weight in the estimate. */
  final double[][] influence = new double[2][MOST_TERMS];

  /** For each sample, the polynomial fitted to the outcome less its covariates' part. */
  final double[][] fitted = new double[2][MOST_TERMS];

  /** The covariates' coefficients. */
  final double[] slopes;

  double difference;

  /** The most that rounding can move the difference or its standard error. */
  double slack;

  /** No row's leverage is greater. */
  double mostLeverage;

  private final Window window;
  private final Regressors covariates;
  private final double[] y;
  private final int terms;
  private final int moments;
  private final double[] functional;
  private final ColumnSums table;
  private final Cholesky[] grams;
  private final double[][][] inverses;
  private final double[][] ofOutcome;
  private final double[][][] mixed;
  private final PartialledSystem system;
  private final double[][] products;
  private final double[] withCovariates;
  private final double[] ofRow;
  private final double[] unsolved = new double[MOST_TERMS];
  private final double[] largestCovariates;
  private final double largestOutcome;
  private final double largestWeight;

  /** The relative error of a sum over the window, and of the short sums that follow it. */
  private final double rounding;

  SummedFits(RegressionEstimator general, double[] y) {
    this.y = y;
    window = general.window();
    covariates = general.covariates();
    terms = general.degree() + 1;
    moments = 2 * terms - 1;
    functional = window.functional(general.degree(), general.power());
    int width = covariates.width();
    slopes = new double[width];
    ofRow = new double[width];
    grams = new Cholesky[] {new Cholesky(terms), new Cholesky(terms)};
    inverses = new double[2][terms][terms];
    ofOutcome = new double[2][terms];
    mixed = new double[2][terms][width];
    system =
        new PartialledSystem(
            width, terms, mixed, column -> project(0, column), column -> project(1, column));
    products = covariates.products(window.weight());
    withCovariates = new double[width];
    for (int row = 0; width > 0 && row < y.length; row++) {
      covariates.add(row, window.weight()[row] * y[row], withCovariates);
    }
    double[][] numeric = covariates.numeric();
    largestCovariates =
        Vectors.generate(width, j -> j < numeric.length ? Vectors.maxAbs(numeric[j]) : 1);
    largestOutcome = Vectors.maxAbs(y);
    largestWeight = Vectors.max(window.weight());
    rounding = (y.length + 1000) * Math.ulp(1.0);
    table = new ColumnSums(y.length, moments + terms * (1 + width), this::writeColumns);
  }

  /**
   * The weight times each power of the abscissa; then the same times the outcome and each
   * covariate.
   */
  private void writeColumns(int row, double[] into) {
    double v = window.abscissa()[row];
    into[0] = window.weight()[row];
    for (int k = 1; k < moments; k++) {
      into[k] = into[k - 1] * v;
    }
    for (int k = 0; k < terms; k++) {
      into[moments + k] = into[k] * y[row];
    }
    if (ofRow.length > 0) {
      Arrays.fill(ofRow, 0);
      covariates.add(row, 1, ofRow);
      for (int k = 0; k < terms; k++) {
        for (int j = 0; j < ofRow.length; j++) {
          into[moments + terms + k * ofRow.length + j] = into[k] * ofRow[j];
        }
      }
    }
  }

  /**
   * Fits a previewed set and the rest. False unless the general kernel's fits are sure to exist.
   */
  boolean fit(int slot, Previews previews) {
    double[] sums = table.of(slot, previews);
    if (!factor(0, sums) || !factor(1, sums)) {
      return false;
    }
    double inverseNorm = Math.max(absoluteSum(inverses[0]), absoluteSum(inverses[1]));
    double error = rounding * table.totals[0] * inverseNorm;
    double size = largestOutcome;
    if (slopes.length > 0) {
      removeCovariates();
      error *= 1 + system.inflation(products);
      for (int j = 0; j < slopes.length; j++) {
        size += Math.abs(slopes[j]) * largestCovariates[j];
      }
    }
    difference = solve(0) - solve(1);
    double spread = Vectors.dot(functional, influence[0]) + Vectors.dot(functional, influence[1]);
    // The root is the most that outcomes of size 1 can make the difference.
    slack = error * size * Math.sqrt(table.totals[0] * spread);
    mostLeverage = largestWeight * inverseNorm;
    return error < LOOSEST_FIT;
  }

  private boolean factor(int side, double[] sums) {
    for (int i = 0; i < terms; i++) {
      for (int k = 0; k <= i; k++) {
        grams[side].matrix[i][k] = sum(side, sums, i + k);
      }
      ofOutcome[side][i] = sum(side, sums, moments + i);
      for (int j = 0; j < slopes.length; j++) {
        mixed[side][i][j] = sum(side, sums, moments + terms + i * slopes.length + j);
      }
    }
    if (!grams[side].factor()) {
      return false;
    }
    grams[side].invert(inverses[side]);
    return true;
  }

  private double sum(int side, double[] ofFirst, int column) {
    return side == 0 ? ofFirst[column] : table.totals[column] - ofFirst[column];
  }

  private void removeCovariates() {
    system.factor(products);
    System.arraycopy(withCovariates, 0, slopes, 0, slopes.length);
    system.solve(ofOutcome, slopes);
    for (int side = 0; side < 2; side++) {
      for (int k = 0; k < terms; k++) {
        ofOutcome[side][k] -= Vectors.dot(mixed[side][k], slopes);
      }
    }
  }

  /** Faster than solving, since no step waits for another. */
  private void project(int side, double[] column) {
    System.arraycopy(column, 0, unsolved, 0, terms);
    for (int k = 0; k < terms; k++) {
      column[k] = Vectors.dot(inverses[side][k], unsolved);
    }
  }

  /** Returns the sample's estimate. */
  private double solve(int side) {
    for (int k = 0; k < terms; k++) {
      influence[side][k] = Vectors.dot(inverses[side][k], functional);
      fitted[side][k] = Vectors.dot(inverses[side][k], ofOutcome[side]);
    }
    return Vectors.dot(functional, fitted[side]);
  }

  private static double absoluteSum(double[][] matrix) {
    double sum = 0;
    for (double[] row : matrix) {
      for (double entry : row) {
        sum += Math.abs(entry);
      }
    }
    return sum;
  }
}
