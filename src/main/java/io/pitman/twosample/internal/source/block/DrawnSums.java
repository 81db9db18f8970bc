package io.pitman.twosample.internal.source.block;

import io.pitman.analysis.internal.big.BigTable;
import io.pitman.internal.Text;
import io.pitman.resample.internal.Job;
import io.pitman.twosample.internal.kernel.Summands;
import java.util.Arrays;

/**
 * Each arm's sums in any draw. The draws are made a run at a time, so its memory does not grow with
 * their number. One thread may use it.
 */
public final class DrawnSums {
  private static final int MOST_SUMS = 1 << 19;

  /** Where draws may stop, the first run decides a test with p above .1, and a usual set. */
  private static final int FIRST_RUN = 2048;

  private static final int GROWTH = 4;

  private final BigTable table;

  private final double[][][] observed;
  private final double[][] totals;
  private final long draws;
  private final boolean stops;
  private final int runLength;
  private BlockDraws run;
  private long[] summary = {};
  private long current = -1;
  private double[][][] sums = {};

  /** Each run of draws takes its settings from {@code like}. */
  public DrawnSums(
      BigTable table,
      BlockDraws like,
      long draws,
      boolean stops,
      double[][][] observed,
      double[][] totals) {
    this.table = table;

    this.draws = draws;
    this.stops = stops;
    this.observed = observed;
    this.totals = totals;
    run = like;
    runLength = Math.max(Job.BATCH, 2 * MOST_SUMS / like.place(1, 0, 0, 1));
  }

  /** By arm, stratum and summand. */
  public double[][][] at(long draw) {

    if (draw < run.firstDraw() || draw >= run.firstDraw() + run.draws()) {
      make(draw);
    }
    if (draw != current) {
      current = draw;
      sums = read((int) (draw - run.firstDraw()));
    }
    return sums;
  }

  private void make(long from) {
    long wanted = Math.min(draws - from, stops ? Math.max(FIRST_RUN, GROWTH * from) : draws);
    run = run.forDraws(from, (int) Math.min(runLength, wanted));
    summary = table.shuffle(run, Text.count(run.draws(), "draw") + " in blocks");
    if (summary[summary.length - 1]
        != run.trees().stream().flatMapToLong(tree -> Arrays.stream(tree.labels())).sum()) {
      throw BigTable.changed();
    }
  }

  private double[][][] read(int draw) {
    int last = observed.length - 1;
    double[][][] drawn = new double[observed.length][totals.length][run.scales().length];
    for (int s = 0; s < totals.length; s++) {
      System.arraycopy(totals[s], 0, drawn[last][s], 0, run.scales().length);
      for (int arm = 0; arm < last; arm++) {
        for (int summand = 0; summand < run.scales().length; summand++) {
          drawn[arm][s][summand] =
              summand == Summands.UNITS
                  ? observed[arm][s][summand]
                  : run.scales()[summand].read(summary, run.place(draw, s, arm, summand));
          drawn[last][s][summand] -= drawn[arm][s][summand];
        }
      }
    }
    return drawn;
  }
}
