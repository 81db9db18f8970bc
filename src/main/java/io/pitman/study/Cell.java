package io.pitman.study;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.study.internal.file.Selector;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One point of a study's grid.
 *
 * @param parameters each parameter's value as text, in the order of the study file
 */
public record Cell(Map<String, String> parameters) implements Serializable {
  /** Copies the parameters, and writes numbers one way, so that 0.50 and .5 are the same cell. */
  public Cell {
    Map<String, String> copy = new LinkedHashMap<>();
    parameters.forEach((name, value) -> copy.put(name, Selector.canonical(value)));
    parameters = Collections.unmodifiableMap(copy);
  }

  /** A parameter as text. */
  public String text(String name) {
    String value = parameters.get(name);
    if (value == null) {
      throw new InputException("The cell " + this + " has no parameter " + Text.quote(name) + ".");
    }
    return value;
  }

  /** A numeric parameter. */
  public double number(String name) {
    if (!Selector.isNumber(text(name))) {
      throw new InputException(
          "The parameter "
              + Text.quote(name)
              + " must be a number, not "
              + Text.quote(text(name))
              + ".");
    }
    return Double.parseDouble(text(name));
  }

  /**
   * The parameters as {@code name=value}, sorted by name. This keys the cell's random numbers and
   * its files.
   */
  @Override
  public String toString() {
    return new TreeMap<>(parameters)
        .entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining(","));
  }
}
