package io.pitman.study.internal.file;

import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Text;
import io.pitman.study.Cell;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rejection rates that a paper reports, as a table whose columns are parameters and methods.
 */
public record Published(List<String> columns, List<List<String>> rows, List<String> parameters)
    implements Serializable {
  public static final Published NONE = new Published(List.of(), List.of(), List.of());

  static Published of(
      Entry entry, List<String> parameters, Set<String> methods, double firstLevel) {
    List<String> columns = new ArrayList<>();
    for (Entry column : entry.allowing("columns", "rows").get("columns").items()) {
      if (!parameters.contains(column.text())
          && !methods.contains(column.text())
          && !column.text().equals("alpha")) {
        throw column.fault(Text.quote(column.text()) + " is not a parameter, a method or alpha.");
      }
      columns.add(column.text());
    }
    List<List<String>> rows = new ArrayList<>();
    for (Entry row : entry.get("rows").items()) {
      if (row.items().size() != columns.size()) {
        throw row.fault("the row must have " + columns.size() + " values.");
      }
      for (int i = 0; i < columns.size(); i++) {
        Entry value = row.items().get(i);
        if (methods.contains(columns.get(i)) && !value.text().isEmpty()) {
          value.as(CommonOptions.NULL.where(rate -> rate >= 0 && rate <= 1, "a rate from 0 to 1"));
        }
      }
      rows.add(
          Stream.concat(
                  row.items().stream().map(value -> Selector.canonical(value.text())),
                  Stream.of(Text.exact(firstLevel)))
              .toList());
    }
    columns.add("alpha"); // Without a column of its own, the table is for the file's first level.
    return new Published(columns, rows, parameters);
  }

  public @Nullable Double rate(Cell cell, String method, double alpha) {
    int column = columns.indexOf(method);
    return column < 0
        ? null
        : rows.stream()
            .filter(
                row ->
                    row.get(columns.indexOf("alpha")).equals(Text.exact(alpha))
                        && !row.get(column).isEmpty())
            .filter(
                row ->
                    parameters.stream()
                        .filter(columns::contains)
                        .allMatch(
                            name ->
                                row.get(columns.indexOf(name))
                                    .equals(cell.parameters().getOrDefault(name, ""))))
            .findFirst()
            .map(row -> Double.valueOf(row.get(column)))
            .orElse(null);
  }
}
