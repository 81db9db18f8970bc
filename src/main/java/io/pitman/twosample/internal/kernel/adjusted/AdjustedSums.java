package io.pitman.twosample.internal.kernel.adjusted;

import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.kernel.CellSums;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.kernel.InfluenceMoments;
import io.pitman.twosample.internal.kernel.Summands;
import io.pitman.twosample.internal.variance.InfluenceSums;
import io.pitman.twosample.internal.variance.Variances;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A big table's sums as Lin's estimator needs them. An outcome is a combination of variables, and
 * so is its residual in each stratum. HC2 needs each row's leverage, which sums do not give, so the
 * variance is HC1.
 *
 * @param place for each regressor and variable, the place of their product among the terms
 * @param denominators null for a mean
 */
public record AdjustedSums(
    InfluenceMoments moments, int[][] place, double @Nullable [] denominators, CellSums cells)
    implements AdjustedData {
  /**
   * Asks for the sums that the fit needs, and returns the way to make it once they are known.
   *
   * @param basis the variables that make up an outcome, of which the first is the constant
   */
  public static Function<CellSums, AdjustedSums> request(
      Summands summands,
      int weight,
      int[] covariates,
      int[] basis,
      double @Nullable [] denominators) {
    int[] variables = Arrays.copyOf(basis, covariates.length + basis.length);
    System.arraycopy(covariates, 0, variables, 1, covariates.length);
    System.arraycopy(basis, 1, variables, 1 + covariates.length, basis.length - 1);
    int[][] place = new int[covariates.length + 1][variables.length];
    Map<Integer, Integer> places = new LinkedHashMap<>();
    for (int i = 0; i < place.length; i++) {
      for (int j = 0; j < variables.length; j++) {
        int term = summands.term(weight, variables[i], variables[j]);
        place[i][j] = places.computeIfAbsent(term, unused -> places.size());
      }
    }
    InfluenceMoments moments =
        new InfluenceMoments(summands, places.keySet().stream().mapToInt(term -> term).toArray());
    return cells -> new AdjustedSums(moments, place, denominators, cells);
  }

  public Estimator estimator() {
    return new LinEstimator(this, false);
  }

  @Override
  public ArmFit newArm() {
    return new Arm();
  }

  @Override
  public InfluenceSums newVariance() {
    return new InfluenceSums(null, cells.small());
  }

  @Override
  public NormalEquations products() {
    Arm all = new Arm();
    all.addProducts(cells.totals(), all.gram.products);
    return all.gram;
  }

  @Override
  public double leastDenominator() {
    return 0;
  }

  @Override
  public double costPerRow() {
    return 1;
  }

  @Override
  public ToDoubleFunction<FittedValues> newSamplingVariance() {
    return new Arm()::samplingVariance;
  }

  private NormalEquations observedGram(int arm) {
    Arm fit = new Arm();
    fit.select(CellSums.set(CellSums.OBSERVED, arm));
    return fit.gram;
  }

  /** The covariates' columns that add nothing in one of the two arms. */
  public int[] idleColumns() {
    NormalEquations first = observedGram(0);
    NormalEquations second = observedGram(1);
    return Vectors.where(place.length - 1, i -> first.isDropped(i + 1) || second.isDropped(i + 1));
  }

  /** Whether the two arms have any values of the covariates in common. */
  public boolean armsOverlap() {
    return new Overlap(products()).commonCentre(observedGram(0), observedGram(1)).isPresent();
  }

  /** The covariates are centred in each stratum. Residuals are stored stratum by stratum. */
  private final class Arm extends ArmFit {
    private final int regressors = place.length;
    private final int width = place[0].length;
    private final double[][] centres = new double[shares.length][regressors];
    private double[][] sums = {};

    Arm() {
      super(cells.shares(), new NormalEquations(place.length, 0, 0));
      for (int s = 0; s < centres.length; s++) {
        double[] totals = cells.totals()[s];
        for (int i = 1; i < regressors; i++) {
          centres[s][i] = moments.total(totals, place[0][i]) / moments.total(totals, 0);
        }
      }
    }

    /** The weighted mean of a regressor times the combination that starts at {@code from}. */
    private double meanProduct(double[] cell, int regressor, double[] combination, int from) {
      double total = 0;
      for (int j = 0; j < width; j++) {
        total += combination[from + j] * moments.total(cell, place[regressor][j]);
      }
      return total / moments.total(cell, 0);
    }

    private void addMoments(double[] cell, int s, double[] combination, int from, double[] into) {
      double level = meanProduct(cell, 0, combination, from);
      for (int i = 0; i < regressors; i++) {
        into[i] += shares[s] * (meanProduct(cell, i, combination, from) - centres[s][i] * level);
      }
    }

    void addProducts(double[][] strata, double[][] into) {
      for (int s = 0; s < strata.length; s++) {
        for (int i = 0; i < regressors; i++) {
          double[] regressor = new double[width];
          regressor[0] = -centres[s][i];
          regressor[i] = 1;
          addMoments(strata[s], s, regressor, 0, into[i]);
        }
      }
    }

    /** An outcome's coefficients, with 0 put in for each covariate. */
    private double[] widened(double[] column) {
      double[] all = new double[width];
      all[0] = column[0];
      System.arraycopy(column, 1, all, regressors, width - regressors);
      return all;
    }

    @Override
    boolean select(long[] set) {
      sums = cells.of(set);
      gram.clear();
      addProducts(sums, gram.products);
      gram.factor();
      return true;
    }

    @Override
    int capacity() {
      return shares.length * width;
    }

    @Override
    int size() {
      return capacity();
    }

    @Override
    double mean(double[] column, int stratum) {
      return meanProduct(sums[stratum], 0, widened(column), 0);
    }

    @Override
    void subtractLevels(double[] column, double[] levels, double[] residuals, double[] products) {
      for (int s = 0; s < levels.length; s++) {
        System.arraycopy(widened(column), 0, residuals, s * width, width);
        residuals[s * width] -= levels[s];
        addMoments(sums[s], s, residuals, s * width, products);
      }
    }

    @Override
    void subtractFit(double[] coefficients, double[] residuals) {
      for (int s = 0; s < shares.length; s++) {
        for (int i = 0; i < regressors; i++) {
          residuals[s * width + i] -= coefficients[i];
          residuals[s * width] += coefficients[i] * centres[s][i];
        }
      }
    }

    @Override
    double addInfluence(double[] residuals, int sign, InfluenceSums into) {
      double units = Arrays.stream(sums).mapToDouble(cell -> cell[Summands.UNITS]).sum();
      double factor = moments.isClustered() ? 1 : Variances.hc1(units, regressors);
      double magnitude = 0;
      for (int s = 0; s < shares.length; s++) {
        double[] influence =
            influence(s, Arrays.copyOfRange(residuals, s * width, (s + 1) * width));
        magnitude += moments.magnitude(sums[s], influence);
        if (cells.small().includes(s)) {
          into.addToSmallStratum(s, sign * moments.total(sums[s], influence));
        } else {
          into.addIndependent(
              factor
                  * Variances.ofUnits(
                      moments.squares(sums[s], influence), sums[s][Summands.UNITS]));
        }
      }
      return magnitude;
    }

    @Override
    double meanResidual(double[] residuals, int stratum) {
      return cells.small().includes(stratum)
          ? 0
          : meanProduct(sums[stratum], 0, residuals, stratum * width);
    }

    double samplingVariance(FittedValues function) {
      double[] slopes = function.slopes();
      double mean = Vectors.dot(shares, function.levels());
      double variance = 0;
      for (int s = 0; s < shares.length; s++) {
        double[] totals = cells.totals()[s];
        double weight = shares[s] / moments.total(totals, 0);
        double[] influence = new double[moments.size()];
        influence[place[0][0]] =
            weight * (function.levels()[s] - mean - Vectors.dot(slopes, centres[s]));
        for (int i = 1; i < regressors; i++) {
          influence[place[0][i]] += weight * slopes[i];
        }
        variance += moments.squares(totals, influence);
      }
      return variance;
    }

    /** Each term's coefficient in the influence value of a unit of this stratum. */
    private double[] influence(int s, double[] residual) {
      residual[0] -= cells.small().includes(s) ? 0 : meanProduct(sums[s], 0, residual, 0);
      double weight = shares[s] / moments.total(sums[s], 0);
      double[] influence = new double[moments.size()];
      for (int i = 0; i < regressors; i++) {
        double own = reading[i] - (i == 0 ? Vectors.dot(reading, centres[s]) : 0);
        for (int j = 0; j < width; j++) {
          influence[place[i][j]] += weight * own * residual[j];
        }
      }
      return influence;
    }
  }
}
