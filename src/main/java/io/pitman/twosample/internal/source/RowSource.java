package io.pitman.twosample.internal.source;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.Context;
import io.pitman.table.Table;
import io.pitman.twosample.internal.design.Arms;
import io.pitman.twosample.internal.design.Layout;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.design.Samples;
import io.pitman.twosample.internal.design.Units;
import io.pitman.twosample.internal.method.BandwidthChoice;
import io.pitman.twosample.internal.method.ClustersInStrata;
import io.pitman.twosample.internal.method.Rule;
import io.pitman.twosample.internal.method.SpanningClusters;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.plan.Plan;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Rows in memory. All outcomes share one layout, so that each draw relabels the same rows. */
public final class RowSource implements Source {
  private final Plan plan;
  private final Samples samples;
  private final Bandwidths bandwidths;

  /** Null if no outcome has a bandwidth. */
  private final @Nullable Layout layout;

  /** For complete rows. The bandwidths are null if they are to be chosen on these. */
  public RowSource(Plan plan, Table table, @Nullable Bandwidths chosen) {
    this.plan = plan;
    ClustersInStrata.Reading reading = ClustersInStrata.read(plan, plan.samples(table));
    samples = reading.samples();
    bandwidths = chosen != null ? chosen : new Bandwidths(plan, samples, OptionalDouble.empty());
    OptionalDouble radius = bandwidths.widest();
    layout =
        radius.isPresent() ? layout(plan, samples, reading.units(), radius.getAsDouble()) : null;
  }

  private static Layout layout(Plan plan, Samples samples, Units units, double radius) {
    Layout layout =
        new Layout(samples, units, Rule.strataPolicy(plan), plan.valueColumns(), radius);
    if (layout.spanningCluster != null && plan.split().comparesEveryArm()) {
      throw new InputException(
          "Cluster "
              + layout.spanningCluster
              + " has rows in several arms, so the joint test has no label to permute. Each arm's own test stands.");
    }
    if (!SpanningClusters.areFlipped(plan, layout)) {
      plan.reference().check(layout);
    }
    return layout;
  }

  @Override
  public Arms arms() {
    return samples.arms();
  }

  @Override
  public Summary summarize(String outcome) {
    BandwidthChoice.Chosen chosen = bandwidths.of(outcome);
    OutcomeWindow window =
        new OutcomeWindow(requireNonNull(layout), chosen.reach(), chosen.bandwidth(), outcome);
    return new RowSummary(plan.estimand(), window, plan.studentized(), bandwidths.notes(outcome));
  }

  @Override
  public Context forDraws(Context context) {
    return context;
  }
}
