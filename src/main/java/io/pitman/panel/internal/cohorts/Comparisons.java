package io.pitman.panel.internal.cohorts;

import io.pitman.internal.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * The differences in differences that an effect averages in one stratum.
 *
 * @param runs the runs of periods over which a unit's outcomes are averaged
 */
record Comparisons(int stratum, List<Term> terms, List<Run> runs) implements Serializable {
  /** The periods from the first up to, and not including, the second. */
  record Run(int from, int to) implements Serializable {}

  /**
   * One cohort's change from its base to a later or earlier run, less that of its controls.
   *
   * @param firstControl the controls are this cohort and all later ones
   */
  record Term(int cohort, int firstControl, int base, int run) implements Serializable {}

  /**
   * Of the periods that lie from the first to the last event time after each cohort's adoption.
   *
   * @param onlyNever whether the controls are those that never adopt, and not all that have yet to
   */
  static Comparisons of(
      Cohorts cohorts, int stratum, int firstEvent, int lastEvent, boolean onlyNever) {
    int[] sizes = cohorts.sizesIn(stratum);
    int[] present = Vectors.where(sizes.length, cohort -> sizes[cohort] > 0);
    int[] dates = Vectors.select(cohorts.dates(), present);
    int last = present.length - 1;
    Map<Run, Integer> places = new LinkedHashMap<>();
    ToIntFunction<Run> place = run -> places.computeIfAbsent(run, unused -> places.size());
    List<Term> terms = new ArrayList<>();
    for (int own = 0; own < last; own++) {
      // The controls change only when one of them adopts.
      for (int control = own + 1; control <= last; control++) {
        int from = Math.max(dates[own] + firstEvent, control == own + 1 ? 0 : dates[control - 1]);
        int to = Math.min(dates[own] + lastEvent + 1, dates[control]);
        if (from < to) {
          terms.add(
              new Term(
                  present[own],
                  present[onlyNever ? last : control],
                  place.applyAsInt(new Run(dates[own] - 1, dates[own])),
                  place.applyAsInt(new Run(from, to))));
        }
      }
    }
    return new Comparisons(stratum, terms, List.copyOf(places.keySet()));
  }

  /**
   * Writes what each cohort's mean over each run is multiplied by, and returns the weight of the
   * treated cells.
   */
  double coefficients(double[] cohortWeights, double[][] into) {
    double[] fromHere = cohortWeights.clone();
    for (int cohort = fromHere.length - 2; cohort >= 0; cohort--) {
      fromHere[cohort] += fromHere[cohort + 1];
    }
    double total = 0;
    for (Term term : terms) {
      total += weight(term, cohortWeights);
    }
    Arrays.stream(into).forEach(row -> Arrays.fill(row, 0));
    for (Term term : terms) {
      add(
          term,
          -weight(term, cohortWeights) / total / fromHere[term.firstControl],
          into[term.firstControl]);
    }
    // A cohort is a control in every term whose controls start with it or before it.
    double[] started = new double[runs.size()];
    for (int cohort = 0; cohort < into.length; cohort++) {
      for (int run = 0; run < started.length; run++) {
        started[run] += into[cohort][run];
        into[cohort][run] = started[run] * cohortWeights[cohort];
      }
    }
    for (Term term : terms) {
      add(term, weight(term, cohortWeights) / total, into[term.cohort]);
    }
    return total;
  }

  private double weight(Term term, double[] cohortWeights) {
    Run run = runs.get(term.run);
    return cohortWeights[term.cohort] * (run.to - run.from);
  }

  private static void add(Term term, double share, double[] into) {
    into[term.run] += share;
    into[term.base] -= share;
  }
}
