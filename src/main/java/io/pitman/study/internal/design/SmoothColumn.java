package io.pitman.study.internal.design;

import io.pitman.internal.Vectors;
import io.pitman.table.internal.Column;
import java.io.Serializable;

/**
 * A column whose mean is made to follow a smooth curve of the score. A moved row keeps its
 * residual, less the mean of those that move to the same place. Otherwise the file's own wiggles
 * would stay, and be taken for a jump.
 *
 * @param fitted what is taken off each row before the local means; 0 unless the column is shifted
 * @param above the curve from the point on
 */
record SmoothColumn(
    Support support,
    double[] fitted,
    Scores.LocalMeans means,
    double point,
    Trend above,
    Trend below)
    implements Serializable {
  static SmoothColumn of(
      Support support,
      double[] values,
      double[] x,
      Scores scores,
      double point,
      Trend above,
      Trend below) {
    double[] fitted =
        Vectors.map(
            x,
            score -> support.isShifted() ? (score >= point ? above : below).at(score - point) : 0);
    Scores.LocalMeans means =
        scores.localMeans(Vectors.generate(x.length, row -> values[row] - fitted[row]));
    return new SmoothColumn(support, fitted, means, point, above, below);
  }

  /** The treated side's curve is moved to meet the other. */
  SmoothColumn joined(boolean treatedAbove, boolean inSlope) {
    return new SmoothColumn(
        support,
        fitted,
        means,
        point,
        treatedAbove ? above.joinedTo(below, inSlope) : above,
        treatedAbove ? below : below.joinedTo(above, inSlope));
  }

  double curve(double score) {
    return support.clamp((score >= point ? above : below).at(score - point));
  }

  /** The curve's value at the point, on one side. */
  double limit(boolean fromAbove) {
    return support.clamp((fromAbove ? above : below).at(0));
  }

  Levels levels(Scores.Moved moved) {
    return new Levels(
        Vectors.generate(moved.rows().length, i -> fitted[moved.rows()[i]] + means.at(moved, i)),
        Vectors.map(moved.scores(), this::curve));
  }

  /** The drawn rows' values, at their new scores. */
  Column moved(double[] values, Scores.Moved moved, Distributions draws) {
    return Column.of(levels(moved).apply(support, values, draws));
  }

  /** For each drawn row, the mean that its value has, and the mean that it is to have. */
  record Levels(double[] from, double[] to) {
    double[] apply(Support support, double[] values, Distributions draws) {
      return Vectors.generate(values.length, i -> support.move(values[i], from[i], to[i], draws));
    }
  }
}
