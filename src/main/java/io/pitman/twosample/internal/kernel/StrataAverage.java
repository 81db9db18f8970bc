package io.pitman.twosample.internal.kernel;

import io.pitman.twosample.internal.variance.SmallStrata;
import org.jspecify.annotations.Nullable;

/**
 * The average of the strata's differences, with its variance. It reads the shares anew in each
 * draw.
 */
public final class StrataAverage implements Estimator.Outcome {
  private final Estimator.Outcome[] strata;
  private final double[] shares;
  private final SmallStrata small;
  private final double @Nullable [] squaredShares;
  private final double[] differences;
  private final Difference part = new Difference();

  /**
   * With the sum of each stratum's units' squared shares, the variance allows for the strata's
   * shares being sampled.
   */
  public StrataAverage(
      Estimator.Outcome[] strata,
      double[] shares,
      SmallStrata small,
      double @Nullable [] squaredShares) {
    this.strata = strata;
    this.shares = shares;
    this.small = small;
    this.squaredShares = squaredShares;
    differences = new double[strata.length];
  }

  @Override
  public boolean estimate(Difference into) {
    into.first = 0;
    into.second = 0;
    into.variance = 0;
    into.magnitude = 0;
    for (int s = 0; s < strata.length; s++) {
      if (!strata[s].estimate(part)) {
        return false;
      }
      into.first += shares[s] * part.first;
      into.second += shares[s] * part.second;
      into.variance += small.includes(s) ? 0 : shares[s] * shares[s] * part.variance;
      into.magnitude += shares[s] * shares[s] * part.magnitude;
      differences[s] = part.value();
    }
    for (int s = 0; squaredShares != null && s < strata.length; s++) {
      double gap = small.includes(s) ? 0 : differences[s] - into.value();
      into.variance += squaredShares[s] * gap * gap;
    }
    for (int s : small.places()) {
      differences[s] = shares[s] * (differences[s] - into.value());
    }
    into.variance += small.variance(differences);
    return true;
  }
}
