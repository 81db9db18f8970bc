package io.pitman.twosample.internal.reference.draw;

import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.assignment.Assignment;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.kernel.Contrast;
import org.jspecify.annotations.Nullable;

/**
 * Relabels the units.
 *
 * @param unitOfRow each row's unit; null where the units are exactly the rows
 */
public record PermutationScheme(
    Contrast contrast, Assignment assignment, int @Nullable [] unitOfRow) implements DrawScheme {
  /** The assignment marks the units of the window's layout. */
  public static PermutationScheme of(
      Contrast contrast, OutcomeWindow window, Assignment assignment) {
    boolean unitsAreRows = !window.isClustered() && assignment.units() == window.size();
    return new PermutationScheme(contrast, assignment, unitsAreRows ? null : window.units());
  }

  @Override
  public long assignments() {
    return assignment.count();
  }

  @Override
  public boolean followsNull() {
    return contrast.shift() != null;
  }

  @Override
  public DrawScheme settlingBelow(double limit) {
    return new PermutationScheme(contrast.settlingBelow(limit), assignment, unitOfRow);
  }

  @Override
  public Draws draws(DrawPlan plan, double[] deltas) {
    int size = contrast.y().length;
    Assignment.Drawer drawer = new Assignment.Drawer(assignment, plan);
    return new SplitDraws(contrast.withEstimator(contrast.estimator().forRelabelling()), deltas) {
      private final long[] second = Bits.empty(size);
      private final long[][] ahead = new long[workspace.lookAhead()][second.length];
      private long from;
      private int count;

      @Override
      public boolean draw(long index) {
        if (index < from || index >= from + count) {
          drawAhead(index);
        }
        long[] first = ahead[(int) (index - from)];
        Bits.complement(first, size, second);
        return workspace.split(first, second);
      }

      private void drawAhead(long index) {
        from = index;
        count = (int) Math.max(1, Math.min(ahead.length, plan.count() - index));
        for (int slot = 0; slot < count; slot++) {
          long[] units = drawer.draw(index + slot);
          if (unitOfRow != null) {
            Bits.gather(units, unitOfRow, ahead[slot]);
          } else {
            System.arraycopy(units, 0, ahead[slot], 0, units.length);
          }
        }
        workspace.preview(ahead, count);
      }
    };
  }
}
