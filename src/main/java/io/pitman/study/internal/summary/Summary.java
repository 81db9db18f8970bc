package io.pitman.study.internal.summary;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Text;
import io.pitman.report.internal.Decimals;
import io.pitman.report.internal.Grid;
import io.pitman.report.internal.format.Csv;
import io.pitman.study.Cell;
import io.pitman.study.internal.design.ResampledDesign;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.Selector;
import io.pitman.study.internal.store.BlockFile;
import io.pitman.study.internal.store.Replicate;
import io.pitman.study.internal.store.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a directory's results come to. It holds a few blocks at a time, so memory does not grow with
 * the replications.
 */
public final class Summary {
  public static final List<String> MEASURES =
      List.of(
          "method",
          "alpha",
          "replications",
          "failures",
          "rejection_rate",
          "mcse",
          "published",
          "size_adjusted_power",
          "size_adjusted_power_mcse",
          "bias",
          "bias_mcse",
          "rmse",
          "rmse_mcse",
          "coverage",
          "coverage_mcse",
          "interval_length",
          "interval_length_mcse",
          "mean_effective_size",
          "mean_effective_size_mcse",
          "mean_draws",
          "cell",
          "warning_rate",
          "unwarned_rejection_rate");

  /** These follow the others, where the study gives each outcome's truth. */
  public static final List<String> FAMILY_MEASURES =
      List.of(
          "familywise_error",
          "familywise_error_mcse",
          "false_discovery_rate",
          "false_discovery_rate_mcse",
          "average_power",
          "average_power_mcse");

  /** A file that is damaged, or whose rows for these methods are of no more use. */
  public record Surplus(BlockFile file, Cell cell, Set<String> methods) {}

  final Definition study;
  private final BiConsumer<Definition.Setting, Replicate> onCounted;
  private final Map<Cell, Map<String, Tally>> tallies = new LinkedHashMap<>();
  private final List<Definition.Setting> shown = new ArrayList<>();
  private final List<Map<String, @Nullable Object>> rows = new ArrayList<>();
  private final List<Surplus> surplus = new ArrayList<>();
  private long missing;

  private Summary(Definition study, BiConsumer<Definition.Setting, Replicate> onCounted) {
    this.study = study;
    this.onCounted = onCounted;
  }

  /** Each replication that the summary counts, by cell, method and number. */
  public static List<Map<String, @Nullable Object>> replications(
      Definition study, Storage storage) {
    Map<String, List<Map<String, @Nullable Object>>> rows = new HashMap<>();
    Summary summary =
        new Summary(
                study,
                (setting, row) ->
                    rows.computeIfAbsent(setting.id() + row.method(), unused -> new ArrayList<>())
                        .add(describe(study, setting, row)))
            .read(storage);
    return summary.shown.stream()
        .flatMap(
            setting ->
                setting.methods().stream()
                    .flatMap(
                        method ->
                            rows.getOrDefault(setting.id() + method.name(), List.of()).stream()))
        .toList();
  }

  private static Map<String, @Nullable Object> describe(
      Definition study, Definition.Setting setting, Replicate stored) {
    Map<String, @Nullable Object> row = start(study, setting, stored.method());
    row.put("cell", (long) setting.number());
    row.put("replication", stored.replication());
    Replicate.NUMBERS.forEach(name -> put(row, name, stored.number(name)));
    for (int k = 0; k < stored.levels().length; k++) {
      put(
          row,
          "rejection_at_" + Text.exact(stored.levels()[k]),
          stored.error() == null ? stored.rejections()[k] : Double.NaN);
    }
    stored.outcomes().forEach((outcome, pValue) -> row.put("p_value_of_" + outcome, pValue));
    row.put("stopped_early", stored.stoppedEarly());
    row.put("error", stored.error());
    return row;
  }

  /** Covers the chosen cells, and any other cell of the file that has results. */
  public static Summary of(Definition study, Storage storage) {
    return new Summary(study, (setting, row) -> {}).read(storage);
  }

