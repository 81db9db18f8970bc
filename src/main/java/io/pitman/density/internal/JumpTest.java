package io.pitman.density.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Resampling;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.RunningVariable;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Normal;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.ConfidenceSet;
import io.pitman.resample.TwoSided;
import io.pitman.resample.internal.SkewPilot;
import io.pitman.resample.internal.Tail;
import io.pitman.resample.internal.assignment.Assignment;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.resample.internal.assignment.ShellRelabelling;
import io.pitman.resample.internal.inversion.SetSearch;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.internal.Window;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import java.util.ArrayList;
import java.util.List;

/**
 * Bertanha and Chung's test of a density jump (§3.4), and their confidence set for the ratio of the
 * limits (§4).
 */
final class JumpTest {
  /** Ratios beyond e to this power are as good as 0 or infinity. */
  private static final double LOG_RATIO_LIMIT = 30;

  private static final int LEAST_ROWS_A_SIDE = 10;

  private final double[] offset;
  private final long rows;
  private final Settings settings;
  private final Context context;
  private final EquivalentKernel kernel;
  private final double bandwidth;

  /** The offsets come ascending, and are kept by distance, so that every window is a prefix. */
  JumpTest(double[] ascending, long rows, Settings settings, Context context) {
    this.rows = rows;
    this.settings = settings;
    this.context = context;
    kernel =
        EquivalentKernel.of(
            settings.get(DensityOptions.KERNEL), settings.get(DensityOptions.DEGREE).intValue(), 0);
    bandwidth =
        settings.find(DensityOptions.BANDWIDTH).orElseGet(() -> select(ascending, kernel.kernel()));
    offset =
        Vectors.select(
            ascending,
            RowOrder.by(
                RowOrder.snap(
                    Vectors.map(ascending, Math::abs), Window.SAME_DISTANCE * bandwidth)));
  }

  /**
   * The MSE-optimal bandwidth of the degree-0 estimator, whose bias a higher degree removes. The
   * steepest slope of a normal density is added to the estimated one, which keeps the bandwidth
   * finite on a flat density.
   */
  static double select(double[] ascending, Kernel kernel) {
    double deviation = Vectors.standardDeviation(ascending);
    double quartiles = Vectors.interquartileRangeType2(ascending) / 1.349;
    double spread = quartiles > 0 ? Math.min(deviation, quartiles) : deviation;
    double reach = Math.min(-ascending[0], ascending[ascending.length - 1]);
    double pilot = Math.min(reach, 2.576 * spread * StrictMath.pow(ascending.length, -0.2));
    if (!(pilot > 0)) {
      throw new InputException(
          "No row lies beyond the cutoff on one side, so no bandwidth can be chosen. Give a number with --bandwidth.");
    }
    EquivalentKernel level = EquivalentKernel.of(kernel, 0, 0);
    EquivalentKernel slope = EquivalentKernel.of(kernel, 1, 1);
    double densities =
        level.estimate(ascending, ascending.length, true, pilot)
            + level.estimate(ascending, ascending.length, false, pilot);
    double slopes =
        (slope.estimate(ascending, ascending.length, true, pilot)
                - slope.estimate(ascending, ascending.length, false, pilot))
            / pilot;
    double reference = 2 * Normal.density(1) / (spread * spread);
    double optimal =
        StrictMath.cbrt(
            densities
                * level.roughness()
                / (2.0
                    * ascending.length
                    * level.moment(1)
                    * level.moment(1)
                    * (slopes * slopes + reference * reference)));
    int firstAbove = Vectors.where(ascending.length, i -> ascending[i] < 0).length;
    double floor =
        Math.min(
            -ascending[Math.max(0, firstAbove - LEAST_ROWS_A_SIDE)],
            ascending[Math.min(ascending.length, firstAbove + LEAST_ROWS_A_SIDE) - 1]);
    return Math.min(reach, Math.max(optimal, floor > 0 ? floor : pilot));
  }

  /** A distance beyond which no row takes part in the test of this ratio. */
  static double reach(double bandwidth, double ratio) {
    return 2 * bandwidth * Math.max(ratio, 1 / ratio);
  }

