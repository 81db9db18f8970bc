package io.pitman.twosample.internal.randomization;

import io.pitman.analysis.internal.Groups;
import io.pitman.twosample.internal.sample.Samples;
import io.pitman.twosample.internal.sample.Units;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a study draws a new sample: from each pool, as many units as it holds, with replacement. */
public record Resampler(List<Pool> pools) implements Serializable {
  /**
   * Units that can stand in for one another.
   *
   * @param units each as its rows
   * @param renamed the label columns in which a unit that is drawn twice counts as two
   */
  public record Pool(List<int[]> units, List<String> renamed) implements Serializable {}

  static Resampler of(Samples samples, Units units, boolean fixedArmSizes) {
    List<String> columns = units.columns();
    List<int[]> all =
        columns.isEmpty()
            ? IntStream.range(0, samples.arm().length).mapToObj(row -> new int[] {row}).toList()
            : Groups.of(samples.table(), columns.subList(0, 1)).stream()
                .map(Groups.Group::rows)
                .toList();
    boolean byArm = fixedArmSizes && units.strata() == null;
    Map<Integer, List<int[]>> pools =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    unit -> byArm ? -samples.arm()[unit[0]] : 0,
                    TreeMap::new,
                    Collectors.toList()));
    return new Resampler(pools.values().stream().map(pool -> new Pool(pool, columns)).toList());
  }
}
