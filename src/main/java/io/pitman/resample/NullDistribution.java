package io.pitman.resample;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.resample.internal.Histogram;
import io.pitman.resample.internal.Redraws;
import io.pitman.resample.internal.Tail;
import io.pitman.resample.internal.TailCounts;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of a statistic over its draws, and where the observed value falls in it.
 *
 * <p>P-values come from exact counts. The CDF is exact up to {@value #EXACT_DRAWS} draws. Beyond
 * that each value is rounded by less than one part in 1,000, so that memory does not grow with the
 * draws.
 *
 * <p>A test at a cutoff or a point settles most draws without their values. The first call that
 * needs the CDF then makes the same draws again in full, on the test's engine if that still runs,
 * and otherwise in this process. Until then the distribution holds the rows in the test's window.
 */
public final class NullDistribution implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most draws that the CDF holds without rounding. */
  public static final int EXACT_DRAWS = 16_384;

  private final TailCounts counts;
  private final @Nullable Histogram histogram;
  private final @Nullable Redraws redraws;

  /** Not API: tests build it from their draws. */
  public NullDistribution(TailCounts counts, Histogram histogram) {
    this.counts = counts;
    this.histogram = histogram;
    redraws = null;
  }

  /** Not API: for draws that were only counted. */
  public NullDistribution(TailCounts counts, Redraws redraws) {
    this.counts = counts;
    histogram = null;
    this.redraws = redraws;
  }

  private Histogram histogram() {
    return histogram != null ? histogram : requireNonNull(redraws).values();
  }

  /**
   * The draws made, undefined ones included; for the exact test of rare events, the possible
   * tables.
   */
  public long draws() {
    return counts.drawn();
  }

  /** Whether every assignment was enumerated. */
  public boolean isExact() {
    return counts.isExact();
  }

  /** The p-value of the observed statistic against any alternative. */
  public double pValue(Alternative alternative, TwoSided twoSided) {
    return counts.pValue(tail(alternative, twoSided));
  }

  /**
   * The randomized test function: the probability with which the test of exact size alpha rejects.
   */
  public double rejectionProbability(Alternative alternative, TwoSided twoSided, double alpha) {
    return counts.rejectionProbability(tail(alternative, twoSided), alpha);
  }

  private static Tail tail(Alternative alternative, TwoSided twoSided) {
    if (alternative == Alternative.TWO_SIDED && twoSided == TwoSided.AUTO) {
      throw new InputException(
          "The two-sided rule is chosen before the draws. Give ABSOLUTE or EQUAL_TAIL; the result's two_sided says which the test took.");
    }
    return Tail.of(alternative, twoSided);
  }

  /** The share of the defined draws that are at most {@code value}. */
  public double cdf(double value) {
    return (double) histogram().countAtMost(value) / histogram().total();
  }

  /** The least value whose CDF reaches {@code probability}. */
  public double quantile(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new InputException(
          "A probability lies between 0 and 1, and " + probability + " does not.");
    }
    return histogram().valueAtRank((long) Math.ceil(probability * histogram().total() - 1e-9));
  }

  /**
   * The value that the statistic must exceed to reject at level alpha in the upper tail; infinite
   * if none can.
   */
  public double criticalValue(double alpha) {
    return criticalValue(histogram(), alpha);
  }

  private double criticalValue(Histogram values, double alpha) {
    if (!(alpha > 0 && alpha < 1)) {
      throw new InputException("A level lies between 0 and 1, and " + alpha + " does not.");
    }
    long observed = isExact() ? 0 : 1;
    long allowed = (long) Math.floor(alpha * (values.total() + observed) + 1e-9) - observed;
    return allowed < 0 ? Double.POSITIVE_INFINITY : values.valueAtRank(values.total() - allowed);
  }

  /** The value that the statistic's absolute value must exceed to reject at level alpha. */
  public double absoluteCriticalValue(double alpha) {
    return criticalValue(histogram().absolute(), alpha);
  }

  /** The distinct values of the draws, ascending. */
  public double[] values() {
    return histogram().values();
  }

  /**
   * How many draws took each of {@link #values}; for the exact test of rare events, parts of 2^61.
   */
  public long[] frequencies() {
    return histogram().counts();
  }
}
