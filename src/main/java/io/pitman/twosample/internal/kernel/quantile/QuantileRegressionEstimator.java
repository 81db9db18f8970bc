package io.pitman.twosample.internal.kernel.quantile;

import io.pitman.internal.Hashing;
import io.pitman.internal.Vectors;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.smooth.internal.QuantileFit;
import io.pitman.smooth.internal.Window;
import io.pitman.twosample.internal.design.WindowRows;
import io.pitman.twosample.internal.kernel.Difference;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.variance.InfluenceSums;
import io.pitman.twosample.internal.variance.SmallStrata;
import java.util.Arrays;
import java.util.Optional;

/**
 * The intercept of a weighted polynomial quantile fit, with the sandwich variance τ(1 − τ) Σ lᵢ² /
 * f².
 */
public record QuantileRegressionEstimator(WindowRows rows, Window window, int degree, double tau)
    implements Estimator {
  /**
   * Outcomes are nudged by this share of their spread while the optimal rows are sought, to part
   * exact ties.
   */
  private static final double NUDGE = 1e-8;

  /**
   * One set's fitted polynomial less its intercept.
   *
   * @param values at every row of the window
   * @param noise the variance that the set's own rows would leave in a constant fitted to them
   */
  public record Trend(double[] values, double noise) {}

  public Optional<Trend> trend(long[] members, double[] y) {
    LocalFit fit = new LocalFit(window, degree, 0);
    QuantileFit solver = new QuantileFit(fit, tau);
    double[] values = new double[y.length];
    if (!fit.select(members)) {
      return Optional.empty();
    }
    fit.gather(nudged(y), values);
    if (!solver.solve(values)) {
      return Optional.empty();
    }
    fit.gather(y, values);
    double[] coefficients = solver.interpolate(values);
    double intercept = Vectors.dot(window.functional(degree, 0), coefficients);
    double[] weights = Arrays.copyOf(fit.weight(), fit.size());
    double error = solver.sparsity(QuantileFit.hallSheatherConstant(tau)) / Vectors.sum(weights);
    return Optional.of(
        new Trend(
            Vectors.map(window.abscissa(), at -> LocalFit.polynomial(coefficients, at) - intercept),
            tau * (1 - tau) * error * error * Vectors.dot(weights, weights)));
  }

  static double[] nudged(double[] y) {
    double nudge = NUDGE * Math.max(Vectors.max(y) - Vectors.min(y), Double.MIN_NORMAL / NUDGE);
    return Vectors.generate(y.length, i -> y[i] + nudge * (Hashing.mix(i + 1L) * 0x1p-63));
  }

  /** Adds a solved fit's influence. The values are scratch space. */
  void addInfluence(
      int side,
      LocalFit fit,
      QuantileFit solver,
      double hallSheather,
      double[] values,
      InfluenceSums sums) {
    double sparsity = solver.sparsity(hallSheather);
    double deviation = Math.sqrt(tau * (1 - tau));
    for (int i = 0; i < fit.size(); i++) {
      values[i] = fit.influence()[i] * (sums.isClustered() ? solver.checkSlope(i) : deviation);
    }
    sums.addArm(side, fit.rows, values, fit.size(), sparsity * sparsity, true);
  }

  @Override
  public double costPerRow() {
    return 20;
  }

  @Override
  public Workspace workspace() {
    LocalFit[] fits = {new LocalFit(window, degree, 0), new LocalFit(window, degree, 0)};
    QuantileFit[] solvers = {new QuantileFit(fits[0], tau), new QuantileFit(fits[1], tau)};
    double[] intercept = window.functional(degree, 0);
    double[] values = new double[rows.size()];
    double hallSheather = QuantileFit.hallSheatherConstant(tau);
    InfluenceSums sums = new InfluenceSums(rows.cluster(), SmallStrata.NONE);
    return new Workspace() {
      @Override
      public boolean split(long[] first, long[] second) {
        return fits[0].select(first) && fits[1].select(second);
      }

      @Override
      public Outcome bind(double[] y) {
        double[] nudged = nudged(y);
        return into -> {
          sums.clear();
          boolean defined = estimate(0, y, nudged, into) && estimate(1, y, nudged, into);
          into.variance =
              Math.min(fits[0].size(), fits[1].size()) > degree + 1 ? sums.variance() : Double.NaN;
          return defined;
        };
      }

      private boolean estimate(int side, double[] y, double[] nudged, Difference into) {
        LocalFit fit = fits[side];
        QuantileFit solver = solvers[side];
        fit.gather(nudged, values);
        if (!solver.solve(values)) {
          return false;
        }
        fit.gather(y, values);
        double[] coefficients = solver.interpolate(values);
        double estimate = 0;
        for (int k = 0; k <= degree; k++) {
          estimate += intercept[k] * coefficients[k];
        }
        into.set(side, estimate);
        addInfluence(side, fit, solver, hallSheather, values, sums);
        return true;
      }
    };
  }
}
