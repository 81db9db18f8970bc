package io.pitman.panel.internal.cells;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.batch.CompleteRows;
import io.pitman.analysis.internal.batch.Groups;
import io.pitman.analysis.internal.big.LevelSet;
import io.pitman.analysis.internal.big.Scan;
import io.pitman.internal.FixedPoint;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.column.Labels;
import io.pitman.twosample.internal.design.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reduces a long table to its cells, and decides which units take part. It names every unit that
 * does not.
 */
public final class PanelReader {
  private final PanelColumns columns;
  private final Periods periods;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Makes a pass over the table, wherever that is. */
  public interface Passes {
    <S extends Serializable> S make(Scan<S> scan, String description);

    static Passes over(Table table) {
      return new Passes() {
        @Override
        public <S extends Serializable> S make(Scan<S> scan, String description) {
          return scan.over(List.of(table).iterator());
        }
      };
    }
  }

  private PanelReader(PanelColumns columns, Periods periods) {
    this.columns = columns;
    this.periods = periods;
  }

  /** If only units that never adopt may be controls, a stratum needs one. */
  public static BalancedPanel read(PanelColumns columns, boolean needsNever, Passes passes) {
    PeriodScan.Found found = passes.make(new PeriodScan(columns), "find the periods");
    check(columns, found);
    Periods periods = new Periods(found.ascending(), List.copyOf(found.times.values()));
    double weights = (double) found.rows * found.largestWeight;
    UnitCells.Scales scales =
        new UnitCells.Scales(
            FixedPoint.upTo(weights * found.largestOutcome), FixedPoint.upTo(weights));
    CellScan scan =
        new CellScan(columns, periods.times(), treatedAlias(columns, found.treatments), scales);
    List<UnitCells> units =
        passes.make(scan, "sum the cells").units().values().stream()
            .sorted(Comparator.comparing(unit -> unit.label.alias(), Labels.KEY_ORDER))
            .toList();
    PanelReader reader = new PanelReader(columns, periods);
    List<List<Trajectory>> strata =
        reader.comparable(reader.assigned(reader.usable(units)), needsNever);
    return new BalancedPanel(periods, strata, found.rows, reader.notes, reader.warnings);
  }

  private static void check(PanelColumns columns, PeriodScan.Found found) {
    if (found.rows == 0) {
      throw CompleteRows.noneComplete(
          columns.uses().stream().map(ColumnUse::name).distinct().toList());
    }
    CompleteRows.checkSize(columns.outcome(), new double[] {found.largestOutcome});
    CompleteRows.checkSize(columns.time(), found.ascending());
    if (columns.weights() != null) {
      CompleteRows.checkSize(columns.weights(), new double[] {found.largestWeight});
      Samples.checkLeastWeight(columns.weights(), found.leastWeight);
    }
    if (found.times.size() > PeriodScan.MOST_PERIODS) {
      throw new InputException(
          "Column %s has more than %s times. Round them to periods, such as days or weeks."
              .formatted(Text.quote(columns.time()), Text.count(PeriodScan.MOST_PERIODS)));
    }
    if (found.times.size() == 1) {
      throw new InputException(
          "Column "
              + Text.quote(columns.time())
              + " has a single time, and a panel needs two. For one period, use compare.");
    }
  }

  private static String treatedAlias(PanelColumns columns, LevelSet found) {
    List<Labels.Level> levels = found.levels();
    if (levels.size() != 2) {
      throw new InputException(
          "Column %s must hold two values, one in a unit's treated periods and one in all others, but it holds %s%s. For a date of adoption, make a column that is 1 from that date on."
              .formatted(
                  Text.quote(columns.treatment()),
                  Text.quoteAll(levels.stream().map(Labels.Level::text).toList()),
                  found.overflowed() ? " and more" : ""));
    }
    return levels
        .get(Groups.treated(levels, columns.treatment(), columns.treatedLabel(), ""))
        .alias();
  }

