package io.pitman.twosample;

import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Point;
import io.pitman.table.Table;
import io.pitman.twosample.internal.DiscontinuityProcedure;
import io.pitman.twosample.internal.design.BiasBandwidth;
import io.pitman.twosample.internal.plan.TwoSampleOptions;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;

/**
 * Tests that the conditional mean of an outcome does not jump where a running variable crosses a
 * cutoff.
 *
 * <p>This is the studentized permutation test of Bertanha and Chung, "Permutation Tests at
 * Nonparametric Rates", §3.3. It is exact if the rows on the two sides, reflected at the cutoff,
 * have one distribution, and asymptotically valid if only the two limits are equal.
 *
 * <pre>{@code
 * TestResult result = Discontinuity.at(60).of("earnings", "score").test(table);
 * TestResult same = Discontinuity.at(60).test(scores, earnings);
 * }</pre>
 *
 * <p>{@link #of} takes the outcome first, and {@link #test(double[], double[])} takes it last.
 *
 * <p>By default the rows above are treated, the fit is a local quadratic with the triangular kernel
 * and the {@code cct} bandwidth, the null value is 0, and the test is two-sided. There are 9,999
 * draws, the seed is 0 and the level 0.05.
 *
 * <p>Running it throws {@link io.pitman.InputException} if a side has too few distinct values for
 * the fit, or the outcome is constant.
 */
public final class Discontinuity extends TwoSampleTest<Discontinuity> {
  private static final long serialVersionUID = 1L;

  /** A side of the cutoff. By default a value at the cutoff is above it. */
  public enum Treated {
    /** Rows at or above the cutoff are treated. */
    ABOVE,
    /** Rows below the cutoff are treated. */
    BELOW
  }

  private Discontinuity(Analysis analysis) {
    super(analysis);
  }

  /** The test at a cutoff, on columns named x and y unless {@link #of} names others. */
  public static Discontinuity at(double cutoff) {
    return new Discontinuity(Analysis.of(new DiscontinuityProcedure()))
        .of("y", "x")
        .with(CommonOptions.CUTOFF, Point.of(cutoff));
  }

  /** The test at a date or time in UTC, on a column of dates. A bandwidth is then in days. */
  public static Discontinuity at(LocalDateTime cutoff) {
    return at(0).with(CommonOptions.CUTOFF, Point.of(cutoff));
  }

  /** The test at the start of a day, on a column of dates. A bandwidth is then in days. */
  public static Discontinuity at(LocalDate cutoff) {
    return at(cutoff.atStartOfDay());
  }

  /**
   * Names the outcome and then the running variable: the opposite order to {@link #test(double[],
   * double[])}.
   */
  public Discontinuity of(String outcome, String running) {
    return withOutcomes(outcome).with(CommonOptions.X, running);
  }

  /** Sets the treated side; above by default. */
  public Discontinuity withTreated(Treated side) {
    return with(TwoSampleOptions.TREATED_SIDE, side);
  }

  /** Tests the jump in a conditional quantile instead of the mean. */
  public Discontinuity withQuantile(double probability) {
    return with(TwoSampleOptions.QUANTILE, probability);
  }

  /** Makes the design fuzzy: the estimate is the outcome's jump over the jump in this column. */
  public Discontinuity withFuzzy(String treatment) {
    return with(TwoSampleOptions.FUZZY, treatment);
  }

  /**
   * Adjusts linearly for covariates, with one coefficient vector for both sides. A column of labels
   * becomes indicators.
   */
  public Discontinuity withCovariates(String... columns) {
    return with(TwoSampleOptions.COVARIATES, List.of(columns));
  }

  /** Pools several cutoffs, each row's own being in this column. Start from {@code at(0)}. */
  public Discontinuity withCutoffColumn(String column) {
    return with(TwoSampleOptions.CUTOFF_COLUMN, column);
  }

  /** Sets the side that a row exactly at the cutoff is on; above by default. */
  public Discontinuity withAtCutoff(Treated side) {
    return with(TwoSampleOptions.AT_CUTOFF, side);
  }

  /** Tests the change in slope instead of level. */
  public Discontinuity withKink() {
    return with(TwoSampleOptions.KINK, true);
  }

  /**
   * Estimates the bias at a second, wider bandwidth, which rdrobust's rule chooses. That gives its
   * robust statistic, with more power and more bias where the curve bends sharply.
   */
  public Discontinuity withBiasBandwidth() {
    return with(TwoSampleOptions.BIAS_BANDWIDTH, BiasBandwidth.AUTO);
  }

  /** Estimates the bias at this bandwidth, which must be at least the main one. */
  public Discontinuity withBiasBandwidth(double bandwidth) {
    return with(TwoSampleOptions.BIAS_BANDWIDTH, new BiasBandwidth(bandwidth));
  }

  /** Leaves out the rows nearer to the cutoff than this. */
  public Discontinuity withDonut(double radius) {
    return with(TwoSampleOptions.DONUT, radius);
  }

  /**
   * Runs the test on the running variable and then the outcome: the opposite order to {@link #of}.
   * Rows with NaN are dropped and counted.
   *
   * @throws io.pitman.InputException if the arrays differ in length, or do not allow the test
   */
  public TestResult test(double[] running, double[] outcome) {
    return of("y", "x").test(Table.builder().numbers("x", running).numbers("y", outcome).build());
  }

  @Override
  protected Discontinuity copy(Analysis changed) {
    return new Discontinuity(changed);
  }
}
