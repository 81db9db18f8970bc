package io.pitman.twosample.internal.run;

import io.pitman.analysis.internal.BigTable;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Repeats;
import io.pitman.table.Table;
import io.pitman.twosample.internal.estimand.Feature;
import io.pitman.twosample.internal.sample.Locality;
import io.pitman.twosample.internal.sample.Samples;
import io.pitman.twosample.internal.sample.Strata;
import java.util.Optional;

/**
 * What a two-sample test needs of a big table: a window and counts, or the counts of repeated
 * values.
 */
public final class BigSamples {
  /** Drawing a count costs as much as labelling this many rows. */
  private static final int ROWS_PER_DISTINCT = 200;

  private static final int MOST_DISTINCT = 1_000_000;

  /** The rows to test in place of the table, and the bandwidth if it was chosen on the way. */
  public record Reduced(Table table, Optional<BandwidthChoice.Chosen> chosen) {
    static Reduced to(Table table) {
      return new Reduced(table, Optional.empty());
    }
  }

  private BigSamples() {}

  public static Reduced reduce(BigTable table, Plan plan, Context context) {
    // Max-T lays its outcomes out together, and weighted strata need every weight.
    if (plan.outcomes().size() > 1
        || plan.split().cutoffColumn() != null
        || Strata.areWeighted(plan.randomization().units(), plan.weights())) {
      return Reduced.to(table.all());
    }
    return plan.locality().isLocal()
        ? window(table, plan, context)
        : Reduced.to(counted(table, plan).orElseGet(table::all));
  }

  private static Reduced window(BigTable table, Plan plan, Context context) {
    Locality locality = plan.locality();
    Optional<BandwidthChoice.Chosen> chosen =
        locality.bandwidth().value().isPresent()
            ? Optional.empty()
            : Optional.of(chooseOnSubsample(table, plan, context));
    double bandwidth =
        locality.bandwidth().value().orElseGet(() -> chosen.orElseThrow().bandwidth());
    double radius = Math.max(plan.randomization().reach(bandwidth), plan.split().hole());
    return new Reduced(table.near(locality.x(), locality.point().value(), radius), chosen);
  }

  private static BandwidthChoice.Chosen chooseOnSubsample(
      BigTable table, Plan plan, Context context) {
    Samples sample =
        plan.samples(table.subsample(plan.columns(), plan.inference().seed(), context));
    return new BandwidthChoice(sample, plan).select(plan.outcomes().get(0), table.subsampleRate());
  }

  /** Counts stand in only for rows that differ in nothing but their values. */
  private static Optional<Table> counted(BigTable table, Plan plan) {
    if (!plan.features().isEmpty()
        || !plan.estimand().supported().contains(Feature.COUNTED_ROWS)
        || !plan.randomization().supported().contains(Feature.COUNTED_ROWS)) {
      return Optional.empty();
    }
    int most = (int) Math.min(MOST_DISTINCT, table.rows() / ROWS_PER_DISTINCT);
    return table.forCollapsing(most).flatMap(rows -> Repeats.collapse(rows, plan.columns(), most));
  }
}
