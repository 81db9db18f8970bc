package io.pitman.report.internal;

import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.results.Chart;
import io.pitman.analysis.internal.results.Check;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Version;
import io.pitman.report.internal.figure.Drawing;
import io.pitman.report.internal.figure.ResultFigures;
import io.pitman.report.internal.format.Html;
import io.pitman.report.internal.format.TextReport;
import io.pitman.report.internal.save.WholeFile;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A report: the finding in plain words, the numbers, the figures, and how to reproduce them.
 *
 * @param details the labelled lines of a single result
 * @param sections the tables of several
 */
public record Page(
    String title,
    String finding,
    List<String> warnings,
    List<String> notes,
    Map<String, String> details,
    List<Section> sections,
    List<Chart> charts,
    Map<String, String> provenance)
    implements Serializable {
  public static Page of(List<TestResult> results) {
    List<Findings> all = results.stream().map(TestResult::findings).toList();
    Findings lead = TextReport.lead(all);
    boolean single = TextReport.isSingle(all);
    Map<String, String> provenance = new LinkedHashMap<>();
    if (lead.has(Keys.COMMAND)) {
      provenance.put("Command", String.valueOf(lead.get(Keys.COMMAND)));
    }
    all.stream()
        .filter(result -> result.has(Keys.SEED))
        .findFirst()
        .ifPresent(result -> provenance.put("Seed", String.valueOf(result.get(Keys.SEED))));
    provenance.put("Version", "Pitman " + Version.CURRENT);
    if (lead.has(Keys.FINGERPRINT)) {
      provenance.put("Data fingerprint", String.valueOf(lead.get(Keys.FINGERPRINT)));
    }
    return new Page(
        Objects.toString(lead.get(Keys.TITLE), "Pitman"),
        finding(all),
        Remarks.warnings(all),
        Remarks.notes(all),
        single ? Details.of(lead) : Map.of(),
        single ? List.of() : Section.of(all),
        ResultFigures.of(all),
        provenance);
  }

  private static String finding(List<Findings> all) {
    Findings lead = TextReport.lead(all);
    List<Findings> mainTests =
        Phrases.isDiagnosis(all)
            ? all.stream()
                .filter(result -> result.check() == null || result.check() == Check.ESTIMATE)
                .toList()
            : all;
    return TextReport.isSingle(mainTests)
        ? Phrases.finding(lead)
        : Phrases.tally(mainTests)
            + (lead.has(Keys.TITLE) ? " " + TextReport.hypothesis(mainTests) : "");
  }

  public Page withCommand(String command) {
    Map<String, String> changed = new LinkedHashMap<>(Map.of("Command", command));
    provenance.forEach(changed::putIfAbsent);
    return new Page(title, finding, warnings, notes, details, sections, charts, changed);
  }

  public String html() {
    return Html.of(this);
  }

  public void saveFigures(Path directory) {
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      throw new InputException("Cannot create the directory " + directory + " for figures.", e);
    }
    forEachFigureFile((name, bytes) -> WholeFile.write(directory.resolve(name), bytes));
  }

  /** Each figure as SVG and as PNG, with its file's name. */
  public void forEachFigureFile(BiConsumer<String, byte[]> save) {
    for (int i = 0; i < charts.size(); i++) {
      String name = figureName(i);
      save.accept(
          name + ".svg",
          Drawing.svg(charts.get(i), "figure" + i, true).getBytes(StandardCharsets.UTF_8));
      save.accept(name + ".png", Drawing.png(charts.get(i)));
    }
  }

  public List<String> figureFileNames() {
    return IntStream.range(0, charts.size())
        .mapToObj(this::figureName)
        .flatMap(name -> Stream.of(name + ".svg", name + ".png"))
        .toList();
  }

  private String figureName(int i) {
    String words = charts.get(i).title().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    return (i + 1) + "-" + words.substring(0, Math.min(words.length(), 60)).replaceAll("^-|-$", "");
  }
}
