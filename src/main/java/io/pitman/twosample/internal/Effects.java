package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.DENOMINATOR;
import static io.pitman.twosample.internal.TwoSampleOptions.FUZZY;
import static io.pitman.twosample.internal.TwoSampleOptions.KINK;
import static io.pitman.twosample.internal.TwoSampleOptions.TREATED_SIDE;
import static io.pitman.twosample.internal.TwoSampleOptions.parameter;

import io.pitman.InputException;
import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Groups;
import io.pitman.analysis.internal.Running;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import io.pitman.twosample.Discontinuity;

/** How an effect enters a table's outcome, for designs that add one. */
public final class Effects {
  private Effects() {}

  /** What each row's outcome gains when the test's parameter rises by 1. */
  public static double[] shift(Table table, Settings settings) {
    if (parameter(settings) == Parameter.VARIANCE) {
      throw new InputException("an effect cannot be added to a variance.");
    }
    if (settings.has(FUZZY)) {
      return table.numbers(settings.get(FUZZY));
    }
    if (settings.has(Common.GROUP)) {
      boolean[] treated = Groups.arms(table, settings).treated();
      double[] denominator = settings.find(DENOMINATOR).map(table::numbers).orElse(null);
      return Vectors.generate(
          treated.length, row -> !treated[row] ? 0 : denominator != null ? denominator[row] : 1);
    }
    boolean above = settings.get(TREATED_SIDE) == Discontinuity.Treated.ABOVE;
    boolean kink = settings.get(KINK);
    return Vectors.map(
        Running.offsets(table, settings), offset -> (offset >= 0) != above ? 0 : kink ? offset : 1);
  }
}
