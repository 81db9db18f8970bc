package io.pitman.twosample.internal.model;

import io.pitman.InputException;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.internal.Text;
import io.pitman.twosample.internal.design.Feature;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.design.WindowRows;
import io.pitman.twosample.internal.kernel.local.RegressionEstimator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The slope at a cutoff. */
public record Kink(LeastSquaresFit fit) implements Estimand {

  @Override
  public Form form() {
    Set<Feature> features = Set.of(Feature.WEIGHTS, Feature.CLUSTERS, Feature.SMOOTHING);
    return new Form(
        features, Form.Model.SLOPE, Double.NaN, NullShift.SLOPE, List.of(), fit.covariates());
  }

  @Override
  public String subject(String outcome) {
    return "slope of " + Text.quote(outcome);
  }

  @Override
  public Estimation prepare(OutcomeWindow window) {
    Function<WindowRows, RegressionEstimator> slope =
        rows -> RegressionEstimator.slope(rows, window.locality.degree(), fit.varianceIn(window));
    UnaryOperator<double[]> centring = column -> form().centred(window, column);
    Estimation level =
        Estimation.ofColumns(
            window,
            List.of(),
            window.spread(),
            rows -> LeastSquaresFit.corrected(slope.apply(rows), window));
    Estimation plain =
        level.withOutcome(centring.apply(level.outcome())).rescaled(window.span, level.unit());
    Covariates covariates = fit.covariates();
    if (covariates.names().stream()
        .anyMatch(name -> covariates.isCategory(window.samples.table(), name))) {
      throw new InputException(
          "--kink does not apply with a category among --covariates, since an indicator cannot be turned over at the cutoff. Give numeric covariates.");
    }
    return covariates.isEmpty()
        ? plain
        : fit.adjustAtCutoff(plain, slope.apply(plain.rows()), window, centring);
  }
}
