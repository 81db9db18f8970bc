package io.pitman.twosample.internal.kernel.adjusted;

import io.pitman.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where two arms' fits are compared. An arm says nothing of a level that it lacks, so the rows are
 * reweighted, by least squares, until such levels have no share. For one category that leaves the
 * covariates' mean in the levels that both arms have.
 */
final class Overlap {
  /** A share below this is rounding error. */
  private static final double NO_SHARE = 1e-8;

  private final NormalEquations population;
  private final double[] mean;

  /** Takes over the columns' mean products in all arms. The first column is constant. */
  Overlap(NormalEquations population) {
    this.population = population;
    population.factor();
    mean = population.times(Vectors.generate(population.width(), j -> j == 0 ? 1 : 0));
  }

  /** The columns' mean in the common rows; in all rows if the arms have none in common. */
  double[] centre(NormalEquations first, NormalEquations second) {
    return commonCentre(first, second).orElse(mean);
  }

  /** From each arm's factored normal equations. Empty if the arms have no rows in common. */
  Optional<double[]> commonCentre(NormalEquations first, NormalEquations second) {
    int[] lacking =
        Vectors.where(
            population.masses.length,
            level -> first.masses[level] == 0 || second.masses[level] == 0);
    List<double[]> unseen = unseenBy(first, second);
    if (lacking.length == 0 && unseen.isEmpty()) {
      return Optional.of(mean);
    }
    double[] totals = residualTotals(lacking, unseen);
    return totals[0] < NO_SHARE
        ? Optional.empty()
        : Optional.of(Vectors.map(totals, total -> total / totals[0]));
  }

  /**
   * Each column's mean product with the residual of a constant, fitted on these absorbed levels and
   * these combinations of columns.
   */
  private double[] residualTotals(int[] levels, List<double[]> combinations) {
    int count = combinations.size();
    double[][] products = combinations.stream().map(population::times).toArray(double[][]::new);
    NormalEquations gram = new NormalEquations(count + levels.length, count, levels.length);
    double[] removed = new double[gram.width()];
    for (int j = 0; j < count; j++) {
      removed[j] = products[j][0];
      for (int k = 0; k <= j; k++) {
        gram.products[j][k] = Vectors.dot(products[j], combinations.get(k));
      }
    }
    for (int i = 0; i < levels.length; i++) {
      gram.masses[i] = population.masses[levels[i]];
      removed[count + i] = gram.masses[i];
      for (int j = 0; j < count; j++) {
        gram.sums[i][j] = products[j][population.firstLevel + levels[i]];
      }
    }
    gram.factor();
    gram.solve(removed);
    double[] rest = new double[mean.length];
    rest[0] = 1;
    for (int i = 0; i < levels.length; i++) {
      rest[population.firstLevel + levels[i]] = -removed[count + i];
    }
    double[] totals = population.times(rest);
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < totals.length; k++) {
        totals[k] -= removed[j] * products[j][k];
      }
    }
    return totals;
  }

  /**
   * The combinations of columns that are 0 throughout an arm, but not in every row. The absorbed
   * levels that it lacks are not among them.
   */
  private List<double[]> unseenBy(NormalEquations... arms) {
    List<double[]> combinations = new ArrayList<>();
    for (NormalEquations arm : arms) {
      for (int j = 0; j < population.others(); j++) {
        if (arm.isDropped(j) && !population.isDropped(j)) {
          combinations.add(arm.dependence(j));
        }
      }
    }
    return combinations;
  }
}
