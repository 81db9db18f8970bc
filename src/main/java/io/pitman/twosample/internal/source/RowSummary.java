package io.pitman.twosample.internal.source;

import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Shape;
import io.pitman.internal.Vectors;
import io.pitman.smooth.internal.LocalFit;
import io.pitman.table.internal.Frequencies;
import io.pitman.twosample.internal.design.Arms;
import io.pitman.twosample.internal.design.Locality;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.design.Strata;
import io.pitman.twosample.internal.design.StratumSizes;
import io.pitman.twosample.internal.design.Units;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.kernel.Difference;
import io.pitman.twosample.internal.model.Estimand;
import io.pitman.twosample.internal.model.Estimation;
import io.pitman.twosample.internal.model.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One outcome's summary, from the rows that carry weight. */
public final class RowSummary implements Summary {
  private final Estimand estimand;
  private final OutcomeWindow window;
  private final Contrast contrast;
  private final Arms arms;

  public RowSummary(
      Estimand estimand, OutcomeWindow window, boolean studentized, List<String> bandwidthNotes) {
    this.estimand = estimand;
    this.window = window;
    Estimation estimation = estimand.prepare(window);
    contrast = estimation.contrast(estimand, window, studentized);
    Arms given = window.samples.arms();
    List<String> notes =
        CommonOptions.join(estimation.notes(), given.notes(), clusterNotes(window), bandwidthNotes);
    arms = new Arms(given.names(), given.orientation(), given.warnings(), notes);
  }

  private static List<String> clusterNotes(OutcomeWindow window) {
    String column = window.layout.units.clusters();
    return column != null
            && Arrays.stream(window.samples.clusterCodes(window.layout.units)).max().orElse(0)
                >= window.samples.table().column(column).labels().levels().size()
        ? List.of(
            "Some cluster identifiers occur in several strata, and count as a different cluster in each.")
        : List.of();
  }

  @Override
  public Estimand estimand() {
    return estimand;
  }

  @Override
  public String outcome() {
    return window.outcome;
  }

  @Override
  public Arms arms() {
    return arms;
  }

  @Override
  public Locality locality() {
    return window.locality;
  }

  @Override
  public Units units() {
    return window.layout.units;
  }

  @Override
  public Optional<OutcomeWindow> window() {
    return Optional.of(window);
  }

  @Override
  public Contrast contrast() {
    return contrast;
  }

  @Override
  public double[] outcomeAsGiven() {
    return window.column(window.outcome);
  }

  @Override
  public Summary unadjusted() {
    return new RowSummary(estimand.unadjusted(), window, contrast.studentized(), List.of());
  }

  @Override
  public long rows(int arm) {
    return Frequencies.count(window.samples.table(), row -> window.samples.arm()[row] == arm);
  }

  @Override
  public UnitCount unitsIn(boolean first) {
    int[] rows = window.rowsOf(first);
    double[] weights =
        Vectors.sumBy(Vectors.select(window.units(), rows), Vectors.select(window.weight, rows));
    double total = Vectors.sum(weights);
    return new UnitCount(weights.length, total * total / Vectors.dot(weights, weights));
  }

  @Override
  public long clusters() {
    return Arrays.stream(window.units()).distinct().count();
  }

  @Override
  public int covariateColumns() {
    return window.covariates(estimand.form().covariates(), Vectors::centred).regressors().width();
  }

  @Override
  public boolean hasSmallStrata() {
    return !Strata.of(window).small().isEmpty();
  }

  @Override
  public double spread(String column) {
    double[] values = window.column(column);
    return Vectors.min(values) == Vectors.max(values) ? 0 : Vectors.standardDeviation(values);
  }

  @Override
  public double fewestEventsExpected() {
    double[] y = outcomeAsGiven();
    double low = Vectors.min(y);
    double high = Vectors.max(y);
    if (low == high || Arrays.stream(y).anyMatch(value -> value != low && value != high)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] copies = window.copies();
    double rows = Vectors.sum(copies);
    double first = Vectors.sum(Vectors.select(copies, window.rowsOf(true)));
    double events = Vectors.dot(copies, Vectors.map(y, value -> value == high ? 1 : 0));
    return Math.min(first, rows - first) * Math.min(events, rows - events) / rows;
  }

