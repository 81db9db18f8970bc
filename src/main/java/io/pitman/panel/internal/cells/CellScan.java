package io.pitman.panel.internal.cells;

import io.pitman.InputException;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.big.Scan;
import io.pitman.internal.Text;
import io.pitman.table.Table;
import io.pitman.table.internal.Tables;
import io.pitman.table.internal.column.Labels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The second pass: it sums the rows of each unit and period.
 *
 * @param times the periods, ascending
 * @param treated the alias of the treatment's label
 */
record CellScan(PanelColumns columns, double[] times, String treated, UnitCells.Scales scales)
    implements Scan<CellScan.Cells> {
  private static final Labels.Level NO_LABEL = new Labels.Level("", "", "", null);

  /** Each takes 48 bytes, in every task that has a row of its unit. */
  private static final long MOST_CELLS = 20_000_000;

  /** By the alias of each unit's label. */
  record Cells(Map<String, UnitCells> units) implements Serializable {}

  @Override
  public Cells start() {
    return new Cells(new HashMap<>());
  }

  @Override
  public void add(Cells cells, Table chunk) {
    Table complete = Tables.complete(chunk, columns.uses());
    Labels units = complete.column(columns.unit()).labels();
    Labels treatments = complete.column(columns.treatment()).labels();
    Labels clusters =
        columns.cluster() == null ? units : complete.column(columns.cluster()).labels();
    Labels strata =
        columns.stratum() == null
            ? new Labels(new int[complete.rows()], List.of(NO_LABEL))
            : complete.column(columns.stratum()).labels();
    double[] outcomes = complete.numbers(columns.outcome());
    double[] when = complete.numbers(columns.time());
    double[] weights = columns.weightsIn(complete);
    for (int row = 0; row < outcomes.length; row++) {
      Labels.Level label = units.levelOf(row);
      UnitCells unit = cells.units.get(label.alias());
      if (unit == null) {
        unit =
            new UnitCells(scales, times.length, label, clusters.levelOf(row), strata.levelOf(row));
        cells.units.put(label.alias(), unit);
        checkSize(cells);
      }
      int period = Arrays.binarySearch(times, when[row] + 0.0);
      if (period < 0) {
        throw BigTable.changed();
      }
      unit.meet(clusters.levelOf(row), strata.levelOf(row));
      unit.add(
          period, outcomes[row], weights[row], treatments.levelOf(row).alias().equals(treated));
    }
  }

  @Override
  public Cells merge(Cells left, Cells right) {
    right.units.forEach((alias, unit) -> left.units.merge(alias, unit, UnitCells::merge));
    checkSize(left);
    return left;
  }

  private void checkSize(Cells cells) {
    if ((long) cells.units.size() * times.length > MOST_CELLS) {
      throw new InputException(
          "The units times the %s come to more than %s cells, the limit. Give larger units to --unit, or longer periods to --time."
              .formatted(Text.count(times.length, "period"), Text.count(MOST_CELLS)));
    }
  }
}
