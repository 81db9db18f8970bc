package io.pitman.analysis.internal.options;

import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.defaults.Release;
import io.pitman.resample.Alternative;
import io.pitman.resample.TwoSided;
import io.pitman.resample.internal.Tail;
import java.util.ArrayList;
import java.util.List;

/** The options that mean the same in every test that takes them. */
public final class CommonOptions {

  public static final Option<List<String>> Y = Option.names("y", "The outcome column, or several.");
  public static final Option<String> X =
      Option.text("x", "COLUMN", "The running variable, or the variable to control for.");
  public static final Option<Point> CUTOFF =
      Point.option(
              "cutoff",
              "C",
              "The cutoff: a number, or an ISO date or time, which makes the unit a day. By default a value at it is above.")
          .orElse(Point.of(0));
  public static final Option<String> GROUP =
      Option.text("group", "COLUMN", "The column with the two groups' labels.");
  public static final Option<String> TREATED_LABEL =
      Option.text("treated", "VALUE", "The treated group's label. Default: 1, true or yes.");
  public static final Option<Draws> DRAWS =
      Draws.option(
              "The number of draws; all assignments if they are no more. auto stops each test once its p-value is precise enough.")
          .orElse(Draws.DEFAULT);
  public static final Option<Long> SEED =
      Option.whole("seed", "The seed of the draws.", Long.MIN_VALUE, Long.MAX_VALUE).orElse(0L);
  public static final Option<Double> ALPHA =
      Option.fraction("alpha", "A", "The level of the test.").orElse(0.05);
  public static final Option<Alternative> ALTERNATIVE =
      Option.choice("alternative", Alternative.TWO_SIDED, "The alternative hypothesis.");
  public static final Option<TwoSided> TWO_SIDED =
      Option.choice(
              "two-sided",
              TwoSided.ABSOLUTE,
              "Compare absolute values, or double the smaller tail; auto doubles where the draws are skewed. Default: auto in compare without --at, otherwise absolute.")
          .withoutDefault();
  public static final Option<Double> NULL =
      Option.number("null", "D", "The parameter's value under the null hypothesis.").orElse(0.0);
  public static final Option<Boolean> CONFIDENCE_SET =
      Option.flag("ci", "Invert the test for a confidence set.");
  public static final Option<List<String>> BY =
      Option.names("by", "Run the test in each group of these columns.");
  public static final Option<Adjustment> ADJUST =
      Option.choice("adjust", Adjustment.NONE, "Adjust p-values across outcomes and groups.");

  /** Read it with {@link #defaults}. */
  public static final Option<String> DEFAULTS =
      Option.text(
              "defaults",
              String.join("|", Release.numbers()),
              "Use this release's defaults; an earlier one only to repeat an old result.")
          .where(Release.numbers()::contains, "one of " + String.join(", ", Release.numbers()))
          .orElse(Release.LATEST.toString());

  // No command lists these two: the Java API and --report set them.
  public static final Option<Double> RANDOMIZED_SET =
      Option.fraction("uniform", "U", "The uniform variable of the randomized set.");
  public static final Option<Boolean> FIGURES =
      Option.flag("figures", "Keep the data for figures.");

  private CommonOptions() {}

  public static Tail tail(Settings settings) {
    if (settings.get(ALTERNATIVE) != Alternative.TWO_SIDED) {
      settings.refuse("to a one-sided alternative", TWO_SIDED);
    }
    return Tail.of(settings.get(ALTERNATIVE), settings.find(TWO_SIDED).orElse(TwoSided.ABSOLUTE));
  }

  /** The release whose rules apply. */
  public static Release defaults(Settings settings) {
    return Release.numbered(settings.get(DEFAULTS));
  }

  /** The outcome of a run that {@link Batch} has narrowed to one. */
  public static String outcome(Settings settings) {
    return settings.get(Y).get(0);
  }

  @SafeVarargs
  public static <T> List<T> join(List<? extends T>... lists) {
    List<T> joined = new ArrayList<>();
    for (List<? extends T> list : lists) {
      joined.addAll(list);
    }
    return List.copyOf(joined);
  }
}
