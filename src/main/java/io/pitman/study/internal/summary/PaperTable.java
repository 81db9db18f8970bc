package io.pitman.study.internal.summary;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.report.internal.Grid;
import io.pitman.report.internal.Section;
import io.pitman.report.internal.format.LatexPanels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A study as a table for a paper: cells down, methods across, and a panel for each measure. */
public final class PaperTable {
  /**
   * A column of the summary.
   *
   * @param byLevel whether it has a panel at each level, and not only at the first
   */
  private record Measure(String column, String name, boolean byLevel) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure("rejection_rate", "Rejection rate", true),
          new Measure("published", "Published rejection rate", true),
          new Measure("size_adjusted_power", "Size-adjusted power", true),
          new Measure("familywise_error", "Familywise error rate", true),
          new Measure("false_discovery_rate", "False discovery rate", true),
          new Measure("average_power", "Average power", true),
          new Measure("bias", "Bias", false),
          new Measure("rmse", "RMSE", false),
          new Measure("coverage", "Coverage", true),
          new Measure("interval_length", "Interval length", true),
          new Measure("failures", "Failures", false));

  /** So few methods have a column in every panel, even an empty one, so that panels line up. */
  private static final int MOST_ALIGNED = 6;

  private PaperTable() {}

  public static String of(Summary summary) {
    List<Map<String, @Nullable Object>> rows = summary.rows();
    Map<Boolean, List<String>> byVarying =
        summary.study.parameters().stream()
            .collect(
                Collectors.partitioningBy(
                    name -> rows.stream().map(summary.cell(name)).distinct().count() > 1));
    List<String> varying = requireNonNull(byVarying.get(true));
    List<Section> panels = new ArrayList<>();
    List<String> errors = new ArrayList<>();
    double[] levels = summary.study.simulator().levels();
    for (Measure measure : MEASURES) {
      List<Map<String, @Nullable Object>> known =
          rows.stream().filter(row -> row.get(measure.column) != null).toList();
      if (measure.column.equals("failures")
          && known.stream().allMatch(row -> Curves.number(row, "failures") == 0)) {
        continue;
      }
      for (double level : measure.byLevel ? levels : new double[] {levels[0]}) {
        List<Map<String, @Nullable Object>> shown =
            known.stream().filter(row -> Curves.number(row, "alpha") == level).toList();
        if (!shown.isEmpty()) {
          panels.add(
              new Section(
                  measure.name
                      + (measure.byLevel ? " at the " + Text.number(100 * level) + "% level" : ""),
                  "",
                  pivot(summary, shown, varying, measure.column)));
        }
      }
      Arrays.stream(
              Curves.column(
                  known,
                  measure.column.equals("rejection_rate") ? "mcse" : measure.column + "_mcse"))
          .filter(error -> error > 0 && Double.isFinite(error))
          .max()
          .ifPresent(
              error ->
                  errors.add(
                      Text.number(error, 2)
                          + " ("
                          + (measure.column.equals("rmse")
                              ? measure.name
                              : measure.name.toLowerCase(Locale.ROOT))
                          + ")"));
    }
    return LatexPanels.of(panels, note(summary, requireNonNull(byVarying.get(false)), errors));
  }

  private static Grid pivot(
      Summary summary,
      List<Map<String, @Nullable Object>> rows,
      List<String> parameters,
      String measure) {
    List<String> all = summary.rows().stream().map(summary.cell("method")).distinct().toList();
    List<String> methods =
        all.size() <= MOST_ALIGNED
            ? all
            : rows.stream().map(summary.cell("method")).distinct().toList();
    List<Function<Map<String, @Nullable Object>, String>> labels =
        parameters.stream().map(summary::cell).toList();
    Function<Map<String, @Nullable Object>, String> figure = summary.cell(measure);
    Map<Double, List<String>> byCell = new LinkedHashMap<>();
    for (Map<String, @Nullable Object> row : rows) {
      byCell
          .computeIfAbsent(
              Curves.number(row, "cell"),
              unused ->
                  new ArrayList<>(
                      CommonOptions.join(
                          labels.stream().map(label -> label.apply(row)).toList(),
                          Collections.nCopies(methods.size(), ""))))
          .set(
              parameters.size() + methods.indexOf(String.valueOf(row.get("method"))),
              figure.apply(row));
    }
    return new Grid(
        CommonOptions.join(parameters, methods), List.copyOf(byCell.values()), parameters.size());
  }

  private static String note(Summary summary, List<String> constants, List<String> errors) {
    List<Map<String, @Nullable Object>> rows = summary.rows();
    double[] replications = Curves.column(rows, "replications");
    long fewest = (long) Vectors.min(replications);
    long most = (long) Vectors.max(replications);
    List<String> fixed =
        constants.stream()
            .filter(name -> rows.get(0).get(name) != null)
            .map(name -> name + " = " + summary.cell(name).apply(rows.get(0)))
            .toList();
    return "Each cell has "
        + (fewest < most ? Text.count(fewest) + " to " : "")
        + Text.count(most, "replication")
        + (fixed.isEmpty() ? "." : ", with " + String.join(", ", fixed) + ".")
        + (errors.isEmpty()
            ? ""
            : " Monte Carlo standard errors are at most " + String.join(", ", errors) + ".")
        + (Vectors.max(Curves.column(rows, "failures")) > 0
            ? " The other panels leave out the failures."
            : "")
        + summary.study.notes().stream().map(note -> " " + note).collect(Collectors.joining());
  }
}
