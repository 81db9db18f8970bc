package io.pitman.twosample.internal.method;

import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.smooth.internal.CorrectedFit;
import io.pitman.smooth.internal.Window;
import io.pitman.twosample.internal.design.Feature;
import io.pitman.twosample.internal.design.Locality;
import io.pitman.twosample.internal.plan.Plan;
import java.util.Arrays;
import java.util.Optional;

/** {@link Rule#SUGGEST_BIAS_BANDWIDTH}: what the rule's second bandwidth would gain. */
final class BiasAdvice {
  /** With a variance this many times larger, a test loses up to a tenth of its power. */
  private static final double PLAINLY_LARGER = 1.25;

  /**
   * Evenly spread scores stand in for the rows, of which a big table has only those in the window.
   */
  private static final int SCORES = 100;

  private BiasAdvice() {}

  /** The reach is the rule's bandwidth for the bias. */
  static Optional<String> note(Plan plan, double bandwidth, double reach) {
    Locality locality = plan.locality();
    if (!Rule.SUGGEST_BIAS_BANDWIDTH.holdsIn(plan)
        || !locality.isCutoff()
        || locality.hasBiasBandwidth()
        || locality.degree() <= plan.form().derivative()
        || reach <= bandwidth
        || plan.split().hole() >= bandwidth) {
      return Optional.empty();
    }
    double ratio =
        variance(plan, bandwidth, bandwidth, reach) / variance(plan, bandwidth, reach, reach);
    if (!(ratio > PLAINLY_LARGER)) {
      return Optional.empty();
    }
    String how =
        plan.reference().supported.contains(Feature.BIAS_BANDWIDTH)
            ? ""
            : " in the studentized permutation test";
    // The figure is rough, so it is given to the nearest 5%.
    String gain = 5 * Math.round(20 * (1 - 1 / Math.sqrt(ratio))) + "%";
    return Optional.of(Rule.SUGGEST_BIAS_BANDWIDTH.noteWith(how, gain));
  }

  /**
   * That of one side's estimate when each score has variance 1; NaN if too few are in the window.
   */
  private static double variance(Plan plan, double bandwidth, double biasBandwidth, double reach) {
    double hole = plan.split().hole();
    double[] u =
        Vectors.generate(SCORES, i -> (hole + (i + 0.5) / SCORES * (reach - hole)) / reach);
    Window wide = within(plan, u, biasBandwidth / reach);
    CorrectedFit fit =
        new CorrectedFit(
            wide,
            within(plan, u, bandwidth / reach),
            plan.locality().degree(),
            plan.form().derivative());
    return fit.select(Bits.of(wide.size(), unused -> true))
        ? Vectors.dot(fit.wide.influence(), fit.wide.influence())
        : Double.NaN;
  }

  private static Window within(Plan plan, double[] u, double radius) {
    double[] near = Arrays.stream(u).filter(at -> at < radius).toArray();
    return Window.of(near, Vectors.map(near, at -> plan.locality().kernel().weight(at / radius)));
  }
}
