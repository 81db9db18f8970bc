package io.pitman.twosample.internal.kernel.local;

import static java.util.Objects.requireNonNull;

import io.pitman.internal.Regressors;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.smooth.VarianceType;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.smooth.internal.Neighbours;
import io.pitman.smooth.internal.Window;
import io.pitman.twosample.internal.design.WindowRows;
import io.pitman.twosample.internal.kernel.Difference;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.kernel.Settling;
import io.pitman.twosample.internal.variance.InfluenceSums;
import io.pitman.twosample.internal.variance.SmallStrata;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A coefficient of a weighted polynomial fit, or the ratio of two. With a kernel it is a local
 * polynomial; without one, degree 0 is a mean and degree 1 an intercept.
 *
 * @param power 0 for a level, 1 for a slope
 * @param ratio whether the other column is a denominator
 */
public record RegressionEstimator(
    WindowRows rows,
    Window window,
    int degree,
    int power,
    VarianceType type,
    boolean ratio,
    Regressors covariates)
    implements Estimator {
  /** A denominator this small beside its scale is zero. */
  private static final double VANISHING = 1e-10;

  public static RegressionEstimator level(WindowRows rows, int degree, VarianceType type) {
    return new RegressionEstimator(rows, rows.window(), degree, 0, type, false, Regressors.NONE);
  }

  public static RegressionEstimator slope(WindowRows rows, int degree, VarianceType type) {
    return new RegressionEstimator(rows, rows.window(), degree, 1, type, false, Regressors.NONE);
  }

  public static RegressionEstimator ratioOfLevels(WindowRows rows, int degree, VarianceType type) {
    return new RegressionEstimator(rows, rows.window(), degree, 0, type, true, Regressors.NONE);
  }

  public RegressionEstimator adjustedFor(Regressors columns) {
    return new RegressionEstimator(rows, window, degree, power, type, ratio, columns);
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public double costPerRow() {
    double width = covariates.width();
    int read = covariates.numeric().length + covariates.indicators().length;
    return 1 + rows.others().length + read / 4.0 + width * width * width / (30.0 * rows.size());
  }

  @Override
  public Estimator forRelabelling() {
    return type == VarianceType.NN && !ratio ? DiscreteScoreEstimator.of(this) : this;
  }

  @Override
  public Estimator settling(Settling rule) {
    return SettlingEstimator.of(this, rule);
  }

  @Override
  public Workspace workspace() {
    return new Fits();
  }

  private final class Fits implements Workspace {
    private final Sample[] samples = {new Sample(), new Sample()};
    private final InfluenceSums sums = new InfluenceSums(rows.cluster(), SmallStrata.NONE);
    private final @Nullable CovariateAdjustment adjustment =
        covariates.width() == 0
            ? null
            : new CovariateAdjustment(covariates, window, samples[0].fit, samples[1].fit);

    @Override
    public boolean split(long[] first, long[] second) {
      int smaller = Bits.count(first) <= Bits.count(second) ? 0 : 1;
      LocalFit summed = samples[smaller].fit;
      boolean defined =
          summed.select(smaller == 0 ? first : second)
              && samples[1 - smaller].fit.selectBeside(smaller == 0 ? second : first, summed)
              && samples[0].prepare()
              && samples[1].prepare();
      if (defined && adjustment != null) {
        adjustment.prepare();
      }
      return defined;
    }

    @Override
    public Outcome bind(double[] y) {
      Supplier<double[]> values = adjustment == null ? () -> y : adjustment.bind(y);
      return into -> estimate(values.get(), into);
    }

    private boolean estimate(double[] y, Difference into) {
      if (!ratio && into.skipsVariance) {
        into.first = samples[0].fit.estimateOnly(y);
        into.second = samples[1].fit.estimateOnly(y);
        into.variance = 0;
        return true;
      }
      if (type == VarianceType.NN && !ratio) {
        return estimatePlain(y, into);
      }
      for (Sample sample : samples) {
        sample.estimate = sample.fit.gather(y, sample.values);
      }

      sums.clear();
      into.variance = 0;
      for (int side = 0; side < 2; side++) {
        Sample sample = samples[side];
        if (ratio) {
          sample.linearizeRatio();
        }
        into.set(side, sample.estimate);
        if (!into.skipsVariance) {
          into.variance +=
              sample.neighbours != null
                  ? sample.neighbours.variance(sample.values)
                  : sample.residuals.addInfluence(side, sample.values, sums);
        }
      }
      into.variance += sums.variance();
      return true;
    }

    /**
     * The default test: nothing changes the outcome between the estimate and its variance, so one
     * pass serves both.
     */
    private boolean estimatePlain(double[] y, Difference into) {
      into.variance = 0;
      for (int side = 0; side < 2; side++) {
        Neighbours neighbours = requireNonNull(samples[side].neighbours);
        into.set(side, neighbours.gather(y, samples[side].values));
        into.variance += neighbours.varianceOfGathered(samples[side].values);
      }
      return true;
    }
  }

  private final class Sample {
    final LocalFit fit = new LocalFit(window, degree, power);
    final @Nullable Neighbours neighbours =
        type == VarianceType.NN ? new Neighbours(window, fit) : null;
    final ResidualVariance residuals = new ResidualVariance(fit, type);
    final double[] values = new double[rows.size()];
    double estimate;
    private final double[] denominators = new double[ratio ? rows.size() : 0];
    private final double denominatorScale = ratio ? Vectors.maxAbs(rows.others()[0]) : 0;

    private double denominator;

    boolean prepare() {
      if (neighbours != null) {
        neighbours.forget();
      }
      residuals.prepare();
      if (ratio) {
        denominator = fit.gather(rows.others()[0], denominators);
      }
      return !ratio || Math.abs(denominator) > VANISHING * denominatorScale;
    }

    /** The delta method: a ratio varies as the fit to (y - ratio × d) / d̂ does. */
    void linearizeRatio() {
      estimate /= denominator;
      for (int i = 0; i < fit.size(); i++) {
        values[i] = (values[i] - estimate * denominators[i]) / denominator;
      }
    }
  }
}
