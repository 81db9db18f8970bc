package io.pitman.report.internal;

import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** One result as labelled lines. */
public final class Details {
  /** Fields that need no more than a label. */
  private static final List<Map.Entry<Key<? extends Number>, String>> PLAIN =
      List.of(
          Map.entry(Keys.DENSITY_BELOW, "Density below"),
          Map.entry(Keys.DENSITY_ABOVE, "Density above"),
          Map.entry(Keys.DENSITY_RATIO, "Ratio of densities"),
          Map.entry(Keys.BANDWIDTH_BELOW, "Bandwidth below"),
          Map.entry(Keys.BANDWIDTH_ABOVE, "Bandwidth above"),
          Map.entry(Keys.BIN_WIDTH, "Bin width"),
          Map.entry(Keys.BIAS_BANDWIDTH, "Bias bandwidth"),
          Map.entry(Keys.PILOT_BANDWIDTH, "Pilot bandwidth"),
          Map.entry(Keys.SUBSAMPLE_SIZE, "Subsample size"),
          Map.entry(Keys.UNITS, "Units"),
          Map.entry(Keys.ADOPTERS, "Of those, adopters"),
          Map.entry(Keys.PERIODS, "Periods"),
          Map.entry(Keys.CLUSTERS, "Clusters"),
          Map.entry(Keys.Q, "Nearest rows (q)"),
          Map.entry(Keys.COUNT_ABOVE, "Of those, above"),
          Map.entry(Keys.SHIFT, "Shift removed"),
          Map.entry(Keys.DEPARTURE_AT, "Largest departure at"),
          Map.entry(Keys.DEPARTURE_QUANTILE, "Its control quantile"));

  private final Findings result;
  private final Decimals estimates;
  private final Decimals pValues;
  private final Map<String, String> lines = new LinkedHashMap<>();

  private Details(Findings result) {
    this.result = result;
    estimates = Decimals.ofEstimates(List.of(result), Keys.ESTIMATE, Keys.STD_ERROR);
    pValues = Decimals.ofPValues(List.of(result));
  }

  public static Map<String, String> of(Findings result) {
    Details details = new Details(result);
    details.addInference();
    details.addDesign();
    return details.lines;
  }

  private void addInference() {
    addEstimate(
        "Estimate",
        Keys.ESTIMATE,
        Keys.STD_ERROR,
        result.has(Keys.STD_ERROR_INFLATION) ? "corrected, as said below" : "");
    if (result.confidenceSet() != null) {
      add(
          Phrases.percent(1 - result.number(Keys.ALPHA))
              + " confidence set"
              + (result.has(Keys.DENSITY_RATIO) ? ", ratio" : ""),
          Phrases.setDecimals(List.of(result)).set(result));
    }
    add(
        "Detectable jump",
        estimates.format(result.number(Keys.DETECTABLE_JUMP)),
        "a smaller one could have been missed");
    addEstimate("First stage", Keys.FIRST_STAGE, Keys.FIRST_STAGE_STD_ERROR, "");
    // One degree below a line is a constant, which a trend biases and no paper prints.
    if (result.number(Keys.DEGREE) > 1) {
      addEstimate(
          "Conventional estimate",
          Keys.ESTIMATE_CONVENTIONAL,
          Keys.STD_ERROR_CONVENTIONAL,
          "one degree lower");
    }
    if (result.has(Keys.ESTIMATE_TREATED)) {
      add(
          result.has(Keys.TREATED_SIDE) ? "Limits at the cutoff" : "Each group",
          sideName(true)
              + estimates.format(result.number(Keys.ESTIMATE_TREATED))
              + ", "
              + sideName(false)
              + estimates.format(result.number(Keys.ESTIMATE_CONTROL)));
    }
    if (result.number(Keys.VARIANCE_REMOVED) < 0) {
      add(
          "Variance removed",
          "none",
          "the covariates make the error "
              + Text.number(Math.sqrt(1 - result.number(Keys.VARIANCE_REMOVED)), 3)
              + " times as large");
    } else if (result.has(Keys.VARIANCE_REMOVED)) {
      add(
          "Variance removed",
          Text.number(100 * result.number(Keys.VARIANCE_REMOVED), 3) + "%",
          "by the covariates");
    }
    add("Statistic", number(Keys.STATISTIC));
    add(
        "p-value",
        pValues.pValue(result, Keys.P_VALUE),
        word(Keys.ALTERNATIVE),
        result.isAtFloor()
            ? "no draw was as extreme"
            : result.number(Keys.P_VALUE_MCSE) > 0
                ? "Monte Carlo error " + pValues.format(result.number(Keys.P_VALUE_MCSE))
                : "");
    if (result.has(Keys.DRAWS)) {
      add("Normal p-value", pValues.pValue(result, Keys.P_ASYMPTOTIC));
    }
    if (result.number(Keys.REJECTION_PROBABILITY) > 0
        && result.number(Keys.REJECTION_PROBABILITY) < 1) {
      add("Randomized test", "rejects with probability " + number(Keys.REJECTION_PROBABILITY));
    }
  }

