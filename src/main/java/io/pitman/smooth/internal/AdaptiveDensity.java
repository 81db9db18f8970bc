package io.pitman.smooth.internal;

import io.pitman.internal.Normal;
import io.pitman.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Silverman's adaptive Gaussian kernel estimate, and its score f′/f at the data, with scratch space
 * for one thread.
 *
 * <p>Where more than seven distinct values lie within one bandwidth, seven Chebyshev nodes stand in
 * for them, as sources and as targets. The kernel is smooth on that scale, so the error is around
 * 1e-5 and the cost close to linear. Sparse tails stay exact.
 */
public final class AdaptiveDensity {
  private static final int NODES = 7;

  /** Beyond eight bandwidths a Gaussian weight is below rounding error. */
  private static final double REACH = 8;

  private static final int STEPS = 32;
  private static final double[] DECAY =
      Vectors.generate((int) (REACH * REACH * STEPS) + 2, i -> StrictMath.exp(-0.5 * i / STEPS));

  /** Chebyshev polynomial k at node j. */
  private static final double[][] CHEBYSHEV =
      IntStream.range(0, NODES)
          .mapToObj(
              k ->
                  Vectors.generate(
                      NODES, j -> StrictMath.cos(k * Math.PI * (NODES - j - 0.5) / NODES)))
          .toArray(double[][]::new);

  /** The distinct values, ascending, each one's share of the rows, and the score there. */
  public final double[] values;

  public final double[] shares;
  public final double[] scores;

  private final double[] node;
  private final double[] mass;
  private final double[] sharpness;
  private final double[] height;
  private final double[] slope;
  private final int[] cellEnds;
  private final double[] series = new double[NODES];
  private int distinct;
  private int cells;
  private int nodes;
  private double bandwidth;

  public AdaptiveDensity(int capacity) {
    values = new double[capacity];
    shares = new double[capacity];
    scores = new double[capacity];
    node = new double[capacity];
    mass = new double[capacity];
    sharpness = new double[capacity];
    height = new double[capacity];
    slope = new double[capacity];
    cellEnds = new int[capacity];
  }

  public int distinct() {
    return distinct;
  }

  public double bandwidth() {
    return bandwidth;
  }

  /**
   * Fits to the first {@code size} sorted values, of which those within the tolerance are equal.
   */
  public void fit(double[] sorted, int size, double tolerance) {
    distinct = 0;
    double sum = 0;
    for (int i = 0; i < size; i++) {
      if (distinct == 0 || sorted[i] - values[distinct - 1] > tolerance) {
        values[distinct] = sorted[i];
        shares[distinct++] = 0;
      }
      shares[distinct - 1]++;
      sum += sorted[i];
    }
    double squares = 0;
    for (int j = 0; j < distinct; j++) {
      shares[j] /= size;
      squares += shares[j] * (values[j] - sum / size) * (values[j] - sum / size);
    }
    double quartiles =
        Vectors.quantileOfSorted(sorted, size, 0.75) - Vectors.quantileOfSorted(sorted, size, 0.25);
    bandwidth =
        0.9
            * (quartiles > tolerance
                ? Math.min(Math.sqrt(squares), quartiles / 1.34)
                : Math.sqrt(squares))
            * StrictMath.pow(size, -0.2);
    if (distinct == 1) {
      scores[0] = 0;
      return;
    }
    placeNodes();
    pilot();
    adapt();
    interpolateScores();
  }

  /** The density at any point. */
  public double at(double point) {
    double sum = 0;
    for (int i = 0; i < nodes; i++) {
      sum += mass[i] * sharpness[i] * Normal.density((point / bandwidth - node[i]) * sharpness[i]);
    }
    return sum / bandwidth;
  }

  /** Nodes are in units of the bandwidth. */
  private void placeNodes() {
    cells = 0;
    nodes = 0;
    for (int from = 0, to = 0; from < distinct; from = to) {
      while (to < distinct && values[to] - values[from] <= bandwidth) {
        to++;
      }
      cellEnds[cells++] = to;
      if (to - from > NODES) {
        condense(from, to);
      } else {
        for (int i = from; i < to; i++, nodes++) {
          node[nodes] = values[i] / bandwidth;
          mass[nodes] = shares[i];
        }
      }
    }
  }

