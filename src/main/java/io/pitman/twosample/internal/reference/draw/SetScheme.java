package io.pitman.twosample.internal.reference.draw;

import io.pitman.analysis.internal.options.Draws;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.twosample.internal.kernel.Contrast;
import java.util.function.LongFunction;

/** Draws sets that are no plain rows: of counted rows, of a big table, or of a panel's cohorts. */
public record SetScheme(Contrast contrast, ArmSets sets) implements DrawScheme {
  @Override
  public long assignments() {
    return sets.assignments();
  }

  @Override
  public boolean followsNull() {
    return contrast.shift() != null;
  }

  @Override
  public Draws draws(DrawPlan plan, double[] deltas) {
    LongFunction<long[][]> drawer = sets.drawer(plan);
    return new SplitDraws(contrast, deltas) {
      @Override
      public boolean draw(long index) {
        long[][] arms = drawer.apply(index);
        return workspace.split(arms[0], arms[1]);
      }
    };
  }
}
