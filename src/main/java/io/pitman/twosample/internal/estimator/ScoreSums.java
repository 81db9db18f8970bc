package io.pitman.twosample.internal.estimator;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The variance of a difference from each row's contribution to it, summed by cluster where there
 * are clusters.
 */
final class ScoreSums {
  private final int @Nullable [] cluster;
  private final double[] sums;
  private final boolean[] seen;
  private double variance;

  ScoreSums(int @Nullable [] cluster) {
    this.cluster = cluster;
    sums = new double[cluster == null ? 0 : Arrays.stream(cluster).max().orElse(0) + 1];
    seen = new boolean[sums.length];
  }

  boolean isClustered() {
    return cluster != null;
  }

  void clear() {
    Arrays.fill(sums, 0);
    variance = 0;
  }

  /**
   * Adds one sample's scores, whose variance is to be multiplied by {@code factor}.
   *
   * @param countClusters whether to multiply it by G / (G - 1) too, for the sample's G clusters
   */
  void add(int side, int[] rows, double[] scores, int size, double factor, boolean countClusters) {
    if (cluster == null) {
      double squares = 0;
      for (int i = 0; i < size; i++) {
        squares += scores[i] * scores[i];
      }
      variance += factor * squares;
      return;
    }
    Arrays.fill(seen, false);
    double clusters = 0;
    for (int i = 0; i < size; i++) {
      clusters += seen[cluster[rows[i]]] ? 0 : 1;
      seen[cluster[rows[i]]] = true;
    }
    // The sign matters for a cluster with rows in both samples.
    double scale =
        (1 - 2 * side) * Math.sqrt(countClusters ? factor * clusters / (clusters - 1) : factor);
    for (int i = 0; i < size; i++) {
      sums[cluster[rows[i]]] += scale * scores[i];
    }
    variance += clusters < 2 ? Double.NaN : 0;
  }

  double variance() {
    double total = variance;
    for (double sum : sums) {
      total += sum * sum;
    }
    return total;
  }
}
