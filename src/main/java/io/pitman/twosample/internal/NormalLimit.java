package io.pitman.twosample.internal;

import io.pitman.analysis.internal.Findings;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Bits;
import java.util.Arrays;
import java.util.List;

/** Warns of data on which an estimate is far from normal, as validity in large samples needs. */
final class NormalLimit {
  /** Dividing by an estimate with a squared t below this is unreliable (Staiger and Stock 1997). */
  static final double WEAK = 10;

  private static final String CONSEQUENCE =
      " The test stays exact if the two samples have one distribution, but otherwise its level and its confidence set are unreliable.";

  private NormalLimit() {}

  static void warnIfDoubtful(Contrasts window, Contrast contrast, Findings findings) {
    Parameter parameter = TwoSampleOptions.parameter(window.settings);
    if (parameter == Parameter.QUANTILE && isHeaped(window, contrast)) {
      findings.warn(
          "Many outcomes are tied at the quantile, which then has no normal limit." + CONSEQUENCE);
    }
    // Strata each have their own denominators, which no single t describes.
    if (parameter != Parameter.RATIO || window.settings.has(TwoSampleOptions.STRATA)) {
      return;
    }
    for (boolean inFirst : new boolean[] {true, false}) {
      double t = denominatorT(window, contrast, inFirst);
      if (t * t < WEAK) {
        findings.warn(
            "The mean of "
                + Text.quote(window.settings.get(TwoSampleOptions.DENOMINATOR))
                + " among the rows "
                + (inFirst ? window.samples.firstName() : window.samples.secondName())
                + " is close to 0 (t = "
                + Text.number(t, 2)
                + "), so their ratio is far from normal."
                + CONSEQUENCE);
      }
    }
  }

  /** A quantile's error spans about √n ranks, so a longer run of one value there defeats it. */
  private static boolean isHeaped(Contrasts window, Contrast contrast) {
    for (long[] members : List.of(contrast.first(), contrast.second())) {
      double[] y = new double[Bits.count(members)];
      Bits.compact(members, contrast.y(), y);
      Arrays.sort(y);
      double quantile = y[(int) (TwoSampleOptions.quantile(window.settings) * (y.length - 1))];
      if (Vectors.where(y.length, i -> y[i] == quantile).length > 2 * Math.sqrt(y.length)) {
        return true;
      }
    }
    return false;
  }

  /**
   * By the delta method, 1 / d̄ has the t of d̄. An outcome of 0 in the other sample leaves that
   * one no variance. NaN if there is no standard error.
   */
  private static double denominatorT(Contrasts window, Contrast contrast, boolean inFirst) {
    double[] indicator =
        Vectors.generate(window.rows.length, i -> Bits.has(window.first, i) == inFirst ? 1 : 0);
    return contrast
        .observe(indicator)
        .map(inverse -> (inFirst ? inverse.first : inverse.second) / Math.sqrt(inverse.variance))
        .orElse(Double.NaN);
  }
}
