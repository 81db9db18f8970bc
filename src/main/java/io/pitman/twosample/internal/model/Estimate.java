package io.pitman.twosample.internal.model;

import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.kernel.Difference;
import org.jspecify.annotations.Nullable;

/**
 * The estimate on the observed data, and the contrast to resample.
 *
 * @param exists false if the data allow a test but no estimate, when the value only centres the
 *     search for a set
 * @param inflation how many times too small the standard error is known to be
 * @param firstStage the difference in the treatment received; null if that is the arm
 */
public record Estimate(
    Contrast contrast,
    double value,
    double standardError,
    boolean exists,
    double inflation,
    @Nullable Estimate firstStage) {
  public static Estimate of(Contrast contrast, Difference observed) {
    double error = Math.sqrt(contrast.varianceOfEstimate(observed));
    return new Estimate(contrast, contrast.numerator(observed), error, true, 1, null);
  }

  /** Rounding is then judged against the estimates themselves. */
  static Estimate inUnknownUnits(Contrast contrast, Difference observed) {
    double error = observed.variance > 0 ? Math.sqrt(observed.variance) : 0;
    return of(
        contrast.withUnit(Math.abs(observed.first) + Math.abs(observed.second) + error), observed);
  }

  /**
   * For a shift whose own difference is {@code size} and not 1, with the delta method's error. The
   * statistic takes that difference's sign, so that it rises with the parameter.
   */
  static Estimate perUnitOfShift(
      Contrast contrast, Difference observed, double size, @Nullable Estimate firstStage) {
    double value = contrast.numerator(observed) / size;
    Difference residual = contrast.observe(contrast.outcomeUnder(value)).orElseThrow();
    double error = Math.sqrt(contrast.varianceOfEstimate(residual)) / Math.abs(size);
    Contrast rising = contrast.withScale(contrast.scale() * Math.signum(size));
    return new Estimate(rising, value, error, true, 1, firstStage);
  }

  public Estimate withContrast(Contrast changed) {
    return new Estimate(changed, value, standardError, exists, inflation, firstStage);
  }

  public Estimate withInflation(double changed) {
    return new Estimate(contrast, value, standardError, exists, changed, firstStage);
  }

  /** The standard error to publish. */
  public double correctedError() {
    return inflation * standardError;
  }

  /** A length on the parameter's scale, over which the statistic changes by a few units. */
  public double step() {
    return standardError > 0 ? standardError : Math.abs(contrast.scale()) * contrast.unit();
  }

  /** The null value that lies this many steps from the estimate. */
  public double at(double steps) {
    return value + steps * step();
  }
}
