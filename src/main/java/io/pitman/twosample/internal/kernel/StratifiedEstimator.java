package io.pitman.twosample.internal.kernel;

import io.pitman.resample.internal.assignment.Bits;
import io.pitman.twosample.internal.design.Strata;
import io.pitman.twosample.internal.design.WindowRows;
import io.pitman.twosample.internal.variance.SmallStrata;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The average of the strata's differences, weighted by their shares.
 *
 * @param starts each stratum's first row, and the end of the last; empty on sums
 * @param squaredShares for each stratum, the sum of its units' squared shares of the whole
 * @param population whether the variance allows for the strata's shares being sampled
 */
public record StratifiedEstimator(
    Estimator[] strata,
    int[] starts,
    double[] shares,
    SmallStrata small,
    double[] squaredShares,
    Sets sets,
    boolean population)
    implements Estimator {
  /** How a set says which rows an arm has. */
  public enum Sets {
    BITS,
    COUNTS,
    /** As {@link CellSums#set} does, which is the same in every stratum. */
    INDEX
  }

  public static StratifiedEstimator onRows(
      Strata strata, WindowRows rows, Function<WindowRows, Estimator> within, boolean counted) {
    Estimator[] parts = new Estimator[strata.count()];
    Arrays.setAll(parts, s -> within.apply(rows.slice(strata.starts()[s], strata.starts()[s + 1])));
    return new StratifiedEstimator(
        parts,
        strata.starts(),
        strata.shares(),
        parts[0].poolsVariance() ? SmallStrata.of(new boolean[parts.length]) : strata.small(),
        strata.squaredShares(),
        counted ? Sets.COUNTS : Sets.BITS,
        false);
  }

  public static StratifiedEstimator onSums(CellSums cells, IntFunction<Estimator> inStratum) {
    Estimator[] parts = new Estimator[cells.shares().length];
    Arrays.setAll(parts, inStratum);
    return new StratifiedEstimator(
        parts, new int[0], cells.shares(), cells.small(), cells.squaredShares(), Sets.INDEX, false);
  }

  /** A pooled variance holds each stratum's difference already. */
  @Override
  public Estimator forPopulation() {
    return new StratifiedEstimator(
        strata, starts, shares, small, squaredShares, sets, !strata[0].poolsVariance());
  }

  @Override
  public boolean isLinear() {
    return strata[0].isLinear();
  }

  @Override
  public double costPerRow() {
    return 1 + strata[0].costPerRow();
  }

  @Override
  public Workspace workspace() {
    int count = strata.length;
    Workspace[] parts = Arrays.stream(strata).map(Estimator::workspace).toArray(Workspace[]::new);
    long[][] firsts = IntStream.range(0, count).mapToObj(this::emptySet).toArray(long[][]::new);
    long[][] seconds = Arrays.stream(firsts).map(long[]::clone).toArray(long[][]::new);

    return new Workspace() {
      @Override
      public boolean split(long[] first, long[] second) {
        for (int s = 0; s < count; s++) {
          slice(first, s, firsts[s]);
          slice(second, s, seconds[s]);
          if (!parts[s].split(firsts[s], seconds[s])) {
            return false;
          }
        }
        return true;
      }

      @Override
      public Outcome bind(double[] y) {
        Outcome[] outcomes = new Outcome[count];
        Arrays.setAll(
            outcomes,
            s ->
                parts[s].bind(
                    sets == Sets.INDEX ? y : Arrays.copyOfRange(y, starts[s], starts[s + 1])));
        return new StrataAverage(outcomes, shares, small, population ? squaredShares : null);
      }
    };
  }

  private long[] emptySet(int stratum) {
    return switch (sets) {
      case BITS -> Bits.empty(starts[stratum + 1] - starts[stratum]);
      case COUNTS -> new long[starts[stratum + 1] - starts[stratum]];
      case INDEX -> CellSums.set(0, 0);
    };
  }

  private void slice(long[] set, int stratum, long[] into) {
    if (sets == Sets.BITS) {
      Bits.slice(set, starts[stratum], starts[stratum + 1] - starts[stratum], into);
    } else {
      System.arraycopy(set, sets == Sets.INDEX ? 0 : starts[stratum], into, 0, into.length);
    }
  }
}
