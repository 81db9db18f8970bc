package io.pitman.twosample.internal.kernel.quantile;

import io.pitman.internal.Vectors;
import io.pitman.smooth.internal.CorrectedFit;
import io.pitman.smooth.internal.QuantileFit;
import io.pitman.smooth.internal.Window;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.variance.InfluenceSums;
import io.pitman.twosample.internal.variance.SmallStrata;

/**
 * A {@link CorrectedFit} for a quantile: both fits are quantile regressions. The variance is the
 * sandwich with the corrected influence, and with the density of the wide fit's residuals.
 */
public record CorrectedQuantileEstimator(QuantileRegressionEstimator wide, Window narrow)
    implements Estimator {
  @Override
  public double costPerRow() {
    return 2 * wide.costPerRow();
  }

  @Override
  public Workspace workspace() {
    Sample[] samples = {new Sample(), new Sample()};
    InfluenceSums sums = new InfluenceSums(wide.rows().cluster(), SmallStrata.NONE);
    return new Workspace() {
      @Override
      public boolean split(long[] first, long[] second) {
        return samples[0].fit.select(first) && samples[1].fit.select(second);
      }

      @Override
      public Outcome bind(double[] y) {
        double[] nudged = QuantileRegressionEstimator.nudged(y);
        double[] twice = QuantileRegressionEstimator.nudged(nudged);
        return into -> {
          sums.clear();
          into.first = samples[0].estimate(0, y, nudged, twice, sums);
          into.second = samples[1].estimate(1, y, nudged, twice, sums);
          int fewer = Math.min(samples[0].fit.wide.size(), samples[1].fit.wide.size());
          into.variance = fewer > wide.degree() + 1 ? sums.variance() : Double.NaN;
          return !Double.isNaN(into.value());
        };
      }
    };
  }

  private final class Sample {
    final CorrectedFit fit = new CorrectedFit(wide.window(), narrow, wide.degree(), 0);
    private final QuantileFit wideSolver = new QuantileFit(fit.wide, wide.tau());
    private final QuantileFit narrowSolver = new QuantileFit(fit.narrow, wide.tau());
    private final double[] highest = wide.window().functional(wide.degree(), wide.degree());
    private final double[] intercept = narrow.functional(wide.degree() - 1, 0);
    private final double hallSheather = QuantileFit.hallSheatherConstant(wide.tau());
    private final double[] values = new double[wide.rows().size()];

    /** NaN if a fit does not converge. */
    double estimate(int side, double[] y, double[] nudged, double[] twice, InfluenceSums sums) {
      fit.wide.gather(nudged, values);
      if (!wideSolver.solve(values)) {
        return Double.NaN;
      }
      // The rows that the wide curve passes through would tie, but for a second nudge.
      gatherLess(Vectors.dot(highest, wideSolver.interpolate(values)), twice);
      if (!narrowSolver.solve(values)) {
        return Double.NaN;
      }
      fit.wide.gather(y, values);
      gatherLess(Vectors.dot(highest, wideSolver.interpolate(values)), y);
      double estimate = Vectors.dot(intercept, narrowSolver.interpolate(values));
      wide.addInfluence(side, fit.wide, wideSolver, hallSheather, values, sums);
      return estimate;
    }

    /** The narrow rows' outcomes, less the highest term with this coefficient. */
    private void gatherLess(double coefficient, double[] y) {
      for (int i = 0; i < fit.narrow.size(); i++) {
        int row = fit.narrow.rows[i];
        values[i] = y[row] - coefficient * fit.highestTerm[row];
      }
    }
  }
}
