package io.pitman.twosample.internal.kernel.adjusted;

import io.pitman.internal.Regressors;
import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.kernel.ListedRows;
import io.pitman.twosample.internal.variance.InfluenceSums;
import io.pitman.twosample.internal.variance.Variances;

/**
 * An arm's fit on rows. For plain rows its variance is HC2. Strata and clusters enter as they do
 * without covariates, once each residual is scaled up for what the covariates took from it.
 */
final class RowArmFit extends ArmFit {
  /** A row with a leverage this near 1 is fitted exactly, as the only one of its level is. */
  private static final double FITTED_EXACTLY = 1e-8;

  private final AdjustedRows all;
  private final Regressors columns;
  private final AbsorbedColumns absorbed;
  private final int[] rows;
  private final double[] copies;

  /** Where each stratum's rows start among this arm's, and the end of the last. */
  private final int[] starts;

  /** What one copy of a row weighs in the fit, and in the estimate. */
  private final double[] weight;

  private final double[] pull;

  /** The share of a row's variance that the covariates leave in its residual; 0 if none. */
  private final double[] unfitted;

  private final NormalEquations inverse;
  private int size;

  RowArmFit(AdjustedRows all) {
    super(all.strata().shares(), all.absorbed().newEquations());
    this.all = all;
    columns = all.columns();
    absorbed = all.absorbed();
    rows = new int[all.size()];
    copies = Vectors.generate(all.size(), row -> 1);
    starts = new int[shares.length + 1];
    weight = new double[all.size()];
    pull = new double[all.size()];
    unfitted = new double[all.size()];
    inverse = absorbed.newEquations();
  }

  @Override
  boolean select(long[] set) {
    size = ListedRows.list(set, all.copies() != null, rows, copies);
    gram.clear();
    for (int s = 0, to = 0; s < shares.length; s++) {
      double total = 0;
      for (starts[s] = to; to < size && rows[to] < all.strata().starts()[s + 1]; to++) {
        total += copies[to] * all.weight()[rows[to]];
      }
      if (total == 0) {
        return false;
      }
      for (int i = starts[s]; i < to; i++) {
        weight[i] = shares[s] * all.weight()[rows[i]] / total;
        absorbed.addProducts(rows[i], copies[i] * weight[i], gram);
      }
    }
    starts[shares.length] = size;
    gram.factor();
    return true;
  }

  @Override
  void readAt(double[] point) {
    super.readAt(point);
    gram.invert(inverse);
    for (int i = 0; i < size; i++) {
      pull[i] = weight[i] * columns.dot(rows[i], reading);
      double rest = 1 - weight[i] * absorbed.quadratic(rows[i], inverse);
      unfitted[i] = rest < FITTED_EXACTLY ? 0 : rest / (1 - weight[i]);
    }
  }

  @Override
  int capacity() {
    return rows.length;
  }

  @Override
  int size() {
    return size;
  }

  @Override
  double mean(double[] column, int stratum) {
    double sum = 0;
    for (int i = starts[stratum]; i < starts[stratum + 1]; i++) {
      sum += copies[i] * weight[i] * column[rows[i]];
    }
    return sum / shares[stratum];
  }

  @Override
  void subtractLevels(double[] column, double[] levels, double[] residuals, double[] products) {
    for (int s = 0; s < levels.length; s++) {
      for (int i = starts[s]; i < starts[s + 1]; i++) {
        residuals[i] = column[rows[i]] - levels[s];
        columns.add(rows[i], copies[i] * weight[i] * residuals[i], products);
      }
    }
  }

  @Override
  void subtractFit(double[] coefficients, double[] residuals) {
    for (int i = 0; i < size; i++) {
      residuals[i] -= columns.dot(rows[i], coefficients);
    }
  }

  @Override
  double addInfluence(double[] residuals, int sign, InfluenceSums into) {
    double independent = 0;
    double unseen = 0;
    double seen = 0;
    double seenWeight = 0;
    for (int s = 0; s < shares.length; s++) {
      boolean small = all.strata().small().includes(s);
      boolean clustered = into.isClustered() && !small;
      double share = shares[s];
      double mean = meanResidual(residuals, s);
      double factor =
          clustered
              ? Math.sqrt(Variances.ofUnits(1, into.countClusters(rows, starts[s], starts[s + 1])))
              : 1;
      for (int i = starts[s]; i < starts[s + 1]; i++) {
        if (unfitted[i] == 0) {
          unseen += copies[i] * pull[i] * pull[i];
          continue;
        }
        double residual = (residuals[i] - mean) / Math.sqrt(unfitted[i]);
        double influence = pull[i] * residual;
        if (small && all.strata().anchors().length > 0) {
          // Small strata that hold the same clusters move together.
          into.addToCluster(all.strata().anchors()[s], sign * influence);
        } else if (small) {
          into.addToSmallStratum(s, sign * copies[i] * influence);
        } else if (clustered) {
          into.addToCluster(rows[i], sign * factor * influence);
        } else {
          independent += copies[i] * influence * influence / (1 - weight[i] / share);
        }
        seen += copies[i] * weight[i] * residual * residual;
        seenWeight += copies[i] * weight[i];
      }
    }
    // A row that is fitted exactly shows nothing of its variance, so it takes the arm's.
    into.addIndependent(independent + (unseen == 0 ? 0 : unseen * seen / seenWeight));
    return 0;
  }

  @Override
  double meanResidual(double[] residuals, int stratum) {
    return all.strata().small().includes(stratum)
        ? 0
        : weightedSum(residuals, stratum) / shares[stratum];
  }

  private double weightedSum(double[] residuals, int stratum) {
    double sum = 0;
    for (int i = starts[stratum]; i < starts[stratum + 1]; i++) {
      sum += copies[i] * weight[i] * residuals[i];
    }
    return sum;
  }
}
