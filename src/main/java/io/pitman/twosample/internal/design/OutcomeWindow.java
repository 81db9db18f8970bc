package io.pitman.twosample.internal.design;

import io.pitman.InputException;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.internal.CorrectedFit;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.smooth.internal.Side;
import io.pitman.smooth.internal.Window;
import io.pitman.table.internal.Frequencies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The rows that carry weight in one outcome's estimate, cut out of a layout. */
public final class OutcomeWindow {
  /**
   * A heap has this many rows at one position, and {@link #HEAP_TIMES_USUAL} as many as the median
   * position.
   */
  private static final int HEAP = 10;

  private static final int HEAP_TIMES_USUAL = 5;

  public final Samples samples;
  public final Locality locality;
  public final Layout layout;

  /** That of the rows and their weights. It is infinite where the estimate is not local. */
  public final double bandwidth;

  /** The same, unless that one is for the bias. */
  public final double mainBandwidth;

  public final String outcome;

  /** Places in the layout, which under max-T reaches as far as the widest outcome's window. */
  public final int[] kept;

  /** The rows of the first arm, as bits. */
  public final long[] first;

  /** The length in x of one unit of u. */
  public final double span;

  public final double[] u;
  public final double[] weight;

  private final int[] rows;

  public OutcomeWindow(Layout layout, double bandwidth, double mainBandwidth, String outcome) {
    this(layout, bandwidth, mainBandwidth, outcome, layout.samples.locality());
  }

  private OutcomeWindow(
      Layout layout, double bandwidth, double mainBandwidth, String outcome, Locality locality) {
    this.samples = layout.samples;
    this.locality = locality;
    this.layout = layout;
    this.bandwidth = bandwidth;
    this.mainBandwidth = mainBandwidth;
    this.outcome = outcome;
    Kernel kernel = locality.kernel();
    kept =
        Vectors.where(layout.rows.length, i -> kernel.weight(layout.position[i] / bandwidth) > 0);
    rows = Vectors.select(layout.rows, kept);
    first = Bits.of(rows.length, i -> samples.isFirst(rows[i]));
    double[] position = Vectors.select(layout.position, kept);
    span = samples.isLocal() ? bandwidth : Math.max(Vectors.maxAbs(position), Double.MIN_NORMAL);
    u = Vectors.map(position, value -> value / span);
    double[] weights = samples.weights();
    weight =
        Vectors.generate(
            rows.length, i -> weights[rows[i]] * kernel.weight(position[i] / bandwidth));
    requireDistinctValues(true);
    requireDistinctValues(false);
  }

  public OutcomeWindow withBandwidth(double other) {
    return samples.isLocal()
        ? new OutcomeWindow(layout.withRadius(other), other, other, outcome)
        : this;
  }

  /** The fit without its correction for bias: one degree lower, at the main bandwidth. */
  public OutcomeWindow conventional() {
    return new OutcomeWindow(
        layout, mainBandwidth, mainBandwidth, outcome, locality.conventional());
  }

  /** The fit that is made at the main bandwidth. */
  public OutcomeWindow main() {
    return locality.hasBiasBandwidth() ? conventional() : this;
  }

  /** The geometry of the main fit, with u in this window's units. */
  public Window narrowGeometry() {
    double[] own = conventional().weight;
    return Window.of(Arrays.copyOf(u, own.length), own);
  }

  /** An arm's fit, whose influence is that of the estimate; empty if it is undefined. */
  public Optional<LocalFit> fitOf(boolean inFirst, int power) {
    long[] members = inFirst ? first : second();
    if (locality.hasBiasBandwidth()) {
      CorrectedFit fit = new CorrectedFit(geometry(), narrowGeometry(), locality.degree(), power);
      return fit.select(members) ? Optional.of(fit.wide) : Optional.empty();
    }
    LocalFit fit = new LocalFit(geometry(), locality.degree(), power);
    return fit.select(members) ? Optional.of(fit) : Optional.empty();
  }

  public CovariateColumns covariates(Covariates covariates, UnaryOperator<double[]> centring) {
    return CovariateColumns.of(samples, rows, covariates, centring);
  }

  /** Each arm's own polynomial in u: the first arm's terms, and then the second's. */
  public List<double[]> polynomials() {
    return polynomials(this::isFirst);
  }

  /** The same if these rows made up the first arm. */
  public List<double[]> polynomials(IntPredicate isFirst) {
    List<double[]> terms = new ArrayList<>();
    for (boolean inFirst : Arms.BOTH) {
      double[] term = Vectors.generate(size(), row -> isFirst.test(row) == inFirst ? 1 : 0);
      for (int power = 0; power <= locality.degree(); power++) {
        double[] lower = term;
        terms.add(lower);
        term = Vectors.generate(size(), row -> lower[row] * u[row]);
      }
    }
    return terms;
  }

