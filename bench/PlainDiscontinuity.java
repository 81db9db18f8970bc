import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * The yardstick for speed: rd's default test as a careful programmer would first write it. It cuts
 * the rows to the window and sorts them once, and a draw allocates nothing. It uses none of Pitman.
 *
 * <p>Usage: java PlainDiscontinuity.java FILE.csv X Y BANDWIDTH DRAWS, with the cutoff at 0. It
 * prints the statistic, the p-value and the microseconds of processor time that a draw took.
 */
public final class PlainDiscontinuity {
  private static final int TERMS = 3;
  private static final int NEIGHBOURS = 3;

  /** Distances this close, in bandwidths, are equal. */
  private static final double TIE = 1e-9;

  /** One side's rows, by their distance from the cutoff in bandwidths. */
  private static final class Side {
    final double[] distance;
    final double[] outcome;
    final double[][] system = new double[TERMS][TERMS + 1];
    int size;
    double estimate;
    double variance;

    Side(int capacity) {
      distance = new double[capacity];
      outcome = new double[capacity];
    }

    void add(double u, double y) {
      distance[size] = u;
      outcome[size++] = y;
    }

    /** A local quadratic with a triangular kernel, and its nearest-neighbour variance. */
    void fit() {
      solveForIntercept();
      double constant = system[0][TERMS];
      double linear = system[1][TERMS];
      double square = system[2][TERMS];
      estimate = 0;
      variance = 0;
      for (int i = 0; i < size; i++) {
        double u = distance[i];
        double weight = (1 - u) * (constant + u * (linear + u * square));
        estimate += weight * outcome[i];
        variance += weight * weight * localVariance(i);
      }
    }

    /** Leaves the first column of the inverse of X'WX in the system's last column. */
    private void solveForIntercept() {
      double m0 = 0;
      double m1 = 0;
      double m2 = 0;
      double m3 = 0;
      double m4 = 0;
      for (int i = 0; i < size; i++) {
        double u = distance[i];
        double kernel = 1 - u;
        double square = u * u;
        m0 += kernel;
        m1 += kernel * u;
        m2 += kernel * square;
        m3 += kernel * square * u;
        m4 += kernel * square * square;
      }
      set(system[0], m0, m1, m2, 1);
      set(system[1], m1, m2, m3, 0);
      set(system[2], m2, m3, m4, 0);
      for (int pivot = 0; pivot < TERMS; pivot++) {
        for (int column = TERMS; column >= pivot; column--) {
          system[pivot][column] /= system[pivot][pivot];
        }
        for (int row = 0; row < TERMS; row++) {
          for (int column = TERMS; row != pivot && column >= pivot; column--) {
            system[row][column] -= system[row][pivot] * system[pivot][column];
          }
        }
      }
    }

    private static void set(double[] row, double first, double second, double third, double right) {
      row[0] = first;
      row[1] = second;
      row[2] = third;
      row[3] = right;
    }

    /** Takes the nearer row three times, and then all that are as near as the third. */
    private double localVariance(int row) {
      int left = row - 1;
      int right = row + 1;
      int count = 0;
      double sum = 0;
      double reach = 0;
      while (left >= 0 || right < size) {
        double toLeft = left >= 0 ? distance[row] - distance[left] : Double.MAX_VALUE;
        double toRight = right < size ? distance[right] - distance[row] : Double.MAX_VALUE;
        double nearer = Math.min(toLeft, toRight);
        if (count < NEIGHBOURS) {
          reach = nearer;
        } else if (nearer > reach + TIE) {
          break;
        }
        sum += toLeft <= toRight ? outcome[left--] : outcome[right++];
        count++;
      }
      double residual = outcome[row] - sum / count;
      return residual * residual * count / (count + 1);
    }
  }

  private final double[] distance;
  private final double[] outcome;
  private final boolean[] isAbove;
  private final int allRows;
  private final int allAbove;
  private final Side above;
  private final Side below;
  private final SplittableRandom random = new SplittableRandom(0);

  /** Each row is a score and an outcome. */
  private PlainDiscontinuity(List<double[]> rows, double bandwidth) {
    List<double[]> window =
        rows.stream()
            .filter(row -> Math.abs(row[0]) < bandwidth)
            .sorted(Comparator.comparingDouble(row -> Math.abs(row[0])))
            .toList();
    distance = window.stream().mapToDouble(row -> Math.abs(row[0]) / bandwidth).toArray();
    outcome = window.stream().mapToDouble(row -> row[1]).toArray();
    isAbove = new boolean[window.size()];
    for (int i = 0; i < isAbove.length; i++) {
      isAbove[i] = window.get(i)[0] >= 0;
    }
    allRows = rows.size();
    allAbove = (int) rows.stream().filter(row -> row[0] >= 0).count();
    above = new Side(window.size());
    below = new Side(window.size());
  }

  private double statistic() {
    above.size = 0;
    below.size = 0;
    for (int i = 0; i < distance.length; i++) {
      (isAbove[i] ? above : below).add(distance[i], outcome[i]);
    }
    above.fit();
    below.fit();
    return (above.estimate - below.estimate) / Math.sqrt(above.variance + below.variance);
  }

  /** Deals out all the labels without replacement, as far as the window's rows. */
  private void relabel() {
    int labelsLeft = allAbove;
    for (int i = 0; i < isAbove.length; i++) {
      isAbove[i] = random.nextInt(allRows - i) < labelsLeft;
      labelsLeft -= isAbove[i] ? 1 : 0;
    }
  }

  private int countExtreme(double observed, int draws) {
    int extreme = 0;
    for (int draw = 0; draw < draws; draw++) {
      relabel();
      extreme += Math.abs(statistic()) >= Math.abs(observed) ? 1 : 0;
    }
    return extreme;
  }

  public static void main(String[] arguments) throws IOException {
    List<String> lines = Files.readAllLines(Path.of(arguments[0]));
    List<String> names = Arrays.asList(lines.get(0).split(",", -1));
    int x = names.indexOf(arguments[1]);
    int y = names.indexOf(arguments[2]);
    List<double[]> rows =
        lines.stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .map(cells -> new double[] {Double.parseDouble(cells[x]), Double.parseDouble(cells[y])})
            .toList();
    PlainDiscontinuity test = new PlainDiscontinuity(rows, Double.parseDouble(arguments[3]));
    int draws = Integer.parseInt(arguments[4]);
    double observed = test.statistic();
    // The first half of the draws gives the compiler its time, and the second is timed.
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    int untimed = draws / 2;
    int extreme = test.countExtreme(observed, untimed);
    long start = clock.getCurrentThreadCpuTime();
    extreme += test.countExtreme(observed, draws - untimed);
    double micros = (clock.getCurrentThreadCpuTime() - start) / 1e3 / (draws - untimed);
    System.out.printf(
        Locale.ROOT, "%.10f %.6f %.3f%n", observed, (extreme + 1.0) / (draws + 1), micros);
  }
}
