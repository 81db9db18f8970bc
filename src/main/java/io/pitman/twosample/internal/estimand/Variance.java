package io.pitman.twosample.internal.estimand;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.estimator.SpreadEstimator;
import io.pitman.twosample.internal.sample.OutcomeWindow;
import io.pitman.twosample.internal.sample.Samples;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The variance. No transformation of the rows moves it by a given amount. */
public record Variance() implements Estimand {
  @Override
  public Set<Feature> supported() {
    return EnumSet.of(Feature.STRATA, Feature.CLUSTERS);
  }

  @Override
  public String subject(String outcome) {
    return "variance of " + Text.quote(outcome);
  }

  @Override
  public Estimation prepare(OutcomeWindow window) {
    double spread = window.spread();
    return new Estimation(
        window.rowsWith(List.of()),
        SpreadEstimator::new,
        Vectors.centred(window.column(window.outcome)),
        null,
        window.samples.orientation(),
        spread * spread,
        spread);
  }

  @Override
  public double[] effect(Samples samples) {
    throw new InputException("an effect cannot be added to a variance.");
  }
}
