package io.pitman.twosample.internal.run;

import io.pitman.InputException;
import io.pitman.internal.Vectors;
import io.pitman.smooth.Bandwidth;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.internal.CctBandwidth;
import io.pitman.smooth.internal.IkBandwidth;
import io.pitman.smooth.internal.Side;
import io.pitman.twosample.internal.estimand.Estimand;
import io.pitman.twosample.internal.sample.OutcomeWindow;
import io.pitman.twosample.internal.sample.Samples;

/** Applies the bandwidth rule that suits the design, once, to the observed data. */
record BandwidthChoice(Samples samples, Estimand estimand) {
  /**
   * With fewer of the rows than this on one side of the point, the fits are in effect one-sided.
   */
  private static final double BOUNDARY_SHARE = 0.01;

  /** The bandwidth; infinite where the estimate is not local. */
  double forOutcome(String outcome) {
    if (!samples.isLocal()) {
      return Double.POSITIVE_INFINITY;
    }
    return samples.locality().bandwidth().value().orElseGet(() -> select(outcome));
  }

  double select(String outcome) {
    double[] y = samples.table().numbers(outcome);
    Side first = side(outcome, true);
    Side second = side(outcome, false);
    if (Vectors.min(y) == Vectors.max(y) && first.isFlat() && second.isFlat()) {
      throw OutcomeWindow.constantOutcome(outcome, "");
    }
    return estimand.bandwidthFactor() * forMeans(first, second);
  }

  private double forMeans(Side first, Side second) {
    Kernel kernel = samples.locality().kernel();
    if (samples.locality().isCutoff()) {
      return isIk()
          ? IkBandwidth.atCutoff(first, second, kernel)
          : CctBandwidth.atCutoff(first, second, kernel, targetDegree(), estimand.derivative());
    }
    if (isIk()) {
      return IkBandwidth.atPoint(first, second, kernel, isInterior());
    }
    return isInterior()
        ? CctBandwidth.atInterior(first, second, kernel)
        : CctBandwidth.atBoundary(first, second, kernel, targetDegree());
  }

  /** The bandwidth shrinks as the number of rows to minus this power. */
  double rate() {
    boolean localLinear = isIk() || (!samples.locality().isCutoff() && isInterior());
    return 1.0 / (2 * (localLinear ? 1 : targetDegree()) + 3);
  }

  private boolean isIk() {
    return samples.locality().bandwidth().equals(Bandwidth.ik());
  }

  /** Fitting one degree more than the target corrects the bias. */
  private int targetDegree() {
    return Math.max(estimand.derivative(), samples.locality().degree() - 1);
  }

  private boolean isInterior() {
    double[] offset = samples.offset();
    int fewer =
        Math.min(
            Vectors.where(offset.length, i -> offset[i] < 0).length,
            Vectors.where(offset.length, i -> offset[i] > 0).length);
    return fewer > BOUNDARY_SHARE * offset.length;
  }

  private Side side(String outcome, boolean first) {
    double[] weights = samples.weights();
    int[] rows =
        Vectors.where(weights.length, row -> samples.isFirst(row) == first && weights[row] > 0);
    if (rows.length < 2) {
      throw new InputException(
          "There are too few rows "
              + samples.name(first)
              + " to choose a bandwidth from the data.");
    }
    return Side.of(
        Vectors.select(samples.offset(), rows),
        estimand.outcomeForBandwidth(samples.table(), outcome, rows),
        Vectors.select(weights, rows));
  }
}
