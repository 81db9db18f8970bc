package io.pitman.twosample.internal.kernel.adjusted;

import io.pitman.internal.Cholesky;
import io.pitman.internal.Regressors;
import io.pitman.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Normal equations in which one run of columns, the levels of a category, share no rows. Those are
 * absorbed: only the other columns are factored, less their means within levels, so the work is
 * linear in the levels. Fill in the sums, factor, and solve.
 *
 * <p>A solution is the one that {@link Cholesky} gives for the whole matrix: of columns that depend
 * on each other, the last has the coefficient 0.
 */
final class NormalEquations {
  /** The lower triangle of the other columns' products. */
  final double[][] products;

  /** Each level's weight. */
  final double[] masses;

  /** The other columns' weighted sums within each level. */
  final double[][] sums;

  final int firstLevel;

  /** Where the other columns are among all. */
  private final int[] others;

  private final Cholesky within;
  private final double[][] means;
  private final double[] diagonal;
  private final double[] scratch;
  private final List<Dependence> dependences = new ArrayList<>();

  /** A combination of columns that is 0 in every row, scaled to 1 in the last that takes part. */
  private record Dependence(double[] combination, int last) {
    /** Takes the combination out of some coefficients, which leaves their fit as it is. */
    void clearFrom(double[] coefficients) {
      double multiple = coefficients[last];
      for (int j = 0; j < coefficients.length; j++) {
        coefficients[j] -= multiple * combination[j];
      }
    }
  }

  NormalEquations(int width, int firstLevel, int levels) {
    this.firstLevel = firstLevel;
    others = Vectors.where(width, j -> j < firstLevel || j >= firstLevel + levels);
    products = new double[others.length][others.length];
    masses = new double[levels];
    sums = new double[levels][others.length];
    means = new double[levels][others.length];
    within = new Cholesky(others.length);
    diagonal = new double[others.length];
    scratch = new double[others.length];
  }

  int width() {
    return others.length + masses.length;
  }

  /** The number of columns that are not absorbed. */
  int others() {
    return others.length;
  }

  void clear() {
    Arrays.fill(masses, 0);
    for (double[] row : products) {
      Arrays.fill(row, 0);
    }
    for (double[] row : sums) {
      Arrays.fill(row, 0);
    }
  }

  void factor() {
    for (int j = 0; j < others.length; j++) {
      System.arraycopy(products[j], 0, within.matrix[j], 0, j + 1);
      diagonal[j] = products[j][j];
    }
    for (int level = 0; level < masses.length; level++) {
      double[] mean = means[level];
      for (int j = 0; j < mean.length; j++) {
        double sum = sums[level][j];
        mean[j] = masses[level] == 0 ? 0 : sum / masses[level];
        for (int k = 0; sum != 0 && k <= j; k++) {
          within.matrix[j][k] -= sum * mean[k];
        }
      }
    }
    within.factorDropping(Regressors.COLLINEAR, diagonal);
    findDependences();
  }

  /** Whether the levels and the earlier columns explain this one, counted among the others. */
  boolean isDropped(int other) {
    return within.isDropped(other);
  }

  /** For a column that is dropped, the combination of all columns that is 0 in every row. */
  double[] dependence(int other) {
    double[] own = within.dependence(other);
    double[] combination = new double[width()];
    for (int j = 0; j < own.length; j++) {
      combination[others[j]] = own[j];
    }
    for (int level = 0; level < masses.length; level++) {
      combination[firstLevel + level] = -Vectors.dot(means[level], own);
    }
    return combination;
  }

  /**
   * Absorbing puts the levels first, so another column is dropped than in the given order. These
   * combinations lead back to that order's solution.
   */
  private void findDependences() {
    dependences.clear();
    for (int other = 0; masses.length > 0 && other < others.length; other++) {
      if (isDropped(other) && diagonal[other] > 0) {
        double[] combination = dependence(other);
        dependences.forEach(earlier -> earlier.clearFrom(combination));
        int last = lastIn(combination);
        Dependence found =
            new Dependence(Vectors.map(combination, part -> part / combination[last]), last);
        dependences.forEach(earlier -> found.clearFrom(earlier.combination));
        dependences.add(found);
      }
    }
  }

  /** The last column whose part in a combination is more than rounding error. */
  private int lastIn(double[] combination) {
    double[] parts = Vectors.map(combination, part -> part * part);
    for (int j = 0; j < others.length; j++) {
      parts[others[j]] *= diagonal[j];
    }
    for (int level = 0; level < masses.length; level++) {
      parts[firstLevel + level] *= masses[level];
    }
    double least = Regressors.COLLINEAR * Vectors.max(parts);
    int last = parts.length - 1;
    while (parts[last] < least) {
      last--;
    }
    return last;
  }

  /** Overwrites the right-hand side with the solution. */
  void solve(double[] vector) {
    for (Dependence dependence : dependences) {
      vector[dependence.last] -= Vectors.dot(dependence.combination, vector);
    }
    for (int j = 0; j < others.length; j++) {
      scratch[j] = vector[others[j]];
    }
    for (int level = 0; level < masses.length; level++) {
      for (int j = 0; j < scratch.length; j++) {
        scratch[j] -= means[level][j] * vector[firstLevel + level];
      }
    }
    within.solve(scratch);
    for (int j = 0; j < others.length; j++) {
      vector[others[j]] = scratch[j];
    }
    for (int level = 0; level < masses.length; level++) {
      vector[firstLevel + level] =
          perMass(level) * vector[firstLevel + level] - Vectors.dot(means[level], scratch);
    }
    for (Dependence dependence : dependences) {
      dependence.clearFrom(vector);
    }
  }

  private double perMass(int level) {
    return masses[level] == 0 ? 0 : 1 / masses[level];
  }

  /** Writes the parts of an inverse that leverages need, in the form of the sums. */
  void invert(NormalEquations into) {
    within.invert(into.products);
    for (int level = 0; level < masses.length; level++) {
      for (int j = 0; j < others.length; j++) {
        into.sums[level][j] = -Vectors.dot(into.products[j], means[level]);
      }
      into.masses[level] = perMass(level) - Vectors.dot(into.sums[level], means[level]);
    }
  }

  /** Each column's product with a combination of them. */
  double[] times(double[] combination) {
    double[] result = new double[width()];
    for (int j = 0; j < others.length; j++) {
      for (int k = 0; k < others.length; k++) {
        result[others[j]] += products[Math.max(j, k)][Math.min(j, k)] * combination[others[k]];
      }
    }
    for (int level = 0; level < masses.length; level++) {
      int own = firstLevel + level;
      result[own] = masses[level] * combination[own];
      for (int j = 0; j < others.length; j++) {
        result[own] += sums[level][j] * combination[others[j]];
        result[others[j]] += sums[level][j] * combination[own];
      }
    }
    return result;
  }
}
