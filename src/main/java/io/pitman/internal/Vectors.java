package io.pitman.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/** Summaries and selections of primitive arrays. */
public final class Vectors {
  private Vectors() {}

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /** The sum for each key that occurs, in the keys' order; without keys, the values themselves. */
  public static double[] sumBy(int @Nullable [] keys, double[] values) {
    if (keys == null) {
      return values;
    }
    double[] sums = new double[Arrays.stream(keys).max().orElse(-1) + 1];
    BitSet seen = new BitSet();
    for (int i = 0; i < keys.length; i++) {
      sums[keys[i]] += values[i];
      seen.set(keys[i]);
    }
    return select(sums, seen.stream().toArray());
  }

  public static double mean(double[] values) {
    return sum(values) / values.length;
  }

  /** The sample variance, with divisor n - 1. */
  public static double variance(double[] values) {
    double mean = mean(values);
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return squares / (values.length - 1);
  }

  public static double standardDeviation(double[] values) {
    return Math.sqrt(variance(values));
  }

  public static double min(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = Math.min(least, value);
    }
    return least;
  }

  public static double max(double[] values) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      greatest = Math.max(greatest, value);
    }
    return greatest;
  }

  public static double maxAbs(double[] values) {
    return Math.max(Math.abs(min(values)), Math.abs(max(values)));
  }

  public static double[] map(double[] values, DoubleUnaryOperator function) {
    double[] mapped = new double[values.length];
    for (int i = 0; i < mapped.length; i++) {
      mapped[i] = function.applyAsDouble(values[i]);
    }
    return mapped;
  }

  public static double[] generate(int length, IntToDoubleFunction function) {
    double[] values = new double[length];
    Arrays.setAll(values, function);
    return values;
  }

  public static double[] centred(double[] values) {
    double mean = mean(values);
    return map(values, value -> value - mean);
  }

  public static double[] select(double[] values, int[] rows) {
    double[] chosen = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      chosen[i] = values[rows[i]];
    }
    return chosen;
  }

  public static int[] select(int[] values, int[] rows) {
    int[] chosen = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      chosen[i] = values[rows[i]];
    }
    return chosen;
  }

  /** The indices below {@code length} that pass the test, in order. */
  public static int[] where(int length, IntPredicate test) {
    int[] passing = new int[Math.min(length, 4096)];
    int count = 0;
    for (int i = 0; i < length; i++) {
      if (test.test(i)) {
        if (count == passing.length) {
          passing = Arrays.copyOf(passing, (int) Math.min(length, 8L * count));
        }
        passing[count++] = i;
      }
    }
    return count == passing.length ? passing : Arrays.copyOf(passing, count);
  }

  public static double[] sorted(double[] values) {
    double[] copy = values.clone();
    Arrays.sort(copy);
    return copy;
  }

  /** The type-7 quantile, R's default, of the first {@code size} sorted values. */
  public static double quantileOfSorted(double[] sorted, int size, double probability) {
    double rank = (size - 1) * probability;
    int below = (int) rank;
    return below + 1 >= size
        ? sorted[size - 1]
        : sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
  }

  /** The distance between the type-2 quartiles. */
  public static double interquartileRangeType2(double[] values) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_2);
    percentile.setData(values);
    return percentile.evaluate(75) - percentile.evaluate(25);
  }
}
