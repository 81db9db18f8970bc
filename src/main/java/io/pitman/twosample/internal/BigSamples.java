package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.BANDWIDTH;
import static io.pitman.twosample.internal.TwoSampleOptions.CLUSTER;
import static io.pitman.twosample.internal.TwoSampleOptions.CUSTOM;
import static io.pitman.twosample.internal.TwoSampleOptions.DONUT;
import static io.pitman.twosample.internal.TwoSampleOptions.REFERENCE;
import static io.pitman.twosample.internal.TwoSampleOptions.STRATA;
import static io.pitman.twosample.internal.TwoSampleOptions.VARIANCE;
import static io.pitman.twosample.internal.TwoSampleOptions.WEIGHTS;
import static io.pitman.twosample.internal.TwoSampleOptions.columns;
import static io.pitman.twosample.internal.TwoSampleOptions.parameter;

import io.pitman.analysis.internal.BigTable;
import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Keys;
import io.pitman.analysis.internal.Repeats;
import io.pitman.analysis.internal.Settings;
import io.pitman.resample.Reference;
import io.pitman.smooth.Bandwidth;
import io.pitman.table.Table;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a two-sample test needs of a big table: a window and counts, or the counts of repeated
 * values.
 */
final class BigSamples {

  /** Drawing a count costs as much as labelling this many rows. */
  private static final int ROWS_PER_DISTINCT = 200;

  private static final int MOST_DISTINCT = 1_000_000;

  private BigSamples() {}

  static BigTable.Reduction window(
      BigTable table,
      Settings settings,
      Context context,
      double point,
      Function<Table, Samples> split) {
    if (settings.get(Common.Y).size() > 1) {
      return BigTable.Reduction.of(table.all(), settings);
    } // Max-T chooses its bandwidths together.
    Bandwidth rule = settings.get(BANDWIDTH);
    double bandwidth =
        rule.value()
            .orElseGet(
                () -> {
                  Samples sample =
                      split.apply(table.subsample(columns(settings), settings, context));
                  return BandwidthChoice.select(sample, settings, Common.outcome(settings))
                      * StrictMath.pow(
                          table.subsampleRate(), BandwidthChoice.rate(sample, settings));
                });
    double radius =
        Math.max(
            Math.max(bandwidth, settings.find(DONUT).orElse(0.0)),
            settings.get(REFERENCE) == Reference.BOOTSTRAP
                ? TwoSampleRun.pilotBandwidth(settings, bandwidth)
                : 0);
    return new BigTable.Reduction(
        table.near(settings.get(Common.X), point, radius),
        settings.with(BANDWIDTH, Bandwidth.of(bandwidth)),
        findings -> {
          if (rule.value().isEmpty()) {
            findings.put(Keys.BANDWIDTH_RULE, rule.rule()).warn(BigTable.SUBSAMPLED);
          }
        });
  }

  static BigTable.Reduction collapsed(BigTable table, Settings settings) {
    boolean plain =
        (parameter(settings) == Parameter.MEAN || parameter(settings) == Parameter.RATIO)
            && settings.get(Common.Y).size() == 1
            && Stream.of(STRATA, CLUSTER, WEIGHTS, VARIANCE, CUSTOM).noneMatch(settings::has)
            && (settings.get(REFERENCE) == Reference.PERMUTATION
                || settings.get(REFERENCE) == Reference.NORMAL);
    int most = (int) Math.min(MOST_DISTINCT, table.rows() / ROWS_PER_DISTINCT);
    Optional<Table> counts =
        plain
            ? table
                .forCollapsing(most)
                .flatMap(rows -> Repeats.collapse(rows, columns(settings), most))
            : Optional.empty();
    return BigTable.Reduction.of(counts.orElseGet(table::all), settings);
  }
}
