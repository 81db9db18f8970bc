package io.pitman.internal;

import java.util.Arrays;
import java.util.List;

/** Sorts row numbers by primitive keys, which the JDK can do only by boxing every row. */
public final class RowOrder {
  private static final int INSERTION_SORT_LIMIT = 12;

  private RowOrder() {}

  public static int[] by(double[] key) {
    return by(List.of(key));
  }

  /** The rows in lexicographic order of the keys; equal rows keep their order. */
  public static int[] by(List<double[]> keys) {
    double[][] columns = keys.toArray(new double[0][]);
    int[] order = new int[columns[0].length];
    Arrays.setAll(order, i -> i);
    sort(order.clone(), order, 0, order.length, columns);
    return order;
  }

  private static void sort(int[] source, int[] target, int from, int to, double[][] keys) {
    if (to - from <= INSERTION_SORT_LIMIT) {
      for (int i = from + 1; i < to; i++) {
        int row = target[i];
        int j = i;
        for (; j > from && precedes(row, target[j - 1], keys); j--) {
          target[j] = target[j - 1];
        }
        target[j] = row;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(target, source, from, middle, keys);
    sort(target, source, middle, to, keys);
    for (int i = from, left = from, right = middle; i < to; i++) {
      boolean takeRight =
          left == middle || (right < to && precedes(source[right], source[left], keys));
      target[i] = takeRight ? source[right++] : source[left++];
    }
  }

  private static boolean precedes(int first, int second, double[][] keys) {
    for (double[] key : keys) {
      if (key[first] != key[second]) {
        return key[first] < key[second];
      }
    }
    return false;
  }

  /**
   * Gives each run of values that lie within {@code tolerance} of its first the value of that
   * first.
   */
  public static double[] snap(double[] values, double tolerance) {
    double[] snapped = new double[values.length];
    double start = Double.NEGATIVE_INFINITY;
    for (int row : by(values)) {
      if (values[row] - start > tolerance) {
        start = values[row];
      }
      snapped[row] = start;
    }
    return snapped;
  }
}
