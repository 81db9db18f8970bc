package io.pitman.report.internal.figure;

import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.results.Chart;
import io.pitman.analysis.internal.results.Check;
import io.pitman.analysis.internal.results.Intervals;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.report.internal.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The figures of a run: those that its tests made, their null distributions, and a forest plot of
 * several.
 */
public final class ResultFigures {
  private static final int MOST_RESULTS_WITH_OWN_FIGURES = 6;
  private static final int FOREST_ROWS = 30;
  private static final int MOST_FORESTS = 10;

  private ResultFigures() {}

  public static List<Chart> of(List<Findings> all) {
    // An event study has one figure for all its times, which its average carries.
    List<Findings> results =
        all.stream()
            .filter(
                result ->
                    !result.has(Keys.EVENT_TIME)
                        && !(result.has(Keys.PERIODS) && result.has(Keys.JOINT)))
            .toList();
    List<Chart> charts = new ArrayList<>();
    boolean diagnosis = results.stream().anyMatch(result -> result.has(Keys.CHECK));
    if (results.size() > 1 && !diagnosis) {
      addForests(results, charts);
    }
    for (Findings result : results) {
      if (diagnosis || results.size() <= MOST_RESULTS_WITH_OWN_FIGURES) {
        List<Chart> own = new ArrayList<>(result.charts());
        if (!diagnosis || result.check() == Check.ESTIMATE) {
          DistributionFigure.of(result).ifPresent(chart -> own.add(Math.min(1, own.size()), chart));
        }
        String suffix =
            results.size() == 1 || (diagnosis && !result.has(Keys.BY))
                ? ""
                : " (" + Phrases.name(result) + ")";
        own.forEach(
            chart ->
                charts.add(
                    new Chart(
                        chart.title() + suffix,
                        chart.xLabel(),
                        chart.yLabel(),
                        chart.rowLabels(),
                        chart.series())));
      }
    }
    return charts;
  }

  /** Outcomes have different units, so each gets its own plot when there are groups. */
  private static void addForests(List<Findings> results, List<Chart> charts) {
    boolean estimates = results.stream().anyMatch(result -> result.has(Keys.STD_ERROR));
    Map<String, List<Findings>> byOutcome =
        results.stream()
            .filter(result -> result.has(estimates ? Keys.STD_ERROR : Keys.P_VALUE))
            .collect(
                Collectors.groupingBy(
                    result ->
                        result.has(Keys.BY) && result.has(Keys.OUTCOME)
                            ? " for " + result.get(Keys.OUTCOME)
                            : "",
                    LinkedHashMap::new,
                    Collectors.toList()));
    byOutcome.forEach(
        (suffix, rows) -> {
          for (int from = 0;
              from < Math.min(rows.size(), MOST_FORESTS * FOREST_ROWS);
              from += FOREST_ROWS) {
            List<Findings> part = rows.subList(from, Math.min(rows.size(), from + FOREST_ROWS));
            String range =
                rows.size() > FOREST_ROWS
                    ? ", "
                        + (from + 1)
                        + " to "
                        + (from + part.size())
                        + " of "
                        + Text.count(rows.size())
                    : "";
            double[] index = Vectors.generate(part.size(), i -> i);
            List<String> names =
                part.stream()
                    .map(
                        result ->
                            result.has(Keys.BY)
                                ? String.join(", ", result.group().values())
                                    + (result.has(Keys.ARM) ? ", " + result.get(Keys.ARM) : "")
                                : Phrases.name(result))
                    .toList();
            charts.add(
                estimates
                    ? new Chart(
                        "Estimates" + suffix + range,
                        "Estimate",
                        "",
                        names,
                        List.of(
                            Intervals.series(part, index, true),
                            Chart.Series.vertical(
                                "",
                                part.get(0).has(Keys.NULL) ? part.get(0).number(Keys.NULL) : 0)))
                    : new Chart(
                        "P-values" + suffix + range,
                        "p-value",
                        "",
                        names,
                        List.of(
                            Chart.Series.of(
                                Chart.Style.POINTS,
                                "",
                                part.stream()
                                    .mapToDouble(result -> result.number(Keys.P_VALUE))
                                    .toArray(),
                                index),
                            Chart.Series.vertical("Level", part.get(0).number(Keys.ALPHA)))));
          }
        });
  }
}
