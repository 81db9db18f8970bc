package io.pitman.twosample.internal.reference.draw;

import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.Job;
import io.pitman.resample.internal.Statistic;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.kernel.Difference;

/**
 * The statistic S at one null value.
 *
 * @param settles whether it is the twin for counting
 */
public record TwoSampleStatistic(
    Contrast contrast, DrawScheme scheme, double delta, double observed, boolean settles)
    implements Statistic {
  /** A draw that is settled early is this many tolerances short of the observed value. */
  private static final double CLEAR_OF_TIES = 10;

  public static TwoSampleStatistic of(Contrast contrast, DrawScheme scheme, double delta) {
    double[] observed = contrast.observedUnder(delta);
    return new TwoSampleStatistic(
        contrast, scheme, delta, Contrast.ratio(observed[0], observed[1]), false);
  }

  @Override
  public double tolerance() {
    return contrast.tolerance(observed);
  }

  @Override
  public long assignments() {
    return scheme.assignments();
  }

  @Override
  public double cost() {
    return contrast.cost();
  }

  @Override
  public Statistic forCounting() {
    double limit = Math.abs(observed) - CLEAR_OF_TIES * tolerance();
    DrawScheme quick = limit > 0 && Double.isFinite(limit) ? scheme.settlingBelow(limit) : scheme;
    return quick.equals(scheme)
        ? this
        : new TwoSampleStatistic(contrast, quick, delta, observed, true);
  }

  @Override
  public int batch() {
    return settles ? Job.BATCH : 1;
  }

  @Override
  public Evaluator evaluator(DrawPlan plan) {
    DrawScheme.Draws draws = scheme.draws(plan, new double[] {scheme.followsNull() ? delta : 0});
    Difference difference = new Difference();
    difference.skipsVariance = !contrast.studentized();
    return index ->
        draws.draw(index) && draws.estimate(0, difference)
            ? Contrast.ratio(contrast.numerator(difference), contrast.variance(difference))
            : Double.NaN;
  }
}
