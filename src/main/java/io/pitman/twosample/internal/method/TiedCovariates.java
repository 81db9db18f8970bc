package io.pitman.twosample.internal.method;

import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.plan.Plan;
import io.pitman.twosample.internal.reference.Permutation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Covariates that go with the side of the cutoff, as the season does when the score is a date. They
 * make the observed statistic vary more than the draws, in which relabelling has cut that tie.
 */
final class TiedCovariates {
  private static final int RELABELLINGS = 12;

  /** Chance almost never goes this far, so exchangeable sides keep their exact test. */
  private static final double STANDARD_DEVIATIONS = 5;

  private TiedCovariates() {}

  /** Widens the draws by as much as the observed inflation exceeds that of relabelled sides. */
  static Method apply(Plan plan, Summary summary, Method method) {
    double observed = method.inflation();
    if (observed == 1
        || !plan.locality().isLocal()
        || !(method.reference() instanceof Permutation)) {
      return method;
    }
    OutcomeWindow window = summary.window().orElseThrow().main();
    double[] relabelled =
        IntStream.range(0, RELABELLINGS)
            .mapToDouble(seed -> CutoffInflation.of(plan.form(), window, relabelling(window, seed)))
            .filter(Double::isFinite)
            .toArray();
    double usual = Vectors.mean(relabelled);
    boolean tied =
        observed > CovariateInflation.HARMLESS * usual
            && observed > usual + STANDARD_DEVIATIONS * Vectors.standardDeviation(relabelled);
    double factor = observed / usual;
    return tied
        ? method.withWidening(
            factor, Rule.WIDEN_FOR_TIED_COVARIATES.noteWith(Text.number(factor, 3)))
        : method;
  }

  /** Whether a row is in the first sample, when as many units as now are chosen for it. */
  private static IntPredicate relabelling(OutcomeWindow window, int seed) {
    int[] units = window.units();
    List<Integer> all = new ArrayList<>(Arrays.stream(units).distinct().boxed().toList());
    Collections.shuffle(all, new Random(seed));
    long count = Arrays.stream(Vectors.select(units, window.rowsOf(true))).distinct().count();
    Set<Integer> chosen = new HashSet<>(all.subList(0, (int) count));
    return row -> chosen.contains(units[row]);
  }
}
