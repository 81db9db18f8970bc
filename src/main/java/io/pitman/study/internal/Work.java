package io.pitman.study.internal;

import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.Method;
import io.pitman.study.internal.store.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A block of replications to compute, for those methods of its cell that the setting has. */
record Work(Definition.Setting setting, Block block) implements Serializable {
  /** Work of one kind takes the same time for each replication. */
  String kind() {
    return setting.id() + setting.methods().stream().map(Method::name).toList();
  }

  /**
   * What a cell lacks. Methods that lack the same replications are run together.
   *
   * @param done each method's blocks, in order
   */
  static List<Work> missing(
      Definition.Setting setting, Map<String, List<Block>> done, long replications) {
    Map<Block, List<Method>> lacking = new LinkedHashMap<>();
    for (Method method : setting.methods()) {
      for (Block gap :
          Block.gaps(setting.id(), done.getOrDefault(method.name(), List.of()), replications)) {
        lacking.computeIfAbsent(gap, unused -> new ArrayList<>()).add(method);
      }
    }
    return lacking.entrySet().stream()
        .map(gap -> new Work(setting.withMethods(gap.getValue()), gap.getKey()))
        .toList();
  }

  /** The replications that lack some method. */
  static long replications(Collection<Work> work) {
    Map<String, Long> reached = new HashMap<>();
    long count = 0;
    for (Block block :
        work.stream().map(Work::block).sorted(Comparator.comparingLong(Block::first)).toList()) {
      long before = reached.getOrDefault(block.cellId(), 0L);
      count += Math.max(0, block.last() - Math.max(before, block.first() - 1));
      reached.put(block.cellId(), Math.max(before, block.last()));
    }
    return count;
  }
}
