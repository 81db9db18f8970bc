package io.pitman.twosample.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import io.pitman.table.internal.Frequencies;

/**
 * The complete rows, split in two.
 *
 * @param offset x minus the cutoff or point; 0 where there is no x
 * @param orientation 1 if the first sample is the treated one, and otherwise -1
 * @param firstName completes "the rows …"
 */
record Samples(
    Table table,
    boolean[] first,
    double[] offset,
    Geometry geometry,
    int orientation,
    String firstName,
    String secondName) {
  /** Whether the estimate is local, and if so whether the second sample is reflected. */
  enum Geometry {
    GLOBAL,
    POINT,
    CUTOFF
  }

  boolean isLocal() {
    return geometry != Geometry.GLOBAL;
  }

  /** Whether the rows that take part each stand for many. */
  boolean isCollapsed() {
    return !isLocal() && Frequencies.present(table);
  }

  double[] weights(Settings settings) {
    if (!settings.has(TwoSampleOptions.WEIGHTS)) {
      return Vectors.map(offset, unused -> 1);
    }
    double[] weights = table.numbers(settings.get(TwoSampleOptions.WEIGHTS));
    if (Vectors.min(weights) < 0) {
      throw new InputException(
          "Column "
              + Text.quote(settings.get(TwoSampleOptions.WEIGHTS))
              + " has a negative weight, "
              + Text.number(Vectors.min(weights))
              + ". Weights must be 0 or more.");
    }
    return weights;
  }

  /** Each row's code in a label column, or all 0 without one. */
  int[] codes(Settings settings, Option<String> column) {
    return settings
        .find(column)
        .map(name -> table.column(name).labels().codes())
        .orElseGet(() -> new int[first.length]);
  }
}
