package io.pitman.twosample.internal.method;

import io.pitman.internal.Vectors;
import io.pitman.resample.ConfidenceSet;
import io.pitman.resample.ConfidenceSet.Interval;
import io.pitman.resample.internal.Tail;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.twosample.internal.design.Arms;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.model.Form;
import io.pitman.twosample.internal.model.NullShift;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * {@link Rule#BOUND_RATE_VARIANCE}. A local rate rests on a few rows, and when they agree its
 * estimated variance is near 0. But of two rates that differ by δ, one at least has some variance:
 * the two p(1 − p) sum to |δ|(1 − |δ|) or more. That bound is 0 at δ = 0, whose test stays exact.
 *
 * @param estimate the difference of the rates
 * @param gap the distance between the outcome's two values
 * @param perRow an arm's variance over that of one row, averaged over the two
 */
public record LocalRates(double estimate, double gap, double perRow) {
  /** Empty unless the rule applies. */
  public static Optional<LocalRates> of(Plan plan, Fit fit) {
    Summary summary = fit.summary();
    if (!Rule.BOUND_RATE_VARIANCE.holdsIn(plan)
        || !plan.locality().isLocal()
        || plan.form().model() != Form.Model.LEVEL
        || plan.form().shift() != NullShift.LOCATION
        || plan.units().strata() != null
        || !Method.asPlanned(plan).allowsSubstitute(plan)
        || plan.inference().uniform() != null
        || (plan.outcomes().size() > 1 && plan.inference().nullValue() != 0)
        || Double.isInfinite(summary.fewestEventsExpected())) {
      return Optional.empty();
    }
    OutcomeWindow window = summary.window().orElseThrow();
    double[] y = summary.outcomeAsGiven();
    double gap = Vectors.max(y) - Vectors.min(y);
    double squares = 0;
    for (boolean first : Arms.BOTH) {
      LocalFit arm = window.fitOf(first, 0).orElseThrow();
      squares += Vectors.dot(arm.influence(), arm.influence());
    }
    return Optional.of(new LocalRates(fit.estimate().value() / gap, gap, squares / 2));
  }

  /** The normal statistic at a null value, with the least variance that the value allows. */
  public double statistic(double nullValue) {
    double size = Math.min(1, Math.abs(nullValue / gap));
    return Contrast.ratio(estimate - nullValue / gap, size * (1 - size) * perRow);
  }

  /** The set, with every null value that the {@link #statistic} accepts. */
  public ConfidenceSet extend(ConfidenceSet set, Tail tail, double alpha) {
    double critical = tail.normalCriticalValue(alpha);
    List<Interval> pieces = new ArrayList<>(set.pieces());
    for (int sign = -1; sign <= 1 && critical > 0; sign += 2) {
      // Wilson's interval for the size of a difference of this sign.
      double size = sign * estimate;
      double spread = critical * critical * perRow;
      double square = spread * (size * (1 - size) + spread / 4);
      if (square > 0) {
        double centre = sign * (size + spread / 2);
        double unit = gap / (1 + spread);
        pieces.add(
            new Interval(unit * (centre - Math.sqrt(square)), unit * (centre + Math.sqrt(square))));
      }
    }
    return union(pieces);
  }

  private static ConfidenceSet union(List<Interval> pieces) {
    List<Interval> merged = new ArrayList<>();
    pieces.sort(Comparator.comparingDouble(Interval::lower));
    for (Interval piece : pieces) {
      int last = merged.size() - 1;
      if (last >= 0 && piece.lower() <= merged.get(last).upper()) {
        Interval before = merged.get(last);
        merged.set(last, new Interval(before.lower(), Math.max(before.upper(), piece.upper())));
      } else {
        merged.add(piece);
      }
    }
    return new ConfidenceSet(merged);
  }
}
