package io.pitman.study.internal.design;

import io.pitman.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The values that a column can take, and how to change its mean without leaving them. Adding a
 * constant to a rate or a count would keep its variance as it was, and so misstate the power.
 *
 * @param low the least mean that the column can have
 * @param high the greatest
 * @param evenShare for counts, the share of new events that fall on all rows alike; the rest go to
 *     rows in proportion to their counts
 */
record Support(Kind kind, double low, double high, double evenShare) implements Serializable {
  enum Kind {
    ANY("is added to every value"),
    WHOLE("is added to every value, which is then rounded at random to stay whole"),
    TWO_VALUES("changes the chance of each of its two values"),
    COUNTS("adds or removes events at random"),
    AMOUNTS("scales the amounts, and leaves the zeros at zero");

    /** Finishes "The effect …". */
    final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  static final Support ANY = unbounded(Kind.ANY);

  /** With fewer zeros than this, zero is a value like any other. */
  private static final double FEWEST_ZEROS = 0.05;

  private static Support unbounded(Kind kind) {
    return new Support(kind, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
  }

  static Support of(double[] values) {
    double least = Vectors.min(values);
    double greatest = Vectors.max(values);
    if (Arrays.stream(values).allMatch(value -> value == least || value == greatest)) {
      return new Support(Kind.TWO_VALUES, least, greatest, 0);
    }
    boolean whole = Arrays.stream(values).allMatch(value -> value % 1 == 0 && value < 1e9);
    double zeros = (double) Arrays.stream(values).filter(value -> value == 0).count();
    if (least != 0 || zeros < FEWEST_ZEROS * values.length) {
      return whole ? unbounded(Kind.WHOLE) : ANY;
    }
    // In any mixture of Poisson laws, ones over zeros is the mean rate of the rows that show 0. So
    // Poisson counts stay Poisson, and the zeros of whole dollars stay at zero.
    double rateAtZero = (double) Arrays.stream(values).filter(value -> value == 1).count() / zeros;
    return new Support(
        whole ? Kind.COUNTS : Kind.AMOUNTS,
        0,
        Double.POSITIVE_INFINITY,
        Math.min(1, rateAtZero / Vectors.mean(values)));
  }

  /** The same kind, with the share of even events that these values have. */
  Support refitted(double[] values) {
    Support own = of(values);
    return kind == Kind.COUNTS && own.kind == kind ? own : this;
  }

  /** Whether each row moves by its own amount, whatever the mean of the others. */
  boolean isShifted() {
    return kind == Kind.ANY || kind == Kind.WHOLE;
  }

  /** 1 for each value that is not the commoner end of the range; nothing for a shifted column. */
  List<double[]> events(double[] values) {
    double usual = Vectors.mean(values) > (low + high) / 2 ? high : low;
    return isShifted() ? List.of() : List.of(Vectors.map(values, value -> value == usual ? 0 : 1));
  }

  double clamp(double mean) {
    return Math.max(low, Math.min(high, mean));
  }

  /** Changes one of some values whose mean is {@code from}, so that they expect {@code wanted}. */
  double move(double value, double from, double wanted, Distributions draws) {
    double to = clamp(wanted);
    double change = to - from;
    return switch (kind) {
      case ANY -> value + change;
      case WHOLE -> Math.floor(value + change + draws.random.nextDouble());
      case TWO_VALUES -> {
        double end = change > 0 ? high : low;
        yield change != 0 && draws.random.nextDouble() < change / (end - from) ? end : value;
      }
      case COUNTS ->
          change < 0
              ? draws.binomial(value, to / from)
              : value
                  + draws.poisson(
                      change * (from > 0 ? evenShare + (1 - evenShare) * value / from : 1));
      case AMOUNTS -> from > 0 ? value * (to / from) : value;
    };
  }
}
