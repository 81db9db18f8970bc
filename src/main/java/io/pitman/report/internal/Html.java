package io.pitman.report.internal;

import io.pitman.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Lays a page out as one self-contained HTML document. */
final class Html {
  private Html() {}

  static String of(Page page) {
    StringBuilder html =
        new StringBuilder(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    html.append(tag("title", page.title()))
        .append("<style>\n")
        .append(style())
        .append("</style>\n</head>\n<body>\n")
        .append(tag("h1", page.title()));
    html.append("<p class=\"finding\">").append(escape(page.finding())).append("</p>\n");
    page.warnings()
        .forEach(
            warning ->
                html.append("<p class=\"warning\">").append(escape(warning)).append("</p>\n"));
    html.append(pairs(page.details()));
    boolean longTable = page.grid().rows().size() > 30;
    html.append(longTable ? "" : table(page.grid())).append("<div class=\"figures\">\n");
    for (int i = 0; i < page.charts().size(); i++) {
      html.append("<figure>")
          .append(tag("figcaption", page.charts().get(i).title()))
          .append(Drawing.svg(page.charts().get(i), "figure" + i, false))
          .append("</figure>\n");
    }
    html.append("</div>\n").append(longTable ? tag("h2", "All results") + table(page.grid()) : "");
    if (!page.notes().isEmpty()) {
      html.append(tag("h2", "Notes"));
      page.notes().forEach(note -> html.append(tag("p", note)));
    }
    return html.append(tag("h2", "To reproduce"))
        .append(pairs(page.provenance()))
        .append("</body>\n</html>\n")
        .toString();
  }

  private static String pairs(Map<String, String> lines) {
    return lines.isEmpty()
        ? ""
        : lines.entrySet().stream()
            .map(
                line ->
                    "<tr><th scope=\"row\">"
                        + escape(line.getKey())
                        + "</th><td style=\"overflow-wrap: anywhere\">"
                        + escape(line.getValue())
                        + "</td></tr>\n")
            .collect(Collectors.joining("", "<table>\n", "</table>\n"));
  }

  private static String table(Grid grid) {
    return grid.rows().isEmpty()
        ? ""
        : "<div class=\"scroll\"><table>\n<thead>"
            + row("th", grid.headers())
            + "</thead>\n"
            + grid.rows().stream().map(cells -> row("td", cells)).collect(Collectors.joining())
            + "</table></div>\n";
  }

  private static String row(String kind, List<String> cells) {
    return cells.stream()
        .map(cell -> tag(kind, cell).strip())
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String tag(String name, String text) {
    return "<" + name + ">" + escape(text) + "</" + name + ">\n";
  }

  static String escape(String text) {
    return Text.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String style() {
    try (InputStream stream = Html.class.getResourceAsStream("/io/pitman/report.css")) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
