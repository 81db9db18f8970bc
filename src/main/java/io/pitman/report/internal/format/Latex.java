package io.pitman.report.internal.format;

import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.report.internal.Grid;
import io.pitman.report.internal.ResultGrid;
import io.pitman.report.internal.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Results, or any grid, as a booktabs table. */
public final class Latex {
  static final String PREFACE = "% Needs \\usepackage{booktabs}\n";
  private static final int MOST_COLUMNS = 4;
  private static final Set<String> DESIGN =
      Set.of(ResultGrid.BANDWIDTH, ResultGrid.ROWS, ResultGrid.ROWS_NEAR);

  private Latex() {}

  public static String of(Grid grid) {
    return PREFACE + table(grid.headers(), grid.labels(), "r", rows(grid.rows()), List.of());
  }

  /**
   * Up to a few results as numbered columns, with each error beneath its estimate; more as rows.
   */
  public static String of(List<TestResult> results) {
    List<Findings> all = results.stream().map(TestResult::findings).toList();
    List<Section> sections = Section.of(all);
    List<String> notes = new ArrayList<>();
    if (all.stream().anyMatch(result -> result.has(Keys.STD_ERROR))) {
      notes.add("Standard errors in parentheses.");
    }
    if (all.stream().anyMatch(result -> result.has(Keys.STD_ERROR_INFLATION))) {
      notes.add("They allow for fitting the covariates, or for the memory of a series.");
    }
    if (all.stream().anyMatch(Findings::isAtFloor)) {
      notes.add("$\\leq$: no draw was as extreme.");
    }
    return PREFACE
        + (sections.size() == 1 && all.size() <= MOST_COLUMNS
            ? byColumn(forPrint(sections.get(0).grid()), notes)
            : "{\\small\\setlength{\\tabcolsep}{4pt}%\n" + byRow(sections, notes) + "}\n");
  }

  /** Errors go in parentheses, and the reader decides what to reject. */
  private static Grid forPrint(Grid grid) {
    int error = grid.headers().indexOf(ResultGrid.ERROR);
    List<List<String>> rows =
        grid.rows().stream()
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(
                            column ->
                                column == error && !row.get(column).isEmpty()
                                    ? "(" + row.get(column) + ")"
                                    : row.get(column))
                        .toList())
            .toList();
    return new Grid(grid.headers(), rows, grid.labels())
        .columns(
            Vectors.where(
                grid.headers().size(),
                column -> !grid.headers().get(column).equals(ResultGrid.REJECTED)));
  }

  private static String byColumn(Grid grid, List<String> notes) {
    IntFunction<List<String>> across =
        column -> grid.rows().stream().map(row -> row.get(column)).toList();
    List<List<String>> inference = new ArrayList<>();
    List<List<String>> design = new ArrayList<>();
    for (int column = grid.labels(); column < grid.headers().size(); column++) {
      String header = grid.headers().get(column);
      (DESIGN.contains(header) ? design : inference)
          .add(
              CommonOptions.join(
                  List.of(header.equals(ResultGrid.ERROR) ? "" : header), across.apply(column)));
    }
    List<String> names =
        IntStream.range(0, grid.rows().size())
            .mapToObj(
                i ->
                    "("
                        + (i + 1)
                        + ")"
                        + (grid.labels() == 0 ? "" : " " + grid.rows().get(i).get(0)))
            .toList();
    return table(
        CommonOptions.join(List.of(""), names),
        1,
        "c",
        rows(inference) + "\\midrule\n" + rows(design),
        notes);
  }

  private static String byRow(List<Section> sections, List<String> notes) {
    Grid first = forPrint(sections.get(0).grid());
    String body =
        sections.stream()
            .map(
                section ->
                    (section.heading().isEmpty()
                            ? ""
                            : spanning(
                                first.headers().size(),
                                "\\textit{" + escape(section.heading()) + "}"))
                        + rows(forPrint(section.grid()).rows()))
            .collect(Collectors.joining("\\addlinespace\n"));
    return table(first.headers(), first.labels(), "r", body, notes);
  }

  private static String table(
      List<String> headers, int labels, String alignment, String body, List<String> notes) {
    return "\\begin{tabular}{"
        + "l".repeat(labels)
        + alignment.repeat(headers.size() - labels)
        + "}\n\\toprule\n"
        + row(headers)
        + "\\midrule\n"
        + body
        + "\\bottomrule\n"
        + notes.stream()
            .map(note -> spanning(headers.size(), "\\footnotesize " + note))
            .collect(Collectors.joining())
        + "\\end{tabular}\n";
  }

  private static String spanning(int columns, String content) {
    return "\\multicolumn{" + columns + "}{l}{" + content + "} \\\\\n";
  }

  private static String rows(List<List<String>> rows) {
    return rows.stream().map(Latex::row).collect(Collectors.joining());
  }

  static String row(List<String> cells) {
    return cells.stream().map(Latex::escape).collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    Text.printable(text)
        .codePoints()
        .forEach(
            c ->
                escaped.append(
                    switch (c) {
                      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
                      case '\\' -> "\\textbackslash{}";
                      case '~' -> "\\textasciitilde{}";
                      case '^' -> "\\textasciicircum{}";
                      case '<' -> "\\textless{}";
                      case '>' -> "\\textgreater{}";
                      case '|' -> "\\textbar{}";
                      // At the start of a row these would be read as part of the \\ before.
                      case '[', '*' -> "{" + (char) c + "}";
                      default -> Character.toString(c);
                    }));
    return escaped
        .toString()
        .replaceAll("^\\\\textless\\{}= (?=0\\.)", "\\$\\\\leq\\$ ")
        .replaceAll("^\\\\textless\\{} (?=0\\.)", "\\$<\\$ ")
        .replaceAll("(^|[ (}])-(?=\\d|inf\\b)", "$1\\$-\\$")
        .replaceAll("(?<=\\$-\\$|, )inf(?=[,)])", "\\$\\\\infty\\$");
  }
}
