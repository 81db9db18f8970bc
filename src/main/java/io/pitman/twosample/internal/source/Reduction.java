package io.pitman.twosample.internal.source;

import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.big.Repeats;
import io.pitman.table.Table;
import io.pitman.twosample.internal.design.BiasBandwidth;
import io.pitman.twosample.internal.design.Feature;
import io.pitman.twosample.internal.method.Rule;
import io.pitman.twosample.internal.plan.Plan;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rows to test in place of a big table: a window and counts, or the counts of repeated values,
 * or else all of them.
 *
 * @param bandwidths null unless they were chosen on the way
 */
public record Reduction(Table table, @Nullable Bandwidths bandwidths) {
  /** Drawing a count costs as much as labelling this many rows. */
  private static final int ROWS_PER_DISTINCT = 200;

  private static final int MOST_DISTINCT = 1_000_000;

  public static Reduction of(Plan plan, BigTable table, Context context) {
    if (needsEveryRow(plan)) {
      return new Reduction(table.all(), null);
    }
    if (!plan.locality().isLocal()) {
      return new Reduction(counted(plan, table).orElseGet(table::all), null);
    }
    if (!plan.locality().hasRule()) {
      double given = plan.locality().bandwidth().value().orElseThrow();
      double ofBias =
          Optional.ofNullable(plan.locality().biasBandwidth())
              .map(BiasBandwidth::given)
              .orElse(given);
      return new Reduction(near(plan, table, Math.max(given, ofBias)), null);
    }
    Table subsample = table.subsample(plan.columns(), plan.inference().seed(), context);
    Bandwidths chosen =
        new Bandwidths(plan, plan.samples(subsample), OptionalDouble.of(table.subsampleRate()));
    // Without any bandwidth, this throws the first outcome's fault.
    double widest = chosen.widest().orElseGet(() -> chosen.of(plan.outcomes().get(0)).bandwidth());
    return new Reduction(near(plan, table, widest), chosen);
  }

  /** A row's own cutoff puts the window anywhere, and weighted strata need every weight. */
  private static boolean needsEveryRow(Plan plan) {
    return plan.split().cutoffColumn() != null
        || (plan.units().strata() != null
            && plan.weights() != null
            && Rule.WEIGH_STRATA.holdsIn(plan));
  }

  private static Table near(Plan plan, BigTable table, double bandwidth) {
    return table.near(
        plan.locality().x(),
        plan.locality().point().value(),
        Math.max(plan.reference().reach(bandwidth), plan.split().hole()));
  }

  /** Counts can replace only rows that differ in nothing but their values. */
  private static Optional<Table> counted(Plan plan, BigTable table) {
    if (plan.outcomes().size() > 1
        || plan.form().covariates().keepsMissing()
        || !Set.of(Feature.STRATA).containsAll(plan.features())
        || !plan.form().supported().contains(Feature.COUNTED_ROWS)
        || !plan.reference().supported.contains(Feature.COUNTED_ROWS)) {
      return Optional.empty();
    }
    int most = (int) Math.min(MOST_DISTINCT, table.rows() / ROWS_PER_DISTINCT);
    return table.forCollapsing(most).flatMap(rows -> Repeats.collapse(rows, plan.columns(), most));
  }
}
