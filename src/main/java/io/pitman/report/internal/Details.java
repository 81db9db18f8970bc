package io.pitman.report.internal;

import io.pitman.analysis.internal.Findings;
import io.pitman.internal.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** One result as labelled lines. */
final class Details {
  /** Fields that need no more than a label. */
  private static final List<List<String>> PLAIN =
      List.of(
          List.of("density_below", "Density below"),
          List.of("density_above", "Density above"),
          List.of("density_ratio", "Ratio of densities"),
          List.of("bandwidth_below", "Bandwidth below"),
          List.of("bandwidth_above", "Bandwidth above"),
          List.of("bin_width", "Bin width"),
          List.of("pilot_bandwidth", "Pilot bandwidth"),
          List.of("subsample_size", "Subsample size"),
          List.of("clusters", "Clusters"),
          List.of("q", "Nearest rows (q)"),
          List.of("count_above", "Of those, above"),
          List.of("shift", "Shift removed"),
          List.of("departure_at", "Largest departure at"),
          List.of("departure_quantile", "Its control quantile"));

  private final Findings result;
  private final Map<String, String> lines = new LinkedHashMap<>();

  private Details(Findings result) {
    this.result = result;
  }

  static Map<String, String> of(Findings result) {
    Details details = new Details(result);
    details.addInference();
    details.addDesign();
    return details.lines;
  }

  private void addInference() {
    add("Estimate", number("estimate"), note("standard error ", number("std_error")));
    if (result.confidenceSet() != null) {
      add(
          Phrases.percent(1 - result.number("alpha"))
              + " confidence set"
              + (result.has("density_ratio") ? ", ratio" : ""),
          Phrases.set(result));
    }
    add(
        "First stage",
        number("first_stage"),
        note("standard error ", number("first_stage_std_error")));
    add("Statistic", number("statistic"));
    add(
        "p-value",
        number("p_value"),
        word("alternative"),
        result.number("p_value_mcse") > 0
            ? "Monte Carlo error " + Text.number(result.number("p_value_mcse"), 2)
            : "");
    if (result.has("draws")) {
      add("Normal p-value", number("p_asymptotic"));
    }
    if (result.number("rejection_probability") > 0 && result.number("rejection_probability") < 1) {
      add("Randomized test", "rejects with probability " + number("rejection_probability"));
    }
  }

  private void addDesign() {
    add(
        "Bandwidth",
        number("bandwidth"),
        word("bandwidth_rule"),
        result.has("kernel") ? word("kernel") + " kernel" : "",
        note("degree ", count("degree")));
    PLAIN.forEach(field -> add(field.get(1), number(field.get(0))));
    if (result.get("coefficients") instanceof Map<?, ?> coefficients) {
      coefficients.forEach(
          (name, value) ->
              add(
                  "Coefficient " + Text.quote(name.toString()),
                  Text.number(((Number) value).doubleValue(), 5)));
    }
    add("Search", word("search"));
    add(
        "Rows",
        count("n"),
        note("treated ", count("n_treated")),
        note("control ", count("n_control")));
    add(
        "Rows in window",
        count("n_window"),
        note("treated ", count("n_window_treated")),
        note("control ", count("n_window_control")));
    add(
        "Draws",
        count("draws"),
        Objects.equals(result.get("exact"), true) ? "every assignment" : "seed " + word("seed"),
        word("engine") + " engine");
  }

  private void add(String label, String value, String... notes) {
    String joined =
        Arrays.stream(notes).filter(note -> !note.isEmpty()).collect(Collectors.joining("; "));
    if (!value.isEmpty()) {
      lines.put(label, joined.isEmpty() ? value : value + " (" + joined + ")");
    }
  }

  private static String note(String label, String value) {
    return value.isEmpty() ? "" : label + value;
  }

  private String number(String key) {
    return Phrases.number(result, key);
  }

  private String count(String key) {
    return Phrases.count(result, key);
  }

  private String word(String key) {
    return Objects.toString(result.get(key), "");
  }
}
