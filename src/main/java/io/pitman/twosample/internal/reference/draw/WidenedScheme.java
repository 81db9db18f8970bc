package io.pitman.twosample.internal.reference.draw;

import io.pitman.resample.internal.DrawPlan;
import io.pitman.twosample.internal.kernel.Difference;

/** Another scheme's draws, with their estimates multiplied by a factor. */
public record WidenedScheme(DrawScheme narrow, double factor) implements DrawScheme {
  @Override
  public long assignments() {
    return narrow.assignments();
  }

  @Override
  public boolean followsNull() {
    return narrow.followsNull();
  }

  @Override
  public DrawScheme settlingBelow(double limit) {
    return new WidenedScheme(narrow.settlingBelow(limit / factor), factor);
  }

  @Override
  public Draws draws(DrawPlan plan, double[] deltas) {
    Draws draws = narrow.draws(plan, deltas);
    return new Draws() {
      @Override
      public boolean draw(long index) {
        return draws.draw(index);
      }

      @Override
      public boolean estimate(int outcome, Difference into) {
        boolean defined = draws.estimate(outcome, into);
        into.first *= factor;
        into.second *= factor;
        return defined;
      }
    };
  }
}