  /** How many rows each row stands for. */
  public double[] copies() {
    return samples.isCollapsed() ? column(Frequencies.COLUMN) : Vectors.map(u, unused -> 1);
  }

  /** Some of the counted rows as a set: their counts, and 0 for the others. */
  public long[] countsWhere(IntPredicate included) {
    double[] copies = copies();
    return IntStream.range(0, size())
        .mapToLong(row -> included.test(row) ? (long) copies[row] : 0)
        .toArray();
  }

  public int arm(int row) {
    return samples.arm()[rows[row]];
  }

  public int size() {
    return rows.length;
  }

  public boolean isFirst(int row) {
    return Bits.has(first, row);
  }

  public long[] second() {
    return Bits.complement(first, size());
  }

  /** One arm's rows. */
  public int[] rowsOf(boolean inFirst) {
    return Vectors.where(size(), i -> isFirst(i) == inFirst);
  }

  /** Each row's unit: itself, or its cluster. */
  public int[] units() {
    return Vectors.select(layout.unit, kept);
  }

  public boolean isClustered() {
    return layout.units.clusters() != null;
  }

  /** Whether the rows count alike and vary independently. */
  public boolean isPlain() {
    return !samples.isLocal() && samples.weightColumn() == null && !isClustered();
  }

  public double[] column(String name) {
    return Vectors.select(samples.table().numbers(name), rows);
  }

  public Window geometry() {
    return Window.of(u, weight);
  }

  /** The rows as an estimator needs them, with the other columns that it reads. */
  public WindowRows rowsWith(List<double[]> others) {
    return new WindowRows(
        u, weight, others.stream().toArray(double[][]::new), isClustered() ? units() : null);
  }

  /** One arm's values of u, ascending. */
  public double[] positionsOf(boolean inFirst) {
    return Vectors.sorted(Vectors.select(u, rowsOf(inFirst)));
  }

  /** Whether a fifth or more of an arm's positions are repeats. */
  public boolean hasMassPoints() {
    return Side.hasMassPoints(positionsOf(true)) || Side.hasMassPoints(positionsOf(false));
  }

  /** The rows of the table that lie in heaps within the window, which must have no strata. */
  public BitSet heapedRows() {
    BitSet heaped = new BitSet();
    for (boolean inFirst : Arms.BOTH) {
      int[] own = rowsOf(inFirst);
      int[] ends =
          Vectors.where(
              own.length + 1, i -> i == 0 || i == own.length || u[own[i]] != u[own[i - 1]]);
      double[] sizes = Vectors.generate(ends.length - 1, k -> ends[k + 1] - ends[k]);
      double least = Math.max(HEAP, HEAP_TIMES_USUAL * Vectors.sorted(sizes)[sizes.length / 2]);
      for (int k : Vectors.where(sizes.length, position -> sizes[position] >= least)) {
        Arrays.stream(own, ends[k], ends[k + 1]).forEach(i -> heaped.set(rows[i]));
      }
    }
    return heaped;
  }

  /** The same window, less these rows of the table. */
  public OutcomeWindow without(BitSet omitted) {
    return omitted.isEmpty()
        ? this
        : new OutcomeWindow(
            layout.with(samples.where(row -> !omitted.get(row)), bandwidth),
            bandwidth,
            mainBandwidth,
            outcome);
  }

  private void requireDistinctValues(boolean inFirst) {
    double[] values = positionsOf(inFirst);
    int distinct = Vectors.where(values.length, i -> i == 0 || values[i] != values[i - 1]).length;
    int degree = locality.degree();
    if (distinct > degree) {
      return;
    }
    if (locality.column() == null) {
      throw new InputException("No row " + samples.name(inFirst) + " has a weight above 0.");
    }
    String start =
        samples.isLocal() ? "Within the bandwidth " + Text.number(bandwidth) + ", the" : "The";
    String found = Text.count(distinct, "distinct value") + " of " + Text.quote(locality.x());
    throw new InputException(
        "%s rows %s have %s, and a fit of degree %s needs %s.%s"
            .formatted(start, samples.name(inFirst), found, degree, degree + 1, locality.remedy()));
  }

  /** The outcome's standard deviation, which must not be 0. */
  public double spread() {
    double[] y = column(outcome);
    double spread = Vectors.standardDeviation(y);
    if (spread == 0 || Vectors.min(y) == Vectors.max(y)) {
      throw constantOutcome();
    }
    return spread;
  }

  public InputException constantOutcome() {
    return constantOutcome(outcome, samples.isLocal() ? " within the bandwidth" : "");
  }

  public static InputException constantOutcome(String outcome, String where) {
    return new InputException(
        "The outcome %s is constant%s, so there is nothing to test. Check --y."
            .formatted(Text.quote(outcome), where));
  }
}
