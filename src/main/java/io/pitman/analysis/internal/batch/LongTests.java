package io.pitman.analysis.internal.batch;

import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Draws;
import io.pitman.analysis.internal.results.Keys;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The second round of --draws auto. The first has the cap of a single test. If an adjustment needs
 * smaller p-values than that allows, the tests that reached the cap are run again with a higher
 * one. A test that stopped would stop at the same draw under any higher cap, so each p-value is the
 * one that the higher cap would have given from the start.
 */
public final class LongTests {
  /** Up to this many long tests have their draws shared out. More are run side by side. */
  public static final int MOST_SHARED = 32;

  private LongTests() {}

  /** Whether a run may need a second round for its adjustment across groups and outcomes. */
  public static boolean arePossible(Analysis analysis) {
    return analysis.settings().get(CommonOptions.DRAWS).isAutomatic()
        && Batch.adjustsAcrossRun(analysis)
        && analysis.settings().get(CommonOptions.ADJUST) != Adjustment.NONE;
  }

  public static boolean areAmong(List<Findings> findings) {
    return findings.stream().anyMatch(Findings::isCapped);
  }

  /** The analysis for the second round of a whole run; empty if the first was enough. */
  public static Optional<Analysis> after(Analysis analysis, List<Findings> findings) {
    return arePossible(analysis) && areAmong(findings)
        ? after(analysis, pValues(findings, false), pValues(findings, true))
        : Optional.empty();
  }

  /** The same from the p-values of the single tests and of the joint ones, if any was capped. */
  public static Optional<Analysis> after(Analysis analysis, double[] single, double[] joint) {
    return raised(analysis, analysis.settings().get(CommonOptions.ADJUST), single, joint);
  }

  /** Runs a procedure, and again if the family that it adjusts by itself needs more draws. */
  public static List<Findings> inOwnFamily(
      Analysis analysis, Function<Analysis, List<Findings>> run) {
    List<Findings> first = run.apply(analysis);
    List<Findings> family = first.stream().filter(finding -> finding.has(Keys.ADJUST)).toList();
    if (!areAmong(family)) {
      return first;
    }
    Adjustment method = CommonOptions.ADJUST.parse(String.valueOf(family.get(0).get(Keys.ADJUST)));
    return raised(analysis, method, pValues(family, false)).map(run).orElse(first);
  }

  private static double[] pValues(List<Findings> findings, boolean joint) {
    return findings.stream()
        .filter(finding -> finding.has(Keys.P_VALUE) && finding.is(Keys.JOINT) == joint)
        .mapToDouble(finding -> finding.number(Keys.P_VALUE))
        .toArray();
  }

  private static Optional<Analysis> raised(
      Analysis analysis, Adjustment method, double[]... families) {
    double alpha = analysis.settings().get(CommonOptions.ALPHA);
    Draws draws = analysis.settings().get(CommonOptions.DRAWS);
    long cap =
        Arrays.stream(families)
            .mapToLong(pValues -> draws.cap(strictestLevel(pValues, method, alpha)))
            .max()
            .orElseThrow();
    return cap > draws.cap(alpha)
        ? Optional.of(analysis.with(CommonOptions.DRAWS, Draws.upTo(cap)))
        : Optional.empty();
  }

  /** The least p-value that a test may need. Benjamini and Hochberg's rises with each discovery. */
  private static double strictestLevel(double[] pValues, Adjustment method, double alpha) {
    if (method == Adjustment.NONE || pValues.length == 0) {
      return alpha;
    }
    long discoveries =
        method == Adjustment.BH
            ? Arrays.stream(Multiplicity.adjust(pValues, method))
                .filter(adjusted -> Multiplicity.rejects(adjusted, alpha))
                .count()
            : 0;
    return alpha * Math.max(1, discoveries) / pValues.length;
  }
}
