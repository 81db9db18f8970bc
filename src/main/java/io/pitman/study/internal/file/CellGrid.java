package io.pitman.study.internal.file;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.study.Cell;
import io.pitman.study.internal.store.ResultFile;
import io.pitman.study.internal.summary.Summary;
import io.pitman.table.internal.column.ColumnNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Expands a study's grid: each block is every combination of its values, and "a,b" varies two
 * parameters together.
 */
final class CellGrid {
  static final int MOST_CELLS = 100_000;

  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

  private CellGrid() {}

  static List<Cell> expand(Entry grid) {
    // Keyed by text, because the hash codes of maps with similar values mostly collide.
    Map<String, Cell> cells = new LinkedHashMap<>();
    for (Entry block : grid.items()) {
      List<Map<String, String>> combinations = List.of(Map.of());
      for (Map.Entry<String, Entry> axis : block.fields().entrySet()) {
        List<String> names = names(axis.getKey());
        List<Entry> choices = axis.getValue().items();
        if (cells.size() + (long) combinations.size() * choices.size() > MOST_CELLS) {
          throw axis.getValue()
              .fault(
                  "the grid has more than "
                      + Text.count(MOST_CELLS)
                      + " cells, which is the limit.");
        }
        combinations =
            combinations.stream()
                .flatMap(earlier -> choices.stream().map(choice -> extend(earlier, names, choice)))
                .toList();
      }
      combinations.stream()
          .map(Cell::new)
          .forEach(cell -> cells.putIfAbsent(cell.toString(), cell));
    }
    return List.copyOf(cells.values());
  }

  private static List<String> names(String key) {
    return Arrays.stream(key.split(",", -1)).map(String::strip).toList();
  }

  /**
   * A fault for each key that changes nothing. A label is allowed: a key that varies together with
   * one in use, or a word that names one of several blocks.
   */
  static List<InputException> unused(Entry grid, Set<String> used) {
    List<InputException> faults = new ArrayList<>();
    for (Entry block : grid.items()) {
      block
          .fields()
          .forEach(
              (key, values) -> {
                boolean namesBlock =
                    grid.items().size() > 1
                        && values.scalar() != null
                        && !Selector.isNumber(values.text());
                if (!namesBlock && names(key).stream().noneMatch(used::contains)) {
                  faults.add(
                      values.fault(
                          "neither the design nor a method uses "
                              + Text.quote(key)
                              + ", so it changes nothing."
                              + ColumnNames.suggestion(key, used.stream().sorted().toList())
                              + " Use it in a formula, or as $"
                              + names(key).get(0)
                              + " in a method, or remove it."));
                }
              });
    }
    return faults;
  }

  private static Map<String, String> extend(
      Map<String, String> earlier, List<String> names, Entry choice) {
    List<Entry> values = names.size() == 1 ? List.of(choice) : choice.items();
    if (values.size() != names.size()) {
      throw choice.fault("each choice must be a list of " + names.size() + " values.");
    }
    Map<String, String> parameters = new LinkedHashMap<>(earlier);
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (!NAME.matcher(name).matches()
          || Summary.MEASURES.contains(name)
          || Summary.FAMILY_MEASURES.contains(name)
          || ResultFile.COLUMNS.contains(name)
          || name.endsWith(ResultFile.LABEL)
          || earlier.containsKey(name)) {
        throw choice.fault(
            Text.quote(name)
                + " cannot name a parameter. Use letters, digits and _, once, and no name of a result column.");
      }
      if (!values.get(i).text().isEmpty()) {
        parameters.put(name, values.get(i).text());
      }
    }
    return parameters;
  }
}
