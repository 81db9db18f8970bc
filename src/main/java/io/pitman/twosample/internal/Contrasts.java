package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.CLUSTER;
import static io.pitman.twosample.internal.TwoSampleOptions.COVARIATES;
import static io.pitman.twosample.internal.TwoSampleOptions.CUSTOM;
import static io.pitman.twosample.internal.TwoSampleOptions.DENOMINATOR;
import static io.pitman.twosample.internal.TwoSampleOptions.FUZZY;
import static io.pitman.twosample.internal.TwoSampleOptions.KERNEL;
import static io.pitman.twosample.internal.TwoSampleOptions.KINK;
import static io.pitman.twosample.internal.TwoSampleOptions.NO_STUDENTIZE;
import static io.pitman.twosample.internal.TwoSampleOptions.STRATA;
import static io.pitman.twosample.internal.TwoSampleOptions.degree;
import static io.pitman.twosample.internal.TwoSampleOptions.parameter;

import io.pitman.InputException;
import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Bits;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.smooth.internal.Window;
import io.pitman.table.internal.Frequencies;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts one outcome's window out of a layout, and builds its contrast. */
final class Contrasts {
  final Samples samples;
  final Settings settings;
  final Layout layout;
  final double bandwidth;
  final String outcome;

  /** Positions in the layout, which under max-T reaches as far as the widest outcome's window. */
  final int[] kept;

  /** Rows of the table. */
  final int[] rows;

  final long[] first;
  final WindowRows window;

  /** The length in x of one unit of u. */
  final double span;

  Contrasts(Samples samples, Settings settings, Layout layout, double bandwidth, String outcome) {
    this.samples = samples;
    this.settings = settings;
    this.layout = layout;
    this.bandwidth = bandwidth;
    this.outcome = outcome;
    Kernel kernel = settings.get(KERNEL);
    kept =
        Vectors.where(layout.rows.length, i -> kernel.weight(layout.position[i] / bandwidth) > 0);
    rows = Vectors.select(layout.rows, kept);
    first = Bits.of(rows.length, i -> samples.first()[rows[i]]);
    double[] position = Vectors.select(layout.position, kept);
    span = samples.isLocal() ? bandwidth : Math.max(Vectors.maxAbs(position), Double.MIN_NORMAL);
    double[] u = Vectors.map(position, value -> value / span);
    double[] weights = samples.weights(settings);
    double[] weight =
        Vectors.generate(
            rows.length, i -> weights[rows[i]] * kernel.weight(position[i] / bandwidth));
    requireDistinctValues(u);
    List<double[]> others = new ArrayList<>();
    settings.find(DENOMINATOR).ifPresent(name -> others.add(raw(name)));
    settings
        .find(CUSTOM)
        .ifPresent(custom -> custom.otherColumns().forEach(name -> others.add(raw(name))));
    Window geometry = Window.of(u, weight);
    settings.get(COVARIATES).forEach(name -> others.add(centred(raw(name), geometry)));
    window =
        new WindowRows(
            u,
            weight,
            others.stream().toArray(double[][]::new),
            settings.has(CLUSTER) ? Vectors.select(layout.unit, kept) : null);
  }

  double[] raw(String column) {
    return Vectors.select(samples.table().numbers(column), rows);
  }

  double[] centred(String column) {
    return centred(raw(column), window.window());
  }

  /**
   * Centres a column, so that its squares keep their digits. Reflecting x turns the slope below the
   * cutoff over, so for a kink the column is turned over too, about its level at the cutoff.
   */
  private double[] centred(double[] column, Window geometry) {
    double[] values = Vectors.centred(column);
    if (!settings.get(KINK)) {
      return values;
    }
    LocalFit fit = new LocalFit(geometry, degree(settings), 0);
    double[] scratch = new double[values.length];
    double above = fit.select(first) ? fit.gather(values, scratch) : 0;
    double below =
        fit.select(Bits.complement(first, values.length)) ? fit.gather(values, scratch) : 0;
    return Vectors.generate(
        values.length, i -> Bits.has(first, i) ? values[i] - above : below - values[i]);
  }

  /** One sample's values of u, ascending. */
  double[] positionsOf(boolean inFirst, double[] u) {
    return Vectors.sorted(
        Vectors.select(u, Vectors.where(u.length, i -> Bits.has(first, i) == inFirst)));
  }

  private void requireDistinctValues(double[] u) {
    int needed = Estimators.degreeOfFit(settings, samples.isLocal()) + 1;
    for (boolean inFirst : new boolean[] {true, false}) {
      double[] values = positionsOf(inFirst, u);
      int distinct = Vectors.where(values.length, i -> i == 0 || values[i] != values[i - 1]).length;
      String name = inFirst ? samples.firstName() : samples.secondName();
      if (distinct < needed && !settings.has(Common.X)) {
        throw new InputException("No row " + name + " has a weight above 0.");
      }
      if (distinct < needed) {
        throw new InputException(
            (samples.isLocal() ? "Within the bandwidth " + Text.number(bandwidth) + ", the" : "The")
                + " rows "
                + name
                + " have "
                + Text.count(distinct, "distinct value")
                + " of "
                + Text.quote(settings.get(Common.X))
                + ", and a fit of degree "
                + (needed - 1)
                + " needs "
                + needed
                + "."
                + (samples.isLocal() ? " Widen --bandwidth or lower --degree." : ""));
      }
    }
  }

