package io.pitman.twosample.internal.design;

import static java.util.Objects.requireNonNull;

import io.pitman.internal.RowOrder;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.ArmRelabelling;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.internal.Window;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.Frequencies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows within a radius in canonical order, and the units whose labels are drawn: rows, or
 * clusters. The order depends only on the rows' values, so the order of the file cannot change a
 * result.
 */
public final class Layout {
  /**
   * A stratum's units in each arm: all of them, and those within the radius. A cluster that crosses
   * strata is among the latter only in its first, where it is relabelled.
   */
  public record Stratum(long[] units, int[] shown) {
    public long total() {
      return Arrays.stream(units).sum();
    }

    public int totalShown() {
      return Arrays.stream(shown).sum();
    }
  }

  public final Samples samples;
  public final Units units;
  public final Strata.Policy policy;
  public final int[] rows;

  /** The offset, reflected at a cutoff, with near-equal values made equal. */
  public final double[] position;

  public final int[] stratum;
  public final int[] unit;
  public final List<Stratum> strata;

  /** The label of a cluster that has rows in two arms, if there is one. */
  public final @Nullable String spanningCluster;

  private final List<ColumnUse> valueColumns;

  /** The value columns are those that travel with a row, apart from x. */
  public Layout(
      Samples samples,
      Units units,
      Strata.Policy policy,
      List<ColumnUse> valueColumns,
      double radius) {
    this.policy = policy;
    this.samples = samples;
    this.units = units;
    this.valueColumns = valueColumns;
    double[] weights = samples.weights();
    double[] offset = samples.offset();
    Kernel kernel = samples.locality().kernel();
    int[] near =
        Vectors.where(
            offset.length, row -> weights[row] > 0 && kernel.weight(offset[row] / radius) > 0);
    double[] positions = positions(Vectors.select(offset, near), radius);
    int[] stratumCodes = samples.codes(units.strata());
    int[] clusterCodes = samples.clusterCodes(units);
    int[] order = canonicalOrder(near, positions, stratumCodes, clusterCodes);
    rows = Vectors.select(near, order);
    position = Vectors.select(positions, order);
    stratum = Vectors.select(stratumCodes, rows);
    int arms = samples.arms().count();
    strata =
        Stream.generate(() -> new Stratum(new long[arms], new int[arms]))
            .limit(Arrays.stream(stratumCodes).max().orElse(0) + 1L)
            .toList();
    unit = new int[rows.length];
    numberUnits(clusterCodes);
    countUnits(
        stratumCodes,
        units.crossStrata()
            ? samples.clusterCodes(new Units(units.strata(), units.clusters()))
            : clusterCodes);
    spanningCluster = units.clusters() == null ? null : spanningCluster(clusterCodes);
  }

  public Layout withRadius(double radius) {
    return with(samples, radius);
  }

  Layout with(Samples changed, double radius) {
    return new Layout(changed, units, policy, valueColumns, radius);
  }

  private double[] positions(double[] offsets, double radius) {
    if (samples.locality().column() == null) {
      return offsets;
    }
    double[] raw = samples.locality().isCutoff() ? Vectors.map(offsets, Math::abs) : offsets;
    double length = samples.isLocal() ? radius : Vectors.max(raw) - Vectors.min(raw);
    return RowOrder.snap(raw, Window.SAME_DISTANCE * length);
  }

  private int[] canonicalOrder(
      int[] near, double[] positions, int[] stratumCodes, int[] clusterCodes) {
    List<double[]> keys = new ArrayList<>();
    if (units.strata() != null) {
      keys.add(Vectors.generate(near.length, i -> stratumCodes[near[i]]));
    }
    if (samples.locality().column() != null) {
      keys.add(positions);
    }
    valueColumns.forEach(
        use -> keys.add(Vectors.select(use.sortKey(samples.table().column(use.name())), near)));
    double arms = samples.arms().count();
    keys.add(
        Vectors.generate(near.length, i -> arms * clusterCodes[near[i]] - samples.arm()[near[i]]));
    return RowOrder.by(keys);
  }

  private void numberUnits(int[] clusterCodes) {
    Map<Integer, Integer> numbers = new HashMap<>();
    for (int i = 0, next = 0; i < rows.length; i++) {
      unit[i] =
          units.clusters() == null
              ? i
              : numbers.computeIfAbsent(clusterCodes[rows[i]], unused -> numbers.size());
      if (unit[i] == next) {
        next++;
        strata.get(stratum[i]).shown[samples.arm()[rows[i]]]++;
      }
    }
  }

  private void countUnits(int[] stratumCodes, int[] clusterCodes) {
    boolean clustered = units.clusters() != null;
    IntToDoubleFunction frequency = Frequencies.of(samples.table());
    int[] arm = samples.arm();
    BitSet counted = new BitSet();
    for (int row = 0; row < arm.length; row++) {
      // A cluster counts once in each arm where it has rows.
      int clusterInArm = clusterCodes[row] * samples.arms().count() + arm[row];
      if (!clustered || !counted.get(clusterInArm)) {
        counted.set(clusterInArm);
        strata.get(stratumCodes[row]).units[arm[row]] +=
            clustered ? 1 : (long) frequency.applyAsDouble(row);
      }
    }
  }

  private @Nullable String spanningCluster(int[] clusterCodes) {
    int[] arm = samples.arm();
    int[] firstRow = new int[Arrays.stream(clusterCodes).max().orElse(0) + 1];
    Arrays.fill(firstRow, -1);
    int spanning = Integer.MAX_VALUE;
    for (int row = 0; row < arm.length; row++) {
      int earlier = firstRow[clusterCodes[row]];
      if (earlier < 0) {
        firstRow[clusterCodes[row]] = row;
      } else if (arm[earlier] != arm[row]) {
        spanning = Math.min(spanning, clusterCodes[row]);
      }
    }
    return spanning == Integer.MAX_VALUE ? null : clusterName(firstRow[spanning]);
  }

  private String clusterName(int row) {
    return Text.quote(
        samples.table().column(requireNonNull(units.clusters())).labels().levelOf(row).text());
  }

  /** Relabels the units among any number of arms. */
  public ArmRelabelling amongArms() {
    return new ArmRelabelling(strata.stream().map(Stratum::shown).toArray(int[][]::new));
  }
}
