package io.pitman.analysis.internal.options;

import io.pitman.analysis.internal.Option;
import java.io.Serializable;

/**
 * The value of --draws: a number, or as many as each p-value needs.
 *
 * @param count the number; if automatic, the cap that the test's family needs, or 0 until that is
 *     known
 */
public record Draws(long count, boolean isAutomatic) implements Serializable {
  public static final Draws DEFAULT = of(9999);
  public static final Draws AUTO = upTo(0);

  /** Days of work for the cheapest statistic on one core, and far past any use for a p-value. */
  public static final long MOST = 1_000_000_000_000L;

  /** A cap lets this many draws, the data included, be as extreme in a test that rejects. */
  private static final int EXTREMES_AT_LEVEL = 5;

  /** Roughly what automatic draws come to where the null hypothesis is true. */
  private static final long USUAL = 500;

  public static Draws of(long count) {
    return new Draws(count, false);
  }

  public static Draws upTo(long cap) {
    return new Draws(cap, true);
  }

  public static Option<Draws> option(String help) {
    Option<Long> number = Option.whole("draws", help, 1, MOST);
    return new Option<>(
        number.name(),
        "N|auto",
        help,
        number.expected() + ", or auto",
        text -> text.equalsIgnoreCase("auto") ? AUTO : of(number.parser().apply(text)),
        draws -> draws.isAutomatic || number.allowed().test(draws.count),
        null);
  }

  /** The fewest draws among which {@code extremes} values, the observed one included, reject. */
  public static long toReach(double level, int extremes) {
    return (long) Math.min(MOST, Math.ceil(extremes / level * (1 - 1e-12)) - 1);
  }

  /** The most draws of an automatic test that must be able to reject at this level. */
  public long cap(double level) {
    return Math.max(Math.max(count, DEFAULT.count), toReach(level, EXTREMES_AT_LEVEL));
  }

  /** For judging how much work a test is. */
  public long expected() {
    return count > 0 ? count : USUAL;
  }

  @Override
  public String toString() {
    return isAutomatic ? "auto" : Long.toString(count);
  }
}