  static InputException constantOutcome(String outcome, String where) {
    return new InputException(
        "The outcome "
            + Text.quote(outcome)
            + " is constant"
            + where
            + ", so there is nothing to test. Check --y.");
  }

  Contrast build() {
    Parameter parameter = parameter(settings);
    double[] original = raw(outcome);
    boolean ratio = parameter == Parameter.RATIO;
    double spread =
        ratio
            ? Math.sqrt(Vectors.mean(Vectors.map(original, value -> value * value)))
            : Vectors.standardDeviation(original);
    if (spread == 0 || (!ratio && Vectors.min(original) == Vectors.max(original))) {
      throw constantOutcome(outcome, samples.isLocal() ? " within the bandwidth" : "");
    }
    double unit =
        ratio
            ? spread / Vectors.maxAbs(window.others()[0])
            : parameter == Parameter.VARIANCE ? spread * spread : spread;
    boolean counted = samples.isCollapsed();
    Estimator estimator =
        counted
            ? new CountedEstimator(ratio ? window.others()[0] : Vectors.map(original, unused -> 1))
            : settings.has(STRATA)
                ? Estimators.stratified(
                    window,
                    Vectors.select(layout.stratum, kept),
                    layout,
                    settings,
                    samples.isLocal())
                : Estimators.of(window, settings, samples.isLocal());
    return new Contrast(
        estimator,
        ratio || settings.has(CUSTOM) ? original : centred(outcome),
        shift(parameter),
        samples.orientation() / (settings.get(KINK) ? span : 1),
        counted ? counts(true) : first,
        counted ? counts(false) : Bits.complement(first, rows.length),
        !settings.get(NO_STUDENTIZE),
        unit,
        8 * Math.ulp(Vectors.maxAbs(original)) / spread);
  }

  private long[] counts(boolean inFirst) {
    double[] frequencies = raw(Frequencies.COLUMN);
    return IntStream.range(0, rows.length)
        .mapToLong(i -> Bits.has(first, i) == inFirst ? (long) frequencies[i] : 0)
        .toArray();
  }

  private double @Nullable [] shift(Parameter parameter) {
    if (settings.has(CUSTOM) || parameter == Parameter.VARIANCE) {
      return null;
    }
    if (settings.has(FUZZY)) {
      return centred(settings.get(FUZZY));
    }
    boolean kink = settings.get(KINK);
    return Vectors.generate(
        rows.length,
        i ->
            !Bits.has(first, i)
                ? 0
                : samples.orientation()
                    * (parameter == Parameter.RATIO
                        ? window.others()[0][i]
                        : kink ? window.u()[i] * span : 1));
  }

  /** Says why the estimate, or its variance, does not exist on the observed data. */
  InputException undefined(boolean onlyVariance) {
    if (settings.has(COVARIATES) && !onlyVariance) {
      LocalFit above = new LocalFit(window.window(), degree(settings), 0);
      LocalFit below = new LocalFit(window.window(), degree(settings), 0);
      int collinear =
          above.select(first) && below.select(Bits.complement(first, rows.length))
              ? new CovariateAdjustment(window.others(), above, below).firstCollinear()
              : -1;
      if (collinear >= 0) {
        return new InputException(
            "Within the bandwidth, the covariate "
                + Text.quote(settings.get(COVARIATES).get(collinear))
                + " is constant, or is determined by x and the covariates before it. Remove it from --covariates.");
      }
    }
    String where = settings.has(STRATA) ? " in every stratum" : "";
    String remedy = samples.isLocal() ? " Widen --bandwidth or lower --degree." : "";
    if (settings.has(CUSTOM)) {
      return new InputException(
          "The custom parameter gave no finite "
              + (onlyVariance ? "variance of 0 or more" : "estimate")
              + " on the observed data.");
    }
    if (onlyVariance) {
      return new InputException(
          "The standard error is undefined: each group needs more "
              + (settings.has(CLUSTER) ? "than one cluster, and more " : "")
              + "rows than the fit has coefficients."
              + remedy
              + " With --no-studentize the test needs no standard error.");
    }
    return new InputException(
        "The estimate is undefined: each group needs "
            + (settings.has(DENOMINATOR)
                ? "a mean of " + Text.quote(settings.get(DENOMINATOR)) + " other than 0, and "
                : "")
            + "enough distinct rows"
            + where
            + "."
            + remedy);
  }
}