  @Override
  public double distanceFromAnEnd() {
    double[] y = outcomeAsGiven();
    double[] copies = window.copies();
    double mean = Vectors.dot(copies, y) / Vectors.sum(copies);
    return Math.min(mean - Vectors.min(y), Vectors.max(y) - mean)
        / Math.sqrt(Shape.of(y, copies).variance());
  }

  @Override
  public List<Skew> skews(double[] outcome) {
    String denominator = estimand.form().denominator();
    double[] values =
        denominator == null ? outcome : linearized(outcome, window.column(denominator));
    double[] centred = withinStrata(values);
    return Arms.BOTH.stream().map(first -> skew(values, centred, first)).toList();
  }

  private double[] linearized(double[] y, double[] divisors) {
    Difference ratios = contrast.observe(y).orElseThrow();
    return Vectors.generate(
        y.length,
        row -> y[row] - (window.isFirst(row) ? ratios.first : ratios.second) * divisors[row]);
  }

  /** What differs between strata does not enter the estimate. */
  private double[] withinStrata(double[] values) {
    int[] starts = Strata.of(window).starts();
    double[] centred = new double[values.length];
    for (int s = 0; s + 1 < starts.length; s++) {
      double[] part = Vectors.centred(Arrays.copyOfRange(values, starts[s], starts[s + 1]));
      System.arraycopy(part, 0, centred, starts[s], part.length);
    }
    return centred;
  }

  private Skew skew(double[] values, double[] centred, boolean first) {
    int[] rows = window.rowsOf(first);
    double[] own = Vectors.select(values, rows);
    if (Vectors.min(own) == Vectors.max(own)) {
      return Skew.FLAT;
    }
    if (window.samples.isCollapsed()) {
      double[] copies = Vectors.select(window.copies(), rows);
      Shape shape = Shape.of(Vectors.select(centred, rows), copies).withSize(Vectors.sum(copies));
      return new Skew(false, shape, 1 / shape.size());
    }
    LocalFit fit = window.fitOf(first, 0).orElse(null);
    if (fit == null) {
      return Skew.UNKNOWN;
    }
    double[] residuals = new double[rows.length];
    fit.gather(centred, residuals);
    fit.subtractFit(residuals);
    double[] influence = Arrays.copyOf(fit.influence(), rows.length);
    double[] weights = Vectors.select(window.weight, rows);
    if (!window.isClustered()) {
      return new Skew(false, Shape.of(residuals, weights), carriedOver(influence));
    }
    int[] clusters = Vectors.select(window.units(), rows);
    double[] sizes = Vectors.sumBy(clusters, weights);
    double[] totals =
        Vectors.sumBy(clusters, Vectors.generate(rows.length, i -> weights[i] * residuals[i]));
    Shape means =
        Shape.of(
            Vectors.generate(sizes.length, c -> totals[c] / sizes[c]),
            Vectors.map(sizes, Math::sqrt));
    return new Skew(false, means, carriedOver(Vectors.sumBy(clusters, influence)));
  }

  private static double carriedOver(double[] influence) {
    double[] squares = Vectors.map(influence, value -> value * value);
    double cubes = Vectors.dot(squares, influence);
    double total = Vectors.sum(squares);
    return cubes * cubes / (total * total * total);
  }

  /**
   * An outcome of 1 in this arm estimates 1 / d̄, which by the delta method has the t of d̄. An
   * outcome of 0 in the other arm leaves that one no variance.
   */
  @Override
  public double denominatorT(boolean first) {
    return contrast
        .observe(Vectors.generate(window.size(), row -> window.isFirst(row) == first ? 1 : 0))
        .map(inverse -> (first ? inverse.first : inverse.second) / Math.sqrt(inverse.variance))
        .orElse(Double.NaN);
  }

  @Override
  public Tails tails(boolean first) {
    double[] own =
        Vectors.centred(Vectors.select(withinStrata(contrast.y()), window.rowsOf(first)));
    return new Tails(Shape.of(own), Shape.of(Vectors.map(own, value -> value * value)).skewness());
  }

  @Override
  public Ties tiesAtQuantile(boolean first, double probability) {
    double[] y = Vectors.sorted(Vectors.select(outcomeAsGiven(), window.rowsOf(first)));
    double quantile = y[(int) (probability * (y.length - 1))];
    return new Ties(y.length, Vectors.where(y.length, i -> y[i] == quantile).length);
  }

  @Override
  public StratumSizes stratumSizes() {
    return Strata.sizesOf(window);
  }
}
