package io.pitman.panel.internal;

import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.panel.internal.cohorts.Borrowing;
import io.pitman.panel.internal.cohorts.Cohorts;
import java.util.Arrays;

/**
 * A few units cannot show their own variance, so the test takes them to be as noisy as the rest.
 * Their changes from period to period, before anyone adopts, can contradict that.
 */
final class FewUnits {
  /** From five adopters on, twice the noise leaves the size under .08. */
  static final int FOR_THE_AVERAGE = 4;

  /** Up to here an event time's variance may come from all units. */
  static final int FOR_A_BAND = Borrowing.FOR_ONE_TIME.enoughAdopters() - 1;

  /** One unit with this many times the others' standard deviation has a size of about .10. */
  private static final double HARMFUL = 1.25;

  /** Units that are alike come out this noisy at most one time in ten. */
  private static final double CLEARLY = 0.1;

  /** A rejection is in doubt unless the periods before speak against this ratio. */
  private static final double RUINOUS = 1.5;

  private FewUnits() {}

  /** It says nothing if there are more than so many. */
  static void judge(PanelEffects effects, int most, Findings findings) {
    Cohorts cohorts = effects.cohorts;
    int last = cohorts.dates()[cohorts.dates().length - 1];
    int[] adopters = Vectors.where(cohorts.units(), unit -> cohorts.adoptionOf(unit) < last);
    int[] controls = Vectors.where(cohorts.units(), unit -> cohorts.adoptionOf(unit) == last);
    boolean fewAdopt = adopters.length <= controls.length;
    int[] few = fewAdopt ? adopters : controls;
    if (few.length > most || !(fewAdopt || cohorts.dates().length == 2)) {
      return;
    }
    String name = fewAdopt ? "adopter" : "control";
    String premise =
        "With only "
            + Text.count(few.length, name)
            + ", the test takes the "
            + name
            + "s to be as noisy as the other units";
    if (cohorts.dates()[0] < 2) {
      findings.warn(
          premise
              + ", and a single period before adoption cannot check that. Add earlier periods.");
      return;
    }
    double own = Vectors.mean(squaredChanges(effects, few));
    double[] others = squaredChanges(effects, fewAdopt ? controls : adopters);
    double ratio = Math.sqrt(own / Vectors.mean(others));
    double changes = few.length * (cohorts.dates()[0] - 1.0);
    if (ratio > HARMFUL && isBeyondChance(own, few.length, others)) {
      findings.warn(
          premise
              + ". Before adoption they were "
              + (Double.isFinite(ratio) ? Text.number(ratio, 2) + " times as noisy" : "noisier")
              + ", so it can reject too often. Keep only units of a like size with --where, or test a rate or a logarithm.");
    } else if (findings.is(Keys.REJECT) && ratio * (1 + 1 / Math.sqrt(changes)) > RUINOUS) {
      findings.warn(
          premise
              + ". If they are noisier, it rejects too often, and the periods before adoption are too few to rule that out. Add earlier ones.");
    } else {
      findings.note(premise + ". Before adoption they were not clearly noisier.");
    }
  }

  /** Each unit's mean squared change from one period to the next, before the first adoption. */
  private static double[] squaredChanges(PanelEffects effects, int[] units) {
    int periods = effects.cohorts.periods();
    return Arrays.stream(units)
        .mapToDouble(
            unit -> {
              double[] changes =
                  Vectors.generate(
                      effects.cohorts.dates()[0] - 1,
                      t -> effects.y[unit * periods + t + 1] - effects.y[unit * periods + t]);
              return Vectors.dot(changes, changes) / changes.length;
            })
        .toArray();
  }

  /** A mean of several units strays less than one does, by the square root of their number. */
  private static boolean isBeyondChance(double mean, int count, double[] others) {
    double centre = Vectors.mean(others);
    double asOneUnit = centre + (mean - centre) * Math.sqrt(count);
    return Arrays.stream(others).filter(other -> other >= asOneUnit).count()
        <= CLEARLY * others.length;
  }
}
