package io.pitman.twosample.internal.model;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.results.Doubt;
import io.pitman.internal.Text;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.kernel.Difference;
import java.util.ArrayList;
import java.util.List;

/** The effect of a treatment that the arm only makes likelier: the ratio of two differences. */
public record Fuzzy(Estimand sharp, String received) implements Estimand {

  @Override
  public Estimand unadjusted() {
    return new Fuzzy(sharp.unadjusted(), received);
  }

  @Override
  public Estimand ofEachArm() {
    return sharp;
  }

  @Override
  public Form form() {
    return sharp.form().shifted(sharp.form().supported(), NullShift.TREATMENT, List.of(received));
  }

  @Override
  public String subject(String outcome) {
    return "effect of " + Text.quote(received) + " on " + Text.quote(outcome);
  }

  @Override
  public Estimation prepare(OutcomeWindow window) {
    return sharp.prepare(window);
  }

  @Override
  public Estimate estimate(Summary summary, Contrast contrast, Difference observed) {
    double spread = summary.spread(received);
    Contrast stage = contrast.withUnit(spread);
    Estimate first =
        Estimate.of(stage, stage.observe(requireNonNull(contrast.shift())).orElseThrow());
    boolean atCutoff = summary.locality().isCutoff();
    if (spread == 0 || (first.value() == 0 && atCutoff)) {
      throw new InputException(
          "The treatment "
              + Text.quote(received)
              + (atCutoff
                  ? " does not change at the cutoff, so the effect has no estimate. Check --fuzzy."
                  : " is the same for every row, so the effect has no estimate. Check --take-up."));
    }
    if (first.value() == 0) {
      return new Estimate(contrast, 0, Double.NaN, false, 1, first);
    }
    Estimate ratio = Estimate.perUnitOfShift(contrast, observed, first.value(), first);
    return summary.locality().hasBiasBandwidth()
        ? linearized(ratio, contrast, summary.window().orElseThrow().conventional(), spread)
        : ratio;
  }

  /**
   * As rdrobust does, corrects the ratio to first order, about the conventional one. The test needs
   * no ratio, and stays as it is.
   */
  private Estimate linearized(
      Estimate ratio, Contrast corrected, OutcomeWindow narrow, double spread) {
    Contrast plain = prepare(narrow).contrast(this, narrow, true);
    double stage =
        plain
            .withUnit(spread)
            .numerator(plain.observe(requireNonNull(plain.shift())).orElseThrow());
    if (stage == 0) {
      return ratio;
    }
    double conventional = plain.numerator(plain.observe(plain.y()).orElseThrow()) / stage;
    Estimate rest =
        Estimate.of(
            corrected, corrected.observe(corrected.outcomeUnder(conventional)).orElseThrow());
    return new Estimate(
        ratio.contrast(),
        conventional + rest.value() / stage,
        rest.standardError() / Math.abs(stage),
        true,
        1,
        ratio.firstStage());
  }

  @Override
  public List<Doubt> doubts(Summary summary, Estimate estimate) {
    Estimate first = requireNonNull(estimate.firstStage());
    double strength = first.value() / (first.standardError() * estimate.inflation());
    List<Doubt> doubts = new ArrayList<>();
    if (!estimate.exists()) {
      doubts.add(
          Doubt.always(
              "The treatment is exactly as common in one group as in the other, so the effect has no estimate. The test and its confidence set stay valid."));
    } else if (strength * strength < NormalLimit.WEAK) {
      doubts.add(
          Doubt.always(
              "The first stage is weak (t = "
                  + Text.number(strength, 3)
                  + "). The test and its confidence set stay valid; the estimate and its standard error do not."));
    }
    doubts.addAll(
        NormalLimit.skewDoubts(summary, estimate.contrast().outcomeUnder(estimate.value())));
    return doubts;
  }
}
