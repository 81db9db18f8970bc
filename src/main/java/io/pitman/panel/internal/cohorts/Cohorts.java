package io.pitman.panel.internal.cohorts;

import io.pitman.panel.internal.cells.BalancedPanel;
import io.pitman.panel.internal.cells.Trajectory;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.assignment.ArmRelabelling;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.twosample.internal.reference.draw.ArmSets;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * Which units adopt when, and how those dates are dealt anew. As sets for an estimator, the first
 * holds each unit's cohort and the second is empty.
 *
 * @param dates each cohort's first treated period, ascending; the number of periods for never
 * @param starts each stratum's first unit, and the end of the last
 * @param observed each unit's cohort
 */
public record Cohorts(int periods, int[] dates, int[] starts, long[] observed, double[] weights)
    implements ArmSets {
  static final long[] NO_SET = {};

  public static Cohorts of(BalancedPanel panel) {
    List<Trajectory> units = panel.trajectories();
    int[] dates = units.stream().mapToInt(Trajectory::adoption).distinct().sorted().toArray();
    int[] starts = new int[panel.strata().size() + 1];
    for (int s = 1; s < starts.length; s++) {
      starts[s] = starts[s - 1] + panel.strata().get(s - 1).size();
    }
    return new Cohorts(
        panel.periods().count(),
        dates,
        starts,
        units.stream().mapToLong(unit -> Arrays.binarySearch(dates, unit.adoption())).toArray(),
        units.stream().mapToDouble(Trajectory::weight).toArray());
  }

  int strata() {
    return starts.length - 1;
  }

  public int units() {
    return observed.length;
  }

  public int adoptionOf(int unit) {
    return dates[(int) observed[unit]];
  }

  /** A stratum's units in each cohort. No draw changes that. */
  int[] sizesIn(int stratum) {
    int[] sizes = new int[dates.length];
    for (int unit = starts[stratum]; unit < starts[stratum + 1]; unit++) {
      sizes[(int) observed[unit]]++;
    }
    return sizes;
  }

  private ArmRelabelling relabelling() {
    return new ArmRelabelling(
        IntStream.range(0, strata()).mapToObj(this::sizesIn).toArray(int[][]::new));
  }

  @Override
  public long assignments() {
    return relabelling().count();
  }

  @Override
  public LongFunction<long[][]> drawer(DrawPlan plan) {
    ArmRelabelling.Drawer drawer = new ArmRelabelling.Drawer(relabelling(), plan);
    long[] cohortOf = new long[units()];
    long[][] sets = {cohortOf, NO_SET};
    int[] members = new int[units()];
    return index -> {
      long[][] drawn = drawer.draw(index);
      for (int cohort = 0; cohort < drawn.length; cohort++) {
        for (int i = Bits.list(drawn[cohort], members) - 1; i >= 0; i--) {
          cohortOf[members[i]] = cohort;
        }
      }
      return sets;
    };
  }
}
