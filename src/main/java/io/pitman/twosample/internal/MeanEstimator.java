package io.pitman.twosample.internal;

import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Bits;

/** Plain means with Welch's variance. A group's sums are looked up four rows at a time. */
record MeanEstimator(int size) implements Estimator {
  /**
   * Tables take 64 bytes a row; past this they fall out of the cache and visiting the rows is
   * faster.
   */
  private static final int MOST_TABLE_ROWS = 1 << 15;

  private static final int FEWEST_TABLE_ROWS = 32;

  /** A sum of squares this small beside the terms it came from has lost too many digits. */
  private static final double CANCELLATION = 1e-4;

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public double costPerRow() {
    return 0.1;
  }

  @Override
  public Workspace workspace() {
    return new Sums();
  }

  private final class Sums implements Workspace {
    private final long[][] members = new long[2][];
    private final int[] counts = new int[2];

    @Override
    public boolean split(long[] first, long[] second) {
      members[0] = first;
      members[1] = second;
      counts[0] = Bits.count(first);
      counts[1] = Bits.count(second);
      return counts[0] > 0 && counts[1] > 0;
    }

    @Override
    public Outcome bind(double[] y) {
      return new Bound(y);
    }

    private final class Bound implements Outcome {
      private final double centre;
      private final double[] values;
      private final double[] table;
      private final double totalSum;
      private final double totalSquares;
      private double sum;
      private double squares;

      Bound(double[] y) {
        double mean = Vectors.mean(y);
        centre = mean;
        values = Vectors.map(y, value -> value - mean);
        totalSum = Vectors.sum(values);
        totalSquares = Vectors.sum(Vectors.map(values, value -> value * value));
        table =
            new double
                [size < FEWEST_TABLE_ROWS || size > MOST_TABLE_ROWS
                    ? 0
                    : Bits.empty(size).length * 16 * 32];
        for (int entry = 0; entry < table.length; entry += 2) {
          int pattern = entry >>> 1 & 15;
          int row = (entry >>> 5) * 4 + Integer.numberOfTrailingZeros(pattern);
          if (pattern != 0 && row < size) {
            int rest = entry - 2 * Integer.lowestOneBit(pattern);
            table[entry] = table[rest] + values[row];
            table[entry + 1] = table[rest + 1] + values[row] * values[row];
          }
        }
      }

      @Override
      public boolean estimate(Difference into) {
        int smaller = counts[0] <= counts[1] ? 0 : 1;
        add(smaller);
        into.variance = record(smaller, squares, into);
        if (counts[0] + counts[1] == size) {
          sum = totalSum - sum;
          squares = totalSquares - squares;
          into.variance += record(1 - smaller, totalSquares, into);
        } else {
          add(1 - smaller);
          into.variance += record(1 - smaller, squares, into);
        }
        return true;
      }

      private double record(int side, double magnitude, Difference into) {
        double n = counts[side];
        double mean = sum / n;
        double spread = squares - sum * mean;
        into.set(side, centre + mean);
        if (n < 2) {
          return Double.NaN;
        }
        return (spread < CANCELLATION * magnitude ? spreadAbout(members[side], mean) : spread)
            / (n * (n - 1));
      }

      private void add(int side) {
        if (table.length > 0 && counts[side] > size / 8) {
          lookUp(members[side]);
        } else {
          visit(members[side], 0);
        }
      }

      private void lookUp(long[] bits) {
        double[] entries = table;
        double evenSum = 0;
        double oddSum = 0;
        double evenSquares = 0;
        double oddSquares = 0;
        for (int w = 0; w < bits.length; w++) {
          long word = bits[w];
          for (int base = w << 9, end = base + 512; base < end; base += 64, word >>>= 8) {
            int even = base + (((int) word & 15) << 1);
            int odd = base + 32 + ((int) word >>> 3 & 30);
            evenSum += entries[even];
            evenSquares += entries[even + 1];
            oddSum += entries[odd];
            oddSquares += entries[odd + 1];
          }
        }
        sum = evenSum + oddSum;
        squares = evenSquares + oddSquares;
      }

      private void visit(long[] bits, double origin) {
        double first = 0;
        double second = 0;
        for (int w = 0; w < bits.length; w++) {
          for (long word = bits[w]; word != 0; word &= word - 1) {
            double value = values[(w << 6) + Long.numberOfTrailingZeros(word)] - origin;
            first += value;
            second += value * value;
          }
        }
        sum = first;
        squares = second;
      }

      private double spreadAbout(long[] bits, double mean) {
        double keptSum = sum;
        double keptSquares = squares;
        visit(bits, mean);
        double spread = squares;
        sum = keptSum;
        squares = keptSquares;
        return spread;
      }
    }
  }
}
