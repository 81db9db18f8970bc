package io.pitman.report.internal;

import io.pitman.analysis.internal.Common;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A table of finished text, which every format can lay out. */
public record Grid(List<String> headers, List<List<String>> rows) {
  /** The same table without the columns that are empty in every row. */
  public Grid withoutEmptyColumns() {
    int[] kept =
        Vectors.where(
            headers.size(), column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()));
    Function<List<String>, List<String>> narrow =
        cells -> Arrays.stream(kept).mapToObj(cells::get).toList();
    return new Grid(narrow.apply(headers), rows.stream().map(narrow).toList());
  }

  public String text() {
    List<List<String>> all = Common.join(List.of(headers), rows);
    int[] widths =
        IntStream.range(0, headers.size())
            .map(column -> all.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> row : all) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        line.append("  ")
            .append(Text.printable(row.get(column)))
            .append(" ".repeat(widths[column] - row.get(column).length()));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
