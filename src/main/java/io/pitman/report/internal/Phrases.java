package io.pitman.report.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.Check;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Key;
import io.pitman.analysis.internal.Keys;
import io.pitman.internal.Text;
import io.pitman.resample.ConfidenceSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A result's fields as a person reads them. */
final class Phrases {
  private Phrases() {}

  /** A numeric field to five digits; empty if absent. */
  static String number(Findings result, Key<? extends Number> key) {
    return result.has(key)
        ? Text.number(result.number(key), key.type().equals(Key.Type.P_VALUE) ? 4 : 5)
        : "";
  }

  static String count(Findings result, Key<Long> key) {
    return result.has(key) ? Text.count((long) result.number(key)) : "";
  }

  static String percent(double share) {
    return Text.number(100 * share) + "%";
  }

  static String set(Findings result) {
    ConfidenceSet set = result.confidenceSet();
    if (set == null || set.isEmpty()) {
      return set == null ? "" : "empty";
    }
    return set.pieces().stream()
        .map(
            piece ->
                (Double.isFinite(piece.lower()) ? "[" + Text.number(piece.lower(), 5) : "(-inf")
                    + ", "
                    + (Double.isFinite(piece.upper())
                        ? Text.number(piece.upper(), 5) + "]"
                        : "inf)"))
        .collect(Collectors.joining(" and "));
  }

  /** What tells one result of a run from the others. */
  static String name(Findings result) {
    List<String> parts = new ArrayList<>();
    result.group().forEach((column, label) -> parts.add(column + " = " + label));
    Stream.of(Keys.CHECK, Keys.OUTCOME, Keys.ARM)
        .filter(result::has)
        .forEach(key -> parts.add(String.valueOf(result.get(key))));
    if (result.has(Keys.JOINT)) {
      parts.add("jointly");
    }
    return String.join(", ", parts);
  }

  static boolean rejects(Findings result) {
    return result.is(Keys.REJECT);
  }

  static String verdict(Findings result) {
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
  static String tally(List<Findings> results) {
    List<Findings> done =
        results.stream()
            .filter(result -> !result.has(Keys.ERROR) && !result.has(Keys.JOINT))
            .toList();
    long failed = results.stream().filter(result -> result.has(Keys.ERROR)).count();
    if (done.isEmpty()) {
      return "No test could be run.";
    }
    if (done.stream().anyMatch(result -> result.check() == Check.ESTIMATE)) {
      return diagnosis(results);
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
        + (failed > 0 ? " Another " + Text.count(failed) + " could not be run." : "");
  }

  /**
   * A diagnosis hopes that some of its tests reject and that others do not, so they are counted by
   * kind.
   */
  private static String diagnosis(List<Findings> results) {
    Map<Check, List<Findings>> byKind =
        results.stream()
            .filter(result -> result.has(Keys.P_VALUE))
            .collect(
                Collectors.groupingBy(
                    result -> requireNonNull(result.check()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return byKind.entrySet().stream()
        .map(
            kind ->
                kind.getValue().stream().filter(Phrases::rejects).count()
                    + " of "
                    + kind.getValue().size()
                    + " for "
                    + kind.getKey().words())
        .collect(
            Collectors.joining(
                ", ",
                "Rejections: ",
                ". A sound design has few for density, balance and placebos."));
  }

  /** Every warning and error. */
  static List<String> warnings(List<Findings> results) {
    return onceEach(
        results,
        result -> {
          List<String> own = new ArrayList<>(result.warnings());
          if (result.has(Keys.ERROR)) {
            own.add(String.valueOf(result.get(Keys.ERROR)));
          }
          if (result.number(Keys.N_DROPPED) > 0) {
            own.add(result.gaps().sentence((long) result.number(Keys.N_DROPPED)));
          }
          return own;
        });
  }

  static List<String> notes(List<Findings> results) {
    return onceEach(results, Findings::notes);
  }

  /** Each sentence once, after the results that it concerns unless that is all of them. */
  private static List<String> onceEach(
      List<Findings> results, Function<Findings, List<String>> sentences) {
    Map<String, List<String>> sources = new LinkedHashMap<>();
    for (Findings result : results) {
      sentences
          .apply(result)
          .forEach(
              sentence ->
                  sources.computeIfAbsent(sentence, unused -> new ArrayList<>()).add(name(result)));
    }
    List<String> lines = new ArrayList<>();
    sources.forEach(
        (sentence, names) -> {
          String more = names.size() > 1 ? " and " + Text.count(names.size() - 1) + " more" : "";
          lines.add(
              (names.size() == results.size() ? "" : "(" + names.get(0) + more + ") ") + sentence);
        });
    return lines;
  }
}
