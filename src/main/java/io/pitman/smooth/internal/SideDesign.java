package io.pitman.smooth.internal;

import io.pitman.internal.Regressors;
import io.pitman.internal.Vectors;
import io.pitman.smooth.Kernel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;

/**
 * What rdrobust's selectors see of a side besides its outcome, in the side's order. Each step of
 * the rule works on the combination of outcome, treatment and covariates to which that step's
 * estimate is linearly equivalent (Calonico, Cattaneo, Farrell and Titiunik 2019).
 *
 * @param treatment null in a sharp design
 * @param cluster null without clusters
 */
public record SideDesign(
    double @Nullable [] treatment, Regressors covariates, int @Nullable [] cluster) {
  static final SideDesign PLAIN = new SideDesign(null, Regressors.NONE, null);

  /** The side with that combination as its outcome, for the coefficient of x to a power. */
  Side linearized(Side side, Kernel kernel, double bandwidth, int degree, int power) {
    if (treatment == null && covariates.width() == 0) {
      return side;
    }
    double[] weights =
        Vectors.generate(
            side.x().length, row -> side.weight()[row] * kernel.weight(side.x()[row] / bandwidth));
    Regressors model =
        covariates.after(
            IntStream.rangeClosed(0, degree)
                .mapToObj(k -> Vectors.map(side.x(), x -> Side.power(x / bandwidth, k)))
                .toList());
    double[] ofOutcome = model.fit(weights, side.y());
    double[] y = lessCovariates(side.y(), ofOutcome, degree);
    if (treatment == null) {
      return side.withOutcome(y);
    }
    double[] ofTreatment = model.fit(weights, treatment);
    double[] received = lessCovariates(treatment, ofTreatment, degree);
    double stage =
        ofTreatment[power]
            / StrictMath.pow(bandwidth, power)
            * (double) CombinatoricsUtils.factorial(power);
    double effect = ofOutcome[power] / ofTreatment[power];
    return side.withOutcome(
        Vectors.generate(y.length, row -> (y[row] - effect * received[row]) / stage));
  }

  private double[] lessCovariates(double[] column, double[] coefficients, int degree) {
    return covariates.subtractedFrom(
        column, Arrays.copyOfRange(coefficients, degree + 1, coefficients.length));
  }
}
