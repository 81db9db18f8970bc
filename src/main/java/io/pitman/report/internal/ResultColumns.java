package io.pitman.report.internal;

import io.pitman.analysis.internal.Common;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The fields that have columns of their own in a table of results, by type. */
public final class ResultColumns {
  public static final List<String> TEXT =
      List.of("test", "outcome", "check", "error", "engine", "version");
  public static final List<String> DECIMAL =
      List.of(
          "estimate",
          "std_error",
          "statistic",
          "p_value",
          "p_adjusted",
          "p_value_mcse",
          "p_less",
          "p_greater",
          "p_asymptotic",
          "rejection_probability",
          "alpha",
          "ci_lower",
          "ci_upper",
          "bandwidth");
  public static final List<String> WHOLE =
      List.of("n", "n_dropped", "n_window", "q", "count_above", "draws", "draws_undefined", "seed");
  public static final List<String> TRUTH = List.of("reject", "exact", "joint");

  private static final Set<String> TAKEN =
      Set.copyOf(
          Common.join(
              TEXT,
              DECIMAL,
              WHOLE,
              TRUTH,
              List.of(
                  "by",
                  "ci_pieces",
                  "warnings",
                  "json",
                  "title",
                  "hypothesis",
                  "method",
                  "null",
                  "alternative",
                  "reference",
                  "studentized",
                  "adjust",
                  "degree",
                  "kernel",
                  "clusters",
                  "shift",
                  "model",
                  "cutoff",
                  "donut",
                  "coefficients",
                  "first_stage",
                  "n_treated",
                  "n_control")));

  private ResultColumns() {}

  /** A grouping column keeps its name, unless a field has it. */
  public static String nameForGroup(String column) {
    return TAKEN.contains(column.toLowerCase(Locale.ROOT)) ? "by_" + column : column;
  }
}
