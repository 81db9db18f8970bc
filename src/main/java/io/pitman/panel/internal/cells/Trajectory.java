package io.pitman.panel.internal.cells;

import io.pitman.internal.Vectors;
import io.pitman.table.internal.column.Labels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * What was assigned a date of adoption, which is a unit or a whole cluster, with its outcome in
 * every period.
 *
 * @param adoption the first treated period; the number of periods if there is none
 * @param units how many units it holds
 */
public record Trajectory(
    Labels.Level label,
    Labels.Level stratum,
    int adoption,
    double[] outcomes,
    double weight,
    long units,
    long rows)
    implements Serializable {
  public boolean adopts() {
    return adoption < outcomes.length;
  }

  Trajectory withOutcomes(double[] changed) {
    return new Trajectory(label, stratum, adoption, changed, weight, units, rows);
  }

  /** The weighted mean of a cluster's units. */
  static Trajectory ofCluster(Labels.Level label, List<Trajectory> units) {
    Trajectory first = units.get(0);
    double[] weights = units.stream().mapToDouble(Trajectory::weight).toArray();
    double total = Vectors.sum(weights);
    double[] means = new double[first.outcomes.length];
    for (Trajectory unit : units) {
      Arrays.setAll(means, period -> means[period] + unit.weight / total * unit.outcomes[period]);
    }
    return new Trajectory(
        label,
        first.stratum,
        first.adoption,
        means,
        total,
        units.size(),
        units.stream().mapToLong(Trajectory::rows).sum());
  }
}
