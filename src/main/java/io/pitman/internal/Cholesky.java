package io.pitman.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves small symmetric systems in place, so that a draw allocates nothing. Fill the lower
 * triangle of {@link #matrix}, factor, and solve.
 */
public final class Cholesky {
  /** A pivot this small beside its diagonal entry is rounding error: the column is dependent. */
  private static final double SINGULAR = 1e-13;

  public final double[][] matrix;
  private final double[] inversePivots;

  public Cholesky(int size) {
    this(new double[size][size]);
  }

  /** Takes over a matrix that is filled already. */
  public Cholesky(double[][] matrix) {
    this.matrix = matrix;
    inversePivots = new double[matrix.length];
  }

  /** The whole matrix of which this is the lower triangle. */
  public static double[][] symmetric(double[][] lower) {
    double[][] whole = new double[lower.length][];
    Arrays.setAll(
        whole, j -> Vectors.generate(lower.length, k -> lower[Math.max(j, k)][Math.min(j, k)]));
    return whole;
  }

  public void clear() {
    for (double[] row : matrix) {
      Arrays.fill(row, 0);
    }
  }

  public boolean factor() {
    return firstDependent(SINGULAR) < 0;
  }

  /**
   * Factors, and returns the first column that the earlier ones explain to within the share, or -1.
   */
  public int firstDependent(double unexplainedShare) {
    return factor(unexplainedShare, null, true);
  }

  /** Factors without such columns, whose coefficients {@link #solve} then makes 0. */
  public void factorDropping(double unexplainedShare) {
    factor(unexplainedShare, null, false);
  }

  /** The same where other columns were taken out first, and left less than this diagonal. */
  public void factorDropping(double unexplainedShare, double[] diagonal) {
    factor(unexplainedShare, diagonal, false);
  }

  /** One over what the earlier columns leave of this one's diagonal entry; 0 if it was dropped. */
  public double inversePivot(int column) {
    return inversePivots[column] * inversePivots[column];
  }

  public boolean isDropped(int column) {
    return inversePivots[column] == 0;
  }

  /** For a dropped column, the combination of it and the earlier ones that is 0. */
  public double[] dependence(int column) {
    double[] combination = new double[matrix.length];
    combination[column] = 1;
    for (int i = column - 1; i >= 0; i--) {
      for (int k = i + 1; k <= column; k++) {
        combination[i] -= matrix[k][i] * combination[k];
      }
      combination[i] *= inversePivots[i];
    }
    return combination;
  }

  private int factor(double unexplainedShare, double @Nullable [] diagonal, boolean stops) {
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      for (int j = 0; j <= i; j++) {
        double rest = row[j];
        for (int k = 0; k < j; k++) {
          rest -= row[k] * matrix[j][k];
        }
        if (j < i) {
          row[j] = rest * inversePivots[j];
        } else if (rest > unexplainedShare * (diagonal == null ? row : diagonal)[i]) {
          inversePivots[i] = 1 / Math.sqrt(rest);
        } else if (stops) {
          return i;
        } else {
          inversePivots[i] = 0;
        }
      }
    }
    return -1;
  }

  /** Writes the inverse, which is 0 in the rows and columns that were dropped. */
  public void invert(double[][] into) {
    for (int j = 0; j < into.length; j++) {
      Arrays.fill(into[j], 0);
      into[j][j] = 1;
      solve(into[j]);
    }
  }

  /** Overwrites the right-hand side with the solution. */
  public void solve(double[] vector) {
    int size = matrix.length;
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < i; k++) {
        vector[i] -= matrix[i][k] * vector[k];
      }
      vector[i] *= inversePivots[i];
    }
    for (int i = size - 1; i >= 0; i--) {
      for (int k = i + 1; k < size; k++) {
        vector[i] -= matrix[k][i] * vector[k];
      }
      vector[i] *= inversePivots[i];
    }
  }
}
