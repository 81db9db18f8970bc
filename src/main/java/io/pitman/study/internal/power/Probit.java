package io.pitman.study.internal.power;

import io.pitman.internal.Normal;
import io.pitman.internal.Vectors;
import io.pitman.study.internal.Rejections;
import java.util.List;
import java.util.Optional;

/**
 * The curve Φ(level + slope × (x − centre)), fitted to rejection counts by maximum likelihood. At
 * the centre, the errors of the two coefficients are uncorrelated.
 */
record Probit(
    double centre, double level, double slope, double levelVariance, double slopeVariance) {
  private static final int MOST_STEPS = 100;

  /** Beyond this, Φ is too near 0 or 1 to divide by. */
  private static final double FAR = 7;

  /** Empty unless the rates rise along x, and do not just jump from 0 to 1. */
  static Optional<Probit> fit(double[] x, List<Rejections> counts) {
    Probit curve = new Probit(0, 0, 0, 0, 0);
    for (int step = 0; step < MOST_STEPS; step++) {
      Probit next = curve.improved(x, counts);
      Probit last = curve;
      if (step > 0
          && Vectors.maxAbs(Vectors.map(x, at -> next.index(at) - last.index(at))) < 1e-9) {
        return Optional.of(next)
            .filter(fitted -> fitted.slope > 2 * Math.sqrt(fitted.slopeVariance));
      }
      curve = next;
    }
    return Optional.empty();
  }

  /**
   * A step of Fisher scoring. Where the curve clearly misses the rates, its errors grow to match.
   */
  private Probit improved(double[] x, List<Rejections> counts) {
    double[] weights = new double[x.length];
    double[] responses = new double[x.length];
    double misfit = 0;
    for (int i = 0; i < x.length; i++) {
      double index = Math.max(-FAR, Math.min(FAR, index(x[i])));
      double chance = Normal.cdf(index);
      double density = Normal.density(index);
      double residual = (counts.get(i).rate() - chance) / density;
      weights[i] = counts.get(i).replications() * density * density / (chance * (1 - chance));
      responses[i] = index + residual;
      misfit += weights[i] * residual * residual;
    }
    double total = Vectors.sum(weights);
    double middle = Vectors.dot(weights, x) / total;
    double[] leverage = Vectors.generate(x.length, i -> weights[i] * (x[i] - middle));
    double spread = Vectors.dot(leverage, Vectors.map(x, at -> at - middle));
    int freedom = x.length - 2;
    double inflation =
        freedom > 0 && misfit > freedom + 2 * Math.sqrt(2.0 * freedom) ? misfit / freedom : 1;
    return new Probit(
        middle,
        Vectors.dot(weights, responses) / total,
        Vectors.dot(leverage, responses) / spread,
        inflation / total,
        inflation / spread);
  }

  private double index(double x) {
    return level + slope * (x - centre);
  }

  private double indexError(double x) {
    return Math.sqrt(levelVariance + slopeVariance * (x - centre) * (x - centre));
  }

  double power(double x) {
    return Normal.cdf(index(x));
  }

  double powerError(double x) {
    return Normal.density(index(x)) * indexError(x);
  }

  double solve(double power) {
    return centre + (Normal.quantile(power) - level) / slope;
  }

  /** The error of a solution, by the delta method. */
  double solutionError(double x) {
    return indexError(x) / slope;
  }
}
