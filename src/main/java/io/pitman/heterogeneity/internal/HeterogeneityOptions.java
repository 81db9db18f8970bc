package io.pitman.heterogeneity.internal;

import io.pitman.analysis.internal.Option;
import io.pitman.heterogeneity.Heterogeneity;
import java.io.Serializable;
import java.util.Arrays;

/** The options of heterogeneity. */
public final class HeterogeneityOptions {
  public static final Option<Heterogeneity.Method> METHOD =
      Option.choice("method", Heterogeneity.Method.KHMALADZE, "The test.");

  /** A {@link Heterogeneity.Shift}, or a known number. */
  public static final Option<Serializable> SHIFT =
      new Option<>(
          "shift",
          "mean|hodges-lehmann|NUMBER",
          "The constant effect, or how to estimate it.",
          "mean, hodges-lehmann or a number",
          text ->
              Arrays.stream(Heterogeneity.Shift.values())
                  .filter(shift -> Option.format(shift).equalsIgnoreCase(text))
                  .<Serializable>map(shift -> shift)
                  .findFirst()
                  .orElseGet(() -> Option.parseNumber(text)),
          value -> !(value instanceof Double number) || Double.isFinite(number),
          Heterogeneity.Shift.MEAN);

  public static final Option<String> SUBGROUPS =
      Option.text(
          "subgroups",
          "COLUMN",
          "Test within these subgroups, each with its own shift, and jointly.");
  public static final Option<Boolean> RESHIFT =
      Option.flag(
          "reshift",
          "Estimate the shift again in every draw, which holds the size on skewed data.");
  public static final Option<Double> TRIM = Option.number("trim", "F", "X").orElse(0.0);
  public static final Option<Double> SKIP = Option.number("skip", "F", "X").orElse(0.0);

  private HeterogeneityOptions() {}
}
