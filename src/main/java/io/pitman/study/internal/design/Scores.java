package io.pitman.study.internal.design;

import io.pitman.analysis.internal.options.RunningVariable;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Vectors;
import io.pitman.smooth.internal.Side;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Gives each drawn row a new score near its own: between two of the file's scores, or one of them
 * if they lie on a lattice.
 */
final class Scores implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Which rows stand in for one another. */
  enum Layout {
    /** There is no cutoff. */
    ONE_LINE,
    /** Each side of the cutoff keeps its own rows, and so its own spread and shape. */
    SIDES,
    /** A row goes to either side at about its distance, so nothing but a trend tells them apart. */
    MIRRORED
  }

  /**
   * One line of rows.
   *
   * @param knots the scores by place, after the one at which the line starts; in a mirrored line,
   *     those above the cutoff and then those below
   */
  private record Line(Neighbourhoods near, List<double[]> knots) implements Serializable {}

  /** For each drawn row, its row in the file, its new place in that row's line, and its score. */
  record Moved(int[] rows, double[] places, double[] scores) {}

  /** What the rows that move to each place have in a column, on average. */
  record LocalMeans(Scores scores, List<double[]> sums) implements Serializable {
    double at(Moved moved, int i) {
      int line = scores.lineOf[moved.rows[i]];
      return scores.lines.get(line).near.mean(sums.get(line), moved.places[i]);
    }
  }

  private final double[] x;
  private final double point;
  private final boolean onLattice;
  private final List<Line> lines = new ArrayList<>();
  private final int[] lineOf;
  private final int[] rankOf;

  /** The other arguments are those of {@link Neighbourhoods}. No score lies within the hole. */
  Scores(
      double[] x,
      double point,
      double hole,
      Layout layout,
      double[] weights,
      int[] units,
      List<double[]> events) {
    this.x = x;
    this.point = point;
    onLattice =
        Side.hasMassPoints(Vectors.sorted(x)) || Arrays.stream(x).allMatch(score -> score % 1 == 0);
    lineOf = new int[x.length];
    rankOf = new int[x.length];
    int[] all = IntStream.range(0, x.length).toArray();
    if (layout == Layout.ONE_LINE) {
      int[] rows = RowOrder.by(x);
      add(new Neighbourhoods(rows, x, weights, units, events), knots(x[rows[0]], x, rows));
    } else if (layout == Layout.SIDES) {
      for (int sign : new int[] {1, -1}) {
        int[] side = Vectors.where(x.length, row -> (x[row] >= point) == (sign > 0));
        int[] rows = outward(side, Vectors.map(x, score -> sign * score));
        add(
            new Neighbourhoods(rows, x, weights, units, events),
            knots(point + sign * hole, x, rows));
      }
    } else {
      double[] images = mirrorImages();
      double[] above = Vectors.generate(x.length, row -> x[row] >= point ? x[row] : images[row]);
      double[] below = Vectors.generate(x.length, row -> x[row] >= point ? images[row] : x[row]);
      int[] rows = outward(all, above);
      add(
          new Neighbourhoods(rows, above, weights, units, events),
          knots(point + hole, above, rows),
          knots(point - hole, below, rows));
    }
  }

  private static int[] outward(int[] rows, double[] distances) {
    return Vectors.select(rows, RowOrder.by(Vectors.select(distances, rows)));
  }

  private static double[] knots(double start, double[] scores, int[] rows) {
    return Vectors.generate(rows.length + 1, k -> k == 0 ? start : scores[rows[k - 1]]);
  }

  private void add(Neighbourhoods near, double[]... knots) {
    for (int rank = 0; rank < near.rows.length; rank++) {
      lineOf[near.rows[rank]] = lines.size();
      rankOf[near.rows[rank]] = rank;
    }
    lines.add(new Line(near, List.of(knots)));
  }

  /** A lattice is mirrored onto itself: its two innermost values change places. */
  private double[] mirrorImages() {
    double up = onLattice ? Arrays.stream(x).filter(s -> s >= point).min().orElseThrow() : point;
    double down = onLattice ? Arrays.stream(x).filter(s -> s < point).max().orElseThrow() : point;
    return Vectors.map(
        x,
        score ->
            score >= point
                ? RunningVariable.difference(down, RunningVariable.difference(score, up))
                : RunningVariable.difference(up, RunningVariable.difference(score, down)));
  }

  LocalMeans localMeans(double[] column) {
    return new LocalMeans(this, lines.stream().map(line -> line.near.sums(column)).toList());
  }

  /** The rows of a unit move together, so that those with one score still share one. */
  Moved move(int[] rows, int[] units, UniformRandomProvider random) {
    double[] places = new double[rows.length];
    double[] scores = new double[rows.length];
    double amongTies = 0;
    double step = 0;
    boolean crosses = false;
    for (int i = 0; i < rows.length; i++) {
      if (i == 0 || units[i] != units[i - 1]) {
        amongTies = random.nextDouble();
        step = random.nextDouble();
        crosses = random.nextBoolean();
      }
      Line line = lines.get(lineOf[rows[i]]);
      places[i] = line.near.place(rankOf[rows[i]], amongTies, step);
      boolean below = (x[rows[i]] < point) != crosses;
      double[] knots = line.knots.get(below ? line.knots.size() - 1 : 0);
      int rank = (int) places[i];
      scores[i] =
          knots[rank + 1] - (onLattice ? 0 : (places[i] - rank) * (knots[rank + 1] - knots[rank]));
    }
    return new Moved(rows, places, scores);
  }

  /** The correlation of residuals at neighbouring scores, which moving the rows destroys. */
  double memory(double[] residuals) {
    double products = 0;
    for (Line line : lines) {
      int[] rows = line.near.rows;
      for (int rank = 1; rank < rows.length; rank++) {
        products +=
            x[rows[rank]] == x[rows[rank - 1]]
                ? 0
                : residuals[rows[rank]] * residuals[rows[rank - 1]];
      }
    }
    return products / Vectors.dot(residuals, residuals);
  }
}
