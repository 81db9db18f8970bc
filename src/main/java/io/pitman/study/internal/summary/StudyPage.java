package io.pitman.study.internal.summary;

import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.results.Chart;
import io.pitman.internal.Hashing;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.internal.Version;
import io.pitman.report.internal.Page;
import io.pitman.report.internal.Section;
import io.pitman.study.internal.file.Definition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A study's report: rates against the nominal level or along a parameter, beside the published
 * ones.
 */
public final class StudyPage {
  private static final int MOST_FIGURES = 48;

  private static final int FACETS_IN_A_FIGURE = 8;

  private StudyPage() {}

  public static Page of(Summary summary) {
    Definition study = summary.study;
    List<Map<String, @Nullable Object>> rated =
        summary.rows().stream().filter(row -> row.get("rejection_rate") != null).toList();
    List<Chart> charts = new ArrayList<>();
    String curve = curveOf(study, rated);
    if (!curve.isEmpty()) {
      Curves.group(rated, List.of("alpha"))
          .values()
          .forEach(
              rows ->
                  charts.addAll(
                      facets(
                          rows,
                          curve,
                          Curves.allBut(summary, curve),
                          " at the "
                              + Text.number(100 * Curves.number(rows.get(0), "alpha"))
                              + "% level")));
    } else if (study.simulator().levels().length > 2) {
      charts.addAll(facets(rated, "alpha", study.parameters(), ""));
    } else {
      Curves.group(rated, List.of("method", "alpha"))
          .forEach((label, rows) -> charts.add(byCell(rows, label)));
    }
    summary
        .talliesWithCdf()
        .forEach(
            tally ->
                charts.add(
                    Chart.of(
                        "Sampling and mean permutation CDF: " + tally.method.name(),
                        "Statistic",
                        "CDF",
                        Chart.Series.of(
                            Chart.Style.LINE,
                            "Sampling",
                            tally.method.cdfAt(),
                            Arrays.stream(tally.samplingCdf)
                                .mapToDouble(Tally.Average::mean)
                                .toArray()),
                        Chart.Series.of(
                            Chart.Style.LINE,
                            "Permutation",
                            tally.method.cdfAt(),
                            Arrays.stream(tally.permutationCdf)
                                .mapToDouble(Tally.Average::mean)
                                .toArray()))));
    List<String> notes = new ArrayList<>(summary.warnings());
    if (charts.size() > MOST_FIGURES) {
      notes.add("Only the first " + MOST_FIGURES + " of " + charts.size() + " figures are drawn.");
    }
    Map<String, String> provenance = new LinkedHashMap<>();
    provenance.put("Seed", Long.toString(study.simulator().seed()));
    provenance.put("Version", "Pitman " + Version.CURRENT);
    provenance.put(
        "Fingerprint of the settings and data",
        HexFormat.of().toHexDigits(Hashing.combine(0, study.identity().toString())));
    return new Page(
        study.title(),
        String.join(" ", CommonOptions.join(List.of(finding(rated)), summary.detectableEffects())),
        notes,
        List.of(),
        Map.of(),
        List.of(new Section("", "", summary.grid())),
        charts.stream().limit(MOST_FIGURES).toList(),
        provenance);
  }

  private static String finding(List<Map<String, @Nullable Object>> rated) {
    if (rated.isEmpty()) {
      return "No replication has given a result.";
    }
    double alpha = Curves.number(rated.get(0), "alpha");
    return Curves.group(
            rated.stream().filter(row -> Curves.number(row, "alpha") == alpha).toList(),
            List.of("method"))
        .entrySet()
        .stream()
        .map(
            method -> {
              double[] rates = Curves.column(method.getValue(), "rejection_rate");
              return method.getKey()
                  + " rejects "
                  + (rates.length > 1
                      ? "from " + Text.number(100 * Vectors.min(rates), 3) + "% to "
                      : "")
                  + Text.number(100 * Vectors.max(rates), 3)
                  + "%";
            })
        .collect(
            Collectors.joining(
                "; ",
                "At the " + Text.number(100 * alpha) + "% level, over the cells of this study, ",
                " of the time."));
  }

  /** Where the rate of a test of exact size falls 95% of the time. */
  private static List<Chart.Series> nominal(double[] x, double[] alpha, double replications) {
    IntFunction<double[]> edge =
        side ->
            Vectors.map(
                alpha,
                level -> level + side * 1.96 * Math.sqrt(level * (1 - level) / replications));
    return List.of(
        Chart.Series.of(Chart.Style.GUIDE, "Nominal level", x, alpha),
        Chart.Series.of(Chart.Style.GUIDE, "Its 95% Monte Carlo band", x, edge.apply(1)),
        Chart.Series.of(Chart.Style.GUIDE, "", x, edge.apply(-1)));
  }

