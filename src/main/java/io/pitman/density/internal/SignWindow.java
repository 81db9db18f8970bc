package io.pitman.density.internal;

import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * How many rows the sign test can take before the density's slope passes for a jump. The paper's
 * rule reads that slope off a normal density, which a long tail makes far too flat.
 */
final class SignWindow {
  /** The slope is measured on the rows beyond the nearest q, up to this multiple of q. */
  private static final int REACH = 8;

  /** Enough that the test can reject at the usual levels. */
  static final int LEAST_Q = 9;

  /** Biases, in standard errors, that raise a size of .05 to .06 and to .08. */
  private static final double TOLERATED_BIAS = 0.3;

  private static final double HARMFUL_BIAS = 0.5;

  /** A slope with a smaller t may be noise. */
  private static final double CLEAR_SLOPE = 3;

  /** The offsets nearest the cutoff, outward from it. */
  private final double[] outward;

  private SignWindow(double[] offset, long q) {
    double[] near = NearestRows.offsets(offset, rowsNeeded(q));
    outward = Vectors.select(near, RowOrder.by(List.of(Vectors.map(near, Math::abs), near)));
  }

  static long rowsNeeded(long q) {
    return REACH * q;
  }

  /**
   * The rule's q, or fewer where the slope would harm it. With --method sign the paper's rule
   * stands, and gets a warning.
   */
  static long choose(double[] offset, long rule, Settings settings, Findings findings) {
    if (!CommonOptions.defaults(settings).has(DensityRule.FEWER_ROWS_ON_A_SLOPE)) {
      return rule;
    }
    SignWindow window = new SignWindow(offset, rule);
    int q = (int) rule;
    double slope = window.slope(q);
    if (window.bias(q, slope) <= HARMFUL_BIAS && window.liesInRange(q)) {
      if (slope == 0 && window.outward.length >= rowsNeeded(q) && mayNameAnother(settings)) {
        findings.note(DensityRule.NAME_A_WIDER_TEST.note());
      }
      return rule;
    }
    if (settings.has(DensityOptions.METHOD)) {
      findings.warn(
          "The density is so steep near the cutoff that the paper's q can reject without a jump. Leave out --method, and q is lowered to suit.");
      return rule;
    }
    while (q > LEAST_Q && (window.bias(q, slope) > TOLERATED_BIAS || !window.liesInRange(q))) {
      q = Math.max(LEAST_Q, (int) (0.95 * q));
      slope = Math.max(slope, window.slope(q));
    }
    if (window.bias(q, slope) > HARMFUL_BIAS || !window.liesInRange(q)) {
      findings.warn(
          "The density is so steep near the cutoff, or ends so near it, that even the nearest rows can reject without a jump. Look at its histogram with --report.");
    }
    if (q == rule) {
      return rule;
    }
    findings.note(DensityRule.FEWER_ROWS_ON_A_SLOPE.noteWith(rule));
    int least = Math.max(LEAST_Q, (int) (0.8 * q));
    return SignTest.leastConservative(least, q, settings.get(CommonOptions.ALPHA));
  }

  /** Only the sign test takes clusters of several scores. */
  private static boolean mayNameAnother(Settings settings) {
    return CommonOptions.defaults(settings).has(DensityRule.NAME_A_WIDER_TEST)
        && !settings.has(DensityOptions.METHOD)
        && !settings.has(DensityOptions.CLUSTER);
  }

  /** The shift that the slope gives to the count above among q rows, in its standard errors. */
  private double bias(int q, double slope) {
    return slope * Math.abs(outward[q - 1]) * Math.sqrt(q) / 2;
  }

  /** False if one side's rows come to an end among the nearest q, as they do at 0 for incomes. */
  private boolean liesInRange(int q) {
    if (outward.length < 2L * q) {
      return true;
    }
    for (boolean above : new boolean[] {true, false}) {
      long inner = Arrays.stream(outward, 0, q).filter(x -> (x >= 0) == above).count();
      if (inner > 1 && ring(q, above).length == 0) {
        return false;
      }
    }
    return true;
  }

  /** One side's distances, beyond the q nearest rows and within reach. */
  private double[] ring(int q, boolean above) {
    return Arrays.stream(outward, q, (int) Math.min(outward.length, rowsNeeded(q)))
        .filter(x -> (x >= 0) == above)
        .map(Math::abs)
        .toArray();
  }

  /**
   * The size of the log density's slope; 0 unless it is clear. It is measured within the sides and
   * without the tested rows, so that manipulation does not pass for it.
   */
  private double slope(int q) {
    double from = Math.abs(outward[q - 1]);
    double score = 0;
    double information = 0;
    for (boolean above : new boolean[] {true, false}) {
      double[] ring = ring(q, above);
      // The farthest row marks where the side ends, and the others are spread up to it.
      int inside = ring.length - 1;
      if (inside > 0) {
        double width = ring[inside] - from;
        double lean = Arrays.stream(ring, 0, inside).map(x -> x - from - width / 2).sum();
        score += above ? lean : -lean;
        information += inside * width * width / 12;
      }
    }
    return Math.abs(score) > CLEAR_SLOPE * Math.sqrt(information) && information > 0
        ? Math.abs(score) / information
        : 0;
  }
}
