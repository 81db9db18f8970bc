package io.pitman.twosample.internal.plan;

import static io.pitman.twosample.internal.plan.TwoSampleOptions.AT_CUTOFF;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.COVARIATES;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.CUTOFF_COLUMN;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.DONUT;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.FUZZY;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.KINK;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.QUANTILE;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.TREATED_SIDE;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.VARIANCE;

import io.pitman.InputException;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.analysis.internal.options.Point;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.smooth.Bandwidth;
import io.pitman.twosample.Discontinuity;
import io.pitman.twosample.internal.design.CutoffSplit;
import io.pitman.twosample.internal.design.Cutoffs;
import io.pitman.twosample.internal.design.Locality;
import io.pitman.twosample.internal.design.Split;
import io.pitman.twosample.internal.model.Estimand;
import io.pitman.twosample.internal.model.Fuzzy;
import io.pitman.twosample.internal.model.Kink;
import io.pitman.twosample.internal.model.LeastSquaresFit;
import io.pitman.twosample.internal.model.Mean;
import io.pitman.twosample.internal.model.Quantile;

/** Reads the options of rd. */
public final class DiscontinuityReader extends PlanReader {
  public DiscontinuityReader(Settings settings) {
    super(settings);
  }

  @Override
  Choice<Estimand> estimand() {
    if (options.has(QUANTILE)) {
      return new Choice<>(new Quantile(options.take(QUANTILE)), "with --quantile");
    }
    LeastSquaresFit fit =
        new LeastSquaresFit(
            options.takeIfGiven(VARIANCE).orElse(null),
            new Covariates(options.take(COVARIATES), options.take(Covariates.FACTORS)));
    Estimand sharp = options.take(KINK) ? new Kink(fit) : new Mean(fit);
    return new Choice<>(
        options.has(FUZZY) ? new Fuzzy(sharp, options.take(FUZZY)) : sharp, "to this design");
  }

  @Override
  Split split(Estimand estimand) {
    Locality locality = local(Locality.Geometry.CUTOFF, options.take(CommonOptions.CUTOFF));
    int derivative = estimand.form().derivative();
    if (derivative > locality.degree()) {
      throw new InputException("--kink does not apply with --degree 0, which has no slope.");
    }
    if (locality.hasBiasBandwidth() && derivative == locality.degree()) {
      throw new InputException(
          "--bias-bandwidth does not apply with --degree %s, which leaves no term for the bias. Raise --degree."
              .formatted(derivative));
    }
    if (derivative > 0 && locality.bandwidth().equals(Bandwidth.ik())) {
      throw new InputException(
          "--kink does not apply with --bandwidth ik, a rule for levels. Use cct or a number.");
    }
    if (options.has(CUTOFF_COLUMN) && !locality.point().equals(Point.of(0))) {
      throw new InputException("--cutoff does not apply with --cutoff-column.");
    }
    String column = options.takeIfGiven(CUTOFF_COLUMN).orElse(null);
    Boolean onItBelow =
        options.takeIfGiven(AT_CUTOFF).map(Discontinuity.Treated.BELOW::equals).orElse(null);
    Cutoffs cutoffs = new Cutoffs(locality.x(), locality.point(), column, onItBelow);
    int orientation = options.take(TREATED_SIDE) == Discontinuity.Treated.ABOVE ? 1 : -1;
    return new CutoffSplit(locality, cutoffs, orientation, options.takeIfGiven(DONUT).orElse(0.0));
  }
}
