package io.pitman.report.internal;

import io.pitman.internal.Text;
import java.util.List;
import java.util.stream.Collectors;

/** A grid as a booktabs table. */
public final class Latex {
  private Latex() {}

  public static String of(Grid grid) {
    return "% Needs \\usepackage{booktabs}\n\\begin{tabular}{l"
        + "r".repeat(grid.headers().size() - 1)
        + "}\n\\toprule\n"
        + row(grid.headers())
        + "\\midrule\n"
        + grid.rows().stream().map(Latex::row).collect(Collectors.joining())
        + "\\bottomrule\n\\end{tabular}\n";
  }

  private static String row(List<String> cells) {
    return cells.stream().map(Latex::escape).collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String escape(String text) {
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
        .replaceAll("(^|[ (}])-(?=\\d|inf\\b)", "$1\\$-\\$")
        .replaceAll("(?<=\\$-\\$|, )inf(?=[,)])", "\\$\\\\infty\\$");
  }
}
