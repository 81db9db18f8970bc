package io.pitman.study.internal.design;

import io.pitman.internal.LeastSquares;
import io.pitman.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/**
 * A smooth curve through a column: a polynomial of the degree that BIC picks, which goes on as a
 * straight line beyond the bulk of the scores.
 *
 * @param coefficients of the powers of the offset, once that is scaled to run from −1 to 1
 */
record Trend(double[] coefficients, double middle, double radius) implements Serializable {
  private static final int HIGHEST_DEGREE = 4;

  /** In interquartile ranges. Scores farther out would bend the whole polynomial. */
  private static final double FENCE = 3;

  static Trend fit(double[] offsets, double[] values, double[] weights) {
    double[] sorted = Vectors.sorted(offsets);
    double lower = Vectors.quantileOfSorted(sorted, sorted.length, 0.25);
    double upper = Vectors.quantileOfSorted(sorted, sorted.length, 0.75);
    double reach = upper > lower ? FENCE * (upper - lower) : Double.POSITIVE_INFINITY;
    double from = Math.min(0, Math.max(sorted[0], lower - reach));
    double to = Math.max(0, Math.min(sorted[sorted.length - 1], upper + reach));
    int[] rows = Vectors.where(offsets.length, row -> offsets[row] >= from && offsets[row] <= to);
    long distinct = Arrays.stream(Vectors.select(offsets, rows)).distinct().limit(99).count();
    Trend best = new Trend(new double[] {0}, (from + to) / 2, to > from ? (to - from) / 2 : 1);
    double leastCriterion = Double.POSITIVE_INFINITY;
    for (int degree = distinct > 2 ? 1 : 0;
        degree <= Math.min(HIGHEST_DEGREE, Math.max(0, distinct - 2));
        degree++) {
      LeastSquares regression = new LeastSquares(degree + 1);
      double[] powers = new double[degree + 1];
      powers[0] = 1;
      for (int row : rows) {
        for (int k = 1; k <= degree; k++) {
          powers[k] = powers[k - 1] * (offsets[row] - best.middle) / best.radius;
        }
        regression.add(weights[row], values[row], powers);
      }
      Optional<double[]> solution = regression.solve();
      if (solution.isEmpty()) {
        break;
      }
      Trend trend = new Trend(solution.get(), best.middle, best.radius);
      double squares = 0;
      for (int row : rows) {
        double residual = values[row] - trend.at(offsets[row]);
        squares += weights[row] * residual * residual;
      }
      double criterion =
          rows.length * StrictMath.log(squares) + degree * StrictMath.log(rows.length);
      if (criterion < leastCriterion) {
        leastCriterion = criterion;
        best = trend;
      }
    }
    return best;
  }

  double at(double offset) {
    double scaled = (offset - middle) / radius;
    double inside = Math.max(-1, Math.min(1, scaled));
    double value = 0;
    double slope = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      slope = slope * inside + value;
      value = value * inside + coefficients[k];
    }
    return value + slope * (scaled - inside);
  }

  /** The same shape, with the other's level at offset 0, and if asked its slope too. */
  Trend joinedTo(Trend other, boolean inSlope) {
    double turn = inSlope ? other.slopeAtZero() - slopeAtZero() : 0;
    double[] joined = Arrays.copyOf(coefficients, Math.max(2, coefficients.length));
    joined[0] += other.at(0) - at(0) + turn * middle;
    joined[1] += turn * radius;
    return new Trend(joined, middle, radius);
  }

  private double slopeAtZero() {
    double slope = 0;
    for (int k = coefficients.length - 1; k > 0; k--) {
      slope = slope * (-middle / radius) + k * coefficients[k];
    }
    return slope / radius;
  }
}
