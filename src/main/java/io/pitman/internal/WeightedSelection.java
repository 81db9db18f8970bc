package io.pitman.internal;

/** Weighted quantiles in linear time, on arrays that it is free to reorder. */
public final class WeightedSelection {
  public final double[] values;
  public final double[] weights;
  public final int[] tags;

  public WeightedSelection(int capacity) {
    values = new double[capacity];
    weights = new double[capacity];
    tags = new int[capacity];
  }

  /**
   * The slot of the least value at which the running weight reaches {@code target}, else of the
   * greatest.
   */
  public int select(int size, double target) {
    int from = 0;
    int to = size;
    double wanted = target;
    while (to - from > 1) {
      double a = values[from];
      double b = values[(from + to) >>> 1];
      double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[to - 1]));
      int less = from;
      int greater = to;
      double lessWeight = 0;
      double equalWeight = 0;
      for (int i = from; i < greater; ) {
        if (values[i] < pivot) {
          lessWeight += weights[i];
          swap(i++, less++);
        } else if (values[i] > pivot) {
          swap(i, --greater);
        } else {
          equalWeight += weights[i++];
        }
      }
      if (less > from && lessWeight >= wanted) {
        to = less;
      } else if (lessWeight + equalWeight >= wanted || greater == to) {
        return less;
      } else {
        wanted -= lessWeight + equalWeight;
        from = greater;
      }
    }
    return from;
  }

  public double valueAt(int size, double target) {
    return values[select(size, target)];
  }

  private void swap(int i, int j) {
    double value = values[i];
    values[i] = values[j];
    values[j] = value;
    double weight = weights[i];
    weights[i] = weights[j];
    weights[j] = weight;
    int tag = tags[i];
    tags[i] = tags[j];
    tags[j] = tag;
  }
}
