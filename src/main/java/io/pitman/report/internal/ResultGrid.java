package io.pitman.report.internal;

import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Keys;
import java.util.List;
import java.util.Objects;

/** Several results as one table. */
public final class ResultGrid {
  private ResultGrid() {}

  public static Grid of(List<TestResult> results) {
    double alpha =
        results.stream()
            .map(TestResult::findings)
            .filter(result -> result.has(Keys.ALPHA))
            .mapToDouble(result -> result.number(Keys.ALPHA))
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
                            Phrases.number(result, Keys.ESTIMATE),
                            Phrases.number(result, Keys.STD_ERROR),
                            Phrases.set(result),
                            Phrases.number(result, Keys.STATISTIC),
                            Phrases.number(result, Keys.P_VALUE),
                            Objects.equals(result.get(Keys.ADJUST), "none")
                                ? ""
                                : Phrases.number(result, Keys.P_ADJUSTED),
                            result.has(Keys.DRAWS) ? Phrases.number(result, Keys.P_ASYMPTOTIC) : "",
                            Phrases.number(result, Keys.BANDWIDTH),
                            Phrases.count(result, Keys.N),
                            Phrases.count(
                                result, result.has(Keys.N_WINDOW) ? Keys.N_WINDOW : Keys.Q),
                            result.has(Keys.ERROR)
                                ? "failed"
                                : Phrases.rejects(result) ? "yes" : "no"))
                .toList())
        .withoutEmptyColumns();
  }
}
