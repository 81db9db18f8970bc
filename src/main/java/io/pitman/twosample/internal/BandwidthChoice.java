package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.BANDWIDTH;
import static io.pitman.twosample.internal.TwoSampleOptions.DENOMINATOR;
import static io.pitman.twosample.internal.TwoSampleOptions.KERNEL;
import static io.pitman.twosample.internal.TwoSampleOptions.KINK;
import static io.pitman.twosample.internal.TwoSampleOptions.degree;
import static io.pitman.twosample.internal.TwoSampleOptions.parameter;
import static io.pitman.twosample.internal.TwoSampleOptions.quantile;

import io.pitman.InputException;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Normal;
import io.pitman.internal.Vectors;
import io.pitman.smooth.Bandwidth;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.internal.CctBandwidth;
import io.pitman.smooth.internal.IkBandwidth;
import io.pitman.smooth.internal.Side;
import java.util.Arrays;

/** Applies the bandwidth rule that suits the design, once, to the observed data. */
final class BandwidthChoice {
  /**
   * With fewer of the rows than this on one side of the point, the fits are in effect one-sided.
   */
  private static final double BOUNDARY_SHARE = 0.01;

  private BandwidthChoice() {}

  /** The bandwidth; infinite where the estimate is not local. */
  static double of(Samples samples, Settings settings, String outcome) {
    if (!samples.isLocal()) {
      return Double.POSITIVE_INFINITY;
    }
    return settings.get(BANDWIDTH).value().orElseGet(() -> select(samples, settings, outcome));
  }

  static double select(Samples samples, Settings settings, String outcome) {
    double[] y = samples.table().numbers(outcome);
    if (Vectors.min(y) == Vectors.max(y) && !settings.has(DENOMINATOR)) {
      throw Contrasts.constantOutcome(outcome, "");
    }
    Side first = side(samples, settings, y, true);
    Side second = side(samples, settings, y, false);
    Kernel kernel = settings.get(KERNEL);
    boolean ik = settings.get(BANDWIDTH).equals(Bandwidth.ik());
    int power = settings.get(KINK) ? 1 : 0;
    int target = targetDegree(settings);
    double bandwidth;
    if (samples.geometry() == Samples.Geometry.CUTOFF) {
      bandwidth =
          ik
              ? IkBandwidth.atCutoff(first, second, kernel)
              : CctBandwidth.atCutoff(first, second, kernel, target, power);
    } else if (ik) {
      bandwidth = IkBandwidth.atPoint(first, second, kernel, isInterior(samples.offset()));
    } else {
      bandwidth =
          isInterior(samples.offset())
              ? CctBandwidth.atInterior(first, second, kernel)
              : CctBandwidth.atBoundary(first, second, kernel, target);
    }
    return parameter(settings) == Parameter.QUANTILE
        ? bandwidth * quantileFactor(quantile(settings))
        : bandwidth;
  }

  /** The bandwidth shrinks as the number of rows to minus this power. */
  static double rate(Samples samples, Settings settings) {
    boolean localLinear =
        settings.get(BANDWIDTH).equals(Bandwidth.ik())
            || (samples.geometry() == Samples.Geometry.POINT && isInterior(samples.offset()));
    return 1.0 / (2 * (localLinear ? 1 : targetDegree(settings)) + 3);
  }

  /** Fitting one degree more than the target corrects the bias. */
  private static int targetDegree(Settings settings) {
    return Math.max(settings.get(KINK) ? 1 : 0, degree(settings) - 1);
  }

  /** Yu and Jones's (1998) ratio of a quantile's optimal bandwidth to the mean's. */
  private static double quantileFactor(double tau) {
    double density = Normal.density(Normal.quantile(tau));
    return StrictMath.pow(tau * (1 - tau) / (density * density), 0.2);
  }

  private static boolean isInterior(double[] offset) {
    int fewer =
        Math.min(
            Vectors.where(offset.length, i -> offset[i] < 0).length,
            Vectors.where(offset.length, i -> offset[i] > 0).length);
    return fewer > BOUNDARY_SHARE * offset.length;
  }

  private static Side side(Samples samples, Settings settings, double[] y, boolean first) {
    double[] weights = samples.weights(settings);
    int[] rows = Vectors.where(y.length, row -> samples.first()[row] == first && weights[row] > 0);
    if (rows.length < 2) {
      throw new InputException(
          "There are too few rows "
              + (first ? samples.firstName() : samples.secondName())
              + " to choose a bandwidth from the data.");
    }
    double[] outcomes = Vectors.select(y, rows);
    if (settings.has(DENOMINATOR)) { // A ratio behaves as the mean of its linearization.
      double[] denominators =
          Vectors.select(samples.table().numbers(settings.get(DENOMINATOR)), rows);
      double scale = Vectors.mean(Vectors.sorted(denominators));
      double ratio = Vectors.mean(Vectors.sorted(outcomes)) / scale;
      Arrays.setAll(outcomes, i -> (outcomes[i] - ratio * denominators[i]) / scale);
    }
    return Side.of(Vectors.select(samples.offset(), rows), outcomes, Vectors.select(weights, rows));
  }
}
