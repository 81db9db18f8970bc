package io.pitman.study.internal.power;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.internal.Normal;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.study.internal.Rejections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the power has a wanted value. Short pilot runs close in on it, and then a probit
 * curve is fitted to all the replications of a few scenarios about that place. With a handful of
 * units the power rises in steps that no curve follows, so each size is run.
 *
 * @param middle where the pilots ended
 * @param scenarios those to run in full
 * @param inSteps whether they are all the sizes in their range
 */
record Search(
    Axis axis, double wanted, Scenario middle, List<Scenario> scenarios, boolean inSteps) {
  private static final int MOST_PILOTS = 12;

  /** It places the scenarios to within about 4%. Being fixed, it places them alike on a rerun. */
  private static final long PILOT_REPLICATIONS = 200;

  private static final double LONGEST_STEP = 3;
  private static final double NEAR_ENOUGH = 0.2;

  /** For a power of 0.8, these run from about 0.5 to 0.95. */
  private static final double[] FACTORS = {0.7, 0.85, 1, 1.15, 1.3};

  /** How far beyond its scenarios a curve is believed. */
  private static final double REACH = 1.05;

  /** Each size is run if the middle one has up to about 12 units. */
  private static final int MOST_STEPS = 16;

  /** A solution, with its Monte Carlo error. One that was found in steps has no curve. */
  record Solution(Scenario scenario, double error, Axis axis, @Nullable Probit curve) {}

  /** The statistic's mean at which a normal test with this critical value has this power. */
  static double signal(double critical, double power) {
    return critical + Normal.quantile(power);
  }

  static Search from(double guess, Axis axis, double critical, double wanted, Scenarios runs) {
    double x = guess;
    double tooLow = 0;
    double enough = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_PILOTS; round++) {
      Scenario tried = axis.near(x);
      Rejections pilot = runs.pilot(tried, PILOT_REPLICATIONS);
      double seen = signal(critical, (pilot.rejected() + 0.5) / (PILOT_REPLICATIONS + 1));
      double factor =
          pilot.rate() == 1
              ? 0.5
              : Math.min(LONGEST_STEP, signal(critical, wanted) / Math.max(seen, 1e-9));
      double at = axis.position(tried);
      x = at * factor;
      if (Math.abs(factor - 1) < NEAR_ENOUGH) {
        // One unit fewer may leave a test that cannot reject at all.
        x = steps(axis, at).isEmpty() ? x : at;
        break;
      }
      if (factor > 1) {
        tooLow = at;
      } else {
        enough = at;
      }
      // On a steep curve, the normal formula would jump over the solution for ever.
      if (!isBetween(axis, x, tooLow, enough) && Double.isFinite(enough)) {
        x = (tooLow + enough) / 2;
      }
      if (!isBetween(axis, x, tooLow, enough)) {
        x = Double.isFinite(enough) ? enough : at;
        break;
      }
    }
    Scenario middle = axis.near(x);
    double[] places = Vectors.map(FACTORS, factor -> factor * axis.position(middle));
    List<Scenario> steps = steps(axis, axis.position(middle));
    return new Search(
        axis,
        wanted,
        middle,
        steps.isEmpty() ? DoubleStream.of(places).mapToObj(axis::near).distinct().toList() : steps,
        !steps.isEmpty());
  }

  private static boolean isBetween(Axis axis, double x, double low, double high) {
    double rounded = axis.position(axis.near(x));
    return low < rounded && rounded < high;
  }

  private static List<Scenario> steps(Axis axis, double x) {
    return axis.every(FACTORS[0] * x, FACTORS[FACTORS.length - 1] * x, MOST_STEPS);
  }

  Solution solve(Map<Scenario, Rejections> results) {
    double[] x = scenarios.stream().mapToDouble(axis::position).toArray();
    List<Rejections> counts =
        scenarios.stream().map(one -> requireNonNull(results.get(one))).toList();
    if (inSteps) {
      return firstStep(counts);
    }
    int last = x.length - 1;
    Optional<Probit> curve = Probit.fit(x, counts);
    double found = curve.map(fitted -> fitted.solve(wanted)).orElse(Double.NaN);
    // The last scenario is short of its factor if the design allows no more.
    boolean atLimit = axis.near(2 * x[last]).equals(scenarios.get(last));
    if (!(found >= x[0] / REACH && found <= x[last] * (atLimit ? 1 : REACH))) {
      throw unsolved(counts);
    }
    double error = curve.orElseThrow().solutionError(found);
    return new Solution(
        axis.solution(found),
        Math.abs(axis.value(found + error) - axis.value(found - error)) / 2,
        axis,
        curve.orElseThrow());
  }

  /** The least size from which on the power suffices. Its error spans the sizes still in doubt. */
  private Solution firstStep(List<Rejections> counts) {
    int first = counts.size();
    while (first > 0 && counts.get(first - 1).rate() >= wanted) {
      first--;
    }
    if (first == counts.size() || (first == 0 && !axis.near(0).equals(scenarios.get(0)))) {
      throw unsolved(counts);
    }
    long doubtful =
        counts.stream()
            .filter(count -> Math.abs(count.rate() - wanted) < 2 * count.error())
            .count();
    int last = scenarios.size() - 1;
    double step =
        (double) (scenarios.get(last).rows() - scenarios.get(0).rows()) / Math.max(1, last);
    return new Solution(scenarios.get(first), doubtful * step / 2, axis, null);
  }

  private InputException unsolved(List<Rejections> counts) {
    int last = counts.size() - 1;
    return new InputException(
        "Cannot solve for a power of "
            + Text.number(wanted)
            + ". The power is "
            + describe(counts.get(0), scenarios.get(0))
            + (last > 0 ? ", and " + describe(counts.get(last), scenarios.get(last)) : "")
            + (counts.get(last).rejected() == 0
                ? ". So few units may be unable to reject at this level: raise --n."
                : ". Give --effect and --n to see the power at other values."));
  }

  private static String describe(Rejections count, Scenario scenario) {
    return Text.number(count.rate(), 2)
        + " for an effect of "
        + Text.number(scenario.effect())
        + " in "
        + Text.count(scenario.rows(), "row");
  }
}