  private static Chart byCell(List<Map<String, @Nullable Object>> rows, String label) {
    double[] cells = Curves.column(rows, "cell");
    double[] rates = Curves.column(rows, "rejection_rate");
    double[] errors = Curves.column(rows, "mcse");
    double alpha = Curves.number(rows.get(0), "alpha");
    List<Chart.Series> series =
        new ArrayList<>(
            nominal(
                new double[] {Vectors.min(cells) - 1, Vectors.max(cells) + 1},
                new double[] {alpha, alpha},
                Curves.number(rows.get(0), "replications")));
    series.add(
        new Chart.Series(
            Chart.Style.INTERVALS,
            "Measured",
            cells,
            rates,
            Vectors.generate(rates.length, i -> rates[i] - 1.96 * errors[i]),
            Vectors.generate(rates.length, i -> rates[i] + 1.96 * errors[i])));
    series.add(published(rows, "cell", hasPublished(rows) ? "Published" : ""));
    return new Chart(
        "Rejection rates: " + label,
        "Cell, as numbered in the table",
        "Rejection rate",
        List.of(),
        series);
  }

  /** Unless the file says, curves run along the one number that turns a cell into its null. */
  private static String curveOf(Definition study, List<Map<String, @Nullable Object>> rows) {
    if (!study.curve().isEmpty() || study.nullCell().size() != 1) {
      return study.curve();
    }
    String name = study.nullCell().keySet().iterator().next();
    return Arrays.stream(Curves.column(rows, name)).allMatch(Double::isFinite) ? name : "";
  }

  /** A facet for each value of the other parameters, and beside it the size-adjusted curves. */
  private static List<Chart> facets(
      List<Map<String, @Nullable Object>> rows, String along, List<String> others, String level) {
    boolean adjusted = rows.stream().anyMatch(row -> row.get("size_adjusted_power") != null);
    List<Chart> facets = new ArrayList<>();
    Map<String, List<Map<String, @Nullable Object>>> byMethod =
        Curves.group(rows, List.of("method"));
    Curves.group(rows, others)
        .forEach(
            (label, own) -> {
              facets.add(curves(own, byMethod, along, "rejection_rate", label));
              if (adjusted) {
                facets.add(curves(own, byMethod, along, "size_adjusted_power", label));
              }
            });
    String title = (adjusted ? "Raw and size-adjusted power" : "Rejection rates") + level;
    if (facets.size() == 1) {
      Chart only = facets.get(0);
      return List.of(new Chart(title, only.xLabel(), only.yLabel(), List.of(), only.series()));
    }
    return IntStream.iterate(0, from -> from < facets.size(), from -> from + FACETS_IN_A_FIGURE)
        .mapToObj(
            from ->
                Chart.ofFacets(
                    title + (from > 0 ? ", continued" : ""),
                    facets.subList(from, Math.min(facets.size(), from + FACETS_IN_A_FIGURE))))
        .toList();
  }

  /** Every method has a series, even an empty one, so that it looks the same in each facet. */
  private static Chart curves(
      List<Map<String, @Nullable Object>> rows,
      Map<String, List<Map<String, @Nullable Object>>> everyMethod,
      String along,
      String measure,
      String label) {
    boolean raw = measure.equals("rejection_rate");
    List<Map<String, @Nullable Object>> ordered =
        rows.stream().sorted(Comparator.comparingDouble(row -> Curves.number(row, along))).toList();
    List<Chart.Series> series =
        new ArrayList<>(
            nominal(
                Curves.column(ordered, along),
                Curves.column(ordered, "alpha"),
                Curves.number(rows.get(0), "replications")));
    everyMethod.forEach(
        (method, everywhere) -> {
          List<Map<String, @Nullable Object>> own =
              ordered.stream().filter(row -> method.equals(row.get("method"))).toList();
          series.add(
              Chart.Series.of(
                  Chart.Style.LINE_AND_POINTS,
                  method,
                  Curves.column(own, along),
                  Curves.column(own, measure)));
          series.add(
              published(
                  raw ? own : List.of(),
                  along,
                  hasPublished(everywhere) ? method + ", published" : ""));
        });
    return new Chart(
        label, along, raw ? "Rejection rate" : "Size-adjusted power", List.of(), series);
  }

  private static boolean hasPublished(List<Map<String, @Nullable Object>> rows) {
    return rows.stream().anyMatch(row -> row.get("published") != null);
  }

  private static Chart.Series published(
      List<Map<String, @Nullable Object>> rows, String along, String label) {
    List<Map<String, @Nullable Object>> known =
        rows.stream().filter(row -> row.get("published") != null).toList();
    return Chart.Series.of(
        Chart.Style.HOLLOW_POINTS,
        label,
        Curves.column(known, along),
        Curves.column(known, "published"));
  }
}
