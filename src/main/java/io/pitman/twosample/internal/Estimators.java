package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.CLUSTER;
import static io.pitman.twosample.internal.TwoSampleOptions.CUSTOM;
import static io.pitman.twosample.internal.TwoSampleOptions.KINK;
import static io.pitman.twosample.internal.TwoSampleOptions.REFERENCE;
import static io.pitman.twosample.internal.TwoSampleOptions.STRATA;
import static io.pitman.twosample.internal.TwoSampleOptions.VARIANCE;
import static io.pitman.twosample.internal.TwoSampleOptions.WEIGHTS;
import static io.pitman.twosample.internal.TwoSampleOptions.degree;
import static io.pitman.twosample.internal.TwoSampleOptions.parameter;
import static io.pitman.twosample.internal.TwoSampleOptions.quantile;

import io.pitman.InputException;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.Reference;
import io.pitman.smooth.VarianceType;
import java.util.Arrays;

/** Picks the estimator that the options describe. */
final class Estimators {
  private Estimators() {}

  static int degreeOfFit(Settings settings, boolean local) {
    return local ? degree(settings) : parameter(settings) == Parameter.INTERCEPT ? 1 : 0;
  }

  static Estimator of(WindowRows rows, Settings settings, boolean local) {
    Parameter parameter = parameter(settings);
    int degree = degreeOfFit(settings, local);
    boolean plain =
        !local && !settings.has(WEIGHTS) && !settings.has(CLUSTER) && !settings.has(VARIANCE);
    if (settings.has(CUSTOM)) {
      return new UserEstimator(rows, settings.get(CUSTOM));
    }
    if (parameter == Parameter.VARIANCE) {
      return new SpreadEstimator(rows);
    }
    if (parameter == Parameter.QUANTILE) {
      return plain
          ? new QuantileEstimator(rows.size(), quantile(settings))
          : new QuantileRegressionEstimator(rows, rows.window(), degree, quantile(settings));
    }
    // The bootstrap has a new outcome in every draw, so tables of its sums would not pay.
    if (parameter == Parameter.MEAN && plain && settings.get(REFERENCE) != Reference.BOOTSTRAP) {
      return new MeanEstimator(rows.size());
    }
    VarianceType type =
        settings
            .find(VARIANCE)
            .orElse(local && !settings.has(CLUSTER) ? VarianceType.NN : VarianceType.HC1);
    return new RegressionEstimator(
        rows,
        rows.window(),
        degree,
        settings.get(KINK) ? 1 : 0,
        type,
        parameter == Parameter.RATIO);
  }

  /** The estimator within each stratum; {@code stratum} gives each row's, ascending. */
  static Estimator stratified(
      WindowRows rows, int[] stratum, Layout layout, Settings settings, boolean local) {
    int[] starts =
        Vectors.where(
            stratum.length + 1, i -> i == 0 || i == stratum.length || stratum[i] != stratum[i - 1]);
    Estimator[] strata = new Estimator[starts.length - 1];
    if (strata.length < Arrays.stream(layout.stratumRows).filter(count -> count > 0).count()) {
      throw new InputException(
          "A stratum of "
              + Text.quote(settings.get(STRATA))
              + " has no rows that carry weight. Widen --bandwidth, or merge strata.");
    }
    Arrays.setAll(strata, s -> of(rows.slice(starts[s], starts[s + 1]), settings, local));
    double total = Arrays.stream(layout.stratumRows).sum();
    boolean singleUnit =
        layout.blocks.stream()
            .anyMatch(block -> block.marked() == 1 || block.total() - block.marked() == 1);
    return new StratifiedEstimator(
        strata,
        starts,
        Vectors.generate(strata.length, s -> layout.stratumRows[stratum[starts[s]]] / total),
        singleUnit);
  }
}
