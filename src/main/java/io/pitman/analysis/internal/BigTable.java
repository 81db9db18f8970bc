package io.pitman.analysis.internal;

import io.pitman.internal.Text;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A table with so many rows that a test should ask only for what it needs. Whether they are in
 * memory or on a cluster, the answers lead to the same result: the data choose the route, and never
 * the engine.
 */
public interface BigTable {
  /** A table, or a group, is big when it has more rows than this. */
  long ROWS = 2_000_000;

  /** The rows on which a big table's bandwidth is chosen. */
  long SUBSAMPLE_ROWS = 500_000;

  /** The most rows around a cutoff that a density test takes. */
  int MOST_NEAREST = 10_000_000;

  /** Twenty million rows of two columns. A test on them needs about 3 GB. */
  long MOST_COLLECTED_VALUES = 40_000_000;

  String SUBSAMPLED =
      "The bandwidth was chosen on a seeded subsample of about "
          + Text.count(SUBSAMPLE_ROWS, "row")
          + ", and rescaled.";

  long rows();

  default double subsampleRate() {
    return (double) SUBSAMPLE_ROWS / rows();
  }

  default Table subsample(List<ColumnUse> uses, long seed, Context context) {
    long key = context.within("bandwidth").key(seed);
    return Repeats.thin(forThinning(subsampleRate(), key), uses, subsampleRate(), key);
  }

  Table all();

  /** At least the rows within the radius, with {@link Frequencies} standing in for any others. */
  Table near(String x, double point, double radius);

  /** The same for a table of x alone, where only the total of the other rows matters. */
  Table around(String x, double point, double radius);

  /** As {@link #around}, for a radius that holds at least {@code count} rows and their ties. */
  Table nearest(String x, double point, long count);

  /** Of x minus the point, over the complete rows. */
  Moments moments(String x, double point);

  /** A table from which {@link Repeats#thin} gets the same subsample as from the whole. */
  Table forThinning(double rate, long key);

  /**
   * A table that {@link Repeats#collapse} collapses as it would the whole; empty if there are
   * clearly too many distinct rows.
   */
  Optional<Table> forCollapsing(int mostDistinct);

  /** A count, a mean and a standard deviation. */
  record Moments(long count, double mean, double deviation) {}

  /** What to run in place of a test on the whole table, and what to add to its findings. */
  record Reduction(Table table, Settings settings, Consumer<Findings> annotation) {
    public static Reduction of(Table table, Settings settings) {
      return new Reduction(table, settings, findings -> {});
    }
  }

  /** Rows that are already here have nothing to gain from being left out. */
  record InMemory(Table all) implements BigTable {
    @Override
    public long rows() {
      return all.rows();
    }

    @Override
    public Table near(String x, double point, double radius) {
      return all;
    }

    @Override
    public Table around(String x, double point, double radius) {
      return all;
    }

    @Override
    public Table nearest(String x, double point, long count) {
      return all;
    }

    @Override
    public Moments moments(String x, double point) {
      double[] values = all.numbers(x);
      long count = 0;
      double sum = 0;
      double squares = 0;
      for (double value : values) {
        if (!Double.isNaN(value)) {
          count++;
          sum += value - point;
          squares += (value - point) * (value - point);
        }
      }
      return moments(count, sum, squares);
    }

    public static Moments moments(long count, double sum, double squares) {
      return new Moments(
          count, sum / count, Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1)));
    }

    @Override
    public Table forThinning(double rate, long key) {
      return all;
    }

    @Override
    public Optional<Table> forCollapsing(int mostDistinct) {
      return Optional.of(all);
    }
  }
}
