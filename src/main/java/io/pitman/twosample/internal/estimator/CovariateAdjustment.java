package io.pitman.twosample.internal.estimator;

import io.pitman.internal.Cholesky;
import io.pitman.smooth.internal.LocalFit;

/**
 * Removes covariates from an outcome, with one coefficient vector for both samples, by Frisch and
 * Waugh's partialling out.
 */
public final class CovariateAdjustment {
  /** A covariate with less of its variation left than this is collinear with what precedes it. */
  private static final double COLLINEAR = 1e-10;

  private final double[][] columns;
  private final LocalFit[] fits;
  private final double[][][] partialled;
  private final Cholesky gram;
  private final double[] coefficients;

  public CovariateAdjustment(double[][] columns, LocalFit first, LocalFit second) {
    this.columns = columns;
    fits = new LocalFit[] {first, second};
    partialled = new double[2][columns.length][columns[0].length];
    gram = new Cholesky(columns.length);
    coefficients = new double[columns.length];
  }

  boolean prepare() {
    return firstCollinear() < 0;
  }

  /**
   * Prepares for the fits' current rows, and returns the first covariate that adds nothing, or -1.
   */
  public int firstCollinear() {
    gram.clear();
    for (int j = 0; j < columns.length; j++) {
      double before = 0;
      for (int side = 0; side < 2; side++) {
        double[] column = partialled[side][j];
        fits[side].gather(columns[j], column);
        before += product(side, column, column);
        fits[side].subtractFit(column);
        for (int k = 0; k <= j; k++) {
          gram.matrix[j][k] += product(side, column, partialled[side][k]);
        }
      }
      if (gram.matrix[j][j] <= COLLINEAR * before) {
        return j;
      }
    }
    return gram.firstDependent(COLLINEAR);
  }

  void subtract(double[] first, double[] second) {
    for (int j = 0; j < columns.length; j++) {
      coefficients[j] = product(0, first, partialled[0][j]) + product(1, second, partialled[1][j]);
    }
    gram.solve(coefficients);
    for (int side = 0; side < 2; side++) {
      double[] values = side == 0 ? first : second;
      for (int j = 0; j < columns.length; j++) {
        for (int i = 0; i < fits[side].size(); i++) {
          values[i] -= coefficients[j] * columns[j][fits[side].rows[i]];
        }
      }
    }
  }

  private double product(int side, double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < fits[side].size(); i++) {
      sum += fits[side].weight()[i] * left[i] * right[i];
    }
    return sum;
  }
}
