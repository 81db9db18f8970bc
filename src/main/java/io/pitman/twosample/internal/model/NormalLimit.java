package io.pitman.twosample.internal.model;

import io.pitman.analysis.internal.results.Doubt;
import io.pitman.internal.Shape;
import java.util.ArrayList;
import java.util.List;

/** Judges whether an estimate is near normal, as validity in large samples needs. */
final class NormalLimit {
  /** Dividing by an estimate with a squared t below this is unreliable (Staiger and Stock 1997). */
  static final double WEAK = 10;

  /** Normal samples have a skewness this many standard errors from 0 about once in a hundred. */
  static final double CLEARLY = 2.75;

  static final String CONSEQUENCE =
      " The test stays exact if the two samples have one distribution, but otherwise its level and its confidence set are unreliable.";

  /** The squared skewness that a mean may have: the rows' own, over their number. */
  private static final double MOST_SKEWNESS = 1.0 / 30;

  /** The two sides of a point are mostly alike, so that their skewness cancels. */
  private static final double MOST_LOCAL_SKEWNESS = 4;

  private NormalLimit() {}

  /** A cause that does no harm while the two samples have one distribution. */
  static Doubt doubt(String cause, String remedy) {
    return new Doubt(cause, CONSEQUENCE, remedy);
  }

  /** For an estimate that is linear in this outcome. */
  static List<Doubt> skewDoubts(Summary summary, double[] outcome) {
    double limit = summary.locality().isLocal() ? MOST_LOCAL_SKEWNESS : MOST_SKEWNESS;
    List<Summary.Skew> skews = summary.skews(outcome);
    List<Doubt> doubts = new ArrayList<>();
    for (int arm = 0; arm < 2; arm++) {
      String name = summary.arms().names().get(arm);
      Shape shape = skews.get(arm).shape();
      if (skews.get(arm).flat()) {
        doubts.add(
            doubt(
                "The outcome does not vary among the rows "
                    + name
                    + ", so they say nothing of its spread.",
                "More rows would give a safer test."));
      } else if (shape.skewnessScore() > CLEARLY
          && shape.skewness() * shape.skewness() * skews.get(arm).carriedOver() > limit) {
        doubts.add(
            doubt(
                "A few extreme outcomes carry the estimate for the rows "
                    + name
                    + ", which is then far from normal.",
                Double.isFinite(summary.fewestEventsExpected())
                    ? "More events would give a safer test."
                    : "More rows, a capped outcome or a quantile would give a safer test."));
      }
    }
    return doubts;
  }
}
