package io.pitman.smooth.internal;

import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.Bits;

/**
 * The bias-corrected estimate of Calonico, Cattaneo and Titiunik (2014): a narrow fit of one degree
 * less, once the highest term of a wide fit is taken off the outcome. The narrow window holds the
 * first rows of the wide one, with weights of its own.
 */
public final class CorrectedFit {
  /**
   * It gives the residuals. After {@link #select}, its influence is that of the corrected estimate.
   */
  public final LocalFit wide;

  public final LocalFit narrow;

  /** The highest power of u, at each row of the narrow window. */
  public final double[] highestTerm;

  private final long[] narrowMembers;

  /** The degree is the wide fit's. It estimates the coefficient of u to the given power. */
  public CorrectedFit(Window wideWindow, Window narrowWindow, int degree, int power) {
    wide = new LocalFit(wideWindow, degree, degree);
    narrow = new LocalFit(narrowWindow, degree - 1, power);
    highestTerm = Vectors.map(narrowWindow.u(), u -> Side.power(u, degree));
    narrowMembers = Bits.empty(narrowWindow.size());
  }

  /** Fits to the rows in the set; false if either fit has too few distinct values. */
  public boolean select(long[] members) {
    Bits.slice(members, 0, highestTerm.length, narrowMembers);
    if (!wide.select(members) || !narrow.select(narrowMembers)) {
      return false;
    }
    double[] uncorrected = narrow.influence();
    double bias = narrow.estimateOnly(highestTerm);
    double[] influence = wide.influence();
    for (int i = 0; i < wide.size(); i++) {
      influence[i] *= -bias;
    }
    for (int i = 0; i < narrow.size(); i++) {
      influence[i] += uncorrected[i];
    }
    return true;
  }
}
