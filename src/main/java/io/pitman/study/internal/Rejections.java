package io.pitman.study.internal;

import io.pitman.analysis.internal.Findings;
import io.pitman.internal.Text;
import io.pitman.resample.Engine;
import io.pitman.resample.internal.Job;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.Method;
import io.pitman.study.internal.store.Replicate;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the only method of a study did in one cell, at the study's only level. */
public record Rejections(long replications, long rejected, long failed, long warned) {
  /** A replication that failed has detected nothing. */
  public double rate() {
    return (double) rejected / replications;
  }

  public double error() {
    return Math.sqrt(rate() * (1 - rate()) / replications);
  }

  /** From a row of a directory's summary, whose rates leave the failures out. */
  public static Rejections of(Map<String, @Nullable Object> row) {
    long replications = (long) number(row, "replications");
    long failed = (long) number(row, "failures");
    return new Rejections(
        replications,
        Math.round(number(row, "rejection_rate") * (replications - failed)),
        failed,
        Math.round(number(row, "warning_rate") * (replications - failed)));
  }

  private static double number(Map<String, @Nullable Object> row, String name) {
    return row.get(name) instanceof Number number ? number.doubleValue() : 0;
  }

  /** The same counts as a directory would give for each cell, with nothing stored. */
  public static List<Rejections> count(
      Simulator simulator, List<Definition.Setting> cells, long replications, Engine engine) {
    long[][] counts = engine.run(new Counting(simulator, cells, replications)).byCell;
    return IntStream.range(0, cells.size())
        .mapToObj(c -> new Rejections(replications, counts[c][0], counts[c][1], counts[c][2]))
        .toList();
  }

  /** One replication's whole result, or its error. */
  public static Findings example(Simulator simulator, Definition.Setting cell, long replication) {
    Method method = cell.methods().get(0);
    return Findings.attempt(
        method.analysis().procedure().name(),
        () ->
            simulator.test(
                method,
                simulator.sample(cell, replication),
                cell,
                replication,
                simulator.levels()[0]));
  }

  private record Counts(long[][] byCell) implements Serializable {}

  /** The cells take turns, so that any range of indices costs about the same. */
  private record Counting(Simulator simulator, List<Definition.Setting> cells, long replications)
      implements Job<Counts> {
    @Override
    public long size() {
      return cells.size() * replications;
    }

    /** A replication is work enough for a block of its own. */
    @Override
    public double cost() {
      return 1e6;
    }

    @Override
    public String description() {
      return Text.count(size(), "replication");
    }

    @Override
    public Worker<Counts> worker() {
      long[][] counts = new long[cells.size()][3];
      return new Worker<>() {
        @Override
        public void process(long index) {
          int cell = (int) (index % cells.size());
          Replicate row = simulator.replicate(cells.get(cell), index / cells.size() + 1).get(0);
          if (row.error() != null) {
            counts[cell][1]++;
          } else {
            counts[cell][0] += (long) row.rejections()[0];
            counts[cell][2] += row.number(Replicate.HAS_WARNING) == 1 ? 1 : 0;
          }
        }

        @Override
        public Counts summary() {
          return new Counts(counts);
        }
      };
    }

    @Override
    public Counts merge(Counts left, Counts right) {
      for (int cell = 0; cell < left.byCell.length; cell++) {
        for (int k = 0; k < left.byCell[cell].length; k++) {
          left.byCell[cell][k] += right.byCell[cell][k];
        }
      }
      return left;
    }
  }
}
