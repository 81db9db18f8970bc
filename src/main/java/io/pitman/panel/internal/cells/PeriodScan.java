package io.pitman.panel.internal.cells;

import io.pitman.analysis.internal.big.LevelSet;
import io.pitman.analysis.internal.big.Scan;
import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import io.pitman.table.internal.Tables;
import io.pitman.table.internal.column.Labels;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/**
 * The first pass over a long table: its periods, its treatment's labels and the size of its
 * numbers.
 */
record PeriodScan(PanelColumns columns) implements Scan<PeriodScan.Found> {
  /** More are the mark of times that were never rounded to periods. */
  static final int MOST_PERIODS = 10_000;

  /** Enough labels to show in a message. */
  private static final int MOST_TREATMENTS = 5;

  /** What the complete rows hold. */
  static final class Found implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Each time with its name. */
    final NavigableMap<Double, String> times = new TreeMap<>();

    final LevelSet treatments = new LevelSet(MOST_TREATMENTS);

    long rows;
    double largestOutcome;
    double leastWeight = Double.POSITIVE_INFINITY;
    double largestWeight;

    /** Of two spellings it keeps the first in order, whichever came first in the table. */
    private void addTime(double time, String name) {
      if (times.size() <= MOST_PERIODS) {
        times.merge(time, name, BinaryOperator.minBy(Comparator.naturalOrder()));
      }
    }

    double[] ascending() {
      return times.keySet().stream().mapToDouble(time -> time).toArray();
    }
  }

  @Override
  public Found start() {
    return new Found();
  }

  @Override
  public void add(Found found, Table chunk) {
    Table complete = Tables.complete(chunk, columns.uses());
    if (complete.rows() == 0) {
      return;
    }
    double[] times = complete.numbers(columns.time());
    Labels names = complete.column(columns.time()).labels();
    BitSet seen = new BitSet();
    for (int row = 0; row < times.length; row++) {
      if (!seen.get(names.codes()[row]) || !found.times.containsKey(times[row] + 0.0)) {
        seen.set(names.codes()[row]);
        found.addTime(times[row] + 0.0, names.levelOf(row).text());
      }
    }
    found.treatments.addAll(complete.column(columns.treatment()).labels().levels());

    found.rows += complete.rows();
    double[] weights = columns.weightsIn(complete);
    found.largestOutcome =
        Math.max(found.largestOutcome, Vectors.maxAbs(complete.numbers(columns.outcome())));
    found.leastWeight = Math.min(found.leastWeight, Vectors.min(weights));
    found.largestWeight = Math.max(found.largestWeight, Vectors.max(weights));
  }

  @Override
  public Found merge(Found left, Found right) {
    right.times.forEach(left::addTime);
    left.treatments.addAll(right.treatments.levels());

    left.rows += right.rows;
    left.largestOutcome = Math.max(left.largestOutcome, right.largestOutcome);
    left.leastWeight = Math.min(left.leastWeight, right.leastWeight);
    left.largestWeight = Math.max(left.largestWeight, right.largestWeight);
    return left;
  }
}
