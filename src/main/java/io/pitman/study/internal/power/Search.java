package io.pitman.study.internal.power;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.internal.Normal;
import io.pitman.internal.Text;
import io.pitman.study.internal.Rejections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Finds where the power has a wanted value. Short pilot runs close in on it, and then a probit
 * curve is fitted to all the replications of a few scenarios about that place.
 *
 * @param scenarios those to run in full
 */
record Search(Axis axis, double wanted, List<Scenario> scenarios) {
  private static final int MOST_PILOTS = 12;

  /** It places the scenarios to within about 4%. Being fixed, it places them alike on a rerun. */
  private static final long PILOT_REPLICATIONS = 200;

  private static final double LONGEST_STEP = 3;
  private static final double NEAR_ENOUGH = 0.2;

  /** For a power of 0.8, these run from about 0.5 to 0.95. */
  private static final double[] FACTORS = {0.7, 0.85, 1, 1.15, 1.3};

  /** How far beyond its scenarios a curve is believed. */
  private static final double REACH = 1.05;

  /** A solution, with its Monte Carlo error. */
  record Solution(Scenario scenario, double error, Axis axis, Probit curve) {}

  /** The statistic's mean at which a normal test with this critical value has this power. */
  static double signal(double critical, double power) {
    return critical + Normal.quantile(power);
  }

  static Search from(double guess, Axis axis, double critical, double wanted, Scenarios runs) {
    double x = guess;
    for (int round = 0; round < MOST_PILOTS; round++) {
      Scenario tried = axis.near(x);
      Rejections pilot = runs.pilot(tried, PILOT_REPLICATIONS);
      double seen = signal(critical, (pilot.rejected() + 0.5) / (PILOT_REPLICATIONS + 1));
      double factor =
          pilot.rate() == 1
              ? 0.5
              : Math.min(LONGEST_STEP, signal(critical, wanted) / Math.max(seen, 1e-9));
      // Later steps are shorter, so that a steep curve is not jumped over for ever.
      x = axis.position(tried) * StrictMath.pow(factor, round < MOST_PILOTS / 2 ? 1 : 0.5);
      if (Math.abs(factor - 1) < NEAR_ENOUGH || axis.near(x).equals(tried)) {
        break;
      }
    }
    double middle = axis.position(axis.near(x));
    return new Search(
        axis,
        wanted,
        DoubleStream.of(FACTORS)
            .mapToObj(factor -> axis.near(factor * middle))
            .distinct()
            .toList());
  }

  Scenario middle() {
    return scenarios.get(scenarios.size() / 2);
  }

  Solution solve(Map<Scenario, Rejections> results) {
    double[] x = scenarios.stream().mapToDouble(axis::position).toArray();
    List<Rejections> counts =
        scenarios.stream().map(one -> requireNonNull(results.get(one))).toList();
    int last = x.length - 1;
    Optional<Probit> curve = Probit.fit(x, counts);
    double found = curve.map(fitted -> fitted.solve(wanted)).orElse(Double.NaN);
    // The last scenario is short of its factor if the design allows no more.
    boolean atLimit = axis.near(2 * x[last]).equals(scenarios.get(last));
    if (!(found >= x[0] / REACH && found <= x[last] * (atLimit ? 1 : REACH))) {
      throw new InputException(
          "Cannot solve for a power of "
              + Text.number(wanted)
              + ". The power is "
              + describe(counts.get(0), scenarios.get(0))
              + (last > 0 ? ", and " + describe(counts.get(last), scenarios.get(last)) : "")
              + ". Give --effect and --n to see the power at other values.");
    }
    double error = curve.orElseThrow().solutionError(found);
    return new Solution(
        axis.solution(found),
        Math.abs(axis.value(found + error) - axis.value(found - error)) / 2,
        axis,
        curve.orElseThrow());
  }

  private static String describe(Rejections count, Scenario scenario) {
    return Text.number(count.rate(), 2)
        + " for an effect of "
        + Text.number(scenario.effect())
        + " in "
        + Text.count(scenario.rows(), "row");
  }
}
