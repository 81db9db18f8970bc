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
          Map.of(
              "normal",
              2,
              "uniform",
              2,
              "lognormal",
              2,
              "gamma",
              2,
              "beta",
              2,
              "exponential",
              1,
              "t",
              1,
              "chisq",
              1,
              "bernoulli",
              1,
              "poisson",
              1));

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
      case "exponential" ->
          (mean, unused) -> -checked(name, mean, mean > 0) * StrictMath.log1p(-random.nextDouble());
      case "t" ->
          (freedom, unused) ->
              gaussian.sample() / Math.sqrt(2 * gamma(name, freedom / 2) / freedom);
      case "chisq" -> (freedom, unused) -> 2 * gamma(name, freedom / 2);
      case "bernoulli" ->
          (chance, unused) ->
              random.nextDouble() < checked(name, chance, chance >= 0 && chance <= 1) ? 1 : 0;
      default ->
          (mean, unused) ->
              mean == 0
                  ? 0
                  : PoissonSampler.of(random, checked(name, mean, mean > 0 && mean < 1e9)).sample();
    };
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