  /**
   * A big table's window. A confidence set would need ever wider ones, and so takes the whole
   * table.
   */
  static BigTable.Reduction reduce(
      BigTable table, Settings settings, Context context, List<ColumnUse> uses) {
    double bandwidth =
        settings
            .find(DensityOptions.BANDWIDTH)
            .orElseGet(
                () ->
                    select(
                            Vectors.sorted(
                                RunningVariable.offsets(
                                    table.subsample(
                                        uses, settings.get(CommonOptions.SEED), context),
                                    settings)),
                            settings.get(DensityOptions.KERNEL))
                        * StrictMath.cbrt(table.subsampleRate()));
    Table rows =
        settings.get(CommonOptions.CONFIDENCE_SET)
            ? table.all()
            : table.around(
                settings.get(CommonOptions.X),
                settings.get(CommonOptions.CUTOFF).value(),
                reach(bandwidth, settings.get(DensityOptions.RATIO)));
    return new BigTable.Reduction(
        rows,
        settings.with(DensityOptions.BANDWIDTH, bandwidth),
        findings -> {
          if (!settings.has(DensityOptions.BANDWIDTH)) {
            findings.note(BigTable.SUBSAMPLED);
          }
        });
  }

  void run(Findings findings) {
    JumpStatistic plain = statistic(1);
    if (plain.standardError() == 0) {
      throw new InputException(
          "No row lies within the bandwidth "
              + Text.number(bandwidth)
              + " of the cutoff. Widen --bandwidth.");
    }
    double above = kernel.estimate(offset, rows, true, bandwidth);
    double below = kernel.estimate(offset, rows, false, bandwidth);
    boolean positive = above > 0 && below > 0;
    JumpStatistic tested = statistic(settings.get(DensityOptions.RATIO));
    Inference inference = Inference.of(settings);
    Tail tail =
        inference.twoSided() == TwoSided.AUTO
                && SkewPilot.findsSkew(tested, inference.draws(), SkewPilot.DRAWS, context.engine())
            ? Tail.EQUAL
            : inference.tail();
    findings
        .put(Keys.ESTIMATE, plain.observed())
        .put(Keys.STD_ERROR, plain.standardError())
        .put(Keys.DENSITY_ABOVE, above)
        .put(Keys.DENSITY_BELOW, below)
        .putIfFinite(Keys.DENSITY_RATIO, positive ? above / below : Double.NaN)
        .put(Keys.BANDWIDTH, bandwidth)
        .put(Keys.DEGREE, settings.get(DensityOptions.DEGREE))
        .put(Keys.KERNEL, Option.format(kernel.kernel()))
        .put(Keys.N_WINDOW, (long) plain.scores().length)
        .putIfFinite(
            Keys.P_ASYMPTOTIC,
            tested.standardError() > 0
                ? tail.normalPValue(tested.observed() / tested.standardError())
                : Double.NaN);
    if (!positive) {
      findings.warn(
          "The estimated density is not positive on both sides: too few rows lie close to the cutoff. Widen --bandwidth.");
    }
    Resampling.recordSigned(
        findings, tested, Resampling.draw(tested, tail, inference, context), tail, inference);
    if (settings.get(CommonOptions.CONFIDENCE_SET)) {
      double centre = positive ? StrictMath.log(above / below) : 0;
      double step = positive ? Math.min(1, 2 * plain.standardError() / (above + below)) : 1;
      ConfidenceSet set =
          SetSearch.search(
              z ->
                  Resampling.accepts(
                      statistic(
                          StrictMath.exp(
                              Math.max(
                                  -LOG_RATIO_LIMIT, Math.min(LOG_RATIO_LIMIT, centre + z * step)))),
                      tail,
                      inference,
                      context));
      findings.attach(SetSearch.map(set, z -> StrictMath.exp(centre + z * step)));
      Resampling.compareWithSet(findings, settings.get(DensityOptions.RATIO), inference);
    }
  }

  /**
   * Stretches the first half by the ratio above the cutoff and shrinks it below; the second half is
   * negated.
   */
  private JumpStatistic statistic(double ratio) {
    List<Integer> shells = new ArrayList<>();
    int shown = 0;
    for (double radius = bandwidth;
        shells.isEmpty() || (radius < reach(bandwidth, ratio) && shown < offset.length);
        radius *= 2) {
      int from = shown;
      while (shown < offset.length && Kernel.UNIFORM.weight(offset[shown] / radius) > 0) {
        shown++;
      }
      shells.add(shown - from);
    }
    Assignment assignment =
        new ShellRelabelling(rows, rows / 2, shells.stream().mapToInt(size -> size).toArray());
    long[] firstHalf = Bits.empty(shown);
    assignment.sample(context.random(settings, "split"), firstHalf);
    double[] scores =
        Vectors.generate(
            shown,
            i -> {
              double sign = offset[i] >= 0 ? 1 : -1;
              double u = Math.abs(offset[i]) / bandwidth;
              return (Bits.has(firstHalf, i)
                      ? sign * kernel.at(sign > 0 ? u * ratio : u / ratio)
                      : -sign * kernel.at(u))
                  / (2 * bandwidth);
            });
    return JumpStatistic.of(scores, assignment, rows, firstHalf);
  }
}
