package io.pitman.analysis.internal.batch;

import io.pitman.InputException;
import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.Draws;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Adjusts a family of p-values. */
public final class Multiplicity {
  private Multiplicity() {}

  /**
   * Adds p_adjusted to the findings that have a p-value, and bases their decisions on it. Joint
   * tests ask again what the others ask, so they are a family of their own.
   */
  public static void adjust(List<Findings> findings, Adjustment method) {
    findings.stream()
        .filter(finding -> finding.has(Keys.P_VALUE))
        .collect(Collectors.partitioningBy(finding -> finding.is(Keys.JOINT)))
        .values()
        .forEach(family -> adjustFamily(family, method));
  }

  private static void adjustFamily(List<Findings> family, Adjustment method) {
    double[] pValues =
        family.stream().mapToDouble(finding -> finding.number(Keys.P_VALUE)).toArray();
    double[] adjusted = adjust(pValues, method);
    double least = Arrays.stream(pValues).min().orElse(1);
    for (int i = 0; i < adjusted.length; i++) {
      record(family.get(i), adjusted[i], method);
      warnOfFewDraws(family.get(i), method, pValues.length, pValues[i] == least);
    }
  }

  /**
   * Warns if the draws or the assignments are too few for an adjusted test to reject. Only a
   * family's least p-values and those at the floor carry the warning, which is the same sentence
   * for all.
   */
  public static void warnOfFewDraws(
      Findings finding, Adjustment method, long size, boolean isLeast) {
    double alpha = finding.number(Keys.ALPHA);
    double floor = Math.max(finding.pValueFloor(), finding.leastExactPValue());
    boolean exact = finding.leastExactPValue() > 0;
    // Benjamini and Hochberg can reject many tests together, each at a larger p-value.
    boolean concerned =
        finding.number(Keys.P_VALUE) <= floor || (isLeast && method != Adjustment.BH);
    // An enumeration that cannot reject even alone has said so already.
    boolean said = exact && floor > alpha;
    boolean tooFew =
        method != Adjustment.NONE
            && size > 1
            && concerned
            && !said
            && !finding.is(Keys.REJECT)
            && !rejects(size * floor, alpha);
    finding.warnOfFamily(
        !tooFew ? null : exact ? fewAssignments(method, size) : fewDraws(finding, method, size));
  }

  private static String fewAssignments(Adjustment method, long size) {
    return "With so few possible assignments, --adjust %s cannot reject this test among %s, however extreme its data. More draws would not help: use more rows in each test, or fewer tests."
        .formatted(Option.format(method), Text.count(size));
  }

  private static String fewDraws(Findings finding, Adjustment method, long size) {
    long draws = (long) finding.number(Keys.DRAWS);
    double share = finding.pValueFloor() * (draws + 1);
    return "With %s, --adjust %s cannot reject among %s, even where no draw is as extreme as the data. Use --draws %s%s or more."
        .formatted(
            Text.count(draws, "draw"),
            Option.format(method),
            Text.count(size, "test"),
            finding.isCapped() ? "" : "auto, or ",
            Draws.toReach(finding.number(Keys.ALPHA) / size / share, 1));
  }

  public static void record(Findings finding, double adjusted, Adjustment method) {
    finding
        .put(Keys.P_ADJUSTED, adjusted)
        .put(Keys.ADJUST, Option.format(method))
        .put(Keys.REJECT, rejects(adjusted, finding.number(Keys.ALPHA)));
  }

  /** A product such as 3 × (1/60) can miss 0.05 by a rounding error. */
  public static boolean rejects(double adjusted, double alpha) {
    return adjusted <= alpha * (1 + 1e-12);
  }

  public static double[] adjust(double[] pValues, Adjustment method) {
    int count = pValues.length;
    int[] order = RowOrder.by(pValues);
    double[] adjusted = pValues.clone();
    switch (method) {
      case BONFERRONI -> Arrays.setAll(adjusted, i -> Math.min(1, count * pValues[i]));
      case HOLM -> {
        double floor = 0;
        for (int rank = 0; rank < count; rank++) {
          floor = Math.max(floor, Math.min(1, (count - rank) * pValues[order[rank]]));
          adjusted[order[rank]] = floor;
        }
      }
      case BH -> {
        double ceiling = 1;
        for (int rank = count - 1; rank >= 0; rank--) {
          ceiling = Math.min(ceiling, pValues[order[rank]] * count / (rank + 1));
          adjusted[order[rank]] = ceiling;
        }
      }
      case NONE -> {}
      case MAX_T, MIN_P ->
          throw new InputException(
              "--adjust "
                  + Option.format(method)
                  + " works only across the outcomes of rd and compare. Use holm.");
    }
    return adjusted;
  }
}
