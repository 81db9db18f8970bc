package io.pitman.heterogeneity.internal;

import io.pitman.smooth.internal.AdaptiveDensity;

/**
 * The supremum of the martingale-transformed difference of two CDFs, with the score estimated from
 * the controls at hand.
 */
final class KhmaladzeDistance implements Distance {
  /** Scores whose variance is below this, in units of the bandwidth, do not vary. */
  private static final double CONSTANT_SCORES = 1e-12;

  private final AdaptiveDensity density;
  private final double[] increments;
  private final double tolerance;
  private int greatestAt;

  KhmaladzeDistance(int controls, double tolerance) {
    density = new AdaptiveDensity(controls);
    increments = new double[controls];
    this.tolerance = tolerance;
  }

  @Override
  public double between(double[] treated, double shift, double[] control) {
    density.fit(control, control.length, tolerance);
    int cells = density.distinct();
    for (int j = 0, i = 0; j < cells; j++) {
      int from = i;
      double edge =
          j + 1 < cells ? density.values[j] + tolerance + shift : Double.POSITIVE_INFINITY;
      while (i < treated.length && treated[i] <= edge) {
        i++;
      }
      increments[j] = (double) (i - from) / treated.length - density.shares[j];
    }
    detrend(cells);
    double sum = 0;
    double greatest = -1;
    for (int j = 0; j < cells; j++) {
      sum += increments[j];
      if (Math.abs(sum) > greatest) {
        greatest = Math.abs(sum);
        greatestAt = j;
      }
    }
    return greatest;
  }

  /**
   * Replaces each increment by its residual from the regression on (1, score) over the cells from
   * it on.
   */
  private void detrend(int cells) {
    double least = CONSTANT_SCORES / (density.bandwidth() * density.bandwidth());
    double weight = 0;
    double meanScore = 0;
    double meanResponse = 0;
    double squares = 0;
    double products = 0;
    for (int j = cells - 1; j >= 0; j--) {
      double share = density.shares[j];
      double response = increments[j] / share;
      double step = density.scores[j] - meanScore;
      weight += share;
      meanScore += step * (share / weight);
      meanResponse += (response - meanResponse) * (share / weight);
      double deviation = density.scores[j] - meanScore;
      squares += share * step * deviation;
      products += share * step * (response - meanResponse);
      increments[j] =
          share
              * (response
                  - meanResponse
                  - (squares > least * weight ? products / squares * deviation : 0));
    }
  }

  /** The control value at which the last distance was reached. */
  double place() {
    return density.values[greatestAt];
  }

  int distinctControls() {
    return density.distinct();
  }
}