  private Summary read(Storage storage) {
    Map<String, List<BlockFile>> listed = BlockFile.listed(storage);
    Map<String, Definition.Setting> byId = new HashMap<>();
    List<BlockFile> files = new ArrayList<>();
    for (Definition.Setting setting : study.settings()) {
      if (setting.chosen() || listed.containsKey(setting.id())) {
        begin(setting);
        byId.put(setting.id(), setting);
        listed.getOrDefault(setting.id(), List.of()).stream()
            .filter(file -> file.block().first() <= limit(setting))
            .forEach(files::add);
      }
    }
    BlockFile.readAll(
        storage,
        files,
        (file, block) -> add(requireNonNull(byId.get(file.block().cellId())), file, block));
    for (Definition.Setting setting : study.chosen()) {
      missing +=
          study.replications()
              - talliesOf(setting).stream()
                  .mapToLong(tally -> tally.replications)
                  .min()
                  .orElseThrow();
    }
    for (Definition.Setting setting : shown) {
      for (Tally tally : talliesOf(setting)) {
        for (int level = 0; level < study.simulator().levels().length; level++) {
          rows.add(row(setting, tally, level));
        }
      }
    }
    return this;
  }

  private void begin(Definition.Setting setting) {
    Map<String, Tally> own = new LinkedHashMap<>();
    setting
        .methods()
        .forEach(
            method ->
                own.put(
                    method.name(),
                    new Tally(
                        method, study.simulator().levels(), setting, !study.nullCell().isEmpty())));
    tallies.put(setting.cell(), own);
    shown.add(setting);
  }

  private long limit(Definition.Setting setting) {
    return setting.chosen() ? study.replications() : Long.MAX_VALUE;
  }

  /**
   * Two attempts at a task leave two files, and a run that was taken for dead can leave blocks that
   * overlap.
   */
  private void add(Definition.Setting setting, BlockFile file, List<Replicate> block) {
    Map<String, List<Replicate>> usable = study.simulator().usable(setting, block);
    Set<String> needless = new HashSet<>();
    for (Tally tally : talliesOf(setting)) {
      String method = tally.method.name();
      long after = tally.lastReplication;
      // Rows at other levels are kept until this run has replaced them all.
      if (usable.containsKey(method)
          ? file.block().last() <= after
          : setting.chosen()
              && file.block().last() <= limit(setting)
              && block.stream().anyMatch(row -> row.method().equals(method))) {
        needless.add(method);
      }
      for (Replicate row : usable.getOrDefault(method, List.of())) {
        if (row.replication() > after && row.replication() <= limit(setting)) {
          tally.add(row);
          onCounted.accept(setting, row);
        }
      }
    }
    if (block.isEmpty() || !needless.isEmpty()) {
      surplus.add(new Surplus(file, setting.cell(), needless));
    }
  }

  /** What may be deleted once nothing is missing. */
  public List<Surplus> surplus() {
    return List.copyOf(surplus);
  }

  private Collection<Tally> talliesOf(Definition.Setting setting) {
    return requireNonNull(tallies.get(setting.cell())).values();
  }

  private Map<String, @Nullable Object> start(Definition.Setting setting, Tally tally) {
    return start(study, setting, tally.method.name());
  }

