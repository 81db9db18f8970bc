package io.pitman.analysis.internal.batch;

import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Text;
import io.pitman.resample.Engine;
import io.pitman.resample.internal.Job;
import io.pitman.table.Table;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs the chosen groups side by side, each on one thread. */
record GroupJob(
    Analysis analysis, Table table, List<Groups.Group> groups, int[] chosen, long stream)
    implements Job<GroupJob.Done> {
  /**
   * With more groups than this, results keep no null distributions, so memory stays a few KB a
   * group.
   */
  private static final int MOST_GROUPS_WITH_DISTRIBUTIONS = 1000;

  record Done(Map<Integer, List<Findings>> byGroup) implements Serializable {}

  @Override
  public long size() {
    return chosen.length;
  }

  @Override
  public String description() {
    return analysis.procedure().name() + " in " + Text.count(size(), "group");
  }

  @Override
  public double cost() {
    return (double) table.rows()
        / groups.size()
        * analysis.settings().get(CommonOptions.DRAWS).expected();
  }

  @Override
  public Worker<Done> worker() {
    Done done = new Done(new HashMap<>());
    Context context = new Context(Engine.threads(1), stream, 0);
    return new Worker<>() {
      @Override
      public void process(long index) {
        Groups.Group group = groups.get(chosen[(int) index]);
        List<Findings> findings =
            Batch.runGroup(analysis, table.select(group.rows()), group, context);
        if (groups.size() > MOST_GROUPS_WITH_DISTRIBUTIONS) {
          findings.forEach(Findings::dropDistribution);
        }
        done.byGroup.put(chosen[(int) index], findings);
      }

      @Override
      public Done summary() {
        return done;
      }
    };
  }

  @Override
  public Done merge(Done left, Done right) {
    return join(left, right);
  }

  @Override
  public Merger<Done> merger() {
    return GroupJob::join;
  }

  private static Done join(Done left, Done right) {
    left.byGroup.putAll(right.byGroup);
    return left;
  }
}
