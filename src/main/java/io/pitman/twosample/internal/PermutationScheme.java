package io.pitman.twosample.internal;

import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Assignment;
import io.pitman.resample.internal.Bits;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.Relabelling;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Relabels the units.
 *
 * @param unitOfRow each row's unit; null where the units are exactly the rows
 */
record PermutationScheme(Contrast contrast, Assignment assignment, int @Nullable [] unitOfRow)
    implements DrawScheme {
  static PermutationScheme of(Contrast contrast, Contrasts window) {
    Relabelling relabelling = new Relabelling(window.layout.blocks);
    boolean unitsAreRows =
        window.window.cluster() == null && relabelling.units() == window.kept.length;
    return new PermutationScheme(
        contrast,
        relabelling,
        unitsAreRows ? null : Vectors.select(window.layout.unit, window.kept));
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
  public Source source(DrawPlan plan, double[] deltas) {
    double[][] outcomes =
        Arrays.stream(deltas).mapToObj(contrast::outcomeUnder).toArray(double[][]::new);
    int size = contrast.y().length;
    Assignment.Drawer drawer = new Assignment.Drawer(assignment, plan);
    Estimator.Workspace workspace = contrast.estimator().workspace();
    Estimator.Outcome[] bound =
        Arrays.stream(outcomes).map(workspace::bind).toArray(Estimator.Outcome[]::new);
    long[][] ahead = new long[workspace.lookAhead()][];
    Arrays.setAll(ahead, slot -> Bits.empty(size));
    long[] second = Bits.empty(size);
    return new Source() {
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

      @Override
      public boolean estimate(int outcome, Difference into) {
        return bound[outcome].estimate(into);
      }
    };
  }
}
