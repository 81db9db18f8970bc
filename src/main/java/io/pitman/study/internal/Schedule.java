package io.pitman.study.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.store.Block;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Cuts what is missing into blocks of about equal time, so that cheap and costly cells balance
 * across tasks.
 */
final class Schedule {
  /** Long beside a task's overhead, and little to lose in a crash. */
  private static final double BLOCK_SECONDS = 4;

  private static final int FEWEST_BLOCKS = 24;

  /** Each block is a file. Every cell needs one, so a study of more cells has more blocks. */
  private static final int MOST_BLOCKS = 1000;

  /** A block's rows are held in memory, on a task and again on the driver. */
  private static final int LONGEST_BLOCK = 10_000;

  private Schedule() {}

  /**
   * The seconds that a replication takes in each kind of work. Each cell is timed for an equal
   * share of the budget, within limits. Cells that the budget does not reach get the others' mean.
   */
  static Map<String, Double> time(
      Simulator simulator, List<Work> work, double mostSecondsPerCell, double budgetSeconds) {
    // Identifiers are hashes, so in their order the cells that are reached are a fair sample.
    TreeMap<String, Definition.Setting> scrambled = new TreeMap<>();
    work.forEach(part -> scrambled.put(part.kind(), part.setting()));
    double perCell = Math.min(mostSecondsPerCell, budgetSeconds / scrambled.size());
    Map<String, Double> seconds = new HashMap<>();
    long start = System.nanoTime();
    for (Map.Entry<String, Definition.Setting> cell : scrambled.entrySet()) {
      if ((System.nanoTime() - start) / 1e9 > budgetSeconds) {
        break;
      }
      // The first cell runs longer, to warm up the compiler.
      double allowed = seconds.isEmpty() ? 8 * mostSecondsPerCell : perCell;
      seconds.put(cell.getKey(), timeCell(simulator, cell.getValue(), allowed));
    }
    double mean = seconds.values().stream().mapToDouble(time -> time).average().orElse(1);
    scrambled.keySet().forEach(id -> seconds.putIfAbsent(id, mean));
    return seconds;
  }

  /** Only the later half of the runs is counted, since the first ones load and compile code. */
  private static double timeCell(Simulator simulator, Definition.Setting setting, double allowed) {
    List<Double> runs = new ArrayList<>();
    for (double spent = 0; runs.isEmpty() || spent < allowed; spent += runs.get(runs.size() - 1)) {
      long before = System.nanoTime();
      simulator.replicate(setting, runs.size() + 1);
      runs.add((System.nanoTime() - before) / 1e9);
    }
    return runs.stream().skip(runs.size() / 2).mapToDouble(run -> run).average().orElseThrow();
  }

  static double totalSeconds(List<Work> blocks, Map<String, Double> seconds) {
    return blocks.stream().mapToDouble(work -> secondsOf(work, seconds)).sum();
  }

  private static double secondsOf(Work work, Map<String, Double> seconds) {
    return work.block().size() * requireNonNull(seconds.get(work.kind()));
  }

  /** The blocks, longest first, so that the last tasks to finish are short. */
  static List<Work> split(List<Work> gaps, Map<String, Double> seconds) {
    double total = totalSeconds(gaps, seconds);
    double target = Math.max(total / MOST_BLOCKS, Math.min(BLOCK_SECONDS, total / FEWEST_BLOCKS));
    List<Work> blocks = new ArrayList<>();
    for (Work work : gaps) {
      Block gap = work.block();
      double length =
          Math.max(1, Math.min(LONGEST_BLOCK, target / requireNonNull(seconds.get(work.kind()))));
      long parts = (long) Math.ceil(gap.size() / length);
      for (long part = 0; part < parts; part++) {
        blocks.add(
            new Work(
                work.setting(),
                new Block(
                    gap.cellId(),
                    gap.first() + gap.size() * part / parts,
                    gap.first() + gap.size() * (part + 1) / parts - 1)));
      }
    }
    blocks.sort(Comparator.comparingDouble(work -> -secondsOf(work, seconds)));
    return blocks;
  }
}
