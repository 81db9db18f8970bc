package io.pitman.study.internal.design;

import io.pitman.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Rows in the order of their scores, each of which can stand in for those near it. A drawn row
 * moves to a random place nearby, so that its copies are not each other's nearest neighbours.
 * Places run from 0 to the number of rows, and a move past either end bounces back. Every place is
 * then as likely as any other, and the scores keep their distribution.
 */
final class Neighbourhoods implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final double FEWEST_ROWS = 51;

  /** Centring on the mean of this many units loses a fortieth of their variance. */
  private static final double FEWEST_UNITS = 40;

  /** Of the values other than the least, where an outcome is mostly that. */
  private static final double FEWEST_EVENTS = 15;

  final int[] rows;
  private final int[] firstTied;
  private final int[] afterTied;
  private final double[] weights;
  private final double[] weightSums;
  private final double radius;

  /**
   * Widens the neighbourhoods where clusters, weights or rare events leave 51 rows with too little.
   *
   * @param rows in order; the other arrays are by row
   * @param events for each outcome that may be rare, 1 where it happened
   */
  Neighbourhoods(
      int[] rows, double[] scores, double[] weights, int[] units, List<double[]> events) {
    this.rows = rows;
    this.weights = weights;
    firstTied = new int[rows.length];
    afterTied = new int[rows.length];
    for (int from = 0, to = 0; from < rows.length; from = to) {
      while (to < rows.length && scores[rows[to]] == scores[rows[from]]) {
        to++;
      }
      Arrays.fill(firstTied, from, to, from);
      Arrays.fill(afterTied, from, to, to);
    }
    weightSums = sums(Vectors.map(weights, unused -> 1));
    double width = FEWEST_ROWS;
    while (width < rows.length && !holdEnough(afterTied[(int) width - 1], units, events)) {
      width *= 2;
    }
    radius = Math.min(width / 2, rows.length);
  }

  private boolean holdEnough(int count, int[] units, List<double[]> events) {
    int[] first = Arrays.copyOf(rows, count);
    return effectiveUnits(first, units) >= Math.min(FEWEST_UNITS, effectiveUnits(rows, units) / 2)
        && events.stream()
            .allMatch(event -> Vectors.sum(Vectors.select(event, first)) >= FEWEST_EVENTS);
  }

  /** Kish's effective size. */
  private double effectiveUnits(int[] some, int[] units) {
    Map<Integer, Double> totals = new HashMap<>();
    for (int row : some) {
      totals.merge(units[row], weights[row], Double::sum);
    }
    double[] sizes = totals.values().stream().mapToDouble(total -> total).sorted().toArray();
    return Vectors.sum(sizes) * Vectors.sum(sizes) / Vectors.dot(sizes, sizes);
  }

  /** Where the row of this rank moves to, from two uniform variables. Tied rows move alike. */
  double place(int rank, double amongTies, double step) {
    double place =
        firstTied[rank] + amongTies * (afterTied[rank] - firstTied[rank]) + (2 * step - 1) * radius;
    return Math.min(
        Math.nextDown((double) rows.length),
        place > rows.length ? 2.0 * rows.length - place : Math.abs(place));
  }

  /** A column's running weighted sums, for {@link #mean}. Tied rows share their total evenly. */
  double[] sums(double[] column) {
    double[] sums = new double[rows.length + 1];
    for (int from = 0; from < rows.length; from = afterTied[from]) {
      double total = 0;
      for (int rank = from; rank < afterTied[from]; rank++) {
        total += weights[rows[rank]] * column[rows[rank]];
      }
      for (int rank = from + 1; rank <= afterTied[from]; rank++) {
        sums[rank] = sums[from] + total * (rank - from) / (afterTied[from] - from);
      }
    }
    return sums;
  }

  /** The weighted mean of a column over the rows that move to this place. */
  double mean(double[] sums, double place) {
    double weight = upTo(weightSums, place + radius) - upTo(weightSums, place - radius);
    return weight > 0 ? (upTo(sums, place + radius) - upTo(sums, place - radius)) / weight : 0;
  }

  private double upTo(double[] sums, double place) {
    if (place < 0) {
      return -upTo(sums, -place);
    }
    if (place > rows.length) {
      return 2 * sums[rows.length] - upTo(sums, 2.0 * rows.length - place);
    }
    int rank = Math.min(rows.length - 1, (int) place);
    return sums[rank] + (place - rank) * (sums[rank + 1] - sums[rank]);
  }
}
