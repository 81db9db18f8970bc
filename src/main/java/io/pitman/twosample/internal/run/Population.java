package io.pitman.twosample.internal.run;

import io.pitman.table.Table;
import io.pitman.twosample.internal.randomization.Resampler;
import io.pitman.twosample.internal.sample.Samples;
import java.io.Serializable;

/**
 * A user's data as a study draws from them.
 *
 * @param effect what each row's outcome gains when the parameter rises by 1
 */
public record Population(double[] effect, Resampler resampler) implements Serializable {
  public static Population of(Plan plan, Table table) {
    Samples all = plan.split().apply(table, plan.weights());
    return new Population(
        plan.estimand().effect(all),
        plan.randomization().resampler(all, plan.split().fixesArmSizes()));
  }
}
