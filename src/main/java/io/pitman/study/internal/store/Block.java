package io.pitman.study.internal.store;

import io.pitman.analysis.internal.Common;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A cell's replications from {@code first} to {@code last}, and the file that holds them. */
public record Block(String cellId, long first, long last) implements Serializable {
  static final String FOLDER = "results";

  private static final Pattern NAME =
      Pattern.compile("([0-9a-f]{16})-(\\d{10})-(\\d{10})\\.parquet");

  /** The blocks that have a file, whole or not, by cell and in order. */
  public static Map<String, List<Block>> listed(Storage storage) {
    return storage.list(FOLDER).stream()
        .map(NAME::matcher)
        .filter(Matcher::matches)
        .map(
            name ->
                new Block(
                    name.group(1), Long.parseLong(name.group(2)), Long.parseLong(name.group(3))))
        .collect(Collectors.groupingBy(Block::cellId));
  }

  /** The replications up to {@code wanted} that the ordered blocks leave out. */
  public static List<Block> gaps(String cellId, List<Block> blocks, long wanted) {
    List<Block> gaps = new ArrayList<>();
    long next = 1;
    for (Block block : Common.join(blocks, List.of(new Block(cellId, wanted + 1, wanted + 1)))) {
      if (next < block.first && next <= wanted) {
        gaps.add(new Block(cellId, next, Math.min(wanted, block.first - 1)));
      }
      next = Math.max(next, block.last + 1);
    }
    return gaps;
  }

  public long size() {
    return last - first + 1;
  }

  public String file() {
    return String.format(Locale.ROOT, "%s/%s-%010d-%010d.parquet", FOLDER, cellId, first, last);
  }

  /** The rows, if the file is whole. */
  public Optional<List<Replicate>> read(Storage storage, int methods) {
    return storage
        .read(file())
        .flatMap(ResultFile::decode)
        .filter(rows -> rows.size() == size() * methods);
  }
}
