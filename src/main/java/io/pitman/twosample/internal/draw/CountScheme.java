package io.pitman.twosample.internal.draw;

import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.DrawRandom;
import io.pitman.resample.internal.Hypergeometric;
import io.pitman.twosample.internal.estimator.Difference;
import io.pitman.twosample.internal.estimator.Estimator;
import java.util.Arrays;

/**
 * Relabels rows that each stand for many: how many copies of each are treated is multivariate
 * hypergeometric.
 */
public record CountScheme(Contrast contrast) implements DrawScheme {
  @Override
  public boolean followsNull() {
    return true;
  }

  @Override
  public Source source(DrawPlan plan, double[] deltas) {
    Estimator.Workspace workspace = contrast.estimator().workspace();
    Estimator.Outcome[] bound =
        Arrays.stream(deltas)
            .mapToObj(contrast::outcomeUnder)
            .map(workspace::bind)
            .toArray(Estimator.Outcome[]::new);
    long treated = Arrays.stream(contrast.first()).sum();
    long total = treated + Arrays.stream(contrast.second()).sum();
    long[] first = new long[contrast.y().length];
    long[] second = new long[first.length];
    DrawRandom random = new DrawRandom(0, 0);
    return new Source() {
      @Override
      public boolean draw(long index) {
        random.moveTo(plan.key(), index);
        long rows = total;
        long labels = treated;
        for (int i = 0; i < first.length; i++) {
          long copies = contrast.first()[i] + contrast.second()[i];
          first[i] = Hypergeometric.sample(random, rows, labels, copies);
          second[i] = copies - first[i];
          rows -= copies;
          labels -= first[i];
        }
        return workspace.split(first, second);
      }

      @Override
      public boolean estimate(int outcome, Difference into) {
        return bound[outcome].estimate(into);
      }
    };
  }
}
