package io.pitman.panel.internal.cells;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The units that take part, each with every period.
 *
 * @param strata in the order of their labels, as are their units
 * @param completeRows the table's rows that have every column
 */
public record BalancedPanel(
    Periods periods,
    List<List<Trajectory>> strata,
    long completeRows,
    List<String> notes,
    List<String> warnings)
    implements Serializable {
  public List<Trajectory> trajectories() {
    return strata.stream().flatMap(List::stream).toList();
  }

  /** The outcomes are listed by unit, and then by period. */
  public BalancedPanel withOutcomes(double[] outcomes) {
    List<List<Trajectory>> changed = new ArrayList<>();
    int from = 0;
    for (List<Trajectory> stratum : strata) {
      List<Trajectory> units = new ArrayList<>();
      for (Trajectory unit : stratum) {
        units.add(unit.withOutcomes(Arrays.copyOfRange(outcomes, from, from + periods.count())));
        from += periods.count();
      }
      changed.add(units);
    }
    return new BalancedPanel(periods, changed, completeRows, notes, warnings);
  }
}
