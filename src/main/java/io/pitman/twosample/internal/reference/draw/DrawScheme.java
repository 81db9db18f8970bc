package io.pitman.twosample.internal.reference.draw;

import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.Statistic;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.kernel.Difference;
import io.pitman.twosample.internal.kernel.Estimator;
import java.io.Serializable;
import java.util.Arrays;

/** How draws of a contrast are made: by relabelling, by the bootstrap or by subsampling. */
public interface DrawScheme extends Serializable {
  default long assignments() {
    return Statistic.UNCOUNTABLE;
  }

  /**
   * Whether the draws are made from the outcome as the null value transforms it, and so depend on
   * that value.
   */
  boolean followsNull();

  /** The same draws, of which those whose statistic is surely smaller than this may give 0. */
  default DrawScheme settlingBelow(double limit) {
    return this;
  }

  /** The draws of the outcome under each of these null values at once. */
  Draws draws(DrawPlan plan, double[] deltas);

  /** One thread's scratch space. */
  interface Draws {
    /** Makes a draw; false if it is undefined. */
    boolean draw(long index);

    /** One outcome's difference in that draw, centred as under the null. */
    boolean estimate(int outcome, Difference into);
  }

  /** Draws that split the same outcomes into new sets. */
  abstract class SplitDraws implements Draws {
    final Estimator.Workspace workspace;
    private final Estimator.Outcome[] bound;

    SplitDraws(Contrast contrast, double[] deltas) {
      workspace = contrast.estimator().workspace();
      bound =
          Arrays.stream(deltas)
              .mapToObj(contrast::outcomeUnder)
              .map(workspace::bind)
              .toArray(Estimator.Outcome[]::new);
    }

    @Override
    public boolean estimate(int outcome, Difference into) {
      return bound[outcome].estimate(into);
    }
  }
}
