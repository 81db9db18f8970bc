package io.pitman.report.internal;

import io.pitman.analysis.TestResult;
import java.util.List;
import java.util.Objects;

/** Several results as one table. */
public final class ResultGrid {
  private ResultGrid() {}

  public static Grid of(List<TestResult> results) {
    double alpha =
        results.stream()
            .map(TestResult::findings)
            .filter(result -> result.has("alpha"))
            .mapToDouble(result -> result.number("alpha"))
            .findFirst()
            .orElse(0.05);
    List<String> headers =
        List.of(
            "Test",
            "Estimate",
            "Std. error",
            Phrases.percent(1 - alpha) + " set",
            "Statistic",
            "p-value",
            "Adjusted p",
            "Normal p",
            "Bandwidth",
            "Rows",
            "Rows near",
            "Rejected");
    return new Grid(
            headers,
            results.stream()
                .map(TestResult::findings)
                .map(
                    result ->
                        List.of(
                            Phrases.name(result),
                            Phrases.number(result, "estimate"),
                            Phrases.number(result, "std_error"),
                            Phrases.set(result),
                            Phrases.number(result, "statistic"),
                            Phrases.number(result, "p_value"),
                            Objects.equals(result.get("adjust"), "none")
                                ? ""
                                : Phrases.number(result, "p_adjusted"),
                            result.has("draws") ? Phrases.number(result, "p_asymptotic") : "",
                            Phrases.number(result, "bandwidth"),
                            Phrases.count(result, "n"),
                            Phrases.count(result, result.has("n_window") ? "n_window" : "q"),
                            result.has("error")
                                ? "failed"
                                : Phrases.rejects(result) ? "yes" : "no"))
                .toList())
        .withoutEmptyColumns();
  }
}