  /** The units that have every period, and are untreated in the first. */
  private List<UnitCells> usable(List<UnitCells> units) {
    units.forEach(this::adoption);
    Map<Boolean, List<UnitCells>> byBalance =
        units.stream()
            .collect(
                Collectors.partitioningBy(unit -> allPeriods().allMatch(t -> unit.weight(t) > 0)));
    List<UnitCells> balanced = requireNonNull(byBalance.get(true));
    if (balanced.size() < units.size()) {
      explainGaps(units, balanced, requireNonNull(byBalance.get(false)));
    }
    List<UnitCells> kept = balanced.stream().filter(unit -> adoption(unit) > 0).toList();
    if (kept.size() < balanced.size()) {
      notes.add(
          "Units that are treated from the start have no period before, and were left out: "
              + named(
                  balanced.stream()
                      .filter(unit -> adoption(unit) == 0)
                      .map(unit -> unit.label)
                      .toList()));
    }
    if (kept.stream().allMatch(unit -> adoption(unit) == periods.count())) {
      throw new InputException(
          "No unit is untreated at first and treated later. Column %s must mark a unit's treated periods, and not the unit. For groups that never change, use compare."
              .formatted(Text.quote(columns.treatment())));
    }
    if (kept.stream().anyMatch(unit -> allPeriods().anyMatch(t -> unit.rows(t) > 1))) {
      notes.add("Some units have several rows at one time, which were averaged.");
    }
    if (columns.weights() != null
        && kept.stream()
            .anyMatch(unit -> allPeriods().anyMatch(t -> unit.weight(t) != unit.weight(0)))) {
      notes.add(
          "The weights change over time, so each unit has the average of its periods' total weights.");
    }
    return kept;
  }

  private IntStream allPeriods() {
    return IntStream.range(0, periods.count());
  }

  /** The first treated period. It refuses a treatment that does not stay on. */
  private int adoption(UnitCells unit) {
    int first =
        allPeriods().filter(t -> unit.treatedRows(t) > 0).findFirst().orElse(periods.count());
    for (int t = first; t < periods.count(); t++) {
      if (unit.treatedRows(t) < unit.rows(t)) {
        String name = Text.quote(unit.label.text());
        throw new InputException(
            unit.treatedRows(t) > 0
                ? "Unit %s has both treated and untreated rows at %s. Make --unit the smallest unit that is treated as a whole."
                    .formatted(name, periods.name(t))
                : "The treatment of unit %s is on at %s and off at %s, but it must stay on. Mark the unit as treated from then on, or leave out the unit or the later periods with --where."
                    .formatted(name, periods.name(first), periods.name(t)));
      }
    }
    return first;
  }

  private void explainGaps(List<UnitCells> all, List<UnitCells> balanced, List<UnitCells> lacking) {
    double[] present =
        Vectors.generate(
            periods.count(), t -> (double) all.stream().filter(unit -> unit.weight(t) > 0).count());
    int thinnest = RowOrder.by(present)[0];
    String remedy =
        "The period with the fewest units is %s, with %s of %s. Leave out thin periods with --where, or use longer ones."
            .formatted(
                periods.name(thinnest),
                Text.count((long) present[thinnest]),
                Text.count(all.size()));
    if (balanced.stream().map(this::adoption).filter(first -> first > 0).distinct().count() < 2) {
      throw new InputException(
          "Too few units have "
              + (columns.weights() == null ? "a row" : "a row with weight")
              + " in every period to compare them. "
              + remedy);
    }
    warnings.add(
        "Units that lack a period were left out, which can bias the estimate if the treatment caused the gaps: "
            + named(lacking.stream().map(unit -> unit.label).toList())
            + " "
            + remedy);
  }

  private static String named(List<Labels.Level> labels) {
    return Text.quoteAll(labels.stream().map(Labels.Level::text).toList()) + ".";
  }

