package io.pitman.twosample.internal.kernel.adjusted;

import io.pitman.internal.Regressors;
import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.design.Strata;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.variance.InfluenceSums;
import io.pitman.twosample.internal.variance.SmallStrata;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an experiment as Lin's estimator needs them.
 *
 * @param columns a constant, and then the covariates
 * @param absorbed the same columns, as the normal equations take them
 * @param copies how many rows each stands for; null if one
 * @param denominators null for a mean
 */
public record AdjustedRows(
    Regressors columns,
    AbsorbedColumns absorbed,
    double[] weight,
    double @Nullable [] copies,
    double @Nullable [] denominators,
    int @Nullable [] cluster,
    Strata strata)
    implements AdjustedData {
  /** A denominator this small beside its scale is zero. */
  private static final double VANISHING = 1e-10;

  public AdjustedRows(
      Regressors columns,
      double[] weight,
      double @Nullable [] copies,
      double @Nullable [] denominators,
      int @Nullable [] cluster,
      Strata strata) {
    this(
        columns,
        AbsorbedColumns.of(columns, weight.length, AbsorbedColumns.FEWEST_LEVELS),
        weight,
        copies,
        denominators,
        cluster,
        strata);
  }

  /** Lin's estimator, by the fastest kernel that suits these rows. */
  public Estimator estimator() {
    boolean plain =
        copies == null
            && denominators == null
            && cluster == null
            && strata.count() == 1
            && Vectors.min(weight) == Vectors.max(weight);
    LinEstimator general = new LinEstimator(this, false);
    return plain && columns.width() == 2 && columns.numeric().length == 2
        ? new OneCovariateEstimator(columns.numeric()[1], general, null)
        : general;
  }

  @Override
  public ArmFit newArm() {
    return new RowArmFit(this);
  }

  @Override
  public InfluenceSums newVariance() {
    return new InfluenceSums(cluster, strata.small());
  }

  @Override
  public NormalEquations products() {
    NormalEquations products = absorbed.newEquations();
    double[] mass = population(weight, copies, strata);
    for (int row = 0; row < mass.length; row++) {
      absorbed.addProducts(row, mass[row], products);
    }
    return products;
  }

  @Override
  public double leastDenominator() {
    return denominators == null ? 0 : VANISHING * Vectors.maxAbs(denominators);
  }

  @Override
  public double costPerRow() {
    double terms = (double) columns.numeric().length + columns.indicators().length;

    return 2
        + terms * terms / 2
        + absorbed.costOfSolving() / size()
        + (copies == null ? 0 : Estimator.COUNTED_COST);
  }

  int size() {
    return weight.length;
  }

  /** Each row's part in the population: a stratum's rows have its share between them. */
  public static double[] population(double[] weight, double @Nullable [] copies, Strata strata) {
    double[] mass =
        Vectors.generate(weight.length, row -> weight[row] * (copies == null ? 1 : copies[row]));
    for (int s = 0; s < strata.count(); s++) {
      double total =
          Vectors.sum(Arrays.copyOfRange(mass, strata.starts()[s], strata.starts()[s + 1]));
      for (int row = strata.starts()[s]; row < strata.starts()[s + 1]; row++) {
        mass[row] *= strata.shares()[s] / total;
      }
    }
    return mass;
  }

  /** A column less its mean in each stratum, over all arms. */
  public static double[] centred(double[] column, double[] population, Strata strata) {
    double[] centred = new double[column.length];
    for (int s = 0; s < strata.count(); s++) {
      int from = strata.starts()[s];
      double sum = 0;
      // Measured from the first value, a constant leaves exactly 0.
      for (int row = from; row < strata.starts()[s + 1]; row++) {
        sum += population[row] * (column[row] - column[from]);
      }
      for (int row = from; row < strata.starts()[s + 1]; row++) {
        centred[row] = column[row] - column[from] - sum / strata.shares()[s];
      }
    }
    return centred;
  }

  @Override
  public ToDoubleFunction<FittedValues> newSamplingVariance() {
    double[] mass = population(weight, copies, strata);
    double[] values = new double[size()];
    InfluenceSums sums = new InfluenceSums(cluster, SmallStrata.NONE);
    return function -> {
      for (int s = 0; s < strata.count(); s++) {
        for (int row = strata.starts()[s]; row < strata.starts()[s + 1]; row++) {
          values[row] = function.levels()[s] + columns.dot(row, function.slopes());
        }
      }
      double mean = Vectors.dot(mass, values);
      sums.clear();
      for (int row = 0; row < values.length; row++) {
        double influence = mass[row] * (values[row] - mean);
        if (cluster != null) {
          sums.addToCluster(row, influence);
        } else {
          sums.addIndependent(influence * influence / (copies == null ? 1 : copies[row]));
        }
      }
      return sums.variance();
    };
  }
}
