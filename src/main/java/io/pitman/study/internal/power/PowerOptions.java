package io.pitman.study.internal.power;

import io.pitman.analysis.internal.Option;
import io.pitman.study.Power;
import io.pitman.study.internal.design.ResampledDesign;
import java.util.List;

/** The options of power, beside those of its test. */
public final class PowerOptions {
  private static final int MOST_VALUES = 100;

  public static final Option<List<Double>> EFFECT =
      new Option<>(
          "effect",
          "E,...",
          "The effects, in the units of the test's estimate. A lift is relative: 0.05 is 5%.",
          "up to " + MOST_VALUES + " different numbers, with commas between them",
          text ->
              Option.parseList(text).stream()
                  .map(item -> Option.parseNumber(item.strip()))
                  .toList(),
          effects -> areFew(effects) && effects.stream().allMatch(Double::isFinite),
          null);

  private static final Option<Long> ONE_SIZE = Option.whole("n", "", 1, ResampledDesign.MOST_ROWS);

  public static final Option<List<Long>> ROWS =
      new Option<>(
          "n",
          "N,...",
          "The rows of a sample, in both arms together. Default: the file's.",
          "up to " + MOST_VALUES + " different whole numbers, with commas between them",
          text -> Option.parseList(text).stream().map(ONE_SIZE::parse).toList(),
          PowerOptions::areFew,
          null);

  public static final Option<Double> SHARE =
      Option.fraction(
          "share",
          "S",
          "The share of units to treat. Default: the file's, or half without --group.");
  public static final Option<Double> POWER =
      Option.fraction("power", "P", "The power to solve for.").orElse(0.8);
  public static final Option<Power.Unknown> SOLVE =
      Option.choice(
              "solve",
              Power.Unknown.EFFECT,
              "Find the effect, or the rows, that give --power. Default: effect, if none is given.")
          .withoutDefault();
  public static final Option<Long> REPLICATIONS =
      Option.whole("replications", "Samples at each effect and size.", 20, 1_000_000_000)
          .orElse(1000L);
  public static final Option<String> OUT =
      Option.text(
          "out", "DIR", "Keep the replications here, so that a run can be resumed or extended.");

  public static final List<Option<?>> ALL =
      List.of(EFFECT, ROWS, SHARE, POWER, SOLVE, REPLICATIONS, OUT);

  private PowerOptions() {}

  private static boolean areFew(List<?> values) {
    return !values.isEmpty()
        && values.size() <= MOST_VALUES
        && values.stream().distinct().count() == values.size();
  }
}