  /** Gives the nodes the masses under which they have the cell's own first seven moments. */
  private void condense(int from, int to) {
    double half = (values[to - 1] - values[from]) / 2;
    double centre = values[from] + half;
    Arrays.fill(series, 0);
    for (int i = from; i < to; i++) {
      double u = (values[i] - centre) / half;
      double previous = shares[i];
      double current = previous * u;
      series[0] += previous / 2;
      for (int k = 1; k < NODES; k++) {
        series[k] += current;
        double next = 2 * u * current - previous;
        previous = current;
        current = next;
      }
    }
    for (int j = 0; j < NODES; j++, nodes++) {
      double sum = 0;
      for (int k = 0; k < NODES; k++) {
        sum += series[k] * CHEBYSHEV[k][j];
      }
      node[nodes] = (centre + half * CHEBYSHEV[1][j]) / bandwidth;
      mass[nodes] = sum * 2 / NODES;
    }
  }

  private void pilot() {
    System.arraycopy(mass, 0, height, 0, nodes);
    double logMean = 0;
    for (int i = 0; i < nodes; i++) {
      double here = node[i];
      double own = mass[i];
      double sum = 0;
      for (int j = i + 1; j < nodes && node[j] - here < REACH; j++) {
        double weight = gaussian(node[j] - here);
        sum += mass[j] * weight;
        height[j] += own * weight;
      }
      height[i] += sum;
      logMean += own * StrictMath.log(height[i]);
    }
    double geometricMean = StrictMath.exp(logMean);
    for (int i = 0; i < nodes; i++) {
      sharpness[i] = Math.sqrt(height[i] / geometricMean);
    }
  }

  private void adapt() {
    Arrays.fill(height, 0, nodes, 0);
    Arrays.fill(slope, 0, nodes, 0);
    for (int i = 0; i < nodes; i++) {
      double here = node[i];
      double sharp = sharpness[i];
      double own = mass[i] * sharp;
      for (int j = firstAbove(here - REACH / sharp), end = firstAbove(here + REACH / sharp);
          j < end;
          j++) {
        double z = (node[j] - here) * sharp;
        double weight = own * gaussian(z);
        height[j] += weight;
        slope[j] -= weight * z * sharp;
      }
    }
  }

  private int firstAbove(double point) {
    if (point < node[0] || point >= node[nodes - 1]) {
      return point < node[0] ? 0 : nodes;
    }
    int found = Arrays.binarySearch(node, 0, nodes, point);
    return found < 0 ? -found - 1 : found + 1;
  }

  /**
   * exp(-z²/2) to nine digits, from a table and three terms of a series, and so the same on every
   * processor.
   */
  private static double gaussian(double z) {
    double scaled = Math.min(z * z * STEPS, DECAY.length - 1);
    int step = (int) scaled;
    double rest = (scaled - step) * (0.5 / STEPS);
    return DECAY[step] * (1 - rest * (1 - rest * (0.5 - rest * (1.0 / 6))));
  }

  private void interpolateScores() {
    for (int j = 0; j < nodes; j++) {
      slope[j] /= height[j] * bandwidth;
    }
    for (int cell = 0, from = 0, first = 0; cell < cells; from = cellEnds[cell++]) {
      int to = cellEnds[cell];
      if (to - from > NODES) {
        interpolate(from, to, first);
      } else {
        System.arraycopy(slope, first, scores, from, to - from);
      }
      first += Math.min(NODES, to - from);
    }
  }

  private void interpolate(int from, int to, int firstNode) {
    for (int k = 0; k < NODES; k++) {
      double sum = 0;
      for (int j = 0; j < NODES; j++) {
        sum += slope[firstNode + j] * CHEBYSHEV[k][j];
      }
      series[k] = sum * 2 / NODES;
    }
    double half = (values[to - 1] - values[from]) / 2;
    for (int i = from; i < to; i++) {
      double u = (values[i] - values[from]) / half - 1;
      double later = 0;
      double current = 0;
      for (int k = NODES - 1; k >= 1; k--) { // Clenshaw's recurrence.
        double next = series[k] + 2 * u * current - later;
        later = current;
        current = next;
      }
      scores[i] = series[0] / 2 + u * current - later;
    }
  }
}
