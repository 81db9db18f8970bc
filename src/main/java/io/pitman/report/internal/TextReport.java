package io.pitman.report.internal;

import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Keys;
import io.pitman.internal.Text;
import java.util.List;

/** Results as a short passage for a terminal. */
public final class TextReport {
  private TextReport() {}

  public static String of(List<TestResult> results) {
    List<Findings> all = results.stream().map(TestResult::findings).toList();
    Findings lead = lead(all);
    StringBuilder text = new StringBuilder();
    if (lead.has(Keys.TITLE)) {
      text.append(lead.get(Keys.TITLE)).append('\n').append(hypothesis(all)).append("\n\n");
    }
    if (isSingle(all)) {
      text.append(
          new Grid(
                  List.of("", ""),
                  Details.of(lead).entrySet().stream()
                      .map(line -> List.of(line.getKey(), line.getValue()))
                      .toList())
              .text()
              .substring(1));
    } else {
      text.append(ResultGrid.of(results).text());
    }
    text.append('\n')
        .append(isSingle(all) ? Phrases.verdict(lead) : Phrases.tally(all))
        .append('\n');
    warnings(results).forEach(warning -> text.append(warning).append('\n'));
    Phrases.notes(all)
        .forEach(note -> text.append("Note: ").append(Text.printable(note)).append('\n'));
    return text.toString();
  }

  /** Each warning as a line of its own. */
  public static List<String> warnings(List<TestResult> results) {
    return Phrases.warnings(results.stream().map(TestResult::findings).toList()).stream()
        .map(warning -> "Warning: " + Text.printable(warning))
        .toList();
  }

  static Findings lead(List<Findings> results) {
    return results.stream()
        .filter(result -> result.has(Keys.TITLE))
        .findFirst()
        .orElse(results.get(0));
  }

  static boolean isSingle(List<Findings> results) {
    return results.size() == 1 && !results.get(0).has(Keys.ERROR) && !results.get(0).has(Keys.BY);
  }

  static String hypothesis(List<Findings> results) {
    boolean shared =
        results.stream()
                .filter(result -> result.has(Keys.HYPOTHESIS))
                .map(result -> String.valueOf(result.get(Keys.HYPOTHESIS)))
                .distinct()
                .count()
            == 1;
    return (shared ? "Null hypothesis: " : "Null hypothesis of the first test: ")
        + lead(results).get(Keys.HYPOTHESIS)
        + ".";
  }
}
