package io.pitman.study.internal.file;

import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Hashing;
import io.pitman.study.Cell;
import io.pitman.study.internal.Simulator;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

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
   * @param truths the same for each outcome, where the file gives them apart
   */
  public record Setting(
      int number,
      Cell cell,
      List<Method> methods,
      double truth,
      Map<String, Double> truths,
      boolean chosen)
      implements Serializable {
    public Setting withMethods(List<Method> some) {
      return new Setting(number, cell, some, truth, truths, chosen);
    }

    /** The true value of what the method estimates. */
    public double truthFor(Method method) {
      List<String> outcomes = method.analysis().settings().get(CommonOptions.Y);
      return outcomes.size() == 1 ? truths.getOrDefault(outcomes.get(0), truth) : truth;
    }

    public String id() {
      return HexFormat.of().toHexDigits(Hashing.combine(0, cell.toString()));
    }
  }

  public List<Setting> chosen() {
    return settings.stream().filter(Setting::chosen).toList();
  }

  /** Intervals are recorded at the first level, so a directory keeps the one that it began with. */
  public Definition withFirstLevel(double first) {
    double[] levels =
        DoubleStream.concat(DoubleStream.of(first), Arrays.stream(simulator.levels()))
            .distinct()
            .toArray();
    return new Definition(
        title,
        new Simulator(simulator.design(), simulator.seed(), levels, simulator.stopsEarly()),
        parameters,
        settings,
        replications,
        nullCell,
        curve,
        published,
        identity,
        notes);
  }
}
