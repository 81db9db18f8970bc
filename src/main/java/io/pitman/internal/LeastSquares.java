package io.pitman.internal;

import java.util.Optional;

/**
 * A one-off weighted regression on a few well-scaled columns, in memory that does not grow with the
 * rows.
 */
public final class LeastSquares {
  private final Cholesky gram;
  private final double[] moments;

  public LeastSquares(int columns) {
    gram = new Cholesky(columns);
    moments = new double[columns];
  }

  public void add(double weight, double outcome, double... regressors) {
    for (int i = 0; i < moments.length; i++) {
      double weighted = weight * regressors[i];
      moments[i] += weighted * outcome;
      for (int j = 0; j <= i; j++) {
        gram.matrix[i][j] += weighted * regressors[j];
      }
    }
  }

  /** The coefficients, unless the columns are collinear. Call it once. */
  public Optional<double[]> solve() {
    if (!gram.factor()) {
      return Optional.empty();
    }
    gram.solve(moments);
    return Optional.of(moments);
  }
}
