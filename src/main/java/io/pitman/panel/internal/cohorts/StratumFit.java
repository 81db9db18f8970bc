package io.pitman.panel.internal.cohorts;

import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.kernel.Difference;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.variance.Variances;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One stratum's effect in a draw. It is a sum over cohorts of the mean of z, where a unit's z is
 * its outcomes times its cohort's coefficients.
 */
final class StratumFit {
  private final Cohorts cohorts;
  private final Comparisons comparisons;
  private final int from;
  private final int[] sizes;
  private final double[] weights;

  /** With equal weights no draw changes the coefficients, so every z can be worked out once. */
  private final boolean even;

  /** The cohorts that are too small for a variance of their own. */
  private final int[] borrowers;

  private final int leastSize;
  private final int[] cohortOf;
  private final double[] cohortWeights;
  private final double[][] coefficients;

  /** The units that a small cohort borrows from. */
  private final int[] lenders;

  private final boolean allLend;
  private double treatedWeight;

  StratumFit(Cohorts cohorts, Comparisons comparisons, Borrowing borrowing) {
    leastSize = borrowing.leastCohort();
    this.cohorts = cohorts;
    this.comparisons = comparisons;
    from = cohorts.starts()[comparisons.stratum()];
    sizes = cohorts.sizesIn(comparisons.stratum());
    weights =
        Arrays.copyOfRange(cohorts.weights(), from, cohorts.starts()[comparisons.stratum() + 1]);
    even = Vectors.min(weights) == Vectors.max(weights);
    borrowers =
        Vectors.where(sizes.length, cohort -> sizes[cohort] > 0 && sizes[cohort] < leastSize);
    cohortOf = new int[weights.length];
    cohortWeights = Vectors.generate(sizes.length, cohort -> sizes[cohort] * weights[0]);
    coefficients = new double[sizes.length][comparisons.runs().size()];
    treatedWeight = comparisons.coefficients(cohortWeights, coefficients);
    int adopters =
        IntStream.range(0, sizes.length).filter(this::adopts).map(cohort -> sizes[cohort]).sum();
    allLend = adopters < borrowing.enoughAdopters();
    lenders = IntStream.range(0, allLend ? weights.length : adopters).toArray();
  }

  private boolean adopts(int cohort) {
    return cohorts.dates()[cohort] < cohorts.periods();
  }

  int units() {
    return weights.length;
  }

  /** The weight of the cells that the effect averages over. */
  double treatedWeight() {
    return treatedWeight;
  }

  void select(long[] allCohorts) {
    boolean listsLenders = borrowers.length > 0 && !allLend;
    for (int unit = 0, listed = 0; unit < cohortOf.length; unit++) {
      cohortOf[unit] = (int) allCohorts[from + unit];
      if (listsLenders && adopts(cohortOf[unit])) {
        lenders[listed++] = unit;
      }
    }
    if (!even) {
      Arrays.fill(cohortWeights, 0);
      for (int unit = 0; unit < cohortOf.length; unit++) {
        cohortWeights[cohortOf[unit]] += weights[unit];
      }
      treatedWeight = comparisons.coefficients(cohortWeights, coefficients);
    }
  }

  /** For outcomes that are listed by unit, and then by period. */
  Estimator.Outcome bind(double[] y) {
    double[][] runMeans = new double[units()][];
    Arrays.setAll(runMeans, unit -> runMeans(y, (from + unit) * cohorts.periods()));
    if (!even) {
      return new Bound((unit, cohort) -> Vectors.dot(coefficients[cohort], runMeans[unit]));
    }
    int count = sizes.length;
    double[] z =
        Vectors.generate(
            units() * count, i -> Vectors.dot(coefficients[i % count], runMeans[i / count]));
    return new Bound((unit, cohort) -> z[unit * count + cohort]);
  }

  private double[] runMeans(double[] y, int start) {
    return comparisons.runs().stream()
        .mapToDouble(
            run -> Vectors.mean(Arrays.copyOfRange(y, start + run.from(), start + run.to())))
        .toArray();
  }

  /** The z that a unit would have in a cohort. */
  private interface Contributions {
    double of(int unit, int cohort);
  }

  private final class Bound implements Estimator.Outcome {
    private final Contributions z;
    private final double[] own = new double[units()];
    private final double[] means = new double[sizes.length];
    private final double[] squares = new double[sizes.length];
    private final double[] squaredShares = new double[sizes.length];
    private final double[] lent = new double[lenders.length];

    Bound(Contributions z) {
      this.z = z;
    }

    @Override
    public boolean estimate(Difference into) {
      Arrays.fill(means, 0);
      Arrays.fill(squares, 0);
      Arrays.fill(squaredShares, 0);
      for (int unit = 0; unit < own.length; unit++) {
        own[unit] = z.of(unit, cohortOf[unit]);
        means[cohortOf[unit]] += weights[unit] * own[unit];
      }
      for (int cohort = 0; cohort < means.length; cohort++) {
        means[cohort] = sizes[cohort] == 0 ? 0 : means[cohort] / cohortWeights[cohort];
      }
      for (int unit = 0; unit < own.length; unit++) {
        int cohort = cohortOf[unit];
        double share = weights[unit] / cohortWeights[cohort];
        double influence = share * (own[unit] - means[cohort]);
        squares[cohort] += influence * influence;
        squaredShares[cohort] += share * share;
      }
      into.first = Vectors.sum(means);
      into.variance = 0;
      for (int cohort = 0; cohort < means.length; cohort++) {
        into.variance +=
            sizes[cohort] < leastSize
                ? squares[cohort]
                : Variances.ofUnits(squares[cohort], sizes[cohort]);
      }
      // What is borrowed counts as one degree of freedom, beside the cohort's own n - 1.
      for (int cohort : borrowers) {
        for (int i = 0; i < lent.length; i++) {
          lent[i] = z.of(lenders[i], cohort);
        }
        into.variance += squaredShares[cohort] * Vectors.variance(lent) / sizes[cohort];
      }
      return true;
    }
  }
}
