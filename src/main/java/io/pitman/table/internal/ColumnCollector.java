package io.pitman.table.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the cells of one column for one use. */
final class ColumnCollector {
  final ColumnUse use;
  final int position;
  private final @Nullable NumberCollector numbers;
  private final Labels.@Nullable Builder labels;

  ColumnCollector(ColumnUse use, int position, Origin origin, @Nullable Character decimalMark) {
    this.use = use;
    this.position = position;
    numbers =
        use.kind() == ColumnUse.Kind.LABEL
            ? null
            : new NumberCollector(use.name(), origin, decimalMark);
    labels = use.kind() == ColumnUse.Kind.NUMBER ? null : new Labels.Builder();
  }

  void add(String cell, boolean storedAsNumber, long line) {
    if (numbers != null && storedAsNumber) {
      numbers.add(Double.parseDouble(cell), line);
    } else if (numbers != null) {
      numbers.add(cell, line);
    }
    if (labels != null) {
      labels.add(Cells.isMissing(cell) ? null : cell);
    }
  }

  void addProvenMarks(Set<Character> marks) {
    if (numbers != null) {
      numbers.addProvenMarks(marks);
    }
  }

  Column finish(Set<Character> marksElsewhere, boolean pointIsUsual, List<String> notes) {
    if (numbers == null || (labels != null && numbers.holdsOnlyText())) {
      return Column.of(requireNonNull(labels).build());
    }
    return new Column(
        numbers.finish(marksElsewhere, pointIsUsual, notes),
        labels == null ? null : labels.build());
  }
}
