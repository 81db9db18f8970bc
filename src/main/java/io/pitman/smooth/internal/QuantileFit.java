package io.pitman.smooth.internal;

import io.pitman.internal.Normal;
import io.pitman.internal.WeightedSelection;
import java.util.Arrays;

/**
 * Weighted polynomial quantile regression on the rows that a {@link LocalFit} has selected. The
 * optimum passes through degree + 1 rows; each step frees one of them along the steepest edge, to a
 * weighted median.
 */
public final class QuantileFit {
  /** Each step lowers the objective, and real data take about ten. */
  private static final int MOST_STEPS = 1000;

  private final LocalFit fit;
  private final double tau;
  private final int[] basis;
  private final double[][] lagrange;
  private final double[] coefficients;
  private final double[] gradient;
  private final WeightedSelection selection;
  public final double[] residuals;

  public QuantileFit(LocalFit fit, double tau) {
    this.fit = fit;
    this.tau = tau;
    basis = new int[fit.degree() + 1];
    lagrange = new double[basis.length][basis.length];
    coefficients = new double[basis.length];
    gradient = new double[basis.length];
    selection = new WeightedSelection(fit.rows.length);
    residuals = new double[fit.rows.length];
  }

  /**
   * Finds the optimal rows. The values must be free of exact ties, on which the descent could
   * stall.
   */
  public boolean solve(double[] values) {
    startSpreadOut();
    for (int step = 0; step < MOST_STEPS; step++) {
      buildLagrange();
      interpolate(values);
      Arrays.fill(gradient, 0);
      for (int i = 0; i < fit.size(); i++) {
        double term = fit.weight()[i] * score(i);
        for (int k = 0; k < basis.length; k++, term *= fit.abscissa()[i]) {
          gradient[k] += term;
        }
      }
      int edge = -1;
      double steepest = -1e-10 * fit.weight()[basis[0]];
      double direction = 0;
      for (int j = 0; j < basis.length; j++) {
        double pull = 0;
        for (int k = 0; k < basis.length; k++) {
          pull += gradient[k] * lagrange[j][k];
        }
        double up = fit.weight()[basis[j]] * (1 - tau) - pull;
        double down = fit.weight()[basis[j]] * tau + pull;
        if (Math.min(up, down) < steepest) {
          steepest = Math.min(up, down);
          edge = j;
          direction = up < down ? 1 : -1;
        }
      }
      if (edge < 0 || !descend(edge, direction, -steepest)) {
        return true;
      }
    }
    return false;
  }

  /** The check function's slope at a row's residual. */
  public double score(int row) {
    return Math.signum(residuals[row]) * 0.5 + (residuals[row] == 0 ? 0 : tau - 0.5);
  }

  private void startSpreadOut() {
    for (int j = 0; j < basis.length; j++) {
      int row = (int) ((j + 0.5) / basis.length * fit.size());
      while (sharesAbscissa(row, j)) {
        row = (row + 1) % fit.size();
      }
      basis[j] = row;
    }
  }

  private boolean sharesAbscissa(int row, int chosen) {
    for (int j = 0; j < chosen; j++) {
      if (fit.abscissa()[basis[j]] == fit.abscissa()[row]) {
        return true;
      }
    }
    return false;
  }

  private void buildLagrange() {
    for (int j = 0; j < basis.length; j++) {
      double[] polynomial = lagrange[j];
      Arrays.fill(polynomial, 0);
      polynomial[0] = 1;
      for (int other = 0; other < basis.length; other++) {
        if (other == j) {
          continue;
        }
        double root = fit.abscissa()[basis[other]];
        double scale = 1 / (fit.abscissa()[basis[j]] - root);
        for (int k = basis.length - 1; k >= 0; k--) {
          polynomial[k] = ((k > 0 ? polynomial[k - 1] : 0) - root * polynomial[k]) * scale;
        }
      }
    }
  }

  /**
   * Passes the polynomial through these values at the chosen rows, sets the residuals, and returns
   * its coefficients.
   */
  public double[] interpolate(double[] values) {
    Arrays.fill(coefficients, 0);
    for (int j = 0; j < basis.length; j++) {
      for (int k = 0; k < basis.length; k++) {
        coefficients[k] += values[basis[j]] * lagrange[j][k];
      }
    }
    for (int i = 0; i < fit.size(); i++) {
      residuals[i] = values[i] - LocalFit.polynomial(coefficients, fit.abscissa()[i]);
    }
    for (int row : basis) {
      residuals[row] = 0;
    }
    return coefficients;
  }

  /** Moves until the rows crossed have used up the slope, and swaps in the last of them. */
  private boolean descend(int edge, double direction, double slope) {
    int count = 0;
    for (int i = 0; i < fit.size(); i++) {
      double rate = direction * LocalFit.polynomial(lagrange[edge], fit.abscissa()[i]);
      selection.values[count] = residuals[i] / rate;
      selection.weights[count] = fit.weight()[i] * Math.abs(rate);
      selection.tags[count] = i;
      count += residuals[i] * rate > 0 && Math.abs(rate) > 1e-11 ? 1 : 0;
    }
    if (count > 0) {
      basis[edge] = selection.tags[selection.select(count, slope)];
    }
    return count > 0;
  }

  /**
   * One over the residuals' density at the quantile, by a difference quotient at Hall and
   * Sheather's bandwidth.
   */
  public double sparsity(double hallSheatherConstant) {
    int size = fit.size();
    double total = 0;
    double squares = 0;
    for (int i = 0; i < size; i++) {
      total += fit.weight()[i];
      squares += fit.weight()[i] * fit.weight()[i];
    }
    double reach = hallSheatherConstant / StrictMath.cbrt(total * total / squares);
    double low = Math.max(0, tau - reach);
    double high = Math.min(1, tau + reach);
    System.arraycopy(residuals, 0, selection.values, 0, size);
    System.arraycopy(fit.weight(), 0, selection.weights, 0, size);
    return (selection.valueAt(size, high * total) - selection.valueAt(size, low * total))
        / (high - low);
  }

  public static double hallSheatherConstant(double tau) {
    double z = Normal.quantile(tau);
    double critical = Normal.quantile(0.975);
    return StrictMath.cbrt(
        critical * critical * 1.5 * Normal.density(z) * Normal.density(z) / (2 * z * z + 1));
  }
}
