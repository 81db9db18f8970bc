package io.pitman.smooth.internal;

import io.pitman.internal.Vectors;
import io.pitman.smooth.Kernel;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The bandwidth of Calonico, Cattaneo and Titiunik (2014), for the difference of two fits. */
public final class CctBandwidth {
  /** rdrobust's h and b. */
  public record Pair(double main, double bias) {}

  /** With mass points, pilot windows hold at least this many distinct values on each side. */
  private static final int LEAST_DISTINCT = 10;

  private final Side[] sides;
  private final Kernel kernel;
  private final double[] pilots = new double[2];
  private final double cap;
  private final double floor;

  private CctBandwidth(Side first, Side second, Kernel kernel, boolean sharedPilot) {
    this.sides = new Side[] {first, second};
    this.kernel = kernel;
    cap = Math.max(first.reach(), second.reach());
    floor =
        Side.hasMassPoints(first.x()) || Side.hasMassPoints(second.x())
            ? Math.max(distinctReach(first), distinctReach(second))
            : 0;
    if (sharedPilot) {
      Arrays.fill(
          pilots,
          pilot(
              DoubleStream.concat(Arrays.stream(second.x()), Arrays.stream(first.x())).toArray(),
              first.distinct().length + second.distinct().length));
    } else {
      Arrays.setAll(pilots, k -> pilot(sides[k].x(), sides[k].distinct().length));
    }
  }

  /**
   * For the coefficient of x to the given power in fits of the target degree, on the two sides of a
   * cutoff.
   */
  public static double atCutoff(Side above, Side below, Kernel kernel, int degree, int power) {
    return pairAtCutoff(above, below, kernel, degree, power).main();
  }

  /** The same, with the bandwidth at which the rule estimated the bias. */
  public static Pair pairAtCutoff(Side above, Side below, Kernel kernel, int degree, int power) {
    return new CctBandwidth(above, below, kernel, true).oneSided(degree, power);
  }

  /** For two samples that both end at the point. */
  public static double atBoundary(Side first, Side second, Kernel kernel, int degree) {
    return new CctBandwidth(first, second, kernel, false).oneSided(degree, 0).main();
  }

  /**
   * For local linear fits at an interior point, where odd moments vanish and the pilot must be a
   * cubic.
   */
  public static double atInterior(Side first, Side second, Kernel kernel) {
    CctBandwidth rule = new CctBandwidth(first, second, kernel, false);
    double bias = Math.max(rule.floor, rule.step(3, 2, first.reach(), second.reach(), false));
    return rule.step(1, 0, bias, bias, true);
  }

  private Pair oneSided(int degree, int power) {
    double outer =
        Math.max(floor, step(degree + 2, degree + 2, sides[0].reach(), sides[1].reach(), false));
    double bias = step(degree + 1, degree + 1, outer, outer, true);
    return new Pair(step(degree, power, bias, bias, true), bias);
  }

  private double pilot(double[] x, int distinct) {
    double constant =
        switch (kernel) {
          case TRIANGULAR -> 2.576;
          case UNIFORM -> 1.843;
          case EPANECHNIKOV -> 2.34;
        };
    double spread =
        Math.min(Vectors.standardDeviation(x), Vectors.interquartileRangeType2(x) / 1.349);
    return Math.max(floor, Math.min(cap, constant * spread * StrictMath.pow(distinct, -0.2)));
  }

  private static double distinctReach(Side side) {
    double[] distances = side.distances();
    return distances[Math.min(LEAST_DISTINCT, distances.length) - 1]
        * (1 + 10 * Window.SAME_DISTANCE);
  }

  /** The MSE-optimal bandwidth for the coefficient of x^j in a fit of degree o. */
  private double step(
      int o, int j, double firstBiasBandwidth, double secondBiasBandwidth, boolean regularized) {
    double variance = 0;
    double bias = 0;
    double regularizer = 0;
    for (int k = 0; k < 2; k++) {
      Side side = sides[k].design().linearized(sides[k], kernel, pilots[k], o, j);
      Side.Coefficient main = side.coefficient(kernel, pilots[k], o, j);
      Side.Coefficient next =
          side.coefficient(kernel, k == 0 ? firstBiasBandwidth : secondBiasBandwidth, o + 1, o + 1);
      variance += Side.power(pilots[k], 2 * j + 1) * main.variance();
      bias += (k == 0 ? 1 : -1) * main.biasConstant() * next.value();
      regularizer +=
          regularized ? 3 * main.biasConstant() * main.biasConstant() * next.variance() : 0;
    }
    double ratio = (2 * j + 1) * variance / (2 * (o + 1 - j) * (bias * bias + regularizer));
    return Side.checked(Math.min(cap, StrictMath.pow(ratio, 1.0 / (2 * o + 3))));
  }
}
