package io.pitman.analysis.internal;

import io.pitman.analysis.internal.defaults.Release;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Draws;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.resample.Alternative;
import io.pitman.resample.TwoSided;
import io.pitman.resample.internal.Stopping;
import io.pitman.resample.internal.Tail;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of a test, whatever its statistic.
 *
 * @param draws their number; with a stopping rule, the most assignments that are enumerated
 * @param stopping null for a fixed number of draws
 * @param twoSided the rule that was asked for; null if none was
 * @param uniform the uniform variable of a randomized confidence set; null for the plain set
 */
public record Inference(
    long seed,
    long draws,
    @Nullable Stopping stopping,
    double alpha,
    Alternative alternative,
    Tail tail,
    @Nullable TwoSided twoSided,
    double nullValue,
    boolean confidenceSet,
    @Nullable Double uniform,
    boolean figures,
    Release defaults) {
  /**
   * A stopped p-value's relative error is 1 over the root of this at most: 7%, or 18% in groups.
   */
  private static final int EXTREMES_ALONE = 200;

  private static final int EXTREMES_IN_GROUPS = 30;

  /** Under a stopping rule, a confidence set's draws have this many beyond its ends. */
  private static final int EXTREMES_FOR_SETS = 100;

  public static Inference of(Settings settings) {
    Draws draws = settings.get(CommonOptions.DRAWS);
    double alpha = settings.get(CommonOptions.ALPHA);
    int extremes = settings.has(CommonOptions.BY) ? EXTREMES_IN_GROUPS : EXTREMES_ALONE;
    return new Inference(
        settings.get(CommonOptions.SEED),
        draws.isAutomatic() ? Draws.AUTO.cap(alpha) : draws.count(),
        draws.isAutomatic() ? new Stopping(extremes, draws.cap(alpha)) : null,
        alpha,
        settings.get(CommonOptions.ALTERNATIVE),
        CommonOptions.tail(settings),
        settings.find(CommonOptions.TWO_SIDED).orElse(null),
        settings.get(CommonOptions.NULL),
        settings.get(CommonOptions.CONFIDENCE_SET),
        settings.find(CommonOptions.RANDOMIZED_SET).orElse(null),
        settings.get(CommonOptions.FIGURES),
        CommonOptions.defaults(settings));
  }

  /** A confidence set needs the same draws at every null value, so it never stops. */
  public long drawsOfSet() {
    return stopping == null ? draws : Draws.toReach(alpha, EXTREMES_FOR_SETS);
  }

  /** The most that the test or its confidence set may make. */
  public long mostDraws() {
    return stopping == null ? draws : Math.max(stopping.cap(), confidenceSet ? drawsOfSet() : 0);
  }

  public Inference withEqualTails() {
    return new Inference(
        seed,
        draws,
        stopping,
        alpha,
        alternative,
        Tail.EQUAL,
        twoSided,
        nullValue,
        confidenceSet,
        uniform,
        figures,
        defaults);
  }
}
