package io.pitman.twosample.internal.model.local;

import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.smooth.internal.Window;
import io.pitman.twosample.internal.design.OutcomeWindow;

/**
 * One arm's rows in a window, averaged at each distinct score. The arrays ascend in u.
 *
 * @param rows how many rows each score has, in Kish's effective number
 * @param residual the score's mean, less a polynomial fitted without the kernel
 * @param leverage the score's leverage in that fit
 * @param influence the score's weight in the arm's estimate
 * @param squares the sum of squares of the rows about their own scores' means
 * @param freedom its degrees of freedom
 */
public record ScoreMeans(
    double[] u,
    double[] rows,
    double[] residual,
    double[] leverage,
    double[] influence,
    double squares,
    double freedom) {

  /** For a window without strata, whose rows ascend in u, and an estimate that is defined. */
  static ScoreMeans of(OutcomeWindow window, boolean first, double[] outcome, int derivative) {
    int[] own = window.rowsOf(first);
    double[] positions = Vectors.select(window.u, own);
    double[] weight = Vectors.select(window.weight, own);
    double[] y = Vectors.select(outcome, own);
    int[] starts = Vectors.where(own.length, i -> i == 0 || positions[i] != positions[i - 1]);
    int scores = starts.length;
    double[] ofRows = window.fitOf(first, derivative).orElseThrow().influence();
    double[] influence = new double[scores];
    double[] rows = new double[scores];
    double[] means = new double[scores];
    double squares = 0;
    double freedom = 0;
    for (int score = 0; score < scores; score++) {
      int end = score + 1 < scores ? starts[score + 1] : own.length;
      double total = 0;
      double totalSquare = 0;
      for (int i = starts[score]; i < end; i++) {
        influence[score] += ofRows[i];
        total += weight[i];
        totalSquare += weight[i] * weight[i];
        means[score] += weight[i] * y[i];
      }
      rows[score] = total * total / totalSquare;
      means[score] /= total;
      for (int i = starts[score]; i < end; i++) {
        double deviation = y[i] - means[score];
        squares += rows[score] * weight[i] / total * deviation * deviation;
      }
      freedom += rows[score] - 1;
    }
    double[] u = Vectors.select(positions, starts);
    LocalFit plain = new LocalFit(Window.of(u, rows), window.locality.degree(), 0);
    plain.select(Bits.of(scores, unused -> true));
    plain.subtractFit(means);
    double[] leverage = new double[scores];
    plain.leverages(leverage);

    return new ScoreMeans(u, rows, means, leverage, influence, squares, freedom);
  }

  int size() {
    return u.length;
  }
}
