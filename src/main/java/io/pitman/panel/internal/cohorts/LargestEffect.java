package io.pitman.panel.internal.cohorts;

import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.Statistic;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.kernel.Difference;
import io.pitman.twosample.internal.kernel.Estimator;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;

/**
 * The largest studentized effect among some event times, in size. Its outcomes have had the
 * estimated effects taken out, so the observed dates would give about 0. A draw of those dates
 * gives the observed value instead, as it does in any permutation test.
 */
public record LargestEffect(List<Contrast> effects, Cohorts cohorts, double observed)
    implements Statistic {
  @Override
  public double tolerance() {
    return effects.get(0).tolerance(observed);
  }

  @Override
  public long assignments() {
    return cohorts.assignments();
  }

  @Override
  public double cost() {
    return effects.stream().mapToDouble(Contrast::cost).sum();
  }

  @Override
  public Evaluator evaluator(DrawPlan plan) {
    LongFunction<long[][]> drawer = cohorts.drawer(plan);
    Estimator.Workspace[] workspaces =
        effects.stream()
            .map(effect -> effect.estimator().workspace())
            .toArray(Estimator.Workspace[]::new);
    Estimator.Outcome[] outcomes = new Estimator.Outcome[workspaces.length];
    Arrays.setAll(outcomes, k -> workspaces[k].bind(effects.get(k).y()));
    Difference difference = new Difference();
    return index -> {
      long[][] sets = drawer.apply(index);
      if (Arrays.equals(sets[0], cohorts.observed())) {
        return observed;
      }
      double largest = 0;
      for (int k = 0; k < outcomes.length; k++) {
        workspaces[k].split(sets[0], sets[1]);
        outcomes[k].estimate(difference);
        Contrast effect = effects.get(k);
        largest =
            Math.max(
                largest,
                Math.abs(
                    Contrast.ratio(effect.numerator(difference), effect.variance(difference))));
      }
      return largest;
    };
  }
}
