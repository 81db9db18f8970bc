package io.pitman.bridge.internal;

import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.batch.Groups;
import io.pitman.analysis.internal.batch.LongTests;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Draws;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.catalog.internal.Reading;
import io.pitman.internal.Text;
import io.pitman.report.internal.ResultColumns;
import io.pitman.report.internal.format.Json;
import io.pitman.resample.Engine;
import io.pitman.study.internal.power.PowerRun;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.FileReader;
import io.pitman.table.internal.column.ColumnNames;
import io.pitman.table.internal.typing.ReadingRemarks;
import io.pitman.table.internal.typing.TypedTable;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs the catalog's tests for Python. */
final class TestCalls {
  private TestCalls() {}

  /** Which of a table's columns to send: one for each use. */
  static Map<String, Object> columns(Request request) {
    List<String> names = request.list("names", String.class);
    Analysis analysis = request.analysis();
    return Map.of(
        "by",
        analysis.settings().get(CommonOptions.BY),
        "mostValues",
        BigTable.MOST_COLLECTED_VALUES,
        "columns",
        SentTable.uses(request, analysis).stream()
            .map(
                use ->
                    Map.of(
                        "name",
                        use.name(),
                        "position",
                        ColumnNames.find(use.name(), names, "the table"),
                        "kind",
                        Text.word(use.kind())))
            .toList());
  }

  static Map<String, Object> run(Request request, List<SentColumn> sent, Engine engine) {
    boolean inFile = request.has("path");
    Analysis analysis =
        inFile ? request.analysis(name -> fileHas(request, name)) : request.analysis();
    Table table =
        inFile ? read(request, analysis.columns()) : SentTable.of(request, analysis, sent);
    return request.has(PowerCalls.ASKED)
        ? PowerCalls.reply(new PowerRun(analysis, table, new ReadingRemarks(), work -> engine))
        : Replies.results(Batch.run(analysis, table, Context.of(engine)));
  }

  private static Table read(Request request, List<ColumnUse> uses) {
    return FileReader.read(
        Path.of(request.text("path")),
        request.text("name"),
        uses,
        Reading.of(request.settings("reading", Reading.OPTIONS)));
  }

  /** A file's header is known only by the columns sought in it. A pipe can be read only once. */
  private static boolean fileHas(Request request, String column) {
    try {
      return Files.isRegularFile(Path.of(request.text("path")))
          && read(request, List.of(ColumnUse.label(column))).rows() > 0;
    } catch (InputException absent) {
      return false;
    }
  }

  /**
   * Some whole groups of a larger table, in a Python worker. Their findings are not yet adjusted.
   */
  static Map<String, Object> someGroups(Request request, List<SentColumn> sent) {
    Analysis given = request.analysis();
    TypedTable typed = given.typed(SentTable.of(request, given, sent));
    Analysis analysis =
        request.has("cap")
            ? given.onClock().with(CommonOptions.DRAWS, Draws.upTo(request.whole("cap")))
            : given.onClock();
    // Further rows show texts from the whole table, so that every part reads its columns alike.
    Table table =
        typed.table().select(IntStream.range(0, (int) request.whole("ownRows")).toArray());
    ArrayList<Findings> findings = new ArrayList<>();
    long labelled = 0;
    for (Groups.Group group : Groups.of(table, analysis.settings().get(CommonOptions.BY))) {
      findings.addAll(
          Batch.runGroup(
              analysis, table.select(group.rows()), group, Context.of(Engine.threads(1))));
      labelled += group.rows().length;
    }
    findings.forEach(Findings::dropDistribution);
    return Map.of(
        "part", Replies.save(new Part(findings, table.rows() - labelled, typed.remarks())));
  }

  private record Part(ArrayList<Findings> findings, long unlabelled, ReadingRemarks remarks)
      implements Serializable {}

  /** Joins the workers' parts, or answers with the cap under which they are to be made again. */
  static Map<String, Object> allGroups(Request request) {
    Analysis analysis = request.analysis();
    List<Part> parts =
        request.list("parts", String.class).stream()
            .map(saved -> Replies.restore(saved, Part.class))
            .toList();
    List<Findings> findings = parts.stream().flatMap(part -> part.findings.stream()).toList();
    if (findings.isEmpty()) {
      throw Batch.noGroups(analysis.settings().get(CommonOptions.BY));
    }
    Optional<Analysis> longer =
        request.has("cap") ? Optional.empty() : LongTests.after(analysis, findings);
    if (longer.isPresent()) {
      return Map.of("cap", longer.get().settings().get(CommonOptions.DRAWS).count());
    }
    long unlabelled =
        request.whole("unlabelled") + parts.stream().mapToLong(Part::unlabelled).sum();
    if (unlabelled > 0) {
      findings.forEach(finding -> finding.warn(Batch.unlabelledWarning(unlabelled)));
    }
    parts.forEach(part -> Batch.remark(part.findings, part.remarks));
    return Replies.results(Batch.finish(analysis, findings, "spark"));
  }

  /** The results as the rows of a DataFrame: each as JSON, and the names of the groups' columns. */
  static Map<String, Object> rows(Request request) {
    List<TestResult> results = Replies.restoreAll(request.text("saved"), TestResult.class);
    Map<String, String> more = new LinkedHashMap<>();
    for (Key<?> key : Keys.NAMING) {
      if (results.stream().anyMatch(result -> result.findings().has(key))) {
        more.put(key.name(), key.type().name());
      }
    }
    return Map.of(
        "json",
        results.stream().map(result -> Json.of(result.fields())).toList(),
        "more",
        more,
        "groups",
        new ResultColumns(more.keySet())
            .namesFor(
                results.stream()
                    .flatMap(result -> result.findings().group().keySet().stream())
                    .distinct()
                    .toList()));
  }
}
