package io.pitman.smooth.internal;

import io.pitman.internal.Cholesky;
import io.pitman.resample.internal.Bits;
import java.util.Arrays;

/**
 * A weighted polynomial fit to some of a window's rows, with scratch space for one thread. Choosing
 * the rows fixes the weights l of the estimate Σ lᵢyᵢ; values are then passed compacted, in the
 * order of {@link #rows}.
 */
public final class LocalFit {
  public final int[] rows;
  public final double[] abscissa;
  public final double[] weight;
  public final double[] influence;

  private final Window window;
  private final int degree;
  private final double[] functional;
  private final double[] moments = new double[13];
  private final double[] solution;
  private final Cholesky gram;
  private int size;

  /** Estimates the coefficient of u to the given power, with a polynomial of degree 6 at most. */
  public LocalFit(Window window, int degree, int power) {
    this.window = window;
    this.degree = degree;
    functional = window.functional(degree, power);
    rows = new int[window.size()];
    abscissa = new double[rows.length];
    weight = new double[rows.length];
    influence = new double[rows.length];
    solution = new double[degree + 1];
    gram = new Cholesky(degree + 1);
  }

  public int size() {
    return size;
  }

  public int degree() {
    return degree;
  }

  /** Fits to the rows in the set; false if they have too few distinct values for the degree. */
  public boolean select(long[] members) {
    size = Bits.list(members, rows);
    gatherWithMoments();
    if (!hasDistinctValues()) {
      return false;
    }
    for (int i = 0; i <= degree; i++) {
      System.arraycopy(moments, i, gram.matrix[i], 0, i + 1);
    }
    if (!gram.factor()) {
      return false;
    }
    System.arraycopy(functional, 0, solution, 0, degree + 1);
    gram.solve(solution);
    if (degree == 2) {
      quadraticInfluence(solution[0], solution[1], solution[2]);
    } else {
      Arrays.fill(influence, 0, size, solution[degree]);
      for (int k = degree - 1; k >= 0; k--) {
        double coefficient = solution[k];
        for (int i = 0; i < size; i++) {
          influence[i] = influence[i] * abscissa[i] + coefficient;
        }
      }
      for (int i = 0; i < size; i++) {
        influence[i] *= weight[i];
      }
    }
    return true;
  }

  private void quadraticInfluence(double constant, double linear, double quadratic) {
    for (int i = 0; i < size; i++) {
      influence[i] = weight[i] * (constant + abscissa[i] * (linear + abscissa[i] * quadratic));
    }
  }

  private void gatherWithMoments() {
    double[] allAbscissas = window.abscissa();
    double[] allWeights = window.weight();
    double m0 = 0;
    double m1 = 0;
    double m2 = 0;
    double m3 = 0;
    double m4 = 0;
    for (int i = 0; i < size; i++) {
      double v = allAbscissas[rows[i]];
      double w = allWeights[rows[i]];
      abscissa[i] = v;
      weight[i] = w;
      double square = v * v;
      double first = w * v;
      double second = w * square;
      m0 += w;
      m1 += first;
      m2 += second;
      m3 += first * square;
      m4 += second * square;
    }
    moments[0] = m0;
    moments[1] = m1;
    moments[2] = m2;
    moments[3] = m3;
    moments[4] = m4;
    for (int power = 5; power <= 2 * degree; power += 2) {
      addHigherMoments(power);
    }
  }

  private void addHigherMoments(int oddPower) {
    double odd = 0;
    double even = 0;
    for (int i = 0; i < size; i++) {
      double square = abscissa[i] * abscissa[i];
      double term = weight[i] * abscissa[i] * square * square;
      for (int power = 5; power < oddPower; power += 2) {
        term *= square;
      }
      odd += term;
      even += term * abscissa[i];
    }
    moments[oddPower] = odd;
    moments[oddPower + 1] = even;
  }

  private boolean hasDistinctValues() {
    int distinct = Math.min(size, 1);
    for (int i = 1; i < size && distinct <= degree; i++) {
      distinct += abscissa[i] != abscissa[i - 1] ? 1 : 0;
    }
    return distinct > degree;
  }

  /** Compacts a column of the window to the chosen rows, and returns its estimate. */
  public double gather(double[] column, double[] into) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double value = column[rows[i]];
      into[i] = value;
      sum += influence[i] * value;
    }
    return sum;
  }

  public double estimate(double[] values) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += influence[i] * values[i];
    }
    return sum;
  }

  /** Replaces the values by their residuals from the fitted polynomial. */
  public void subtractFit(double[] values) {
    Arrays.fill(solution, 0);
    for (int i = 0; i < size; i++) {
      double term = weight[i] * values[i];
      for (int k = 0; k <= degree; k++, term *= abscissa[i]) {
        solution[k] += term;
      }
    }
    gram.solve(solution);
    for (int i = 0; i < size; i++) {
      values[i] -= polynomial(solution, abscissa[i]);
    }
  }

  public void leverages(double[] into) {
    Arrays.fill(moments, 0); // Reused for the polynomial x'(X'WX)⁻¹x.
    for (int j = 0; j <= degree; j++) {
      Arrays.fill(solution, 0);
      solution[j] = 1;
      gram.solve(solution);
      for (int k = 0; k <= degree; k++) {
        moments[j + k] += solution[k];
      }
    }
    for (int i = 0; i < size; i++) {
      double value = 0;
      for (int k = 2 * degree; k >= 0; k--) {
        value = value * abscissa[i] + moments[k];
      }
      into[i] = weight[i] * value;
    }
  }

  public static double polynomial(double[] coefficients, double at) {
    double value = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      value = value * at + coefficients[k];
    }
    return value;
  }
}
