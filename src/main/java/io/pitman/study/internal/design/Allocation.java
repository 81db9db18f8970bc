package io.pitman.study.internal.design;

import io.pitman.InputException;
import io.pitman.analysis.internal.batch.Groups;
import io.pitman.internal.Text;
import io.pitman.table.Table;
import io.pitman.table.internal.Column;
import io.pitman.table.internal.column.Labels;
import io.pitman.twosample.internal.design.Units;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.jspecify.annotations.Nullable;

/**
 * Draws units with replacement, whatever their arm in the file, and assigns them afresh. A unit is
 * a row or a cluster.
 *
 * @param large the strata within which units are drawn; without strata, the whole file
 * @param small the strata that are drawn whole, or the clusters if those hold both arms
 * @param spanning whether clusters hold both arms
 */
record Allocation(List<Stratum> large, List<Stratum> small, Units units, boolean spanning)
    implements Serializable {
  /** Drawing from fewer units than this shrinks their variance by more than a twentieth. */
  private static final int FEWEST_IN_POOL = 20;

  /** Each unit as its rows, and the share of them to treat. */
  record Stratum(List<int[]> units, double share) implements Serializable {}

  /** For each drawn row: its row in the file, the numbers of its unit and stratum, and its arm. */
  record Draw(int[] rows, int[] units, int[] strata, int[] treated) {}

  /**
   * Reads the units and the shares.
   *
   * @param treated 1 or 0 for each row; null if the file has no arms
   * @param ownShares whether each stratum keeps its own share. That would bias a test that ignores
   *     the strata.
   */
  static Allocation of(Table table, Units units, int @Nullable [] treated, boolean ownShares) {
    List<int[]> assigned =
        units.clusters() == null
            ? single(IntStream.range(0, table.rows()).toArray())
            : Groups.of(table, units.columns()).stream().map(Groups.Group::rows).toList();
    if (treated != null
        && assigned.stream()
            .anyMatch(unit -> Arrays.stream(unit).anyMatch(r -> treated[r] != treated[unit[0]]))) {
      List<Stratum> clusters =
          assigned.stream()
              .map(Allocation::single)
              .map(rows -> new Stratum(rows, share(rows, treated)))
              .toList();
      return new Allocation(List.of(), clusters, units, true);
    }
    double overall = share(assigned, treated);
    if (units.strata() == null) {
      return new Allocation(List.of(new Stratum(assigned, overall)), List.of(), units, false);
    }
    int[] codes = table.column(units.strata()).labels().codes();
    Map<Integer, List<int[]>> byCode = new TreeMap<>();
    assigned.forEach(
        unit -> byCode.computeIfAbsent(codes[unit[0]], unused -> new ArrayList<>()).add(unit));
    List<Stratum> strata =
        byCode.values().stream()
            .map(own -> new Stratum(own, ownShares ? share(own, treated) : overall))
            .toList();
    return new Allocation(
        strata.stream().filter(stratum -> stratum.units.size() >= FEWEST_IN_POOL).toList(),
        strata.stream().filter(stratum -> stratum.units.size() < FEWEST_IN_POOL).toList(),
        units,
        false);
  }

  private static List<int[]> single(int[] rows) {
    return Arrays.stream(rows).mapToObj(row -> new int[] {row}).toList();
  }

  private static double share(List<int[]> units, int @Nullable [] treated) {
    return treated == null
        ? 0.5
        : units.stream().mapToInt(unit -> treated[unit[0]]).average().orElseThrow();
  }

  /** How many things are drawn for a sample of the file's size. */
  int size() {
    return large.stream().mapToInt(stratum -> stratum.units.size()).sum() + small.size();
  }

  private Stream<Stratum> strata() {
    return Stream.concat(large.stream(), small.stream());
  }

  double share() {
    return strata().mapToDouble(stratum -> stratum.share * stratum.units.size()).sum()
        / strata().mapToInt(stratum -> stratum.units.size()).sum();
  }

  /** Whether the file's arms have about the same mix of strata, and so can be compared whole. */
  boolean hasEvenShares() {
    double overall = share();
    return strata().allMatch(stratum -> Math.abs(stratum.share - overall) < 0.1);
  }

  /** Refuses a share that the file's clusters or strata cannot have. */
  void check(double share) {
    if (spanning) {
      throw new InputException(
          "A share does not apply here: the clusters hold both arms, and keep the shares that they have. To assign whole clusters, leave out --group.");
    }
    double missed = 0;
    double total = large.stream().mapToInt(stratum -> stratum.units.size()).sum();
    for (Stratum stratum : small) {
      int size = stratum.units.size();
      missed += Math.abs(withBothArms(share * size, size) - share * size);
      total += size;
    }
    if (missed > 0.1 * Math.min(share, 1 - share) * total) {
      throw new InputException(
          "The strata are too small for a share of "
              + Text.number(share)
              + ", since each needs both arms. Leave out --strata, or the share.");
    }
  }

  private static double withBothArms(double treated, int size) {
    return size < 2 || treated == 0 || treated == size
        ? treated
        : Math.max(1, Math.min(size - 1, treated));
  }

  /** A sample of about {@code scale} times the file's size. A share of NaN keeps the file's. */
  Draw draw(double scale, double share, UniformRandomProvider random) {
    List<Stratum> drawn = new ArrayList<>();
    double wanted = 0;
    for (Stratum stratum : large) {
      long before = Math.round(wanted);
      wanted += scale * stratum.units.size();
      List<int[]> units = new ArrayList<>();
      for (long i = Math.round(wanted) - before; i > 0; i--) {
        units.add(stratum.units.get(random.nextInt(stratum.units.size())));
      }
      drawn.add(new Stratum(units, stratum.share));
    }
    for (long i = Math.round(scale * small.size()); i > 0; i--) {
      Stratum stratum = small.get(random.nextInt(small.size()));
      int[] order =
          ArraySampler.shuffle(random, IntStream.range(0, stratum.units.size()).toArray());
      // A cluster takes another's share, so that its outcomes do not go with its arms.
      drawn.add(
          new Stratum(
              Arrays.stream(order).mapToObj(stratum.units::get).toList(),
              spanning ? small.get(random.nextInt(small.size())).share : stratum.share));
    }
    return assign(drawn, share, random);
  }

  /** The units are in random order, so the first of each stratum are treated. */
  private Draw assign(List<Stratum> drawn, double share, UniformRandomProvider random) {
    int size = 0;
    for (Stratum stratum : drawn) {
      for (int[] unit : stratum.units) {
        size += unit.length;
      }
    }
    Draw draw = new Draw(new int[size], new int[size], new int[size], new int[size]);
    int next = 0;
    int unit = 0;
    for (int s = 0; s < drawn.size(); s++) {
      List<int[]> own = drawn.get(s).units;
      double expected = own.size() * (Double.isNaN(share) ? drawn.get(s).share : share);
      double treated =
          Math.floor(
              (spanning ? expected : withBothArms(expected, own.size())) + random.nextDouble());
      for (int k = 0; k < own.size(); k++, unit++) {
        for (int row : own.get(k)) {
          draw.rows[next] = row;
          draw.units[next] = spanning ? s : unit;
          draw.strata[next] = s;
          draw.treated[next++] = k < treated ? 1 : 0;
        }
      }
    }
    return draw;
  }

  /** The drawn rows. A cluster or a stratum that was drawn twice counts as two. */
  Table select(Table table, Draw draw) {
    Map<String, Column> renamed = new LinkedHashMap<>();
    if (units.strata() != null && !spanning && !small.isEmpty()) {
      renamed.put(units.strata(), numbered(draw.strata));
    }
    if (units.clusters() != null) {
      renamed.put(units.clusters(), numbered(draw.units));
    }
    return table.select(draw.rows).beside(new Table(renamed, List.of()));
  }

  private static Column numbered(int[] ascending) {
    int count = ascending.length == 0 ? 0 : ascending[ascending.length - 1] + 1;
    List<Labels.Level> levels =
        IntStream.rangeClosed(1, count)
            .mapToObj(Integer::toString)
            .map(text -> new Labels.Level(text, text, text, null))
            .toList();
    return Column.of(
        new Labels(ascending, levels).select(IntStream.range(0, ascending.length).toArray()));
  }

  /** Finishes "Each sample draws …". */
  String describe() {
    String unit = units.clusters() == null ? "rows" : "whole clusters";
    if (spanning) {
      return "whole clusters, and assigns the rows of each afresh";
    }
    return (small.isEmpty() ? unit : large.isEmpty() ? "whole strata" : unit + " or small strata")
        + ", and assigns the "
        + (units.clusters() == null ? "rows" : "clusters")
        + " afresh"
        + (units.strata() == null ? "" : " within strata");
  }
}
