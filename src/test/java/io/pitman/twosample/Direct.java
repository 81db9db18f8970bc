package io.pitman.twosample;

import static org.assertj.core.api.Assertions.within;

import io.pitman.Data;
import io.pitman.internal.Normal;
import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/** The slow, obvious twin of every two-sample estimator: whole matrices, and no shared work. */
final class Direct {
  final Table table;
  final Map<String, String> options;
  final boolean rd;
  private final double[] x;
  private final double bandwidth;
  private final int degree;

  /** With a bandwidth for the bias, the fit of one degree less at the main one; otherwise null. */
  private final @Nullable Direct narrow;

  Direct(String words, Table table) {
    this.table = table;
    options = Data.options(words);
    rd = options.get("test").equals("rd");
    x = Vectors.map(table.numbers("x"), value -> rd ? Math.abs(value) : value - number("at", 0));
    bandwidth = number("bias-bandwidth", number("bandwidth", Double.POSITIVE_INFINITY));
    degree =
        (int)
            number(
                "degree",
                options.containsKey("bandwidth") ? 2 : is("parameter", "intercept") ? 1 : 0);
    narrow =
        options.containsKey("bias-bandwidth")
            ? new Direct(
                words.replaceAll(" (bias-bandwidth|degree)=\\S+", "") + " degree=" + (degree - 1),
                table)
            : null;
  }

  private double number(String key, double fallback) {
    return options.containsKey(key) ? Double.parseDouble(options.get(key)) : fallback;
  }

  private boolean is(String key, String value) {
    return value.equals(options.get(key));
  }

  boolean treated(int row) {
    return rd ? table.numbers("x")[row] >= 0 : table.numbers("g")[row] == 1;
  }

  private double weight(int row) {
    double u = Math.abs(x[row]) / bandwidth;
    double kernel =
        is("kernel", "uniform")
            ? (u <= 1 + 1e-12 ? 1 : 0)
            : u > 1 - 1e-12 ? 0 : is("kernel", "epanechnikov") ? 1 - u * u : 1 - u;
    return kernel * (options.containsKey("weights") ? table.numbers("w")[row] : 1);
  }

  /** The difference and its standard error under a labelling. */
  double[] difference(double[] y, IntPredicate first) {
    if (!options.containsKey("strata")) {
      return within(y, first, row -> true);
    }
    double estimate = 0;
    double variance = 0;
    for (double stratum : Arrays.stream(table.numbers("s")).distinct().toArray()) {
      IntPredicate member = row -> table.numbers("s")[row] == stratum;
      double share = Vectors.where(y.length, member).length / (double) y.length;
      double[] part = within(y, first, member);
      estimate += share * part[0];
      variance += share * share * part[1] * part[1];
    }
    return new double[] {estimate, Math.sqrt(variance)};
  }

  private double[] within(double[] y, IntPredicate first, IntPredicate member) {
    int[] one =
        Vectors.where(y.length, row -> member.test(row) && first.test(row) && weight(row) > 0);
    int[] two =
        Vectors.where(y.length, row -> member.test(row) && !first.test(row) && weight(row) > 0);
    if (Stream.of(one, two)
        .anyMatch(
            rows ->
                rows.length < 2
                    || distinct(rows) <= degree
                    || (narrow != null && narrow.distinct(rows) < degree))) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double[] adjusted =
        options.containsKey("covariates")
            ? (narrow == null ? this : narrow).withoutCovariate(y, one, two)
            : y;
    double[] a = sample(adjusted, one);
    double[] b = sample(adjusted, two);
    return new double[] {
      options.containsKey("kink") ? a[0] + b[0] : a[0] - b[0], Math.sqrt(a[1] + b[1])
    };
  }

  private long distinct(int[] rows) {
    return Arrays.stream(rows)
        .filter(row -> weight(row) > 0)
        .mapToDouble(row -> x[row])
        .distinct()
        .count();
  }

