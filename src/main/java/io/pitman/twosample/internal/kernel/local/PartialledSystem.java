package io.pitman.twosample.internal.kernel.local;

import io.pitman.internal.Cholesky;
import io.pitman.internal.Regressors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The normal equations of the covariates, once each sample's own polynomial is taken out of them.
 */
final class PartialledSystem {
  private final int width;
  private final int terms;
  private final double[][][] mixed;
  private final List<Consumer<double[]>> solvers;

  /** Each covariate's coefficients on each sample's polynomial. */
  private final double[][][] projected;

  private final Cholesky gram;
  private final double[] scratch;

  /**
   * Reads {@code mixed} anew each time: for each sample and term, the products with each covariate.
   * A solver overwrites a column's products with its sample's terms by its coefficients on them.
   */
  PartialledSystem(
      int width,
      int terms,
      double[][][] mixed,
      Consumer<double[]> first,
      Consumer<double[]> second) {
    this.width = width;
    this.terms = terms;
    this.mixed = mixed;
    solvers = List.of(first, second);
    projected = new double[2][terms][width];
    gram = new Cholesky(width);
    scratch = new double[terms];
  }

  /** From the lower triangle of the covariates' own products. */
  void factor(double[][] products) {
    for (int side = 0; side < 2; side++) {
      for (int j = 0; j < width; j++) {
        for (int k = 0; k < terms; k++) {
          scratch[k] = mixed[side][k][j];
        }
        solvers.get(side).accept(scratch);
        for (int k = 0; k < terms; k++) {
          projected[side][k][j] = scratch[k];
        }
      }
    }
    for (int j = 0; j < width; j++) {
      double[] row = gram.matrix[j];
      System.arraycopy(products[j], 0, row, 0, j + 1);
      for (int side = 0; side < 2; side++) {
        for (int k = 0; k < terms; k++) {
          subtract(mixed[side][k], projected[side][k][j], row, j + 1);
        }
      }
      if (row[j] <= Regressors.COLLINEAR * products[j][j]) {
        Arrays.fill(row, 0);
      }
    }
    gram.factorDropping(Regressors.COLLINEAR);
  }

  /**
   * The sum of the factors by which other columns inflate each covariate's variance; infinite if
   * one was left out.
   */
  double inflation(double[][] products) {
    double sum = 0;
    for (int j = 0; j < width; j++) {
      sum += gram.isDropped(j) ? Double.POSITIVE_INFINITY : products[j][j] * gram.inversePivot(j);
    }
    return sum;
  }

  /**
   * Overwrites an outcome's products with the covariates by its coefficients, given those with each
   * sample's terms.
   */
  void solve(double[][] withTerms, double[] coefficients) {
    for (int side = 0; side < 2; side++) {
      for (int k = 0; k < terms; k++) {
        subtract(projected[side][k], withTerms[side][k], coefficients, width);
      }
    }
    gram.solve(coefficients);
  }

  private static void subtract(double[] values, double multiple, double[] from, int count) {
    for (int j = 0; j < count; j++) {
      from[j] -= multiple * values[j];
    }
  }
}
