package io.pitman.twosample.internal.kernel.adjusted;

import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.variance.InfluenceSums;
import java.util.Arrays;

/** One arm's least-squares fit on the covariates, weighted so that each stratum has its share. */
abstract class ArmFit {
  final double[] shares;

  /** The factored normal equations of the selected set. */
  final NormalEquations gram;

  /** The regressors' coefficients in a unit's weight in the estimate. */
  final double[] reading;

  private final double[] centre;
  private final double[] slopes;

  ArmFit(double[] shares, NormalEquations gram) {
    this.shares = shares;
    this.gram = gram;
    int regressors = gram.width();
    reading = new double[regressors];
    centre = new double[regressors];
    slopes = new double[regressors];
  }

  /** Takes up a set, and factors {@link #gram}. False if a stratum has none of its rows. */
  abstract boolean select(long[] set);

  /** The most residuals that a fit writes. */
  abstract int capacity();

  /** How many it writes for the selected set. */
  abstract int size();

  abstract double mean(double[] column, int stratum);

  /** Writes the column less each stratum's level, and adds its products with the regressors. */
  abstract void subtractLevels(
      double[] column, double[] levels, double[] residuals, double[] products);

  abstract void subtractFit(double[] coefficients, double[] residuals);

  /** The mean residual in a stratum; 0 in a small one, whose variance already holds it. */
  abstract double meanResidual(double[] residuals, int stratum);

  /**
   * Adds the arm's influence values, and returns the size of any terms that cancelled in them.
   *
   * @param sign 1 for the first arm and -1 for the second
   */
  abstract double addInfluence(double[] residuals, int sign, InfluenceSums into);

  /** After {@link #select}, sets the regressors' values at which the fit is read off. */
  void readAt(double[] point) {
    System.arraycopy(point, 0, centre, 0, centre.length);
    System.arraycopy(point, 0, reading, 0, reading.length);
    gram.solve(reading);
  }

  /** The fitted mean at that point, from a fit about a level in each stratum. */
  final double fit(double[] column, double[] levels, double[] residuals) {
    Arrays.fill(slopes, 0);
    subtractLevels(column, levels, residuals, slopes);
    gram.solve(slopes);
    subtractFit(slopes, residuals);
    return Vectors.dot(shares, levels) + Vectors.dot(centre, slopes);
  }

  /** Writes out the last {@link #fit}, from its levels and its residuals. */
  final void describe(double[] levels, double[] residuals, FittedValues into) {
    System.arraycopy(slopes, 0, into.slopes(), 0, slopes.length);
    for (int s = 0; s < levels.length; s++) {
      into.levels()[s] = levels[s] + meanResidual(residuals, s);
    }
  }
}
