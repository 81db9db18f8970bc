package io.pitman.twosample.internal.kernel;

import io.pitman.resample.internal.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Many columns' sums over each of the previewed sets, looked up four rows at a time. Unlike a
 * {@link SumTable} it keeps only as many tables as a cache holds, and makes the others anew for
 * each preview, so its memory is bounded.
 */
public final class ColumnSums {
  /** Columns are summed this many at a time, which the registers can hold. */
  private static final int BUNDLE = 8;

  private static final int ROWS = 4;
  private static final int PATTERNS = 1 << ROWS;

  private static final int ENTRIES = Long.SIZE / ROWS * PATTERNS * BUNDLE;

  /** A table, which serves one word of rows and one bundle, takes 16 kB. */
  private static final int MOST_KEPT = 128;

  /** Writes one row's value in each column. */
  public interface Columns {
    void write(int row, double[] into);
  }

  /** Over all rows. */
  public final double[] totals;

  private final int rows;
  private final Columns columns;
  private final double[][] ofWord;
  private final double[][] sums;
  private final List<double[]> kept = new ArrayList<>();
  private final double[] passing = new double[ENTRIES];
  private int wordWritten = -1;
  private long previewsSummed;

  public ColumnSums(int rows, int width, Columns columns) {
    this.rows = rows;
    this.columns = columns;
    int padded = (width + BUNDLE - 1) / BUNDLE * BUNDLE;
    ofWord = new double[Long.SIZE][padded];
    sums = new double[Job.BATCH][padded];
    totals = new double[padded];
    for (int row = 0; row < rows; row++) {
      columns.write(row, ofWord[0]);
      for (int j = 0; j < width; j++) {
        totals[j] += ofWord[0][j];
      }
    }
  }

  /** The sums over one of the previewed sets. */
  public double[] of(int slot, Previews previews) {
    if (previewsSummed != previews.shown) {
      previewsSummed = previews.shown;
      sum(previews.sets, previews.count);
    }
    return sums[slot];
  }

  private void sum(long[][] sets, int count) {
    for (int k = 0; k < count; k++) {
      Arrays.fill(sums[k], 0);
    }
    for (int w = 0, number = 0; w * Long.SIZE < rows; w++) {
      for (int from = 0; from < totals.length; from += BUNDLE, number++) {
        if (number == kept.size() && number < MOST_KEPT) {
          kept.add(tabulate(w, from, new double[ENTRIES]));
        }
        double[] table = number < MOST_KEPT ? kept.get(number) : tabulate(w, from, passing);
        for (int k = 0; k < count; k++) {
          add(table, sets[k][w], sums[k], from);
        }
      }
    }
  }

  private double[] tabulate(int word, int from, double[] table) {
    // No set has a row past the last, so what is left in their places is never read.
    for (int i = 0; word != wordWritten && i < Math.min(Long.SIZE, rows - word * Long.SIZE); i++) {
      columns.write(word * Long.SIZE + i, ofWord[i]);
    }
    wordWritten = word;
    for (int row = 0; row < Long.SIZE; row++) {
      extend(table, row / ROWS * PATTERNS * BUNDLE, BUNDLE << (row % ROWS), ofWord[row], from);
    }
    return table;
  }

  /** The patterns with one more row follow those without it. */
  private static void extend(double[] table, int start, int length, double[] row, int from) {
    double a = row[from];
    double b = row[from + 1];
    double c = row[from + 2];
    double d = row[from + 3];
    double e = row[from + 4];
    double f = row[from + 5];
    double g = row[from + 6];
    double h = row[from + 7];
    // Counting in a long keeps the compiler from a set-up that costs more than so short a loop.
    for (long left = length; left != 0; left -= BUNDLE) {
      int at = start + length - (int) left;
      int to = at + length;
      table[to] = table[at] + a;
      table[to + 1] = table[at + 1] + b;
      table[to + 2] = table[at + 2] + c;
      table[to + 3] = table[at + 3] + d;
      table[to + 4] = table[at + 4] + e;
      table[to + 5] = table[at + 5] + f;
      table[to + 6] = table[at + 6] + g;
      table[to + 7] = table[at + 7] + h;
    }
  }

  private static void add(double[] table, long word, double[] into, int from) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double e = 0;
    double f = 0;
    double g = 0;
    double h = 0;
    for (int group = 0; group < Long.SIZE / ROWS; group++) {
      int at = (group * PATTERNS + ((int) (word >>> (group * ROWS)) & (PATTERNS - 1))) * BUNDLE;
      h += table[at + 7];
      a += table[at];
      b += table[at + 1];
      c += table[at + 2];
      d += table[at + 3];
      e += table[at + 4];
      f += table[at + 5];
      g += table[at + 6];
    }
    into[from + 7] += h;
    into[from] += a;
    into[from + 1] += b;
    into[from + 2] += c;
    into[from + 3] += d;
    into[from + 4] += e;
    into[from + 5] += f;
    into[from + 6] += g;
  }
}
