package io.pitman.report.internal;

import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import java.util.ArrayList;
import java.util.List;

/** A result's fields as a person reads them. */
public final class Phrases {
  private Phrases() {}

  /** A count in full, and any other number to four digits; empty if absent. */
  public static String number(Findings result, Key<? extends Number> key) {
    return !result.has(key)
        ? ""
        : result.get(key) instanceof Long whole
            ? Text.count(whole)
            : Text.number(result.number(key), 4);
  }

  static String count(Findings result, Key<Long> key) {
    return result.has(key) ? Text.count((long) result.number(key)) : "";
  }

  static String percent(double share) {
    return Text.number(100 * share) + "%";
  }

  /** A density's set is for a ratio, which has other units than its estimate. */
  static boolean setIsOfRatio(Findings result) {
    return result.has(Keys.DENSITY_RATIO) && result.confidenceSet() != null;
  }

  static Decimals setDecimals(List<Findings> results) {
    return results.stream().anyMatch(Phrases::setIsOfRatio)
        ? new Decimals(3)
        : Decimals.ofEstimates(results, Keys.ESTIMATE, Keys.STD_ERROR);
  }

  public static boolean isDiagnosis(List<Findings> results) {
    return results.stream().anyMatch(result -> result.check() != null);
  }

  /** One result's conclusion and its main figures. */
  static String finding(Findings result) {
    Decimals decimals = Decimals.ofEstimates(List.of(result), Keys.ESTIMATE, Keys.STD_ERROR);
    String pValue = Decimals.ofPValues(List.of(result)).pValue(result, Keys.P_VALUE);
    String set =
        result.confidenceSet() == null || setIsOfRatio(result)
            ? ""
            : " and "
                + percent(1 - result.number(Keys.ALPHA))
                + " confidence set "
                + decimals.set(result);
    return "The data "
        + (rejects(result) ? "reject" : "do not reject")
        + " the hypothesis that "
        + result.get(Keys.HYPOTHESIS)
        + " (p "
        + (pValue.startsWith("<") ? "" : "= ")
        + pValue
        + ", level "
        + percent(result.number(Keys.ALPHA))
        + ")."
        + (result.has(Keys.ESTIMATE) && result.has(Keys.STD_ERROR)
            ? " The estimate is "
                + decimals.format(result.number(Keys.ESTIMATE))
                + ", with standard error "
                + decimals.format(result.correctedError())
                + set
                + "."
            : "");
  }

  /** The group and outcome that a diagnosis is of, where a run has several. */
  static String subject(Findings result) {
    return String.join(", ", labels(result, List.of(Keys.OUTCOME)));
  }

  private static List<String> labels(Findings result, List<Key<String>> keys) {
    List<String> parts = new ArrayList<>();
    result.group().forEach((column, label) -> parts.add(column + " = " + label));
    keys.stream().filter(result::has).forEach(key -> parts.add(String.valueOf(result.get(key))));
    return parts;
  }

  /** What tells one result of a run from the others. */
  public static String name(Findings result) {
    List<String> parts = labels(result, List.of(Keys.CHECK, Keys.OUTCOME, Keys.ARM));
    if (result.has(Keys.EVENT_TIME)) {
      parts.add("event time " + result.get(Keys.EVENT_TIME));
    }
    if (result.has(Keys.JOINT)) {
      parts.add(result.has(Keys.PERIODS) ? "before adoption, jointly" : "jointly");
    }
    if (parts.isEmpty() && result.has(Keys.PERIODS)) {
      parts.add("average");
    }
    return String.join(", ", parts);
  }

  static boolean rejects(Findings result) {
    return result.is(Keys.REJECT);
  }

  public static String verdict(Findings result) {
    return "The " + decision(result);
  }

  private static String decision(Findings result) {
    return "null hypothesis is "
        + (rejects(result) ? "" : "not ")
        + "rejected at the "
        + percent(result.number(Keys.ALPHA))
        + " level.";
  }

  /** The outcome of a run of several tests. */
  public static String tally(List<Findings> results) {
    return results.stream().anyMatch(result -> result.has(Keys.EVENT_TIME))
        ? ofEventStudies(results)
        : ofFamily(results);
  }

  private static String ofEventStudies(List<Findings> results) {
    List<Findings> before = results.stream().filter(result -> result.has(Keys.JOINT)).toList();
    List<Findings> averages =
        results.stream()
            .filter(result -> !result.has(Keys.JOINT) && !result.has(Keys.EVENT_TIME))
            .toList();
    long apart = before.stream().filter(Phrases::rejects).count();
    String trends =
        before.size() > 1
            ? " Of "
                + Text.count(before.size(), "test")
                + " of the trends before adoption, "
                + Text.count(apart)
                + " rejected."
            : before.isEmpty()
                ? ""
                : apart > 0
                    ? " The trends differ before adoption, which puts that in doubt."
                    : " The trends before adoption show no clear difference.";
    return (averages.size() == 1
            ? "For the average, the " + decision(averages.get(0))
            : ofFamily(averages))
        + trends
        + " The sets of the event times hold all together.";
  }

  private static String ofFamily(List<Findings> results) {
    List<Findings> done =
        results.stream()
            .filter(result -> !result.has(Keys.ERROR) && !result.has(Keys.JOINT))
            .toList();
    long failed = results.stream().filter(result -> result.has(Keys.ERROR)).count();
    if (done.isEmpty()) {
      return "No test could be run.";
    }

    Object adjust = done.get(0).get(Keys.ADJUST);
    List<Findings> joint =
        results.stream()
            .filter(result -> result.has(Keys.JOINT) && result.has(Keys.P_VALUE))
            .toList();
    return (joint.size() == 1 ? "Taken jointly, the " + decision(joint.get(0)) + " " : "")
        + "Of "
        + Text.count(done.size(), "test")
        + ", "
        + Text.count(done.stream().filter(Phrases::rejects).count())
        + " rejected at the "
        + percent(done.get(0).number(Keys.ALPHA))
        + " level, "
        + (adjust == null || adjust.equals("none")
            ? "with no adjustment for their number."
            : "after the " + adjust + " adjustment.")
        + (failed > 0 ? " Another " + Text.count(failed) + " could not be run." : "")
        + precision(done);
  }

  /** A table has no room for each test's draws, and its digits would overstate a stopped one's. */
  private static String precision(List<Findings> results) {
    double worst =
        results.stream()
            .filter(result -> result.ending() == Findings.Ending.PRECISE)
            .mapToDouble(result -> result.number(Keys.P_VALUE_MCSE) / result.number(Keys.P_VALUE))
            .max()
            .orElse(0);
    return worst > 0
        ? " Where the draws stopped early, the Monte Carlo error is up to "
            + Math.round(100 * worst)
            + "% of the p-value."
        : "";
  }
}
