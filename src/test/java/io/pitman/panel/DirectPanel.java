package io.pitman.panel;

import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;

/** The slow twin: each cohort's effect in each period, straight from the definition. */
record DirectPanel(
    double[][] y, int[] adoption, double[] weights, int[] strata, boolean onlyNever) {
  int periods() {
    return y[0].length;
  }

  Table table() {
    int periods = periods();
    int rows = y.length * periods;
    return Table.builder()
        .numbers("u", Vectors.generate(rows, i -> Math.floorDiv(i, periods)))
        .numbers("t", Vectors.generate(rows, i -> 2000 + i % periods))
        .numbers("d", Vectors.generate(rows, i -> i % periods >= adoption[i / periods] ? 1 : 0))
        .numbers("y", Vectors.generate(rows, i -> y[i / periods][i % periods]))
        .numbers("w", Vectors.generate(rows, i -> weights[i / periods]))
        .numbers("s", Vectors.generate(rows, i -> strata[i / periods]))
        .build();
  }

  DirectPanel adoptingAt(int[] dates) {
    return new DirectPanel(y, dates, weights, strata, onlyNever);
  }

  private int[] units(IntPredicate member) {
    return Vectors.where(y.length, member);
  }

  private double meanChange(double[][] outcomes, int[] units, int from, int to) {
    double[] own = Vectors.select(weights, units);
    return Vectors.dot(
            own,
            Vectors.generate(units.length, i -> outcomes[units[i]][to] - outcomes[units[i]][from]))
        / Vectors.sum(own);
  }

  double effect(IntPredicate eventTimes) {
    return effect(y, eventTimes);
  }

  private double effect(double[][] outcomes, IntPredicate eventTimes) {
    double sum = 0;
    double total = 0;
    for (int unit : units(own -> adoption[own] < periods())) {
      int date = adoption[unit];
      for (int t : Vectors.where(periods(), period -> eventTimes.test(period - date))) {
        int untreatedThrough = onlyNever ? periods() - 1 : Math.max(t, date);
        int[] controls =
            units(other -> strata[other] == strata[unit] && adoption[other] > untreatedThrough);
        if (controls.length > 0) {
          sum +=
              weights[unit]
                  * (outcomes[unit][t]
                      - outcomes[unit][date - 1]
                      - meanChange(outcomes, controls, date - 1, t));
          total += weights[unit];
        }
      }
    }
    return sum / total;
  }

  /** What a unit's outcomes would add to the average if they were those of a whole cohort. */
  private double contribution(int unit, int date) {
    double[][] alone = new double[y.length][];
    Arrays.setAll(alone, other -> adoption[other] == date ? y[unit] : new double[periods()]);
    return effect(alone, time -> time >= 0);
  }

  /** For one stratum. */
  double variance() {
    int[] adopters = units(unit -> adoption[unit] < periods());
    double variance = 0;
    for (int date : Arrays.stream(adoption).distinct().toArray()) {
      int[] cohort = units(unit -> adoption[unit] == date);
      int[] used =
          cohort.length > 1 ? cohort : adopters.length >= 3 ? adopters : units(unit -> true);
      double[] z = Vectors.generate(used.length, i -> contribution(used[i], date));
      double[] own = Vectors.select(weights, used);
      double total = Vectors.sum(own);
      double[] influence =
          Vectors.generate(z.length, i -> own[i] * (z[i] - Vectors.dot(own, z) / total) / total);
      variance +=
          cohort.length == 1
              ? Vectors.variance(z)
              : Vectors.dot(influence, influence) * z.length / (z.length - 1);
    }
    return variance;
  }

  double statistic() {
    return effect(time -> time >= 0) / Math.sqrt(variance());
  }

  /** Random walks with levels and a common trend, in one stratum with equal weights. */
  static DirectPanel random(Random random, int periods, double effect, int... adoption) {
    double[][] y = new double[adoption.length][periods];
    for (int unit = 0; unit < y.length; unit++) {
      double walk = 10 * random.nextGaussian();
      for (int t = 0; t < periods; t++) {
        walk += 1 + random.nextGaussian();
        y[unit][t] = walk + (t >= adoption[unit] ? effect : 0);
      }
    }
    return new DirectPanel(
        y, adoption, Vectors.generate(y.length, unit -> 1), new int[y.length], false);
  }
}