  private void addEstimate(String label, Key<Double> estimate, Key<Double> error, String remark) {
    Decimals decimals =
        estimate.equals(Keys.FIRST_STAGE)
            ? Decimals.ofEstimates(List.of(result), estimate, error)
            : estimates;
    add(
        label,
        decimals.format(result.number(estimate)),
        note("standard error ", decimals.format(result.errorInflation() * result.number(error))),
        remark);
  }

  private void addDesign() {
    add(
        "Bandwidth",
        number(Keys.BANDWIDTH),
        word(Keys.BANDWIDTH_RULE),
        result.has(Keys.KERNEL) ? word(Keys.KERNEL) + " kernel" : "",
        note("degree ", count(Keys.DEGREE)));
    PLAIN.forEach(field -> add(field.getValue(), number(field.getKey())));
    Map<String, Double> coefficients = result.get(Keys.COEFFICIENTS);
    if (coefficients != null) {
      coefficients.forEach(
          (name, value) -> add("Coefficient " + Text.quote(name), Text.number(value, 5)));
    }
    add("Search", word(Keys.SEARCH));
    add(
        "Rows",
        count(Keys.N),
        note(sideName(true), count(Keys.N_TREATED)),
        note(sideName(false), count(Keys.N_CONTROL)));
    add(
        "Rows in window",
        count(Keys.N_WINDOW),
        note(sideName(true), count(Keys.N_WINDOW_TREATED)),
        note(sideName(false), count(Keys.N_WINDOW_CONTROL)));
    add(
        "Draws",
        count(Keys.DRAWS),
        result.ending() == Findings.Ending.PRECISE ? "enough for this p-value" : "",
        result.is(Keys.EXACT) ? "every assignment" : "seed " + word(Keys.SEED),
        word(Keys.ENGINE) + " engine");
  }

  private void add(String label, String value, String... notes) {
    String joined =
        Arrays.stream(notes).filter(note -> !note.isEmpty()).collect(Collectors.joining("; "));
    if (!value.isEmpty()) {
      lines.put(label, joined.isEmpty() ? value : value + " (" + joined + ")");
    }
  }

  /** In a fuzzy design neither side need be the treated one. */
  private String sideName(boolean treated) {
    if (!result.has(Keys.TREATED_SIDE)) {
      return treated ? "treated " : "control ";
    }
    return word(Keys.TREATED_SIDE).equals("above") == treated ? "above " : "below ";
  }

  private static String note(String label, String value) {
    return value.isEmpty() ? "" : label + value;
  }

  private String number(Key<? extends Number> key) {
    return Phrases.number(result, key);
  }

  private String count(Key<Long> key) {
    return Phrases.count(result, key);
  }

  private String word(Key<?> key) {
    return Objects.toString(result.get(key), "");
  }
}
