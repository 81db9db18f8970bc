package io.pitman.twosample.internal.model.local;

import io.pitman.internal.Regressors;
import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.model.Estimate;
import io.pitman.twosample.internal.model.Form;
import io.pitman.twosample.internal.model.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.special.Beta;

/**
 * The mean residual at each score of a window, in the order of the scores. A local fit's variance
 * takes the rows to be independent, so it is too small when the rows of one score, or of
 * neighbouring scores, stray from the curve together.
 */
public final class ScoreSeries {
  /** An arm's own variance within scores needs this many degrees of freedom. */
  private static final double FEWEST_WITHIN = 10;

  /** What is left of an outcome's spread after an exact fit is rounding. */
  private static final double ROUNDING = 1e-9;

  private final ScoreMeans first;
  private final ScoreMeans second;
  private final boolean reflected;
  private final int terms;
  private final int derivative;

  private ScoreSeries(OutcomeWindow window, double[] outcome, int derivative) {
    first = ScoreMeans.of(window, true, outcome, derivative);
    second = ScoreMeans.of(window, false, outcome, derivative);
    reflected = window.locality.isCutoff();
    terms = window.locality.degree() + 1;
    this.derivative = derivative;
  }

  /**
   * Empty for clusters, which state the dependence themselves, for strata and ratios, and where the
   * fit leaves no residuals.
   */
  public static Optional<ScoreSeries> of(Summary summary, Estimate estimate) {
    return summary.window().flatMap(window -> of(summary, window, estimate));
  }

  /** The same in another window on the summary's rows. */
  public static Optional<ScoreSeries> of(Summary summary, OutcomeWindow window, Estimate estimate) {
    Form form = summary.estimand().form();
    if (form.model() == Form.Model.NONE
        || form.model() == Form.Model.RATIO
        || !summary.locality().isLocal()
        || summary.units().clusters() != null
        || summary.units().strata() != null) {
      return Optional.empty();
    }

    ScoreSeries series =
        new ScoreSeries(window, unexplained(window, form, estimate), form.derivative());
    return series.size() > 2 * series.terms
            && Vectors.maxAbs(series.residuals()) > ROUNDING * window.spread()
        ? Optional.of(series)
        : Optional.empty();
  }

  /** The outcome less the parts of the treatment received and of the covariates. */
  private static double[] unexplained(OutcomeWindow window, Form form, Estimate estimate) {
    double[] given = Vectors.centred(window.column(window.outcome));
    double[] y =
        form.treatment()
            .map(window::column)
            .map(got -> Vectors.generate(got.length, i -> given[i] - estimate.value() * got[i]))
            .orElse(given);
    if (form.covariates().isEmpty()) {
      return y;
    }
    Regressors columns =
        window
            .covariates(form.covariates(), Vectors::centred)
            .regressors()
            .after(window.polynomials());
    return columns.subtractedFrom(y, columns.fit(window.weight, y));
  }

  public int size() {
    return first.size() + second.size();
  }

  /** A value for each score: the second arm's from its lowest x, and then the first arm's. */
  private double[] inOrder(ToDoubleBiFunction<ScoreMeans, Integer> value) {
    int before = second.size();
    return Vectors.generate(
        size(),
        i ->
            i < before
                ? value.applyAsDouble(second, reflected ? before - 1 - i : i)
                : value.applyAsDouble(first, i - before));
  }

  /** Scaled to the variance of one row. */
  private double[] residuals() {
    return inOrder((arm, i) -> arm.residual()[i] * Math.sqrt(arm.rows()[i]));
  }

  /** What each of the {@link #residuals} adds to the estimate. Reflection turns a slope over. */
  private double[] influence() {
    double[] own = inOrder((arm, i) -> arm.influence()[i] / Math.sqrt(arm.rows()[i]));
    int sign = derivative == 0 ? -1 : 1;
    return Vectors.generate(size(), i -> i < second.size() ? sign * own[i] : own[i]);
  }

  /** Whether most steps between scores are about the same, as between days or months. */
  public boolean isEvenlySpaced() {
    double[] steps =
        Vectors.sorted(Vectors.generate(first.size() - 1, i -> first.u()[i + 1] - first.u()[i]));
    double usual = steps.length == 0 ? 0 : steps[steps.length / 2];
    return Arrays.stream(steps).filter(step -> Math.abs(step - usual) <= usual / 8).count()
        > 0.6 * steps.length;
  }

