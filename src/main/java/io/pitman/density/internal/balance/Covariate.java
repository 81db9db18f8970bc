package io.pitman.density.internal.balance;

import io.pitman.internal.RowOrder;
import io.pitman.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;

/** A covariate's values, which for a category are the codes of its levels. */
record Covariate(double[] values, boolean isCategory) {
  /** A local fit looks at this many of a category's levels, the most common ones. */
  private static final int MOST_LEVELS = 20;

  Covariate select(int[] rows) {
    return new Covariate(Vectors.select(values, rows), isCategory);
  }

  boolean isConstant() {
    return Vectors.min(values) == Vectors.max(values);
  }

  /**
   * Whether it only rises, or only falls, with the score, and is level across the cutoff. A year of
   * birth is such a staircase when the score is the date of birth.
   */
  boolean isStaircaseLevelAtZero(double[] offset) {
    int[] order = RowOrder.by(List.of(offset, values));
    double[] steps =
        Vectors.generate(order.length - 1, i -> values[order[i + 1]] - values[order[i]]);
    int below = Vectors.where(offset.length, row -> offset[row] < 0).length;
    return (Vectors.min(steps) >= 0 || Vectors.max(steps) <= 0) && steps[below - 1] == 0;
  }

  /** The share of rows that lack the most common value. */
  double shareOffTheMode() {
    return 1 - Vectors.mean(indicator(StatUtils.mode(values)[0]));
  }

  /** Numbers whose trend stands for the covariate's: for a category, its most common level. */
  double[] asNumbers() {
    return isCategory ? indicator(StatUtils.mode(values)[0]) : values;
  }

  /**
   * The columns whose means a local fit compares. A number comes first as it is, and then as ranks,
   * which a few extreme values cannot drown.
   */
  List<double[]> features() {
    if (!isCategory) {
      return Arrays.stream(values).distinct().limit(3).count() < 3
          ? List.of(values)
          : List.of(values, shareRanks(values));
    }
    Map<Double, Integer> counts = new TreeMap<>();
    Arrays.stream(values).forEach(code -> counts.merge(code, 1, Integer::sum));
    return counts.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(counts.size() == 2 ? 1 : MOST_LEVELS)
        .map(level -> indicator(level.getKey()))
        .toList();
  }

  private double[] indicator(double level) {
    return Vectors.map(values, code -> code == level ? 1 : 0);
  }

  /** Ranks over the number of values. Equal values share their mean rank. */
  static double[] shareRanks(double[] values) {
    int[] order = RowOrder.by(values);
    double[] ranks = new double[values.length];
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && values[order[to]] == values[order[from]]) {
        to++;
      }
      for (int i = from; i < to; i++) {
        ranks[order[i]] = (from + 1.0 + to) / 2 / values.length;
      }
    }
    return ranks;
  }
}
