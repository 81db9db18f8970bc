package io.pitman.analysis.internal;

import io.pitman.resample.Alternative;
import io.pitman.resample.internal.Tail;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of a test, whatever its statistic.
 *
 * @param uniform the uniform variable of a randomized confidence set; null for the plain set
 */
public record Inference(
    long seed,
    long draws,
    double alpha,
    Alternative alternative,
    Tail tail,
    double nullValue,
    boolean confidenceSet,
    @Nullable Double uniform,
    boolean figures) {
  public static Inference of(Settings settings) {
    return new Inference(
        settings.get(Common.SEED),
        settings.get(Common.DRAWS),
        settings.get(Common.ALPHA),
        settings.get(Common.ALTERNATIVE),
        Common.tail(settings),
        settings.get(Common.NULL),
        settings.get(Common.CONFIDENCE_SET),
        settings.find(Common.RANDOMIZED_SET).orElse(null),
        settings.get(Common.FIGURES));
  }
}