  /**
   * The correlation of neighbouring residuals, in standard errors. Fitting a smooth term takes
   * about one residual's square off their products, and that is put back.
   */
  public double correlationScore() {
    double[] e = residuals();
    double[] products = Vectors.generate(size() - 1, i -> e[i] * e[i + 1]);
    double square = Vectors.dot(e, e) / size();
    // The products' own squares guard against a few large outcomes that lie together by chance.
    return (Vectors.sum(products) + 2 * terms * square)
        / Math.sqrt(Math.max(Vectors.dot(products, products), size() * square * square));
  }

  /** The estimate's variance for independent scores of one spread, in the estimator's units. */
  public double varianceWithoutMemory() {
    double[] e = residuals();
    double[] influence = influence();
    return Vectors.dot(e, e) / (size() - 2 * terms) * Vectors.dot(influence, influence);
  }

  /**
   * The mean square of steps over two scores, over that of steps over one. It is 1 for independent
   * scores and 2 for a random walk or a moving average, and a slight misfit of the curve hardly
   * moves it.
   */
  public double growthOfSteps() {
    double[] e = residuals();
    double[] single = Vectors.generate(size() - 2, i -> e[i + 1] - e[i]);
    double[] twofold = Vectors.generate(size() - 2, i -> e[i + 2] - e[i]);
    return Vectors.dot(twofold, twofold) / Vectors.dot(single, single);
  }

  /**
   * The variance of an estimate from these scores or from their middle, if they are a series with
   * memory.
   */
  public double varianceWithMemory(ScoreSeries estimated) {
    double[] influence = new double[size()];
    System.arraycopy(
        estimated.influence(),
        0,
        influence,
        second.size() - estimated.second.size(),
        estimated.size());
    List<double[]> polynomials = new ArrayList<>();
    double[] term = inOrder((arm, i) -> Math.sqrt(arm.rows()[i]));
    double[] u = inOrder((arm, i) -> arm.u()[i]);
    for (int power = 0; power < terms; power++) {
      double[] own = term;
      polynomials.add(Vectors.generate(size(), i -> i < second.size() ? own[i] : 0));
      polynomials.add(Vectors.generate(size(), i -> i < second.size() ? 0 : own[i]));
      term = Vectors.generate(size(), i -> own[i] * u[i]);
    }
    return Autoregression.varianceOf(influence, residuals(), polynomials);
  }

  /**
   * How far the scores' means stray from the curve, beside the spread of each score's rows.
   *
   * @param pValue that of the hypothesis that they stray by chance alone
   * @param inflation how many times too small that makes the standard error
   */
  public record Misfit(double pValue, double inflation) {}

  /**
   * The score test of a random effect for each score, with Satterthwaite's degrees of freedom. It
   * is empty if too few rows share a score.
   */
  public Optional<Misfit> misfit() {
    double freedom = first.freedom() + second.freedom();
    if (freedom < FEWEST_WITHIN) {
      return Optional.empty();
    }
    double pooled = (first.squares() + second.squares()) / freedom;
    double observed = 0;
    double expected = 0;
    double noise = 0;
    double perEffect = 0;
    double assumedVariance = 0;
    double varianceOfEffects = 0;
    for (ScoreMeans arm : List.of(first, second)) {
      double within = arm.freedom() < FEWEST_WITHIN ? pooled : arm.squares() / arm.freedom();
      for (int i = 0; i < arm.size(); i++) {
        double rows = arm.rows()[i];
        double free = 1 - arm.leverage()[i];
        double total = rows * arm.residual()[i];
        double influence = arm.influence()[i];
        observed += total * total;
        expected += rows * free * within;
        noise += rows * rows * free * within * within;
        perEffect += rows * rows * free;
        assumedVariance += influence * influence * within / rows;
        varianceOfEffects += influence * influence;
      }
    }
    if (expected <= ROUNDING * observed) {
      return Optional.of(new Misfit(0, Double.POSITIVE_INFINITY));
    }
    double between = expected * expected / noise;
    double effects = Math.max(0, observed - expected) / perEffect;
    return Optional.of(
        new Misfit(
            Beta.regularizedBeta(
                freedom / (freedom + between * observed / expected), freedom / 2, between / 2),
            Math.sqrt(1 + effects * varianceOfEffects / assumedVariance)));
  }
}
