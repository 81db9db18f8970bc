package io.pitman.report.internal;

import io.pitman.internal.Vectors;
import io.pitman.report.internal.format.Terminal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A table of finished text, which every format can lay out.
 *
 * @param labels how many columns at the left say which row this is; the rest are figures
 */
public record Grid(List<String> headers, List<List<String>> rows, int labels)
    implements Serializable {
  public Grid(List<String> headers, List<List<String>> rows) {
    this(headers, rows, 1);
  }

  /** The same table without the columns that are empty in every row. */
  public Grid withoutEmptyColumns() {
    return columns(
        Vectors.where(
            headers.size(), column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty())));
  }

  public Grid columns(int[] kept) {
    Function<List<String>, List<String>> narrow =
        cells -> Arrays.stream(kept).mapToObj(cells::get).toList();
    return new Grid(
        narrow.apply(headers),
        rows.stream().map(narrow).toList(),
        (int) Arrays.stream(kept).filter(column -> column < labels).count());
  }

  Grid slice(int from, int to) {
    return new Grid(headers, rows.subList(from, to), labels);
  }

  public String text() {
    return Terminal.table(this);
  }
}
