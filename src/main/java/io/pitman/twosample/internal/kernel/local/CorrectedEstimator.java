package io.pitman.twosample.internal.kernel.local;

import io.pitman.smooth.VarianceType;
import io.pitman.smooth.internal.CorrectedFit;
import io.pitman.smooth.internal.Neighbours;
import io.pitman.smooth.internal.Window;
import io.pitman.twosample.internal.kernel.Difference;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.variance.InfluenceSums;
import io.pitman.twosample.internal.variance.SmallStrata;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * rdrobust's robust statistic: a {@link CorrectedFit} in each sample. The covariates' coefficients
 * come from the narrow fits, and the residuals from the wide ones.
 *
 * @param wide the plain estimator on the wide window, which has the degree, variance and covariates
 */
public record CorrectedEstimator(RegressionEstimator wide, Window narrow) implements Estimator {
  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public double costPerRow() {
    return 1 + wide.costPerRow();
  }

  @Override
  public Workspace workspace() {
    return new Fits();
  }

  private final class Fits implements Workspace {
    private final Sample[] samples = {new Sample(), new Sample()};
    private final double[] values = new double[wide.rows().size()];
    private final InfluenceSums sums = new InfluenceSums(wide.rows().cluster(), SmallStrata.NONE);
    private final @Nullable CovariateAdjustment adjustment =
        wide.covariates().width() == 0
            ? null
            : new CovariateAdjustment(
                wide.covariates(), narrow, samples[0].fit.narrow, samples[1].fit.narrow);

    @Override
    public boolean split(long[] first, long[] second) {
      boolean defined = samples[0].select(first) && samples[1].select(second);
      if (defined && adjustment != null) {
        adjustment.prepare();
      }
      return defined;
    }

    @Override
    public Outcome bind(double[] y) {
      Supplier<double[]> adjusted = adjustment == null ? () -> y : adjustment.bind(y);
      return into -> estimate(adjusted.get(), into);
    }

    private boolean estimate(double[] y, Difference into) {
      sums.clear();
      into.variance = 0;
      for (int side = 0; side < 2; side++) {
        Sample sample = samples[side];
        into.set(side, sample.fit.wide.gather(y, values));
        if (!into.skipsVariance) {
          into.variance +=
              sample.neighbours != null
                  ? sample.neighbours.variance(values)
                  : sample.residuals.addInfluence(side, values, sums);
        }
      }
      into.variance += sums.variance();
      return true;
    }
  }

  private final class Sample {
    final CorrectedFit fit = new CorrectedFit(wide.window(), narrow, wide.degree(), wide.power());
    final @Nullable Neighbours neighbours =
        wide.type() == VarianceType.NN ? new Neighbours(wide.window(), fit.wide) : null;
    final ResidualVariance residuals = new ResidualVariance(fit.wide, wide.type());

    boolean select(long[] members) {
      if (!fit.select(members)) {
        return false;
      }
      if (neighbours != null) {
        neighbours.forget();
      }
      residuals.prepare();
      return true;
    }
  }
}
