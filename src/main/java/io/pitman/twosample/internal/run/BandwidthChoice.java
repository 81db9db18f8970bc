package io.pitman.twosample.internal.run;

import io.pitman.InputException;
import io.pitman.analysis.internal.Findings;
import io.pitman.internal.Vectors;
import io.pitman.smooth.Bandwidth;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.internal.CctBandwidth;
import io.pitman.smooth.internal.IkBandwidth;
import io.pitman.smooth.internal.Side;
import io.pitman.twosample.internal.sample.OutcomeWindow;
import io.pitman.twosample.internal.sample.Samples;
import java.util.OptionalDouble;

/** Applies the bandwidth rule that suits the design, once, to the observed data. */
public record BandwidthChoice(Samples samples, Plan plan) {
  /** A bandwidth, and whether it is wider than the rule's. */
  public record Chosen(double bandwidth, boolean widened) {
    public void explain(Findings findings) {
      if (widened) {
        findings.note(
            "The bandwidth was widened to hold enough distinct values on each side for the fit; give a number with --bandwidth for another.");
      }
    }
  }

  /**
   * With fewer of the rows than this on one side of the point, the fits are in effect one-sided.
   */
  private static final double BOUNDARY_SHARE = 0.01;

  /** The bandwidth is infinite where the estimate is not local. */
  Chosen forOutcome(String outcome) {
    if (!samples.isLocal()) {
      return new Chosen(Double.POSITIVE_INFINITY, false);
    }
    OptionalDouble given = samples.locality().bandwidth().value();
    return given.isPresent() ? new Chosen(given.getAsDouble(), false) : select(outcome, 1);
  }

  /** For a table of which these rows are the given share. */
  Chosen select(String outcome, double share) {
    double[] y = samples.table().numbers(outcome);
    Side first = side(outcome, true);
    Side second = side(outcome, false);
    if (Vectors.min(y) == Vectors.max(y) && first.isFlat() && second.isFlat()) {
      throw OutcomeWindow.constantOutcome(outcome, "");
    }
    int wanted = samples.locality().degree() + 2;
    Kernel kernel = samples.locality().kernel();
    double least =
        plan.adapts()
            ? Math.max(
                first.bandwidthHolding(wanted, kernel), second.bandwidthHolding(wanted, kernel))
            : 0;
    double optimal;
    try {
      optimal =
          plan.estimand().bandwidthFactor()
              * forMeans(first, second)
              * StrictMath.pow(share, rate());
    } catch (InputException e) {
      // The rules' own pilot fits need more distinct values than the test does.
      if (least == 0 || !Side.hasMassPoints(first.x()) || !Side.hasMassPoints(second.x())) {
        throw e;
      }
      return new Chosen(least, true);
    }
    boolean enough =
        !plan.adapts()
            || (first.holds(wanted, kernel, optimal) && second.holds(wanted, kernel, optimal));
    return enough ? new Chosen(optimal, false) : new Chosen(least, true);
  }

  private double forMeans(Side first, Side second) {
    Kernel kernel = samples.locality().kernel();
    if (samples.locality().isCutoff()) {
      return isIk()
          ? IkBandwidth.atCutoff(first, second, kernel)
          : CctBandwidth.atCutoff(
              first, second, kernel, targetDegree(), plan.estimand().derivative());
    }
    if (isIk()) {
      return IkBandwidth.atPoint(first, second, kernel, isInterior());
    }
    return isInterior()
        ? CctBandwidth.atInterior(first, second, kernel)
        : CctBandwidth.atBoundary(first, second, kernel, targetDegree());
  }

  /** The bandwidth shrinks as the number of rows to minus this power. */
  private double rate() {
    boolean localLinear = isIk() || (!samples.locality().isCutoff() && isInterior());
    return 1.0 / (2 * (localLinear ? 1 : targetDegree()) + 3);
  }

  private boolean isIk() {
    return samples.locality().bandwidth().equals(Bandwidth.ik());
  }

  /** Fitting one degree more than the target corrects the bias. */
  private int targetDegree() {
    return Math.max(plan.estimand().derivative(), samples.locality().degree() - 1);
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
        plan.estimand().outcomeForBandwidth(samples.table(), outcome, rows),
        Vectors.select(weights, rows));
  }
}