  private static Map<String, @Nullable Object> start(
      Definition study, Definition.Setting setting, String method) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    for (String name : study.parameters()) {
      String value = setting.cell().parameters().get(name);
      row.put(
          name, value != null && Selector.isNumber(value) ? (Object) Double.valueOf(value) : value);
    }
    row.put("method", method);
    return row;
  }

  private Map<String, @Nullable Object> row(Definition.Setting setting, Tally tally, int level) {
    double alpha = study.simulator().levels()[level];
    Map<String, @Nullable Object> row = start(setting, tally);
    measures().forEach(name -> row.putIfAbsent(name, null));
    row.putAll(
        Map.of(
            "alpha",
            alpha,
            "replications",
            tally.replications,
            "failures",
            tally.failures,
            "cell",
            (long) setting.number()));
    row.put("published", study.published().rate(setting.cell(), tally.method.name(), alpha));
    put(row, "rejection_rate", tally.rejections[level].mean());
    put(row, "mcse", tally.rejections[level].error());
    Map<String, String> nullParameters = new HashMap<>(setting.cell().parameters());
    nullParameters.putAll(study.nullCell());
    Tally underNull =
        study.nullCell().isEmpty()
            ? null
            : tallies.getOrDefault(new Cell(nullParameters), Map.of()).get(tally.method.name());
    if (underNull != null) {
      double adjusted = tally.sizeAdjustedPower(underNull, alpha);
      put(row, "size_adjusted_power", adjusted);
      put(
          row,
          "size_adjusted_power_mcse",
          nullParameters.equals(setting.cell().parameters()) && !Double.isNaN(adjusted)
              ? 0
              : tally.sizeAdjustedError(underNull, alpha));
    }
    double rootMeanSquare = Math.sqrt(tally.average("squared_error").mean());
    put(row, "rmse", rootMeanSquare);
    put(row, "rmse_mcse", tally.average("squared_error").error() / (2 * rootMeanSquare));
    put(row, "bias", tally.average("bias"));
    put(row, "mean_draws", tally.average("draws").mean());
    put(row, "warning_rate", tally.average(Replicate.HAS_WARNING).mean());
    put(row, "unwarned_rejection_rate", tally.unwarnedRejections[level].mean());
    if (!setting.truths().isEmpty()) {
      put(row, "familywise_error", tally.familywiseErrors[level]);
      put(row, "false_discovery_rate", tally.falseDiscoveries[level]);
      put(row, "average_power", tally.averagePowers[level]);
    }
    // Intervals, and a q that depends on the level, are recorded at the first one.
    if (level == 0) {
      put(row, "coverage", tally.average("covered"));
      put(row, "interval_length", tally.average("ci_length"));
      put(row, "mean_effective_size", tally.average("effective_size"));
    }
    return row;
  }

  private static void put(Map<String, @Nullable Object> row, String name, Tally.Average average) {
    put(row, name, average.mean());
    put(row, name + "_mcse", average.error());
  }

  private static void put(Map<String, @Nullable Object> row, String name, double value) {
    row.put(name, Double.isNaN(value) ? null : value);
  }

  public long missing() {
    return missing;
  }

  public List<String> columns() {
    return CommonOptions.join(study.parameters(), measures());
  }

  private List<String> measures() {
    return study.settings().get(0).truths().isEmpty()
        ? MEASURES
        : CommonOptions.join(MEASURES, FAMILY_MEASURES);
  }

  public List<Map<String, @Nullable Object>> rows() {
    return rows.stream().map(Collections::unmodifiableMap).toList();
  }

  public String csv() {
    return Csv.of(columns(), rows);
  }

  /** The files that a finished run leaves, by name. */
  public Map<String, String> files() {
    List<Map<String, @Nullable Object>> failures = new ArrayList<>();
    List<Map<String, @Nullable Object>> cdfs = new ArrayList<>();
    for (Definition.Setting setting : shown) {
      for (Tally tally : talliesOf(setting)) {
        tally.messages.forEach(
            (message, failure) ->
                failures.add(
                    extend(
                        start(setting, tally),
                        Map.of(
                            "count",
                            failure.count(),
                            "replay",
                            setting.number() + ":" + failure.firstReplication(),
                            "message",
                            message))));
        for (int k = 0; k < tally.samplingCdf.length && tally.failures < tally.replications; k++) {
          cdfs.add(
              extend(
                  start(setting, tally),
                  Map.of(
                      "at",
                      tally.method.cdfAt()[k],
                      "sampling_cdf",
                      tally.samplingCdf[k].mean(),
                      "sampling_cdf_mcse",
                      tally.samplingCdf[k].error(),
                      "permutation_cdf",
                      tally.permutationCdf[k].mean(),
                      "permutation_cdf_mcse",
                      tally.permutationCdf[k].error())));
        }
      }
    }
    Map<String, String> files = new LinkedHashMap<>();
    files.put(
        "failures.csv",
        Csv.of(
            CommonOptions.join(study.parameters(), List.of("method", "count", "replay", "message")),
            failures));
    if (!cdfs.isEmpty()) {
      files.put(
          "cdf.csv",
          Csv.of(
              CommonOptions.join(
                  study.parameters(),
                  List.of(
                      "method",
                      "at",
                      "sampling_cdf",
                      "sampling_cdf_mcse",
                      "permutation_cdf",
                      "permutation_cdf_mcse")),
              cdfs));
    }
    files.put("summary.csv", csv());
    return files;
  }

  private static Map<String, @Nullable Object> extend(
      Map<String, @Nullable Object> row, Map<String, Object> more) {
    row.putAll(more);
    return row;
  }

  List<Tally> talliesWithCdf() {
    return shown.stream()
        .flatMap(setting -> talliesOf(setting).stream())
        .filter(tally -> tally.samplingCdf.length > 0)
        .toList();
  }

  public List<String> notes() {
    return CommonOptions.join(warnings(), detectableEffects());
  }

  List<String> detectableEffects() {
    return study.simulator().design() instanceof ResampledDesign
        ? Curves.detectableEffects(this)
        : List.of();
  }

  List<String> warnings() {
    List<String> notes = new ArrayList<>(study.notes());
    Map<String, List<Tally>> byMethod =
        shown.stream()
            .flatMap(setting -> talliesOf(setting).stream())
            .collect(
                Collectors.groupingBy(
                    tally -> tally.method.name(), LinkedHashMap::new, Collectors.toList()));
    byMethod.forEach(
        (method, all) ->
            all.stream()
                .flatMap(tally -> tally.messages.keySet().stream())
                .findFirst()
                .ifPresent(
                    message ->
                        notes.add(
                            "Method "
                                + Text.quote(method)
                                + " failed in "
                                + Text.count(all.stream().mapToLong(tally -> tally.failures).sum())
                                + " of "
                                + Text.count(
                                    all.stream().mapToLong(tally -> tally.replications).sum(),
                                    "replication")
                                + ", which its rates leave out; failures.csv lists them. The first said: "
                                + message)));

    return notes;
  }

  /** The main columns, rounded for reading. */
  public Grid grid() {
    boolean anyFailed = rows.stream().anyMatch(row -> !Objects.equals(row.get("failures"), 0L));
    boolean anyWarned = rows.stream().anyMatch(row -> Curves.number(row, "warning_rate") > 0);
    List<String> columns =
        columns().stream()
            .filter(
                name ->
                    !name.endsWith("_mcse")
                        && !name.equals("mean_draws")
                        && (anyWarned
                            || !Set.of("warning_rate", "unwarned_rejection_rate").contains(name))
                        && (anyFailed || !name.equals("failures")))
            .toList();
    List<Function<Map<String, @Nullable Object>, String>> cells =
        columns.stream().map(this::cell).toList();
    return new Grid(
            columns.stream()
                .map(name -> study.parameters().contains(name) ? name : name.replace('_', ' '))
                .toList(),
            rows.stream().map(row -> cells.stream().map(cell -> cell.apply(row)).toList()).toList(),
            study.parameters().size() + 1)
        .withoutEmptyColumns();
  }

  /**
   * A parameter reads as it was given, and a measure has the decimals that its Monte Carlo error
   * warrants.
   */
  Function<Map<String, @Nullable Object>, String> cell(String name) {
    boolean given = study.parameters().contains(name) || name.equals("alpha");
    String error = measures().contains(name + "_mcse") ? name + "_mcse" : "mcse";
    double largest =
        Arrays.stream(Curves.column(rows, error)).filter(Double::isFinite).max().orElse(0);
    Decimals decimals =
        largest > 0
            ? Decimals.ofTwoDigits(largest)
            : Decimals.showingMost(Arrays.stream(Curves.column(rows, name)));
    return row ->
        row.get(name) instanceof Double value
            ? (given ? Text.number(value, 9) : decimals.format(value))
            : Objects.toString(row.get(name), "");
  }
}
