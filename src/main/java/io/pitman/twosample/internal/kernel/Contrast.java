package io.pitman.twosample.internal.kernel;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Statistic;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The prepared problem: an estimator, an outcome and the observed split.
 *
 * @param shift the null value δ is tested on y − δ·shift; null where no such transformation is
 *     known
 * @param scale turns the estimator's difference into the parameter: its sign, and a slope's units
 * @param unit the size of the estimator's own numbers, against which rounding is judged
 * @param rounding the relative error that the outcomes carry from their own size
 */
public record Contrast(
    Estimator estimator,
    double[] y,
    double @Nullable [] shift,
    double scale,
    long[] first,
    long[] second,
    boolean studentized,
    double unit,
    double rounding)
    implements Serializable {
  /** A difference this small beside the unit is rounding error. */
  private static final double ARITHMETIC = 1e-12;

  /** However coarse the input, statistics further apart than this are never called tied. */
  private static final double LOOSEST_TIE = 1e-6;

  public double[] outcomeUnder(double delta) {
    double[] direction = shift;
    return direction == null || delta == 0
        ? y
        : Vectors.generate(y.length, i -> y[i] - delta * direction[i]);
  }

  /** The estimator on the observed split, unless it is undefined. */
  public Optional<Difference> observe(double[] outcome) {
    Estimator.Workspace workspace = estimator.workspace();
    Difference difference = new Difference();
    return workspace.split(first, second) && workspace.bind(outcome).estimate(difference)
        ? Optional.of(difference)
        : Optional.empty();
  }

  /** The observed numerator and variance under a null value. */
  public double[] observedUnder(double delta) {
    Difference difference = observe(outcomeUnder(delta)).orElse(null);
    if (difference == null) {
      throw new InputException(
          "The estimate is undefined under the null value " + Text.number(delta) + ".");
    }
    if (shift == null) {
      difference.first -= delta / scale;
    }
    return new double[] {numerator(difference), variance(difference)};
  }

  public double numerator(Difference difference) {
    return Math.abs(difference.value()) <= floor() ? 0 : scale * difference.value();
  }

  public double variance(Difference difference) {
    return studentized ? varianceOfEstimate(difference) : 1;
  }

  public double varianceOfEstimate(Difference difference) {
    return difference.variance <= floor() * floor() ? 0 : scale * scale * difference.variance;
  }

  private double floor() {
    return unit * (ARITHMETIC + Math.min(rounding, LOOSEST_TIE));
  }

  /** A difference over a zero standard error is infinite, and 0 / 0 is 0. */
  public static double ratio(double numerator, double variance) {
    return numerator == 0 && variance == 0 ? 0 : numerator / Math.sqrt(variance);
  }

  public double tolerance(double statistic) {
    double typical = studentized ? 1 : Math.abs(scale) * unit / Math.sqrt(y.length);
    return Math.max(Statistic.ROUNDING, Math.min(rounding, LOOSEST_TIE))
        * Math.max(Math.abs(statistic), typical);
  }

  /** The same problem, whose draws may be settled early below this size of the statistic. */
  public Contrast settlingBelow(double limit) {
    Estimator full = estimator.forRelabelling();
    Estimator quick = studentized ? full.settling(new Settling(limit, floor())) : full;
    return quick.equals(full) ? this : withEstimator(quick);
  }

  public Contrast withScale(double changed) {
    return new Contrast(estimator, y, shift, changed, first, second, studentized, unit, rounding);
  }

  public Contrast withUnit(double changed) {
    return new Contrast(estimator, y, shift, scale, first, second, studentized, changed, rounding);
  }

  public double cost() {
    return 20 + y.length * estimator.costPerRow();
  }

  public Contrast studentizing() {
    return new Contrast(estimator, y, shift, scale, first, second, true, unit, rounding);
  }

  public Contrast withEstimator(Estimator changed) {
    return new Contrast(changed, y, shift, scale, first, second, studentized, unit, rounding);
  }
}
