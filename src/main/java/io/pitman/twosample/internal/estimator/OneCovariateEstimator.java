package io.pitman.twosample.internal.estimator;

import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Bits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lin's estimator for plain rows and one covariate, as in CUPED. Every row takes part in every
 * loop, times a 1 or a 0 for its arm, and sums grow lane by lane: that is the form that the
 * compiler turns into vector code.
 *
 * @param covariate centred
 * @param general takes the splits in which a row has a leverage near 1
 */
record OneCovariateEstimator(double[] covariate, Estimator general) implements Estimator {
  private static final int CHUNK = 512;
  private static final double MOST_LEVERAGE = 0.9;

  /** The eight bits of each byte, as numbers. */
  private static final double[] BITS =
      Vectors.generate(256 * Byte.SIZE, at -> (at / Byte.SIZE) >> (at % Byte.SIZE) & 1);

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public double costPerRow() {
    return 0.3;
  }

  @Override
  public Workspace workspace() {
    return new Lanes();
  }

  private static double[][] chunks(double[] values) {
    return IntStream.range(0, (values.length + CHUNK - 1) / CHUNK)
        .mapToObj(
            c -> Arrays.copyOfRange(values, c * CHUNK, Math.min(values.length, (c + 1) * CHUNK)))
        .toArray(double[][]::new);
  }

  private static void addProducts(
      double[] marks, double[] values, double[] z, double[] sums, double[] products) {
    for (int i = 0; i < values.length; i++) {
      double value = marks[i] * values[i];
      sums[i] += value;
      products[i] += value * z[i];
    }
  }

  /** Writes each row's a + b·z, with the first arm's line or the second's. */
  private static void line(double[] marks, double[] z, double[] a, double[] b, double[] into) {
    double a0 = a[1];
    double b0 = b[1];
    double aGap = a[0] - a0;
    double bGap = b[0] - b0;
    for (int i = 0; i < z.length; i++) {
      into[i] = a0 + b0 * z[i] + marks[i] * (aGap + bGap * z[i]);
    }
  }

  private static void addSquares(
      double[] y,
      double[] fitted,
      double[] influence,
      double[] standardized,
      double[] marks,
      double rest,
      double restGap,
      double[] sums) {
    for (int i = 0; i < y.length; i++) {
      double score = influence[i] * (y[i] - fitted[i]);
      sums[i] += score * score / (rest + marks[i] * restGap - standardized[i] * standardized[i]);
    }
  }

  private final class Lanes implements Workspace {
    private final int size = covariate.length;
    private final double[][] z = chunks(covariate);
    private final double[][] marks = new double[z.length][CHUNK];
    private final double total = Vectors.sum(covariate);
    private final double totalSquares = Vectors.dot(covariate, covariate);
    private final double reach = Vectors.maxAbs(covariate);
    private final Workspace fallback = general.workspace();
    private final double[] sums = new double[CHUNK];
    private final double[] products = new double[CHUNK];
    private final double[][] lines = new double[3][CHUNK];

    // For each arm. A line has its constant in place 0 and its slope in place 1.
    private final double[] counts = new double[2];
    private final double[] means = new double[2];
    private final double[] spreads = new double[2];
    private final double[][] influence = new double[2][2];
    private final double[][] standardized = new double[2][2];
    private final double[][] fitted = new double[2][2];
    private final double[][] moments = new double[2][2];
    private boolean usual;

    @Override
    public boolean split(long[] first, long[] second) {
      counts[0] = Bits.count(first);
      counts[1] = Bits.count(second);
      usual = counts[0] + counts[1] == size;
      if (usual) {
        mark(first);
        sumMoments(z, total, totalSquares);
      }
      for (int side = 0; side < 2 && usual; side++) {
        means[side] = moments[side][0] / counts[side];
        spreads[side] = moments[side][1] - moments[side][0] * means[side];
        double farthest = reach + Math.abs(means[side]);
        usual = farthest * farthest < (MOST_LEVERAGE - 1 / counts[side]) * spreads[side];
        influence[0][side] = 1 / counts[side] + means[side] * means[side] / spreads[side];
        influence[1][side] = -means[side] / spreads[side];
        standardized[1][side] = 1 / Math.sqrt(spreads[side]);
        standardized[0][side] = -means[side] * standardized[1][side];
      }
      return usual || fallback.split(first, second);
    }

    private void mark(long[] first) {
      for (int w = 0; w < first.length; w++) {
        double[] chunk = marks[w / (CHUNK / Long.SIZE)];
        for (int shift = 0, at = w * Long.SIZE % CHUNK; shift < Long.SIZE; shift += Byte.SIZE) {
          System.arraycopy(
              BITS, (int) (first[w] >>> shift & 255) * Byte.SIZE, chunk, at + shift, Byte.SIZE);
        }
      }
    }

    /** Each arm's sum of a column, and of its products with the covariate. */
    private void sumMoments(double[][] column, double sum, double product) {
      Arrays.fill(sums, 0);
      Arrays.fill(products, 0);
      for (int c = 0; c < z.length; c++) {
        addProducts(marks[c], column[c], z[c], sums, products);
      }
      moments[0][0] = Vectors.sum(sums);
      moments[0][1] = Vectors.sum(products);
      moments[1][0] = sum - moments[0][0];
      moments[1][1] = product - moments[0][1];
    }

    @Override
    public Outcome bind(double[] outcome) {
      Outcome slow = fallback.bind(outcome);
      double level = Vectors.mean(outcome);
      double[] centred = Vectors.centred(outcome);
      double[][] y = chunks(centred);
      double sum = Vectors.sum(centred);
      double product = Vectors.dot(centred, covariate);
      return into -> {
        if (!usual) {
          return slow.estimate(into);
        }
        sumMoments(y, sum, product);
        for (int side = 0; side < 2; side++) {
          fitted[1][side] = (moments[side][1] - moments[side][0] * means[side]) / spreads[side];
          fitted[0][side] = moments[side][0] / counts[side] - fitted[1][side] * means[side];
          into.set(side, level + fitted[0][side]);
        }
        into.variance = variance(y);
        return true;
      };
    }

    private double variance(double[][] y) {
      Arrays.fill(sums, 0);
      for (int c = 0; c < z.length; c++) {
        line(marks[c], z[c], fitted[0], fitted[1], lines[0]);
        line(marks[c], z[c], influence[0], influence[1], lines[1]);
        line(marks[c], z[c], standardized[0], standardized[1], lines[2]);
        addSquares(
            y[c],
            lines[0],
            lines[1],
            lines[2],
            marks[c],
            1 - 1 / counts[1],
            1 / counts[1] - 1 / counts[0],
            sums);
      }
      return Vectors.sum(sums);
    }
  }
}