  /** The units themselves, or their clusters. */
  private List<Trajectory> assigned(List<UnitCells> units) {
    Map<String, List<UnitCells>> clusters = new TreeMap<>(Labels.KEY_ORDER);
    for (UnitCells unit : units) {
      requireOneLabel(unit, unit.cluster, "--cluster");
      requireOneLabel(unit, unit.stratum, "--strata");
      clusters.computeIfAbsent(unit.cluster.first().alias(), unused -> new ArrayList<>()).add(unit);
    }
    return clusters.values().stream().map(this::together).toList();
  }

  private static void requireOneLabel(UnitCells unit, UnitCells.Span labels, String option) {
    if (!labels.isOneLabel()) {
      throw new InputException(
          "Unit %s has rows in both %s and %s of %s, but must stay in one. If identifiers restart in each, give both columns to --unit."
              .formatted(
                  Text.quote(unit.label.text()),
                  Text.quote(labels.first().text()),
                  Text.quote(labels.last().text()),
                  option));
    }
  }

  private Trajectory together(List<UnitCells> members) {
    List<Trajectory> units = members.stream().map(this::trajectory).toList();
    Labels.Level cluster = members.get(0).cluster.first();
    if (units.stream().map(Trajectory::adoption).distinct().count() > 1) {
      throw new InputException(
          "The units of cluster %s do not adopt together, so it has no date to relabel. Give --cluster the groups that were assigned a date."
              .formatted(Text.quote(cluster.text())));
    }
    if (units.stream().map(unit -> unit.stratum().alias()).distinct().count() > 1) {
      throw new InputException(
          "Cluster %s lies in several strata. If identifiers restart in each, give both columns to --cluster."
              .formatted(Text.quote(cluster.text())));
    }
    return Trajectory.ofCluster(cluster, units);
  }

  private Trajectory trajectory(UnitCells unit) {
    double weight =
        columns.weights() == null
            ? 1
            : Vectors.mean(Vectors.generate(periods.count(), unit::weight));
    return new Trajectory(
        unit.label,
        unit.stratum.first(),
        adoption(unit),
        Vectors.generate(periods.count(), unit::mean),
        weight,
        1,
        allPeriods().mapToLong(unit::rows).sum());
  }

  /** The strata in which an adopter has a control. */
  private List<List<Trajectory>> comparable(List<Trajectory> all, boolean needsNever) {
    Map<String, List<Trajectory>> strata = new TreeMap<>(Labels.KEY_ORDER);
    all.forEach(
        unit ->
            strata.computeIfAbsent(unit.stratum().alias(), unused -> new ArrayList<>()).add(unit));
    Predicate<List<Trajectory>> compares =
        units ->
            units.stream().map(Trajectory::adoption).distinct().count() > 1
                && !(needsNever && units.stream().allMatch(Trajectory::adopts));
    List<List<Trajectory>> kept = strata.values().stream().filter(compares).toList();
    if (kept.isEmpty()) {
      throw new InputException(
          needsNever && all.stream().allMatch(Trajectory::adopts)
              ? "Every unit adopts in the end, so --control never has no controls. Use --control not-yet."
              : columns.stratum() == null
                  ? "Every unit adopts at one time, so none can serve as a control. For a single series, use rd with the time as --x."
                  : "No stratum of "
                      + Text.quote(columns.stratum())
                      + " holds both an adopter and a control. If whole groups adopt together, they belong in --cluster.");
    }
    if (kept.size() < strata.size()) {
      warnings.add(
          "Strata that lack an adopter or a control were left out: "
              + named(
                  strata.values().stream()
                      .filter(compares.negate())
                      .map(units -> units.get(0).stratum())
                      .toList()));
    }
    if (kept.stream().anyMatch(units -> units.stream().allMatch(Trajectory::adopts))) {
      notes.add(
          "Where every unit adopts, the last to do so serve only as controls, and the periods from then on are not used.");
    }
    return kept;
  }
}
