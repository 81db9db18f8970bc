package io.pitman.panel.internal.cells;

import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a long table.
 *
 * @param treatedLabel null for the default
 */
public record PanelColumns(
    String outcome,
    String unit,
    String time,
    String treatment,
    @Nullable String treatedLabel,
    @Nullable String cluster,
    @Nullable String stratum,
    @Nullable String weights)
    implements Serializable {
  public List<ColumnUse> uses() {
    return CommonOptions.join(
        List.of(
            ColumnUse.number(outcome),
            ColumnUse.identifier(unit),
            ColumnUse.numberOrDate(time),
            // Messages name a period as the table spells it.
            ColumnUse.label(time),
            ColumnUse.label(treatment)),
        Stream.ofNullable(cluster).map(ColumnUse::identifier).toList(),
        Stream.ofNullable(stratum).map(ColumnUse::label).toList(),
        Stream.ofNullable(weights).map(ColumnUse::number).toList());
  }

  double[] weightsIn(Table table) {
    return weights == null ? Vectors.generate(table.rows(), row -> 1) : table.numbers(weights);
  }
}
