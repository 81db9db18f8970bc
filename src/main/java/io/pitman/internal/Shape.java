package io.pitman.internal;

/**
 * The weighted moments of a sample.
 *
 * @param size Kish's effective number of values
 * @param skewness NaN if the values do not vary
 * @param excessKurtosis likewise
 */
public record Shape(double size, double variance, double skewness, double excessKurtosis) {
  public static Shape of(double[] values) {
    return of(values, Vectors.map(values, unused -> 1));
  }

  public static Shape of(double[] values, double[] weights) {
    double total = Vectors.sum(weights);
    double mean = Vectors.dot(values, weights) / total;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int i = 0; i < values.length; i++) {
      double deviation = values[i] - mean;
      double square = weights[i] * deviation * deviation / total;
      second += square;
      third += square * deviation;
      fourth += square * deviation * deviation;
    }
    return new Shape(
        total * total / Vectors.dot(weights, weights),
        second,
        third / (second * Math.sqrt(second)),
        fourth / (second * second) - 3);
  }

  public Shape withSize(double count) {
    return new Shape(count, variance, skewness, excessKurtosis);
  }

  /** The skewness in units of its standard error in a normal sample of this size. */
  public double skewnessScore() {
    return size <= 2
        ? 0
        : Math.abs(skewness) / Math.sqrt(6 * (size - 2) / ((size + 1) * (size + 3)));
  }

  /** The same for the excess kurtosis. */
  public double kurtosisScore() {
    double variance =
        24 * size * (size - 2) * (size - 3) / ((size + 1) * (size + 1) * (size + 3) * (size + 5));
    return size <= 3 ? 0 : (excessKurtosis + 6 / (size + 1)) / Math.sqrt(variance);
  }
}
