package io.pitman.report.internal.format;

import io.pitman.report.internal.Grid;
import io.pitman.report.internal.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Panels of figures under the same row labels, laid out to fit a page. Each is a tabular of its
 * own, so a page can break between them.
 */
public final class LatexPanels {
  /** The digits that fit on a line of the article class, 345 points, in small type. */
  private static final int LINE = 72;

  private static final int GAP = 2;
  private static final int HEADER_LINE = 12;
  private static final int MOST_ROWS = 36;

  /** Label columns beyond this width become headings, to leave room for the figures. */
  private static final int MOST_FOR_LABELS = LINE / 2;

  private LatexPanels() {}

  /** Each section's heading names its panel. */
  public static String of(List<Section> panels, String note) {
    StringBuilder text =
        new StringBuilder(
            Latex.PREFACE
                + "{\\small\\setlength{\\tabcolsep}{3pt}\\setlength{\\parindent}{0pt}%\n");
    for (int i = 0; i < panels.size(); i++) {
      Grid grid = panels.get(i).grid();
      String heading =
          (panels.size() > 1
                  ? "Panel "
                      + (i < 26 ? Character.toString('A' + i) : Integer.toString(i + 1))
                      + ". "
                  : "")
              + panels.get(i).heading();
      int headings = 0;
      while (widthOf(grid, headings, grid.labels()) > MOST_FOR_LABELS) {
        headings++;
      }
      String continued = "";
      for (int[] figures : fitting(grid, LINE - widthOf(grid, headings, grid.labels()))) {
        Grid part =
            grid.columns(
                IntStream.concat(IntStream.range(0, grid.labels()), Arrays.stream(figures))
                    .toArray());
        for (List<List<String>> rows : pages(part.rows(), headings)) {
          text.append(
              tabular(
                  heading + continued, new Grid(part.headers(), rows, part.labels()), headings));
          continued = " (continued)";
        }
      }
    }
    return text + "\\footnotesize\\raggedright " + Latex.escape(note) + "\\par}\n";
  }

  /** In digits. Capitals and a few small letters are wider. */
  private static int widthOf(String text) {
    return (int)
        Math.ceil(
            text.chars()
                .mapToDouble(
                    c ->
                        "mwMW%@&".indexOf(c) >= 0
                            ? 2
                            : Character.isUpperCase(c) || c == '-' ? 1.6 : 1)
                .sum());
  }

  private static int widthOf(Grid grid, int from, int to) {
    return IntStream.range(from, to)
        .map(
            column ->
                GAP
                    + Stream.concat(
                            lines(grid.headers().get(column)).stream(),
                            grid.rows().stream().map(row -> row.get(column)))
                        .mapToInt(LatexPanels::widthOf)
                        .max()
                        .orElse(0))
        .sum();
  }

  /** A long header breaks between words, or else anywhere. */
  private static List<String> lines(String header) {
    List<String> lines = new ArrayList<>(List.of(""));
    for (String word : header.split("(?<=[ _-])|(?<=\\G.{" + (HEADER_LINE + 4) + "})", -1)) {
      String last = lines.remove(lines.size() - 1);
      lines.addAll(
          last.isEmpty() || (last + word).strip().length() <= HEADER_LINE
              ? List.of(last + word)
              : List.of(last.strip(), word));
    }
    return lines.stream().filter(line -> !line.isEmpty()).toList();
  }

  /** The figures' columns, in groups that each fit the room. */
  private static List<int[]> fitting(Grid grid, int room) {
    List<int[]> groups = new ArrayList<>();
    for (int from = grid.labels(), to = from + 1; from < grid.headers().size(); from = to++) {
      while (to < grid.headers().size() && widthOf(grid, from, to + 1) <= room) {
        to++;
      }
      groups.add(IntStream.range(from, to).toArray());
    }
    return groups;
  }

  /** Rows under headings may each need several lines. */
  private static List<List<List<String>>> pages(List<List<String>> rows, int headings) {
    long lines =
        rows.size()
            + (headings == 0
                ? 0
                : 2 * rows.stream().map(row -> row.subList(0, headings)).distinct().count());
    int pages = (int) Math.min(rows.size(), (lines + MOST_ROWS - 1) / MOST_ROWS);
    return IntStream.range(0, pages)
        .mapToObj(
            page -> rows.subList(rows.size() * page / pages, rows.size() * (page + 1) / pages))
        .toList();
  }

  private static String tabular(String heading, Grid grid, int headings) {
    int columns = grid.headers().size() - headings;
    // With no label left, an empty column still pushes the figures to the right.
    String lead = grid.labels() == headings ? "& " : "";
    StringBuilder text =
        new StringBuilder("\\begin{tabular*}{\\linewidth}{@{\\extracolsep{\\fill}}")
            .append("l".repeat(Math.max(1, grid.labels() - headings)))
            .append("r".repeat(grid.headers().size() - grid.labels()))
            .append("@{}}\n");
    int span = columns + (lead.isEmpty() ? 0 : 1);
    text.append(across(span, Latex.escape(heading)))
        .append("\\toprule\n")
        .append(lead)
        .append(
            IntStream.range(headings, grid.headers().size())
                .mapToObj(
                    column ->
                        header(grid.headers().get(column), column < grid.labels() ? "l" : "r"))
                .collect(Collectors.joining(" & ", "", " \\\\\n\\midrule\n")));
    List<String> above = null;
    for (List<String> row : grid.rows()) {
      boolean newHeading =
          headings > 0
              && (above == null || !above.subList(0, headings).equals(row.subList(0, headings)));
      if (above != null
          && (newHeading
              || (grid.labels() > headings + 1
                  && !above.get(headings).equals(row.get(headings))
                  && repeats(grid, headings)))) {
        text.append("\\addlinespace[3pt]\n");
      }
      if (newHeading) {
        text.append(
            across(
                span,
                IntStream.range(0, headings)
                    .filter(column -> !row.get(column).isEmpty())
                    .mapToObj(
                        column ->
                            Latex.escape(grid.headers().get(column) + " = " + row.get(column)))
                    .collect(Collectors.joining(", ", "\\textit{", "}"))));
      }
      text.append(lead).append(Latex.row(row.subList(headings, row.size())));
      above = row;
    }
    return text.append("\\bottomrule\n\\end{tabular*}\\par\\bigskip\n").toString();
  }

  /** Whether the column's values come in runs that are worth setting apart. */
  private static boolean repeats(Grid grid, int column) {
    List<List<String>> rows = grid.rows();
    return 3
            * IntStream.range(1, rows.size())
                .filter(i -> !rows.get(i).get(column).equals(rows.get(i - 1).get(column)))
                .count()
        < rows.size();
  }

  private static String header(String name, String alignment) {
    List<String> lines = lines(name);
    return lines.size() < 2
        ? Latex.escape(name)
        : lines.stream()
            .map(Latex::escape)
            .collect(
                Collectors.joining(
                    "\\\\", "\\begin{tabular}[b]{@{}" + alignment + "@{}}", "\\end{tabular}"));
  }

  /** A line of no width, so that it stretches no column. */
  private static String across(int columns, String content) {
    return "\\multicolumn{"
        + columns
        + "}{@{}l@{}}{\\makebox[0pt][l]{\\parbox[t]{\\linewidth}{\\raggedright "
        + content
        + "\\strut}}} \\\\\n";
  }
}
