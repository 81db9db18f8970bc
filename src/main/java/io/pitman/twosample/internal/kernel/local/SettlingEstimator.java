package io.pitman.twosample.internal.kernel.local;

import io.pitman.resample.internal.Job;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.smooth.VarianceType;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.smooth.internal.Stretch;
import io.pitman.smooth.internal.Window;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.kernel.Previews;
import io.pitman.twosample.internal.kernel.Settling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A polynomial fit that settles most relabellings early. The difference comes from tables of sums,
 * and the variance is added a stretch of rows at a time, the weightiest first. A split that stays
 * open goes to the general kernel.
 */
record SettlingEstimator(RegressionEstimator general, Settling rule, List<Part> parts)
    implements Estimator {
  /** Below this limit, about half of the draws stay open. */
  private static final double LEAST_LIMIT = 0.8;

  /** Each covariate makes a draw that stays open dearer, so more must settle. */
  private static final double MORE_PER_COVARIATE = 0.08;

  private static final int FEWEST_ROWS = 64;

  /**
   * A result holds the window until its CDF is asked for, and larger ones are too much to send to
   * Python.
   */
  private static final int MOST_ROWS = 1 << 20;

  /** Every indicator is a column of the tables, so the general kernel is faster with more. */
  private static final int MOST_COVARIATES = 16;

  private static final int SHORTEST_STRETCH = 32;
  private static final int MOST_STRETCHES = 64;

  /** The share of the rows that is visited before a draw is given up. */
  private static final double VISITED_SHARE = 0.3;

  /**
   * A draw is given up sooner if it needs this many times the variance that its rows so far
   * promise.
   */
  private static final double HOPELESS = 2;

  /** A stretch is listed with about this many of a sample's rows on each side, as neighbours. */
  private static final int NEIGHBOURS = 4;

  /** With a leverage of 1, HC2 and HC3 are undefined. */
  private static final double MOST_LEVERAGE = 0.99;

  /**
   * A stretch of the window's rows.
   *
   * @param share its expected share of the variance of all the stretches
   */
  record Part(int from, int to, double share) implements Serializable {}

  /** This kernel where it pays, and otherwise the general one. */
  static Estimator of(RegressionEstimator general, Settling rule) {
    Window window = general.window();
    if (rule.limit() < LEAST_LIMIT + MORE_PER_COVARIATE * general.covariates().width()
        || window.size() < FEWEST_ROWS
        || window.size() > MOST_ROWS
        || general.ratio()
        || general.rows().cluster() != null
        || general.degree() >= SummedFits.MOST_TERMS
        || general.covariates().width() > MOST_COVARIATES) {
      return general;
    }
    LocalFit pooled = new LocalFit(window, general.degree(), general.power());
    return pooled.select(Bits.complement(Bits.empty(window.size()), window.size()))
        ? new SettlingEstimator(general, rule, weightiest(window, pooled.influence()))
        : general;
  }

  private static List<Part> weightiest(Window window, double[] influence) {
    int size = window.size();
    List<Part> all = new ArrayList<>();
    for (int from = 0, to = 0; from < size; from = to) {
      int least = from + Math.max(SHORTEST_STRETCH, size / MOST_STRETCHES);
      double squares = 0;
      // Tied rows are each other's neighbours, so they stay together.
      for (; to < size && (to < least || window.u()[to] == window.u()[to - 1]); to++) {
        squares += influence[to] * influence[to];
      }
      all.add(new Part(from, to, squares));
    }
    all.sort(Comparator.comparingDouble(part -> -part.share / (part.to - part.from)));
    int kept = 0;
    for (int rows = 0; rows < VISITED_SHARE * size; kept++) {
      rows += all.get(kept).to - all.get(kept).from;
    }
    double total = all.stream().limit(kept).mapToDouble(Part::share).sum();
    return all.stream()
        .limit(kept)
        .map(part -> new Part(part.from, part.to, part.share / total))
        .toList();
  }

  @Override
  public Workspace workspace() {
    return new Screen();
  }

  private final class Screen implements Workspace {
    private final int size = general.window().size();
    private final Workspace slow = general.workspace();
    private final Previews previews = new Previews();
    private final Stretch stretch = new Stretch(general.window());
    private final long[][] sets = new long[2][];
    private final int[] margins = new int[2];

    /**
     * Falls while fewer than a third of the draws settle, as with a wild outlier. At 0 they are no
     * longer tried.
     */
    private int patience = Job.BATCH;

    @Override
    public int lookAhead() {
      return Job.BATCH;
    }

    @Override
    public void preview(long[][] firsts, int count) {
      previews.show(firsts, count);
    }

    /** Whether the estimates exist is found out with them. */
    @Override
    public boolean split(long[] first, long[] second) {
      sets[0] = first;
      sets[1] = second;
      return true;
    }

    @Override
    public Outcome bind(double[] y) {
      Outcome exact = slow.bind(y);
      SummedFits fits = new SummedFits(general, y);
      return into -> {
        if (patience > 0 && isSettled(fits, y)) {
          patience = Math.min(Job.BATCH, patience + 2);
          Settling.mark(into);
          return true;
        }
        patience = Math.max(0, patience - 1);
        return slow.split(sets[0], sets[1]) && exact.estimate(into);
      };
    }

    private boolean isSettled(SummedFits fits, double[] y) {
      int slot = previews.slotOf(sets[0]);
      int count = Bits.count(sets[0]);
      VarianceType type = general.type();
      // With no more rows than terms, a sample has no variance.
      if (slot < 0
          || Math.min(count, size - count) <= SummedFits.MOST_TERMS
          || !fits.fit(slot, previews)
          || ((type == VarianceType.HC2 || type == VarianceType.HC3)
              && fits.mostLeverage > MOST_LEVERAGE)) {
        return false;
      }
      if (type == VarianceType.NN) {
        margins[0] = (int) ((double) NEIGHBOURS * size / count);
        margins[1] = (int) ((double) NEIGHBOURS * size / (size - count));
      }
      double needed = rule.varianceNeeded(fits.difference, fits.slack);
      double variance = 0;
      double share = 0;
      for (int k = 0; k < parts.size() && needed * share <= HOPELESS * variance; k++) {
        for (int side = 0; side < 2; side++) {
          variance += varianceOf(parts.get(k), side, fits, y);
          if (variance > needed) {
            return true;
          }
        }
        share += parts.get(k).share;
      }
      return false;
    }

    private double varianceOf(Part part, int side, SummedFits fits, double[] y) {
      int listed = stretch.list(sets[side], part.from, part.to, margins[side]);
      for (int i = 0; i < listed; i++) {
        int row = stretch.rows[i];
        stretch.values[i] = y[row] - general.covariates().dot(row, fits.slopes);
      }
      return general.type() == VarianceType.NN
          ? stretch.neighbourVariance(fits.influence[side])
          : stretch.residualVariance(fits.influence[side], fits.fitted[side]);
    }
  }
}
