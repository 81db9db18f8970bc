package io.pitman.twosample.internal.kernel.adjusted;

import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Job;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.kernel.PreviewedSums;
import io.pitman.twosample.internal.kernel.Previews;
import io.pitman.twosample.internal.kernel.Settling;
import io.pitman.twosample.internal.kernel.SumTable;
import org.jspecify.annotations.Nullable;

/**
 * Lin's estimator for plain rows and one covariate, as in CUPED. Each arm's line comes from tables
 * of sums, and the variance from {@link LaneVariance}.
 *
 * @param covariate centred
 * @param general takes the splits in which a row has a leverage near 1
 * @param rule null if no draw is settled early
 */
record OneCovariateEstimator(double[] covariate, Estimator general, @Nullable Settling rule)
    implements Estimator {
  private static final double MOST_LEVERAGE = 0.9;

  /** All rows carry a like share of the variance, so below this limit most of them are needed. */
  private static final double LEAST_LIMIT = 1;

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public double costPerRow() {
    return 0.3;
  }

  @Override
  public Estimator settling(Settling early) {
    return early.limit() < LEAST_LIMIT || covariate.length > SumTable.MOST_ROWS
        ? this
        : new OneCovariateEstimator(covariate, general, early);
  }

  @Override
  public Workspace workspace() {
    return new Lines();
  }

  private double[] timesCovariate(double[] values) {
    return Vectors.generate(values.length, row -> values[row] * covariate[row]);
  }

  private final class Lines implements Workspace {
    private final double reach = Vectors.maxAbs(covariate);
    private final Workspace fallback = general.workspace();
    private final Previews previews = new Previews();
    private final PreviewedSums moments = new PreviewedSums(covariate, timesCovariate(covariate));
    private final LaneVariance variance = new LaneVariance(covariate);

    // For each arm.
    private final double[] counts = new double[2];
    private final double[] means = new double[2];
    private final double[] spreads = new double[2];

    private long[] members = {};
    private boolean usual;

    @Override
    public int lookAhead() {
      return covariate.length > SumTable.MOST_ROWS ? 1 : Job.BATCH;
    }

    @Override
    public void preview(long[][] firsts, int count) {
      previews.show(firsts, count);
    }

    @Override
    public boolean split(long[] first, long[] second) {
      members = first;
      counts[0] = Bits.count(first);
      counts[1] = Bits.count(second);
      usual = counts[0] + counts[1] == covariate.length;
      if (usual) {
        moments.take(first, previews);
      }
      for (int side = 0; side < 2 && usual; side++) {
        means[side] = moments.sums[side][0] / counts[side];
        spreads[side] = moments.sums[side][1] - moments.sums[side][0] * means[side];
        double farthest = reach + Math.abs(means[side]);
        usual = farthest * farthest < (MOST_LEVERAGE - 1 / counts[side]) * spreads[side];
        variance.setArm(side, counts[side], means[side], spreads[side]);
      }
      return usual || fallback.split(first, second);
    }

    @Override
    public Outcome bind(double[] outcome) {
      Outcome slow = fallback.bind(outcome);
      double level = Vectors.mean(outcome);
      double[] centred = Vectors.centred(outcome);
      double[][] y = LaneVariance.inLanes(centred);
      PreviewedSums products = new PreviewedSums(centred, timesCovariate(centred));
      return into -> {
        if (!usual) {
          return slow.estimate(into);
        }
        products.take(members, previews);
        for (int side = 0; side < 2; side++) {
          double[] sums = products.sums[side];
          double slope = (sums[1] - sums[0] * means[side]) / spreads[side];
          double constant = sums[0] / counts[side] - slope * means[side];
          variance.setFit(side, constant, slope);
          into.set(side, level + constant);
        }
        double needed =
            rule == null ? Double.POSITIVE_INFINITY : rule.varianceNeeded(into.value(), 0);
        into.variance = variance.of(y, members, needed);
        if (into.variance > needed) {
          Settling.mark(into);
        }
        return true;
      };
    }
  }

  @Override
  public Estimator forPopulation() {
    return general.forPopulation();
  }
}
