package io.pitman.internal;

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
    // List.toArray(T[]) on an immutable list can crash the optimizing compiler of JDK 17.0.15.
    double[][] columns = keys.stream().toArray(double[][]::new);
    double[] first = columns[0];
    double least = Vectors.min(first);
    double range = Vectors.max(first) - least;
    // An infinite key puts every row in bucket 0.
    double scale = range > 1e-290 ? (first.length - 1) / range : 0;
    // One counting pass on the first key leaves evenly spread rows nearly sorted; merging does the
    // rest.
    int[] ends = new int[first.length + 1];
    for (double value : first) {
      ends[(int) ((value - least) * scale) + 1]++;
    }
    for (int bucket = 1; bucket < ends.length; bucket++) {
      ends[bucket] += ends[bucket - 1];
    }
    int[] order = new int[first.length];
    for (int row = 0; row < first.length; row++) {
      order[ends[(int) ((first[row] - least) * scale)]++] = row;
    }
    int[] spare = order.clone();
    for (int bucket = 0, from = 0; from < order.length; from = ends[bucket++]) {
      sort(spare, order, from, ends[bucket], columns);
    }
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
