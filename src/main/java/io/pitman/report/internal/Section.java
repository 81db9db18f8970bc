package io.pitman.report.internal;

import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.results.Check;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A table under a heading, with what it shows in words. Both may be empty. */
public record Section(String heading, String verdict, Grid grid) implements Serializable {
  /**
   * A diagnosis has one for each kind of check, and any other run has one in all. Each has the same
   * columns.
   */
  public static List<Section> of(List<Findings> results) {
    Grid grid = ResultGrid.of(results).withoutEmptyColumns();
    if (!Phrases.isDiagnosis(results)) {
      return List.of(new Section("", "", grid));
    }
    boolean several =
        results.stream()
                .filter(result -> result.check() == null || result.check() == Check.ESTIMATE)
                .count()
            > 1;
    List<Section> sections = new ArrayList<>();
    Findings main = results.get(0);
    for (int from = 0, to = 0; from < results.size(); from = to) {
      Check kind = results.get(from).check();
      while (to < results.size() && results.get(to).check() == kind) {
        to++;
      }
      main = kind == Check.ESTIMATE ? results.get(from) : main;
      sections.add(
          kind == null
              ? new Section("Not diagnosed", "", grid.slice(from, to))
              : new Section(
                  Verdicts.heading(kind) + (several ? " (" + Phrases.subject(main) + ")" : ""),
                  Verdicts.of(kind, results.subList(from, to), main),
                  grid.slice(from, to)));
    }
    return sections;
  }
}