  private double[] withoutCovariate(double[] y, int[] one, int[] two) {
    int[] rows = IntStream.concat(Arrays.stream(one), Arrays.stream(two)).toArray();
    double[][] design = new double[rows.length][2 * degree + 3];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(powers(rows[i]), 0, design[i], i < one.length ? 1 : degree + 2, degree + 1);
      design[i][0] = table.numbers("z")[rows[i]];
    }
    double slope = smoother(design, rows).operate(Vectors.select(y, rows))[0];
    return Vectors.generate(y.length, row -> y[row] - slope * table.numbers("z")[row]);
  }

  private double[] powers(int row) {
    return Vectors.generate(degree + 1, k -> Math.pow(x[row], k));
  }

  /** (X'WX)⁻¹X'W. */
  private RealMatrix smoother(double[][] design, int[] rows) {
    RealMatrix weighted =
        MatrixUtils.createRealMatrix(design)
            .transpose()
            .multiply(
                MatrixUtils.createRealDiagonalMatrix(
                    Vectors.generate(rows.length, i -> weight(rows[i]))));
    return new LUDecomposition(weighted.multiply(MatrixUtils.createRealMatrix(design)), 0)
        .getSolver()
        .solve(weighted);
  }

  private RealMatrix smoother(int[] rows) {
    return smoother(Arrays.stream(rows).mapToObj(this::powers).toArray(double[][]::new), rows);
  }

  private double[] influence(int[] rows) {
    if (narrow == null) {
      return smoother(rows).getRow(options.containsKey("kink") ? 1 : 0);
    }
    double[] uncorrected = narrow.influence(rows);
    double[] highest = smoother(rows).getRow(degree);
    double bias = dot(uncorrected, Vectors.generate(rows.length, i -> powers(rows[i])[degree]));
    return Vectors.generate(rows.length, i -> uncorrected[i] - bias * highest[i]);
  }

  private double[] sample(double[] y, int[] rows) {
    double[] values = Vectors.select(y, rows);
    int n = rows.length;
    if (is("parameter", "variance")) {
      double variance = StatUtils.variance(values);
      return new double[] {
        variance,
        (StatUtils.mean(Vectors.map(Vectors.centred(values), value -> Math.pow(value, 4)))
                - variance * variance * (n - 3) / (n - 1))
            / n
      };
    }
    double[][] design = Arrays.stream(rows).mapToObj(this::powers).toArray(double[][]::new);
    RealMatrix smoother = smoother(design, rows);
    double[] l = influence(rows);
    if (options.containsKey("quantile")) {
      return options.containsKey("bandwidth")
          ? quantileFit(values, design, rows, l)
          : quantile(values);
    }
    double[] d =
        options.containsKey("denominator") ? Vectors.select(table.numbers("d"), rows) : null;
    double denominator = d == null ? 1 : dot(l, d);
    double estimate = dot(l, values) / denominator;
    double[] linear =
        d == null ? values : Vectors.generate(n, i -> (values[i] - estimate * d[i]) / denominator);
    String type =
        options.getOrDefault(
            "variance",
            options.containsKey("bandwidth") && !options.containsKey("cluster") ? "nn" : "hc1");
    RealMatrix hat = MatrixUtils.createRealMatrix(design).multiply(smoother);
    double[] fitted = hat.operate(linear);
    Map<Double, Double> scores = new HashMap<>();
    for (int i = 0; i < n; i++) {
      double residual =
          type.equals("nn")
              ? neighbourResidual(i, linear, rows)
              : (linear[i] - fitted[i])
                  / Math.pow(
                      1 - hat.getEntry(i, i),
                      type.equals("hc2") ? 0.5 : type.equals("hc3") ? 1 : 0);
      scores.merge(
          options.containsKey("cluster") ? table.numbers("c")[rows[i]] : i,
          l[i] * residual,
          Double::sum);
    }
    double factor =
        type.equals("hc1") ? (n - 1.0) / (n - degree - 1) * scores.size() / (scores.size() - 1) : 1;
    return new double[] {
      estimate, factor * scores.values().stream().mapToDouble(score -> score * score).sum()
    };
  }

  private double neighbourResidual(int i, double[] values, int[] rows) {
    double[] distance =
        Vectors.generate(
            rows.length,
            j -> j == i ? Double.POSITIVE_INFINITY : Math.abs(x[rows[j]] - x[rows[i]]));
    double third = Vectors.sorted(distance)[Math.min(2, rows.length - 2)];
    double[] neighbours =
        Vectors.select(
            values, Vectors.where(rows.length, j -> distance[j] <= third + 1e-9 * bandwidth));
    return Math.sqrt(neighbours.length / (neighbours.length + 1.0))
        * (values[i] - StatUtils.mean(neighbours));
  }

  private double[] quantile(double[] values) {
    double tau = number("quantile", 0);
    int n = values.length;
    BetaDistribution rank = new BetaDistribution((n - 1) * tau + 1, n - (n - 1) * tau);
    double[] chances = Vectors.generate(n, j -> rank.probability((double) j / n, (j + 1.0) / n));
    double[] sorted = Vectors.sorted(values);
    double mean = dot(chances, sorted);
    return new double[] {
      new Percentile()
          .withEstimationType(Percentile.EstimationType.R_7)
          .evaluate(values, 100 * tau),
      dot(chances, Vectors.map(sorted, value -> (value - mean) * (value - mean)))
    };
  }

  /** Tries the line through every pair of rows. */
  private double[] quantileFit(double[] y, double[][] design, int[] rows, double[] l) {
    double tau = number("quantile", 0);
    double[] w = Vectors.generate(y.length, i -> weight(rows[i]));
    double least = Double.POSITIVE_INFINITY;
    double intercept = 0;
    double[] residuals = y;
    for (int i = 0; i < y.length; i++) {
      for (int j = 0; j < i; j++) {
        double slope = (y[i] - y[j]) / (design[i][1] - design[j][1]);
        double level = y[i] - slope * design[i][1];
        double[] own = Vectors.generate(y.length, k -> y[k] - level - slope * design[k][1]);
        double loss = dot(w, Vectors.map(own, value -> value * (value > 0 ? tau : tau - 1)));
        if (loss < least) {
          least = loss;
          intercept = level;
          residuals = own;
        }
      }
    }
    double z = Normal.quantile(tau);
    double reach =
        Math.cbrt(
            dot(w, w)
                / Math.pow(Vectors.sum(w), 2)
                * Math.pow(1.959963984540054, 2)
                * 1.5
                * Math.pow(Normal.density(z), 2)
                / (2 * z * z + 1));
    double low = Math.max(0, tau - reach);
    double high = Math.min(1, tau + reach);
    double sparsity =
        (weightedQuantile(residuals, w, high) - weightedQuantile(residuals, w, low)) / (high - low);
    return new double[] {intercept, tau * (1 - tau) * sparsity * sparsity * dot(l, l)};
  }

  private static double weightedQuantile(double[] values, double[] weights, double probability) {
    return Arrays.stream(values)
        .filter(
            value ->
                dot(weights, Vectors.map(values, other -> other <= value ? 1 : 0))
                    >= probability * Vectors.sum(weights))
        .min()
        .orElseThrow();
  }

  private static double dot(double[] left, double[] right) {
    return new ArrayRealVector(left).dotProduct(new ArrayRealVector(right));
  }
}
