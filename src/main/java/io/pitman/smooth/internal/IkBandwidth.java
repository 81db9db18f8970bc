package io.pitman.smooth.internal;

import io.pitman.internal.LeastSquares;
import io.pitman.internal.Vectors;
import io.pitman.smooth.Kernel;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The bandwidth of Imbens and Kalyanaraman (2012), for the difference of two local linear fits. */
public final class IkBandwidth {
  private IkBandwidth() {}

  /**
   * One sample's share of the variance, its second derivative, and that derivative's regularizer.
   */
  private record Part(double variance, double curvature, double regularizer) {}

  public static double atCutoff(Side above, Side below, Kernel kernel) {
    double[] x = DoubleStream.concat(Arrays.stream(below.x()), Arrays.stream(above.x())).toArray();
    double pilot = pilot(x);
    double density =
        (above.outcomesWithin(pilot).length + below.outcomesWithin(pilot).length)
            / (2 * pilot * x.length);
    double third = 6 * cubicWithJump(above, below);
    Part[] parts =
        Stream.of(above, below)
            .map(
                side -> {
                  double noise = noise(side, pilot);
                  return part(
                      side,
                      noise,
                      density * x.length,
                      StrictMath.pow(
                          7200 * noise / (density * third * third * side.x().length), 1.0 / 7),
                      2160);
                })
            .toArray(Part[]::new);
    return combine(parts[0], parts[1], boundaryConstant(kernel));
  }

  /** For two samples at one point, each with its own density. */
  public static double atPoint(Side first, Side second, Kernel kernel, boolean interior) {
    double interiorConstant =
        switch (kernel) {
          case TRIANGULAR -> 1.888;
          case UNIFORM -> 1.351;
          case EPANECHNIKOV -> 1.719;
        };
    double bandwidth =
        combine(
            ownPart(first, interior),
            ownPart(second, interior),
            interior ? interiorConstant : boundaryConstant(kernel));
    return Math.min(bandwidth, Math.max(first.reach(), second.reach()));
  }

  private static Part ownPart(Side side, boolean interior) {
    double pilot = pilot(side.x());
    double noise = noise(side, pilot);
    double intensity = side.outcomesWithin(pilot).length / ((interior ? 2 : 1) * pilot);
    // At an interior point the cubic term does not bias the curvature.
    int order = interior ? 4 : 3;
    double derivative =
        (interior ? 24 : 6)
            * side.unweighted().coefficient(Kernel.UNIFORM, side.reach(), order, order).value();
    double curvatureBandwidth =
        StrictMath.pow(
            (interior ? 5512.5 : 7200) * noise / (intensity * derivative * derivative),
            1.0 / (2 * order + 1));
    return part(
        side, noise, intensity, Math.min(curvatureBandwidth, side.reach()), interior ? 135 : 2160);
  }

  private static double pilot(double[] x) {
    return 1.84 * Vectors.standardDeviation(x) * StrictMath.pow(x.length, -0.2);
  }

  private static double noise(Side side, double pilot) {
    double[] near = side.outcomesWithin(pilot);
    if (near.length < 2) {
      throw Side.tooSparse();
    }
    return Vectors.variance(near);
  }

  private static Part part(
      Side side,
      double noise,
      double intensity,
      double curvatureBandwidth,
      double regularizerConstant) {
    // An outcome that is constant on one side, or has no cubic term, leaves the formula 0 or
    // infinite.
    double radius =
        curvatureBandwidth > 1e-6 * side.reach() && Double.isFinite(curvatureBandwidth)
            ? curvatureBandwidth
            : side.reach();
    double curvature = 2 * side.unweighted().coefficient(Kernel.UNIFORM, radius, 2, 2).value();
    return new Part(
        noise / intensity,
        curvature,
        regularizerConstant * noise / (side.outcomesWithin(radius).length * Side.power(radius, 4)));
  }

  private static double combine(Part first, Part second, double constant) {
    double gap = first.curvature - second.curvature;
    return Side.checked(
        constant
            * StrictMath.pow(
                (first.variance + second.variance)
                    / (gap * gap + first.regularizer + second.regularizer),
                0.2));
  }

  private static double boundaryConstant(Kernel kernel) {
    return switch (kernel) {
      case TRIANGULAR -> 3.4375;
      case UNIFORM -> 2.7019;
      case EPANECHNIKOV -> 3.1999;
    };
  }

  /** The cubic coefficient of one cubic through both sides, with an intercept for each. */
  private static double cubicWithJump(Side above, Side below) {
    double scale = Math.max(above.reach(), below.reach());
    LeastSquares fit = new LeastSquares(5);
    for (int k = 0; k < 2; k++) {
      Side side = k == 0 ? above : below;
      for (int i = 0; i < side.x().length; i++) {
        double u = side.x()[i] / scale;
        fit.add(1, side.y()[i], k, 1 - k, u, u * u, u * u * u);
      }
    }
    return fit.solve().orElseThrow(Side::tooSparse)[4] / Side.power(scale, 3);
  }
}
