package io.pitman.twosample.internal.design;

import io.pitman.internal.Vectors;
import io.pitman.twosample.StrataWeights;
import java.io.Serializable;

/**
 * What the strata's weights follow from. No relabelling within strata changes it.
 *
 * @param sizes each stratum's rows, or their weight
 * @param units each stratum's units in each arm
 */
public record StratumSizes(double[] sizes, double[][] units) implements Serializable {
  public double[] shares(StrataWeights weights) {
    double[] own =
        weights == StrataWeights.SIZE
            ? sizes
            : Vectors.generate(sizes.length, s -> sizes[s] * evenness(s));
    double total = Vectors.sum(own);
    return Vectors.map(own, size -> size / total);
  }

  /** For two arms, p(1 − p). */
  private double evenness(int stratum) {
    double all = Vectors.sum(units[stratum]);
    return 1 / Vectors.sum(Vectors.map(units[stratum], inArm -> all / inArm));
  }

  /** The variance of the average difference, if the units' outcomes all have a variance of 1. */
  public double variance(StrataWeights weights) {
    double[] shares = shares(weights);
    return Vectors.sum(
        Vectors.generate(
            shares.length, s -> shares[s] * shares[s] / (evenness(s) * Vectors.sum(units[s]))));
  }

  /**
   * Satterthwaite's degrees of freedom for that variance. A single unit has no variance of its own
   * to estimate, and costs none.
   */
  public double degreesOfFreedom(StrataWeights weights) {
    double[] shares = shares(weights);
    double noise = 0;
    for (int s = 0; s < shares.length; s++) {
      for (double inArm : units[s]) {
        double part = shares[s] * shares[s] / inArm;
        noise += inArm > 1 ? part * part / (inArm - 1) : 0;
      }
    }
    return Math.pow(variance(weights), 2) / noise;
  }
}
