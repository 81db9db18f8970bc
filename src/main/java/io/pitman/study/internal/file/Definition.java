package io.pitman.study.internal.file;

import io.pitman.internal.Hashing;
import io.pitman.study.Cell;
import io.pitman.study.internal.Simulator;
import java.io.Serializable;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * A study, checked and resolved.
 *
 * @param nullCell the parameter values that turn a cell into its null, for size-adjusted power
 * @param curve the parameter along which figures run; empty for none
 * @param identity everything that decides the results, which a directory must have been made with
 */
public record Definition(
    String title,
    Simulator simulator,
    List<String> parameters,
    List<Setting> settings,
    long replications,
    Map<String, String> nullCell,
    String curve,
    Published published,
    Map<String, String> identity,
    List<String> notes) {
  /**
   * A cell and what is run in it.
   *
   * @param number its place in the file's grid, from 1
   * @param truth the parameter's true value; NaN if the file gives none
   */
  public record Setting(int number, Cell cell, List<Method> methods, double truth, boolean chosen)
      implements Serializable {
    public String id() {
      return HexFormat.of().toHexDigits(Hashing.combine(0, cell.toString()));
    }
  }

  public List<Setting> chosen() {
    return settings.stream().filter(Setting::chosen).toList();
  }
}
