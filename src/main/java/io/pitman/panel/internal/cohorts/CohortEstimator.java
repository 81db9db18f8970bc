package io.pitman.panel.internal.cohorts;

import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.kernel.StrataAverage;
import io.pitman.twosample.internal.variance.SmallStrata;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The average effect on the treated of Callaway and Sant'Anna (2021), over some event times. Each
 * stratum has its own controls, and counts by the weight of its treated cells.
 */
public final class CohortEstimator implements Estimator {
  private static final long serialVersionUID = 1L;

  /** A stratum of so few units, such as a matched pair, has no variance of its own to speak of. */
  private static final int MOST_IN_SMALL_STRATUM = 3;

  private final Cohorts cohorts;

  /** Those strata that have a unit at the event times. */
  private final List<Comparisons> strata;

  private final Borrowing borrowing;

  /** The average over all treated periods. */
  public static CohortEstimator average(Cohorts cohorts, boolean onlyNever) {
    return new CohortEstimator(cohorts, 0, cohorts.periods(), onlyNever, Borrowing.FOR_THE_AVERAGE);
  }

  /** The effect at so many periods since adoption. */
  public static CohortEstimator at(int eventTime, Cohorts cohorts, boolean onlyNever) {
    return new CohortEstimator(cohorts, eventTime, eventTime, onlyNever, Borrowing.FOR_ONE_TIME);
  }

  private CohortEstimator(
      Cohorts cohorts, int firstEvent, int lastEvent, boolean onlyNever, Borrowing borrowing) {
    this.borrowing = borrowing;
    this.cohorts = cohorts;
    strata =
        IntStream.range(0, cohorts.strata())
            .mapToObj(s -> Comparisons.of(cohorts, s, firstEvent, lastEvent, onlyNever))
            .filter(own -> !own.terms().isEmpty())
            .toList();
  }

  /** Whether any adopter has a control at these event times. */
  public boolean exists() {
    return !strata.isEmpty();
  }

  /**
   * The contrast of the observed cohorts. Outcomes and shifts are listed by unit, and then by
   * period.
   */
  public Contrast contrast(double[] y, double @Nullable [] shift, double unit, double rounding) {
    return new Contrast(
        this, y, shift, 1, cohorts.observed(), Cohorts.NO_SET, true, unit, rounding);
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public double costPerRow() {
    return 1.0 / cohorts.periods();
  }

  @Override
  public Workspace workspace() {
    List<StratumFit> fits =
        strata.stream().map(own -> new StratumFit(cohorts, own, borrowing)).toList();
    boolean[] isSmall = new boolean[fits.size()];
    for (int s = 0; s < isSmall.length; s++) {
      isSmall[s] = fits.size() > 1 && fits.get(s).units() <= MOST_IN_SMALL_STRATUM;
    }
    SmallStrata small = SmallStrata.of(isSmall);
    double[] shares = new double[fits.size()];
    return new Workspace() {
      @Override
      public boolean split(long[] cohortOfEach, long[] unused) {
        for (int s = 0; s < shares.length; s++) {
          fits.get(s).select(cohortOfEach);
          shares[s] = fits.get(s).treatedWeight();
        }
        double total = Vectors.sum(shares);
        Arrays.setAll(shares, s -> shares[s] / total);
        return true;
      }

      @Override
      public Outcome bind(double[] y) {
        Outcome[] parts = fits.stream().map(fit -> fit.bind(y)).toArray(Outcome[]::new);
        return new StrataAverage(parts, shares, small, null);
      }
    };
  }
}
