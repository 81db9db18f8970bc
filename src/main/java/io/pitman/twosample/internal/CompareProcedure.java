package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.AT;
import static io.pitman.twosample.internal.TwoSampleOptions.CUSTOM;
import static io.pitman.twosample.internal.TwoSampleOptions.DENOMINATOR;
import static io.pitman.twosample.internal.TwoSampleOptions.PARAMETER;
import static io.pitman.twosample.internal.TwoSampleOptions.QUANTILE;
import static io.pitman.twosample.internal.TwoSampleOptions.SHARED;
import static io.pitman.twosample.internal.TwoSampleOptions.STRATA;
import static io.pitman.twosample.internal.TwoSampleOptions.VARIANCE;

import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.OptionReader;
import io.pitman.twosample.CustomParameter;
import io.pitman.twosample.internal.estimand.Custom;
import io.pitman.twosample.internal.estimand.Estimand;
import io.pitman.twosample.internal.estimand.Feature;
import io.pitman.twosample.internal.estimand.Intercept;
import io.pitman.twosample.internal.estimand.LeastSquaresFit;
import io.pitman.twosample.internal.estimand.Mean;
import io.pitman.twosample.internal.estimand.Quantile;
import io.pitman.twosample.internal.estimand.Ratio;
import io.pitman.twosample.internal.estimand.Variance;
import io.pitman.twosample.internal.sample.GroupSplit;
import io.pitman.twosample.internal.sample.Locality;
import io.pitman.twosample.internal.sample.Split;
import java.util.List;

/** The compare command: two groups, on any parameter. */
public final class CompareProcedure extends TwoSampleProcedure {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public String summary() {
    return "Test that two groups have the same mean, quantile, variance, intercept or ratio.";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "examples/experiment.csv --y revenue --group variant --treated new --ci",
        "examples/experiment.csv --y revenue,sessions --group variant --treated new --by country --adjust holm");
  }

  @Override
  public List<Option<?>> options() {
    return Common.join(
        List.of(
            Common.Y,
            Common.GROUP,
            Common.TREATED_LABEL,
            PARAMETER,
            DENOMINATOR,
            STRATA,
            Common.X,
            AT),
        SHARED);
  }

  @Override
  Choice<Estimand> estimand(OptionReader options) {
    Parameter parameter = options.takeIfGiven(PARAMETER).orElseGet(() -> implied(options));
    if (options.has(CUSTOM)) {
      CustomParameter custom = options.take(CUSTOM);
      return new Choice<>(
          new Custom(custom),
          "to a custom parameter"
              + (custom.usesJackknife()
                  ? ""
                  : " with its own variance, in place of the jackknife's"));
    }
    Estimand estimand =
        switch (parameter) {
          case MEAN -> new Mean(fit(options));
          case QUANTILE -> new Quantile(options.takeIfGiven(QUANTILE).orElse(0.5));
          case VARIANCE -> new Variance();
          case INTERCEPT -> new Intercept(fit(options), options.take(Common.X));
          case RATIO -> new Ratio(fit(options), options.take(DENOMINATOR));
        };
    return new Choice<>(estimand, "with --parameter " + Option.format(parameter));
  }

  /** Giving --quantile or --denominator is enough to say what is compared. */
  private static Parameter implied(OptionReader options) {
    if (options.has(QUANTILE)) {
      return Parameter.QUANTILE;
    }
    return options.has(DENOMINATOR) ? Parameter.RATIO : Parameter.MEAN;
  }

  private static LeastSquaresFit fit(OptionReader options) {
    return new LeastSquaresFit(options.takeIfGiven(VARIANCE).orElse(null), List.of());
  }

  @Override
  Split split(OptionReader options, Estimand estimand) {
    boolean local =
        estimand.supported().contains(Feature.SMOOTHING)
            && (options.has(Common.X) || options.has(AT));
    Locality locality =
        local
            ? local(options, Locality.Geometry.POINT, options.take(AT))
            : Locality.global(estimand instanceof Intercept line ? line.regressor() : null);
    return new GroupSplit(
        locality,
        options.take(Common.GROUP),
        options.takeIfGiven(Common.TREATED_LABEL).orElse(null));
  }
}
