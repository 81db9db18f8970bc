package io.pitman.panel.internal.cells;

import io.pitman.internal.Vectors;
import java.io.Serializable;
import java.util.List;

/** A panel's times, ascending, and their names. */
public record Periods(double[] times, List<String> names) implements Serializable {
  /** Months differ in length by a tenth, and count as even. */
  private static final double EVEN = 1.2;

  public int count() {
    return times.length;
  }

  public String name(int period) {
    return names.get(period);
  }

  public boolean areEven() {
    double[] steps = Vectors.generate(times.length - 1, i -> times[i + 1] - times[i]);
    return Vectors.max(steps) <= EVEN * Vectors.min(steps);
  }
}
