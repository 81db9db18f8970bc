package io.pitman.bridge.internal;

import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.catalog.internal.Catalog;
import io.pitman.catalog.internal.Reading;
import io.pitman.internal.Bytes;
import io.pitman.internal.Version;
import io.pitman.report.Report;
import io.pitman.report.internal.Remarks;
import io.pitman.report.internal.ResultColumns;
import io.pitman.resample.NullDistribution;
import io.pitman.study.internal.file.StudyOptions;
import io.pitman.study.internal.power.PowerOptions;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What Python receives. */
public final class Replies {
  /** Only a report shows these, and the command line's JSON lacks them. */
  private static final Set<String> FOR_REPORTS =
      Set.of(Keys.COMMAND.name(), Keys.FINGERPRINT.name());

  private Replies() {}

  /** The reply to any work, or its fault as a sentence. */
  public static Map<String, Object> attempt(Supplier<Map<String, Object>> work) {
    try {
      return work.get();
    } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
      return fault(e);
    }
  }

  public static Map<String, Object> fault(Throwable failure) {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      root = cause;
      if (cause instanceof InputException || cause instanceof UncheckedIOException) {
        return Map.of(
            "fault",
            cause instanceof InputException ? "input" : "storage",
            "message",
            String.valueOf(cause.getMessage()));
      }
      if (cause instanceof OutOfMemoryError) {
        return Map.of(
            "fault",
            "memory",
            "message",
            "Java ran out of memory. Before Pitman's first call, set the environment variable PITMAN_JAVA_OPTIONS to more, such as -Xmx16g.");
      }
    }
    return Map.of(
        "fault",
        "other",
        "message",
        "The run failed: " + root.toString().lines().findFirst().orElse(""));
  }

  /** Python keeps the saved form, and sends it back for whatever is drawn only on demand. */
  public static Map<String, Object> results(List<TestResult> results) {
    List<Map<String, @Nullable Object>> fields = new ArrayList<>();
    for (TestResult result : results) {
      Map<String, @Nullable Object> own = new LinkedHashMap<>(result.fields());
      own.keySet().removeAll(FOR_REPORTS);
      fields.add(own);
    }
    Set<String> keys =
        fields.stream().flatMap(own -> own.keySet().stream()).collect(Collectors.toSet());
    List<String> groups =
        results.stream()
            .flatMap(result -> result.findings().group().keySet().stream())
            .distinct()
            .toList();
    return Map.of(
        "results",
        fields,
        "groups",
        new ResultColumns(keys).namesFor(groups),
        "text",
        Report.of(results).text(),
        "warnings",
        Remarks.warningLines(results),
        "saved",
        save(new ArrayList<>(results)));
  }

  static String save(Serializable value) {
    return Base64.getEncoder().encodeToString(Bytes.of(value));
  }

  static <T extends Serializable> T restore(String saved, Class<T> type) {
    return type.cast(Bytes.<Object>read(Base64.getDecoder().decode(saved)));
  }

  static <T> List<T> restoreAll(String saved, Class<T> type) {
    return Bytes.<List<?>>read(Base64.getDecoder().decode(saved)).stream().map(type::cast).toList();
  }

  static Map<String, Object> render(Request request) {
    List<TestResult> all = restoreAll(request.text("saved"), TestResult.class);
    List<TestResult> results =
        request.has("index") ? List.of(all.get((int) request.whole("index"))) : all;
    return Map.of(
        "value",
        switch (request.text("form")) {
          case "text" -> Report.of(results).text();
          case "html" -> Report.of(results).html();
          case "latex" -> Report.of(results).latex();
          default -> cdf(results.get(0));
        });
  }

  private static Map<String, Object> cdf(TestResult result) {
    NullDistribution draws =
        result
            .nullDistribution()
            .orElseThrow(() -> new InputException("This test keeps no draws, so it has no CDF."));
    double[] values = draws.values();
    long[] running = draws.frequencies().clone();
    Arrays.parallelPrefix(running, Long::sum);
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put("statistic", Arrays.stream(values).boxed().toList());
    columns.put("draws", Arrays.stream(draws.frequencies()).boxed().toList());
    columns.put(
        "cdf",
        Arrays.stream(running)
            .mapToObj(count -> (double) count / running[running.length - 1])
            .toList());
    return columns;
  }

  /** Every command's options and every key, from which the package's functions are written. */
  static Map<String, Object> catalog() {
    Map<String, Object> commands = new LinkedHashMap<>();
    Catalog.PROCEDURES.forEach(
        test ->
            commands.put(
                test.name(),
                Map.of("summary", test.summary(), "options", describe(Analysis.optionsOf(test)))));
    return Map.of(
        "version",
        Version.CURRENT,
        "commands",
        commands,
        "reading",
        describe(Reading.OPTIONS),
        "study",
        describe(StudyOptions.ALL),
        "power",
        describe(PowerOptions.ALL),
        "keys",
        Keys.all().stream()
            .filter(key -> !FOR_REPORTS.contains(key.name()))
            .map(
                key ->
                    Map.of(
                        "name",
                        key.name(),
                        "type",
                        key.type().name(),
                        "meaning",
                        key.meaning(),
                        "column",
                        key.standing() == Key.Standing.COLUMN))
            .toList());
  }

  private static List<Map<String, String>> describe(List<Option<?>> options) {
    return options.stream()
        .map(
            option ->
                Map.of(
                    "name",
                    option.name(),
                    "label",
                    option.label(),
                    "help",
                    option.help(),
                    "expected",
                    option.expected(),
                    "default",
                    option.isFlag() || option.fallback() == null
                        ? ""
                        : Option.format(option.fallback())))
        .toList();
  }
}
