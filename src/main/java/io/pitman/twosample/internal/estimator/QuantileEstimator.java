package io.pitman.twosample.internal.estimator;

import io.pitman.internal.RowOrder;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Bits;
import org.apache.commons.math3.special.Beta;
import org.jspecify.annotations.Nullable;

/** Type-7 sample quantiles, with the exact bootstrap variance of Maritz and Jarrett (1978). */
public record QuantileEstimator(int size, double tau) implements Estimator {
  /**
   * Order statistics farther than this many standard deviations of rank have no weight to speak of.
   */
  private static final double REACH = 10;

  /** The chance that the bootstrap quantile is each order statistic from {@code from} on. */
  private record RankWeights(int sampleSize, int from, double[] chances) {}

  private RankWeights rankWeights(int n) {
    double rank = (n - 1) * tau + 1;
    double reach = REACH * (Math.sqrt(n * tau * (1 - tau)) + 3);
    int from = (int) Math.max(0, rank - reach);
    double[] cdf =
        Vectors.generate(
            (int) Math.min(n, rank + reach) - from + 1,
            j -> Beta.regularizedBeta((double) (from + j) / n, rank, n - rank + 1));
    return new RankWeights(
        n, from, Vectors.generate(cdf.length - 1, j -> Math.max(0, cdf[j + 1] - cdf[j])));
  }

  @Override
  public double costPerRow() {
    return 0.3;
  }

  @Override
  public Workspace workspace() {
    return new Workspace() {
      private final long[][] members = new long[2][];
      private final @Nullable RankWeights[] weights = new RankWeights[2];
      private final double[] sorted = new double[size + 1];

      @Override
      public boolean split(long[] first, long[] second) {
        members[0] = first;
        members[1] = second;
        return Bits.count(first) > 0 && Bits.count(second) > 0;
      }

      @Override
      public Outcome bind(double[] y) {
        int[] order = RowOrder.by(y);
        double[] ascending = Vectors.select(y, order);
        return into -> {
          into.variance = 0;
          for (int side = 0; side < 2; side++) {
            long[] bits = members[side];
            int n = 0;
            for (int i = 0; i < order.length; i++) {
              sorted[n] = ascending[i];
              n += (int) (bits[order[i] >>> 6] >>> order[i]) & 1;
            }
            double quantile = Vectors.quantileOfSorted(sorted, n, tau);
            into.set(side, quantile);
            into.variance += n < 2 ? Double.NaN : variance(side, n, quantile);
          }
          return true;
        };
      }

      private double variance(int side, int n, double quantile) {
        RankWeights ranks = weights[side];
        if (ranks == null || ranks.sampleSize != n) {
          ranks = rankWeights(n);
          weights[side] = ranks;
        }
        double mean = 0;
        double square = 0;
        for (int j = 0; j < ranks.chances.length; j++) {
          double deviation = sorted[ranks.from + j] - quantile;
          mean += ranks.chances[j] * deviation;
          square += ranks.chances[j] * deviation * deviation;
        }
        return Math.max(0, square - mean * mean);
      }
    };
  }
}
