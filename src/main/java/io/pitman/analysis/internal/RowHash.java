package io.pitman.analysis.internal;

import io.pitman.internal.Hashing;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.Labels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row's hash, by its values in the order of its columns. Both engines use it, and so keep the
 * same rows.
 */
public final class RowHash {
  /** One row's values, by the place of their column. */
  public interface Values {
    double number(int column);

    /** The label's key; null if it is missing. */
    @Nullable String label(int column);
  }

  private RowHash() {}

  public static long of(long key, List<ColumnUse> uses, Values row) {
    long hash = key;
    for (int column = 0; column < uses.size(); column++) {
      if (uses.get(column).kind() == ColumnUse.Kind.LABEL) {
        String label = row.label(column);
        hash = Hashing.combine(hash, label == null ? 0 : Hashing.combine(0, label));
      } else {
        hash = Hashing.combineNumber(hash, row.number(column));
      }
    }
    return hash;
  }

  /** The hash of every row. */
  static long[] ofRows(long key, List<ColumnUse> wanted, Table table) {
    List<ColumnUse> uses =
        wanted.stream()
            .map(
                use ->
                    use.isLabelIn(table.column(use.name()))
                        ? ColumnUse.label(use.name())
                        : ColumnUse.number(use.name()))
            .distinct()
            .toList();
    TableRow values = new TableRow(table, uses);
    long[] hashes = new long[table.rows()];
    for (values.row = 0; values.row < hashes.length; values.row++) {
      hashes[values.row] = of(key, uses, values);
    }
    return hashes;
  }

  private static final class TableRow implements Values {
    private final double[][] numbers;
    private final Labels[] labels;
    private int row;

    TableRow(Table table, List<ColumnUse> uses) {
      numbers = new double[uses.size()][];
      labels = new Labels[uses.size()];
      for (int column = 0; column < uses.size(); column++) {
        String name = uses.get(column).name();
        if (uses.get(column).kind() == ColumnUse.Kind.LABEL) {
          labels[column] = table.column(name).labels();
        } else {
          numbers[column] = table.numbers(name);
        }
      }
    }

    @Override
    public double number(int column) {
      return numbers[column][row];
    }

    @Override
    public @Nullable String label(int column) {
      return labels[column].codes()[row] < 0 ? null : labels[column].levelOf(row).alias();
    }
  }
}
