package io.pitman.study.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.store.Block;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts what is missing into blocks of about equal time, so that cheap and costly cells balance
 * across tasks.
 */
final class Schedule {
  /** Long beside a task's overhead, and little to lose in a crash. */
  private static final double BLOCK_SECONDS = 4;

  private static final int FEWEST_BLOCKS = 24;

  /** Each is a file. A cell has one at least, so a study may have more. */
  private static final int MOST_BLOCKS = 1000;

  /** A block's rows are held in memory, on a task and again on the driver. */
  private static final int LONGEST_BLOCK = 10_000;

  private Schedule() {}

  /**
   * The seconds that a replication takes in each cell. Cells that the budget does not reach get the
   * others' mean.
   */
  static Map<String, Double> time(
      Simulator simulator,
      List<Definition.Setting> settings,
      double secondsPerCell,
      double budgetSeconds) {
    Map<String, Double> seconds = new HashMap<>();
    long start = System.nanoTime();
    // A scrambled order makes the cells that are reached a fair sample.
    for (Definition.Setting setting :
        settings.stream().sorted(Comparator.comparing(Definition.Setting::id)).toList()) {
      double elapsed = (System.nanoTime() - start) / 1e9;
      if (elapsed > budgetSeconds) {
        seconds.put(setting.id(), Double.NaN);
        continue;
      }
      // The first cell also warms up the compiler, and only the later half of any cell's runs is
      // counted.
      List<Double> runs = new ArrayList<>();
      for (double spent = 0;
          runs.isEmpty() || spent < (seconds.isEmpty() ? 8 : 1) * secondsPerCell;
          spent += runs.get(runs.size() - 1)) {
        long before = System.nanoTime();
        simulator.replicate(setting, runs.size() + 1);
        runs.add((System.nanoTime() - before) / 1e9);
      }
      seconds.put(
          setting.id(),
          runs.stream().skip(runs.size() / 2).mapToDouble(run -> run).average().orElseThrow());
    }
    double mean =
        seconds.values().stream()
            .mapToDouble(time -> time)
            .filter(Double::isFinite)
            .average()
            .orElse(1);
    seconds.replaceAll((id, time) -> time.isNaN() ? mean : time);
    return seconds;
  }

  static double totalSeconds(List<Block> blocks, Map<String, Double> seconds) {
    return blocks.stream()
        .mapToDouble(block -> block.size() * requireNonNull(seconds.get(block.cellId())))
        .sum();
  }

  /** The blocks, longest first, so that the last tasks to finish are short. */
  static List<Block> split(List<Block> gaps, Map<String, Double> seconds) {
    double total = totalSeconds(gaps, seconds);
    double target = Math.max(total / MOST_BLOCKS, Math.min(BLOCK_SECONDS, total / FEWEST_BLOCKS));
    List<Block> blocks = new ArrayList<>();
    for (Block gap : gaps) {
      double length =
          Math.max(1, Math.min(LONGEST_BLOCK, target / requireNonNull(seconds.get(gap.cellId()))));
      long parts = (long) Math.ceil(gap.size() / length);
      for (long part = 0; part < parts; part++) {
        blocks.add(
            new Block(
                gap.cellId(),
                gap.first() + gap.size() * part / parts,
                gap.first() + gap.size() * (part + 1) / parts - 1));
      }
    }
    blocks.sort(
        Comparator.comparingDouble(
            block -> -block.size() * requireNonNull(seconds.get(block.cellId()))));
    return blocks;
  }
}
