package io.pitman.twosample.internal.source;

import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.resample.Engine;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.table.internal.column.Labels;
import io.pitman.twosample.internal.design.Arms;
import io.pitman.twosample.internal.design.Feature;
import io.pitman.twosample.internal.method.Rule;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.plan.Plan;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A big table whose rows stay where they are. Only sums, or the values near a quantile, come back.
 */
public final class BlockSource implements Source {
  private final Plan plan;
  private final SummedTable summed;
  private final @Nullable RankedArms ranks;

  private BlockSource(Plan plan, SummedTable summed, @Nullable RankedArms ranks) {
    this.plan = plan;
    this.summed = summed;
    this.ranks = ranks;
  }

  /** Whether every part of the plan can work from blocks. */
  public static boolean suits(Plan plan) {
    boolean plainQuantile =
        quantile(plan) != null && plan.features().isEmpty() && plan.outcomes().size() == 1;
    return Rule.SUM_BIG_TABLES.holdsIn(plan)
        && !plan.locality().isLocal()
        && plan.counts() == null
        && plan.reference().supported.contains(Feature.BLOCK_SUMS)
        && (plan.form().supported().contains(Feature.BLOCK_SUMS) || plainQuantile);
  }

  private static @Nullable Double quantile(Plan plan) {
    return plan.form().quantile();
  }

  /**
   * Surveys the table, for a plan that it {@link #suits}. Empty if these data need their rows.
   *
   * @param groups the arms, if the plan compares all of them; otherwise empty
   */
  public static Optional<BlockSource> of(
      Plan plan, BigTable table, List<Labels.Level> groups, Context context) {
    Double quantile = quantile(plan);
    if (quantile != null && !groups.isEmpty()) {
      return Optional.empty();
    }
    long key = context.key(plan.inference().seed());
    long draws =
        plan.reference().makesDraws() && quantile == null ? plan.inference().mostDraws() : 0;
    Optional<SummedTable> summed =
        new Surveyor(table, plan, groups, new DrawPlan(key, draws, false)).survey();
    return quantile == null
        ? summed.map(sums -> new BlockSource(plan, sums, null))
        : summed.flatMap(
            sums ->
                RankedArms.of(table, sums, quantile, key)
                    .map(ranks -> new BlockSource(plan, sums, ranks)));
  }

  public long completeRows() {
    return summed.completeRows();
  }

  /** The rows that take part. */
  public long rows() {
    return IntStream.range(0, arms().count()).mapToLong(summed::rows).sum();
  }

  @Override
  public Arms arms() {
    return summed.arms;
  }

  @Override
  public Summary summarize(String outcome) {
    return new BlockSummary(plan, summed, plan.outcomes().indexOf(outcome), true, ranks);
  }

  /**
   * The draws start passes over the table, so they run on the driver: those of sums on one thread.
   */
  @Override
  public Context forDraws(Context context) {
    return ranks != null
        ? context.onThisMachine()
        : new Context(Engine.threads(1), context.stream(), 0);
  }
}
