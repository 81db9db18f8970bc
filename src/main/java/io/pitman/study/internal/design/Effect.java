package io.pitman.study.internal.design;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import io.pitman.twosample.internal.model.Form;
import io.pitman.twosample.internal.model.NullShift;
import io.pitman.twosample.internal.plan.Plan;
import java.io.Serializable;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How the outcome changes when a test's parameter rises.
 *
 * @param column the denominator, or the treatment received
 * @param level the outcome's mean with no effect: overall, or at the cutoff
 * @param meanGain what that mean gains among the treated when the parameter rises by 1
 */
record Effect(
    String outcome,
    Support support,
    NullShift shift,
    @Nullable String column,
    double level,
    double meanGain)
    implements Serializable {
  /** Any parameter but a mean or a ratio of means is moved exactly only by a plain shift. */
  static Support supportOf(Plan plan, double[] outcomes) {
    Form form = plan.form();
    if (form.shift() == NullShift.NONE) {
      throw new InputException(
          "An effect cannot be added to the "
              + plan.estimand().subject(plan.outcomes().get(0))
              + ". Write a study with a design of formulas instead.");
    }
    if (Vectors.min(outcomes) == Vectors.max(outcomes)) {
      throw new InputException(
          "Column "
              + Text.quote(plan.outcomes().get(0))
              + " has one value in every row, so it says nothing of how the outcome varies.");
    }
    return form.model() == Form.Model.LEVEL
            || (form.model() == Form.Model.RATIO && !plan.locality().isLocal())
        ? Support.of(outcomes)
        : Support.ANY;
  }

  /** The column's gain is the mean of a denominator, or the first stage. */
  static Effect of(Plan plan, Support support, double level, double columnGain) {
    NullShift shift = plan.form().shift();
    boolean hasColumn = shift == NullShift.MULTIPLE || shift == NullShift.TREATMENT;
    return new Effect(
        plan.outcomes().get(0),
        support,
        shift,
        hasColumn ? plan.form().columns().get(0) : null,
        level,
        hasColumn ? columnGain : shift == NullShift.RELATIVE ? level : 1);
  }

  /** The largest size of an effect of this sign that the outcome has room for. */
  double limit(int sign) {
    return Math.abs(((sign * meanGain > 0 ? support.high() : support.low()) - level) / meanGain);
  }

  /** The sample's outcomes, moved between their levels and given the effect. */
  double[] add(
      double effect,
      Table sample,
      SmoothColumn.Levels levels,
      IntPredicate treated,
      IntToDoubleFunction offset,
      Distributions draws) {
    double[] y = sample.numbers(outcome);
    double[] own = column == null ? y : sample.numbers(column);
    double[] from = levels.from();
    double[] to = levels.to();
    IntToDoubleFunction gain =
        switch (shift) {
          case SLOPE -> offset;
          case RELATIVE -> i -> support.isShifted() ? y[i] - from[i] + to[i] : to[i];
          case MULTIPLE, TREATMENT -> i -> support.isShifted() ? own[i] : meanGain;
          case LOCATION, UNKNOWN, NONE -> i -> 1;
        };
    boolean inBothArms = shift == NullShift.TREATMENT && support.isShifted();
    return Vectors.generate(
        y.length,
        i ->
            support.move(
                y[i],
                from[i],
                to[i] + (inBothArms || treated.test(i) ? effect * gain.applyAsDouble(i) : 0),
                draws));
  }

  /** The place finishes "has the mean …". */
  String describe(String place) {
    String words =
        !support.isShifted()
            ? support.kind().words
            : switch (shift) {
              case SLOPE -> "changes the slope";
              case RELATIVE -> "multiplies every value";
              case MULTIPLE, TREATMENT ->
                  "is added in proportion to " + Text.quote(String.valueOf(column));
              case LOCATION, UNKNOWN, NONE -> support.kind().words;
            };
    return "With no effect, "
        + Text.quote(outcome)
        + " has the mean "
        + Text.number(level, 3)
        + place
        + ". The "
        + (shift == NullShift.RELATIVE ? "effect is relative, so 0.1 is 10%. It " : "effect ")
        + words
        + ".";
  }
}
