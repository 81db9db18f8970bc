package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.AT;
import static io.pitman.twosample.internal.TwoSampleOptions.CUSTOM;
import static io.pitman.twosample.internal.TwoSampleOptions.DENOMINATOR;
import static io.pitman.twosample.internal.TwoSampleOptions.FUZZY;
import static io.pitman.twosample.internal.TwoSampleOptions.KINK;
import static io.pitman.twosample.internal.TwoSampleOptions.NO_STUDENTIZE;
import static io.pitman.twosample.internal.TwoSampleOptions.QUANTILE;
import static io.pitman.twosample.internal.TwoSampleOptions.REFERENCE;
import static io.pitman.twosample.internal.TwoSampleOptions.VARIANCE;
import static io.pitman.twosample.internal.TwoSampleOptions.parameter;
import static io.pitman.twosample.internal.TwoSampleOptions.quantile;

import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Text;

/** The title and the null hypothesis of a two-sample test, in words. */
final class Wording {
  private Wording() {}

  static Findings describe(Contrasts window) {
    return describe(window.samples, window.settings, window.outcome);
  }

  static Findings describe(Samples samples, Settings settings, String outcomeName) {
    String outcome = Text.quote(outcomeName);
    String subject =
        settings.has(CUSTOM)
            ? "custom parameter of " + outcome
            : switch (parameter(settings)) {
              case MEAN -> (settings.get(KINK) ? "slope of " : "mean of ") + outcome;
              case QUANTILE ->
                  (quantile(settings) == 0.5
                          ? "median"
                          : Text.exact(quantile(settings)) + " quantile")
                      + " of "
                      + outcome;
              case VARIANCE -> "variance of " + outcome;
              case INTERCEPT ->
                  "intercept of " + outcome + " on " + Text.quote(settings.get(Common.X));
              case RATIO -> "ratio of " + outcome + " to " + Text.quote(settings.get(DENOMINATOR));
            };
    String method =
        switch (settings.get(REFERENCE)) {
          case PERMUTATION ->
              (settings.get(NO_STUDENTIZE) ? "unstudentized" : "studentized") + " permutation test";
          case NORMAL -> "normal approximation";
          case BOOTSTRAP -> "wild bootstrap";
          case SUBSAMPLE -> "subsampling";
        };
    String value = Text.exact(settings.get(Common.NULL));
    String order =
        samples.orientation() > 0
            ? samples.firstName() + " minus that " + samples.secondName()
            : samples.secondName() + " minus that " + samples.firstName();
    if (samples.geometry() != Samples.Geometry.CUTOFF) {
      String place =
          samples.isLocal()
              ? "at "
                  + Text.quote(settings.get(Common.X))
                  + " = "
                  + Text.exact(settings.get(AT))
                  + ", "
              : "";
      return new Findings("compare")
          .describe(
              "Two-sample comparison: " + method,
              place + "the " + subject + " " + order + " is " + value);
    }
    String place =
        "at "
            + Text.quote(settings.get(Common.X))
            + " = "
            + Text.exact(settings.get(Common.CUTOFF))
            + ", the ";
    String design =
        (settings.has(FUZZY) ? "Fuzzy regression " : "Regression ")
            + (settings.get(KINK) ? "kink: " : "discontinuity: ");
    return new Findings("rd")
        .describe(
            design + method,
            place
                + (settings.has(FUZZY)
                    ? "effect of " + Text.quote(settings.get(FUZZY)) + " on " + outcome
                    : subject + " just " + order)
                + " is "
                + value);
  }
}
