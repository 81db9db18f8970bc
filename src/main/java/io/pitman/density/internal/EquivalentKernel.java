package io.pitman.density.internal;

import io.pitman.internal.Cholesky;
import io.pitman.internal.Vectors;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.internal.LocalFit;
import java.io.Serializable;

/**
 * The weights that a one-sided local polynomial gives, in the limit, to a row at distance u from
 * the boundary.
 */
record EquivalentKernel(Kernel kernel, double[] polynomial) implements Serializable {
  /** For the coefficient of u to the given power. */
  static EquivalentKernel of(Kernel kernel, int degree, int power) {
    Cholesky moments = new Cholesky(degree + 1);
    for (int i = 0; i <= degree; i++) {
      for (int j = 0; j <= i; j++) {
        moments.matrix[i][j] = moment(kernel, i + j);
      }
    }
    double[] polynomial = new double[degree + 1];
    polynomial[power] = 1;
    moments.factor();
    moments.solve(polynomial);
    return new EquivalentKernel(kernel, polynomial);
  }

  private static double moment(Kernel kernel, int power) {
    return 1.0 / (power + 1)
        - switch (kernel) {
          case TRIANGULAR -> 1.0 / (power + 2);
          case UNIFORM -> 0;
          case EPANECHNIKOV -> 1.0 / (power + 3);
        };
  }

  double at(double u) {
    return kernel.weight(u) == 0 ? 0 : kernel.weight(u) * LocalFit.polynomial(polynomial, u);
  }

  /** The integral of u to this power against it, over [0, 1]. */
  double moment(int power) {
    return Vectors.sum(
        Vectors.generate(polynomial.length, k -> polynomial[k] * moment(kernel, k + power)));
  }

  /** The integral of its square, by the midpoint rule. */
  double roughness() {
    return Vectors.mean(Vectors.generate(200, i -> at((i + 0.5) / 200) * at((i + 0.5) / 200)));
  }

  /** Σ K*(|x| / h) / (nh) over one side's rows. */
  double estimate(double[] offset, long rows, boolean above, double bandwidth) {
    double sum = 0;
    for (double x : offset) {
      sum += (x >= 0) == above ? at(Math.abs(x) / bandwidth) : 0;
    }
    return sum / (rows * bandwidth);
  }
}
