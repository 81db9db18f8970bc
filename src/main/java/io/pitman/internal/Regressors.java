package io.pitman.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The columns of a regression: numeric ones, and then the indicators of categories, which are never
 * stored densely.
 *
 * @param indicators for each category, the column in which each row has its 1, or -1. Later
 *     categories have later columns
 */
public record Regressors(double[][] numeric, int[][] indicators, int width)
    implements Serializable {
  /** A column with less of its variation left than this is collinear with those before it. */
  public static final double COLLINEAR = 1e-10;

  public static final Regressors NONE = new Regressors(new double[0][], new int[0][], 0);

  /** The same columns after some more numeric ones. */
  public Regressors after(List<double[]> leading) {
    return new Regressors(
        Stream.concat(leading.stream(), Arrays.stream(numeric)).toArray(double[][]::new),
        Arrays.stream(indicators)
            .map(
                category ->
                    Arrays.stream(category)
                        .map(column -> column < 0 ? -1 : column + leading.size())
                        .toArray())
            .toArray(int[][]::new),
        width + leading.size());
  }

  public Regressors select(int[] rows) {
    return new Regressors(
        Arrays.stream(numeric).map(column -> Vectors.select(column, rows)).toArray(double[][]::new),
        Arrays.stream(indicators)
            .map(category -> Vectors.select(category, rows))
            .toArray(int[][]::new),
        width);
  }

  /** Only the columns that pass. */
  public Regressors keeping(IntPredicate kept) {
    int[] columns = Vectors.where(width, kept);
    return new Regressors(
        Arrays.stream(columns)
            .filter(column -> column < numeric.length)
            .mapToObj(column -> numeric[column])
            .toArray(double[][]::new),
        Arrays.stream(indicators)
            .map(
                category ->
                    Arrays.stream(category)
                        .map(column -> Math.max(-1, Arrays.binarySearch(columns, column)))
                        .toArray())
            .filter(category -> Arrays.stream(category).anyMatch(column -> column >= 0))
            .toArray(int[][]::new),
        columns.length);
  }

  public double dot(int row, double[] coefficients) {
    double sum = 0;
    for (int j = 0; j < numeric.length; j++) {
      sum += numeric[j][row] * coefficients[j];
    }
    for (int[] category : indicators) {
      sum += category[row] < 0 ? 0 : coefficients[category[row]];
    }
    return sum;
  }

  /** Adds a multiple of the row, up to and including a column. */
  private void add(int row, double multiple, double[] sums, int last) {
    for (int j = 0; j < numeric.length && j <= last; j++) {
      sums[j] += multiple * numeric[j][row];
    }
    for (int[] category : indicators) {
      if (category[row] >= 0 && category[row] <= last) {
        sums[category[row]] += multiple;
      }
    }
  }

  public void add(int row, double multiple, double[] sums) {
    add(row, multiple, sums, width);
  }

  /** Adds the row's weighted products to a lower triangle. */
  public void addProducts(int row, double weight, double[][] gram) {
    for (int j = 0; j < numeric.length; j++) {
      add(row, weight * numeric[j][row], gram[j], j);
    }
    for (int[] category : indicators) {
      if (category[row] >= 0) {
        add(row, weight, gram[category[row]], category[row]);
      }
    }
  }

  /** The lower triangle of all rows' weighted products. */
  public double[][] products(double[] weights) {
    double[][] gram = new double[width][width];
    for (int row = 0; row < weights.length; row++) {
      addProducts(row, weights[row], gram);
    }
    return gram;
  }

  /** x'Mx for a full symmetric matrix. */
  public double quadratic(int row, double[][] matrix) {
    double sum = 0;
    for (int j = 0; j < numeric.length; j++) {
      sum += numeric[j][row] * dot(row, matrix[j]);
    }
    for (int[] category : indicators) {
      sum += category[row] < 0 ? 0 : dot(row, matrix[category[row]]);
    }
    return sum;
  }

  /** The factored normal equations, without the columns that add nothing. */
  public Cholesky normalEquations(double[] weights) {
    Cholesky gram = new Cholesky(products(weights));
    gram.factorDropping(COLLINEAR);
    return gram;
  }

  /** The weighted least-squares coefficients; 0 for a column that adds nothing. */
  public double[] fit(double[] weights, double[] y) {
    double[] coefficients = new double[width];
    for (int row = 0; row < y.length; row++) {
      add(row, weights[row] * y[row], coefficients);
    }
    normalEquations(weights).solve(coefficients);
    return coefficients;
  }

  public double[] subtractedFrom(double[] y, double[] coefficients) {
    double[] rest = new double[y.length];
    subtract(y, coefficients, rest);
    return rest;
  }

  /** A column at a time, which the compiler turns into vector code. */
  public void subtract(double[] y, double[] coefficients, double[] into) {
    System.arraycopy(y, 0, into, 0, y.length);
    for (int j = 0; j < numeric.length; j++) {
      subtractMultiple(numeric[j], coefficients[j], into);
    }
    for (int[] category : indicators) {
      for (int row = 0; row < into.length; row++) {
        // No branch, since levels come in no order.
        int column = category[row];
        into[row] -= coefficients[Math.max(0, column)] * (1 + (column >> 31));
      }
    }
  }

  private static void subtractMultiple(double[] column, double multiple, double[] from) {
    for (int row = 0; row < from.length; row++) {
      from[row] -= multiple * column[row];
    }
  }
}
