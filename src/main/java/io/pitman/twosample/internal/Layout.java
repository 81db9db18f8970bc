package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.CLUSTER;
import static io.pitman.twosample.internal.TwoSampleOptions.KERNEL;
import static io.pitman.twosample.internal.TwoSampleOptions.STRATA;
import static io.pitman.twosample.internal.TwoSampleOptions.valueColumns;

import io.pitman.InputException;
import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Relabelling;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.internal.Window;
import io.pitman.table.internal.Frequencies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows within a radius in canonical order, and the units whose labels are drawn: rows, or
 * clusters. The order depends only on the rows' values, so the order of the file cannot change a
 * result.
 */
final class Layout {
  final int[] rows;

  /** The offset, reflected at a cutoff, with near-equal values made equal. */
  final double[] position;

  final int[] stratum;
  final int[] unit;

  /**
   * For each stratum: its units, how many are in the first sample, and how many are within the
   * radius.
   */
  final List<Relabelling.Block> blocks = new ArrayList<>();

  final long[] stratumRows;

  /** The label of a cluster that has rows in both samples, if there is one. */
  final @Nullable String spanningCluster;

  Layout(Samples samples, Settings settings, double radius) {
    double[] weights = samples.weights(settings);
    double[] offset = samples.offset();
    Kernel kernel = settings.get(KERNEL);
    int[] near =
        Vectors.where(
            offset.length, row -> weights[row] > 0 && kernel.weight(offset[row] / radius) > 0);
    double[] raw = Vectors.select(offset, near);
    if (samples.geometry() == Samples.Geometry.CUTOFF) {
      raw = Vectors.map(raw, Math::abs);
    }
    double[] snapped =
        settings.has(Common.X)
            ? RowOrder.snap(
                raw,
                Window.SAME_DISTANCE
                    * (samples.isLocal() ? radius : Vectors.max(raw) - Vectors.min(raw)))
            : raw;
    int[] strata = samples.codes(settings, STRATA);
    int[] clusters = samples.codes(settings, CLUSTER);

    List<double[]> keys = new ArrayList<>();
    if (settings.has(STRATA)) {
      keys.add(Vectors.generate(near.length, i -> strata[near[i]]));
    }
    if (settings.has(Common.X)) {
      keys.add(snapped);
    }
    valueColumns(settings)
        .forEach(name -> keys.add(Vectors.select(samples.table().numbers(name), near)));
    keys.add(
        Vectors.generate(
            near.length, i -> 2.0 * clusters[near[i]] + (samples.first()[near[i]] ? 1 : 0)));
    int[] order = RowOrder.by(keys);
    rows = Vectors.select(near, order);
    position = Vectors.select(snapped, order);
    stratum = Vectors.select(strata, rows);

    int strataCount = Arrays.stream(strata).max().orElse(0) + 1;
    stratumRows = new long[strataCount];
    unit = new int[rows.length];
    int[] shown = new int[strataCount];
    numberUnits(settings.has(CLUSTER) ? clusters : null, shown);
    spanningCluster = countUnits(samples, settings, strata, clusters, shown);
  }

  private void numberUnits(int @Nullable [] clusters, int[] shown) {
    Map<Integer, Integer> numbers = new HashMap<>();
    for (int i = 0, next = 0; i < rows.length; i++) {
      unit[i] =
          clusters == null
              ? i
              : numbers.computeIfAbsent(clusters[rows[i]], unused -> numbers.size());
      if (unit[i] == next) {
        next++;
        shown[stratum[i]]++;
      }
    }
  }

  private @Nullable String countUnits(
      Samples samples, Settings settings, int[] strata, int[] clusters, int[] shown) {
    boolean clustered = settings.has(CLUSTER);
    IntToDoubleFunction frequency = Frequencies.of(samples.table());
    long[] total = new long[shown.length];
    long[] marked = new long[shown.length];
    int[] firstRow = new int[Arrays.stream(clusters).max().orElse(0) + 1];
    Arrays.fill(firstRow, -1);
    int spanning = Integer.MAX_VALUE;
    for (int row = 0; row < strata.length; row++) {
      long count = (long) frequency.applyAsDouble(row);
      stratumRows[strata[row]] += count;
      int earlier = firstRow[clusters[row]];
      if (!clustered || earlier < 0) {
        firstRow[clusters[row]] = row;
        total[strata[row]] += clustered ? 1 : count;
        marked[strata[row]] += !samples.first()[row] ? 0 : clustered ? 1 : count;
      } else if (strata[earlier] != strata[row]) {
        throw new InputException(
            "Cluster "
                + clusterName(samples, settings, clusters[row])
                + " lies in more than one stratum. With both --cluster and --strata, each cluster must lie within one stratum.");
      } else if (samples.first()[earlier] != samples.first()[row]) {
        spanning = Math.min(spanning, clusters[row]);
      }
    }
    for (int s = 0; s < shown.length; s++) {
      blocks.add(new Relabelling.Block(total[s], marked[s], shown[s]));
    }
    return spanning == Integer.MAX_VALUE ? null : clusterName(samples, settings, spanning);
  }

  private static String clusterName(Samples samples, Settings settings, int code) {
    return Text.quote(
        samples.table().column(settings.get(CLUSTER)).labels().levels().get(code).text());
  }
}
