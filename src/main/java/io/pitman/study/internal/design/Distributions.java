package io.pitman.study.internal.design;

import io.pitman.InputException;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The distributions that a formula can name, on one stream of random numbers. */
final class Distributions {
  static final Map<String, Integer> ARITY =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("normal", 2),
              Map.entry("uniform", 2),
              Map.entry("lognormal", 2),
              Map.entry("gamma", 2),
              Map.entry("beta", 2),
              Map.entry("pareto", 2),
              Map.entry("binomial", 2),
              Map.entry("exponential", 1),
              Map.entry("t", 1),
              Map.entry("chisq", 1),
              Map.entry("bernoulli", 1),
              Map.entry("poisson", 1)));

  /** Up to this many trials, tossing each is the quickest way to a binomial draw. */
  private static final int TOSSED = 16;

  final UniformRandomProvider random;
  final ZigguratSampler.NormalizedGaussian gaussian;

  Distributions(UniformRandomProvider random) {
    this.random = random;
    gaussian = ZigguratSampler.NormalizedGaussian.of(random);
  }

  /** A sampler of two arguments; a distribution with one ignores the second. */
  DoubleBinaryOperator named(String name) {
    return switch (name) {
      case "normal" ->
          (mean, deviation) -> mean + checked(name, deviation, deviation >= 0) * gaussian.sample();
      case "lognormal" ->
          (mean, deviation) ->
              StrictMath.exp(mean + checked(name, deviation, deviation >= 0) * gaussian.sample());
      case "uniform" ->
          (low, high) -> low + (checked(name, high, high >= low) - low) * random.nextDouble();
      case "gamma" -> (shape, scale) -> gamma(name, shape) * checked(name, scale, scale > 0);
      case "beta" -> (a, b) -> 1 / (1 + gamma(name, b) / gamma(name, a));
      case "pareto" ->
          (shape, least) ->
              checked(name, least, least > 0)
                  * StrictMath.pow(1 - random.nextDouble(), -1 / checked(name, shape, shape > 0));
      case "binomial" ->
          (trials, chance) ->
              binomial(
                  checked(name, trials, trials >= 0 && trials < 1e15 && trials % 1 == 0),
                  checked(name, chance, chance >= 0 && chance <= 1));
      case "exponential" ->
          (mean, unused) -> -checked(name, mean, mean > 0) * StrictMath.log1p(-random.nextDouble());
      case "t" ->
          (freedom, unused) ->
              gaussian.sample() / Math.sqrt(2 * gamma(name, freedom / 2) / freedom);
      case "chisq" -> (freedom, unused) -> 2 * gamma(name, freedom / 2);
      case "bernoulli" ->
          (chance, unused) ->
              random.nextDouble() < checked(name, chance, chance >= 0 && chance <= 1) ? 1 : 0;
      default -> (mean, unused) -> poisson(mean);
    };
  }

  double poisson(double mean) {
    return mean == 0
        ? 0
        : PoissonSampler.of(random, checked("poisson", mean, mean > 0 && mean < 1e9)).sample();
  }

  /**
   * Counts the uniform variables below the chance. The median one has a beta distribution, and
   * drawing it settles half of them.
   */
  double binomial(double trials, double chance) {
    if (trials > TOSSED) {
      double rank = Math.ceil(trials / 2);
      double median = 1 / (1 + gamma("binomial", trials + 1 - rank) / gamma("binomial", rank));
      return median < chance
          ? rank + binomial(trials - rank, (chance - median) / (1 - median))
          : binomial(rank - 1, chance / median);
    }
    int successes = 0;
    for (int trial = 0; trial < trials; trial++) {
      successes += random.nextDouble() < chance ? 1 : 0;
    }
    return successes;
  }

  private double gamma(String name, double shape) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(
            random, checked(name, shape, shape > 0 && shape < 1e15), 1)
        .sample();
  }

  private static double checked(String name, double argument, boolean valid) {
    if (!valid) {
      throw new InputException(name + "() was given an argument outside its range.");
    }
    return argument;
  }
}
