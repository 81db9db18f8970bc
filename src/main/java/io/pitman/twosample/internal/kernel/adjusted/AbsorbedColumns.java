package io.pitman.twosample.internal.kernel.adjusted;

import io.pitman.internal.Regressors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;

/**
 * Regressors, parted into the category that {@link NormalEquations} absorb and the others.
 *
 * @param level each row's level in that category, or -1 for its base
 */
record AbsorbedColumns(Regressors others, int[] level, int firstLevel, int levels)
    implements Serializable {
  /** Absorbing fewer indicators saves nothing. */
  static final int FEWEST_LEVELS = 12;

  /** Absorbs the category with the most indicators, if it has this many. */
  static AbsorbedColumns of(Regressors all, int rows, int fewestLevels) {
    int[] largest =
        Arrays.stream(all.indicators())
            .filter(category -> count(category) >= fewestLevels)
            .max(Comparator.comparingInt(AbsorbedColumns::count))
            .orElse(null);
    if (largest == null) {
      int[] base = new int[rows];
      Arrays.fill(base, -1);
      return new AbsorbedColumns(all, base, 0, 0);
    }
    int first = columnsOf(largest).getMin();
    int levels = count(largest);
    return new AbsorbedColumns(
        all.keeping(column -> column < first || column >= first + levels),
        Arrays.stream(largest).map(column -> column < 0 ? -1 : column - first).toArray(),
        first,
        levels);
  }

  private static IntSummaryStatistics columnsOf(int[] category) {
    return Arrays.stream(category).filter(column -> column >= 0).summaryStatistics();
  }

  private static int count(int[] category) {
    IntSummaryStatistics columns = columnsOf(category);
    return columns.getCount() == 0 ? 0 : columns.getMax() - columns.getMin() + 1;
  }

  NormalEquations newEquations() {
    return new NormalEquations(others.width() + levels, firstLevel, levels);
  }

  void addProducts(int row, double weight, NormalEquations into) {
    others.addProducts(row, weight, into.products);
    if (level[row] >= 0) {
      into.masses[level[row]] += weight;
      others.add(row, weight, into.sums[level[row]]);
    }
  }

  /** x'Mx, for what {@link NormalEquations#invert} wrote. */
  double quadratic(int row, NormalEquations inverse) {
    double sum = others.quadratic(row, inverse.products);
    return level[row] < 0
        ? sum
        : sum + 2 * others.dot(row, inverse.sums[level[row]]) + inverse.masses[level[row]];
  }

  /** Roughly the operations in factoring and inverting the equations. */
  double costOfSolving() {
    double width = others.width();
    return width * width * (width + 2.0 * levels) / 2;
  }
}
