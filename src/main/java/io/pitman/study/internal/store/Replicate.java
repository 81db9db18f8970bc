package io.pitman.study.internal.store;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One method's result in one replication. A number that does not apply is NaN.
 *
 * @param rejections one for each of the levels, unless it failed
 * @param outcomes the adjusted p-values, for a method with several outcomes
 */
public record Replicate(
    long replication,
    String method,
    Map<String, Double> numbers,
    boolean stoppedEarly,
    double[] levels,
    double[] rejections,
    Map<String, Double> outcomes,
    double[] cdf,
    @Nullable String error) {
  /** 1 or 0. Directories of format 1 lack it. */
  public static final String HAS_WARNING = "has_warning";

  public static final List<String> NUMBERS =
      List.of(
          "estimate",
          "std_error",
          "statistic",
          "p_value",
          "ci_lower",
          "ci_upper",
          "ci_length",
          "covered",
          "draws",
          "effective_size",
          HAS_WARNING);

  public double number(String name) {
    return numbers.getOrDefault(name, Double.NaN);
  }

  public Replicate at(double[] otherLevels, double[] otherRejections) {
    return new Replicate(
        replication,
        method,
        numbers,
        stoppedEarly,
        otherLevels,
        otherRejections,
        outcomes,
        cdf,
        error);
  }
}
