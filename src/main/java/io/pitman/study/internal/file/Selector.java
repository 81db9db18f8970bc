package io.pitman.study.internal.file;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.study.Cell;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A condition on cells: for each of some parameters, the values that it may have. */
public record Selector(Map<String, Set<String>> allowed) implements Serializable {
  static final Selector ALL = new Selector(Map.of());

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  public static String canonical(String value) {
    return isNumber(value) ? Text.exact(Double.parseDouble(value)) : value;
  }

  public static Selector parse(String text, Collection<String> parameters) {
    Map<String, Set<String>> allowed = new LinkedHashMap<>();
    for (String condition : text.split(",", -1)) {
      String[] sides = condition.split("=", 2);
      if (sides.length != 2) {
        throw new InputException(
            "A choice of cells looks like n=100,effect=0, and "
                + Text.quote(condition)
                + " has no equals sign.");
      }
      Arrays.stream(sides[1].split("\\|", -1))
          .forEach(
              value ->
                  allowed
                      .computeIfAbsent(
                          known(sides[0].strip(), parameters), unused -> new HashSet<>())
                      .add(canonical(value.strip())));
    }
    return new Selector(allowed);
  }

  static Selector of(Entry entry, Collection<String> parameters) {
    Map<String, Set<String>> allowed = new LinkedHashMap<>();
    entry
        .fields()
        .forEach(
            (name, values) ->
                allowed.put(
                    values.locating(() -> known(name, parameters)),
                    values.items().stream()
                        .map(value -> canonical(value.text()))
                        .collect(Collectors.toSet())));
    return new Selector(allowed);
  }

  static String known(String name, Collection<String> parameters) {
    if (!parameters.contains(name)) {
      throw new InputException(
          "The grid has no parameter "
              + Text.quote(name)
              + ". Its parameters are "
              + Text.quoteAll(parameters)
              + ".");
    }
    return name;
  }

  public boolean matches(Cell cell) {
    return allowed.entrySet().stream()
        .allMatch(
            condition ->
                condition
                    .getValue()
                    .contains(cell.parameters().getOrDefault(condition.getKey(), "")));
  }
}
