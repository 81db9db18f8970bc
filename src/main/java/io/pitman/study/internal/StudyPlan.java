package io.pitman.study.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Text;
import io.pitman.study.Cell;
import io.pitman.study.Design;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A study file and the options that override it.
 *
 * @param home the directory that the file's own paths are relative to
 */
public record StudyPlan(Entry file, Path home, Settings overrides, @Nullable Design javaDesign) {
  public static StudyPlan read(Path path) {
    try (InputStream stream = Files.newInputStream(path)) {
      byte[] bytes = stream.readNBytes(Yaml.MOST_CHARACTERS + 1);
      if (bytes.length > Yaml.MOST_CHARACTERS) {
        throw new InputException(path + " is larger than 1 MB, the limit for a study file.");
      }
      return new StudyPlan(
          Yaml.parse(new String(bytes, StandardCharsets.UTF_8), path.toString()),
          path.toAbsolutePath().resolveSibling(""),
          Settings.NONE,
          null);
    } catch (IOException e) {
      throw new InputException("Cannot read the study file " + path + ". Check the path.", e);
    }
  }

  public <V> StudyPlan with(Option<V> option, V value) {
    return with(overrides.with(option, value));
  }

  public StudyPlan with(Settings changed) {
    return new StudyPlan(file, home, changed, javaDesign);
  }

  /** Checks the whole file and resolves it. */
  public Definition definition() {
    file.allowing(
        "title",
        "design",
        "grid",
        "shared",
        "methods",
        "alpha",
        "replications",
        "draws",
        "seed",
        "early_stopping",
        "truth",
        "null_cell",
        "curve",
        "published");
    List<Cell> cells = file.find("grid").map(CellGrid::expand).orElse(List.of(new Cell(Map.of())));
    List<String> parameters =
        cells.stream().flatMap(cell -> cell.parameters().keySet().stream()).distinct().toList();
    long draws = setting("draws", StudyOptions.DRAWS, 999L);
    long seed = setting("seed", StudyOptions.SEED, 0L);
    double[] fileLevels =
        file.find("alpha")
            .map(
                levels ->
                    levels.items().stream()
                        .mapToDouble(level -> level.as(StudyOptions.ALPHA))
                        .distinct()
                        .toArray())
            .orElse(new double[] {0.05});
    double[] levels =
        overrides.find(StudyOptions.ALPHA).map(level -> new double[] {level}).orElse(fileLevels);
    Map<String, Entry> methods = methods();
    List<Entry> shared = file.find("shared").map(Entry::items).orElse(List.of());
    Function<Cell, List<Method>> methodsOf =
        cell ->
            methods.entrySet().stream()
                .flatMap(
                    method ->
                        Method.of(
                            method.getKey(), method.getValue(), shared, cell, parameters, draws)
                            .stream())
                .toList();

    Design design = design(cells, parameters, methodsOf);
    boolean resampled = design instanceof ResampledDesign;
    Map<String, String> nullCell = new LinkedHashMap<>();
    file.find("null_cell")
        .ifPresent(
            entry ->
                entry
                    .fields()
                    .forEach(
                        (name, value) ->
                            nullCell.put(
                                value.locating(() -> Selector.known(name, parameters)),
                                value.text())));
    boolean stopsEarly = stopsEarly(!nullCell.isEmpty());
    Optional<Formula> truth =
        file.find("truth")
            .map(FormulaDesign::parse)
            .or(() -> resampled ? Optional.of(Formula.parse("effect")) : Optional.empty());
    Selector only =
        overrides
            .find(StudyOptions.ONLY)
            .map(text -> Selector.parse(text, parameters))
            .orElse(Selector.ALL);

    List<Definition.Setting> settings = new ArrayList<>();
    int lackingData = 0;
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      if (design instanceof FormulaDesign formulas && !formulas.check(cell)) {
        lackingData += only.matches(cell) ? 1 : 0;
      } else {
        double value =
            truth
                .map(
                    formula ->
                        file.find("truth")
                            .orElse(file)
                            .locating(() -> Compiler.constant(formula, cell)))
                .orElse(Double.NaN);
        settings.add(
            new Definition.Setting(i + 1, cell, methodsOf.apply(cell), value, only.matches(cell)));
      }
    }
    settings.removeIf(setting -> setting.methods().isEmpty());
    List<String> notes =
        lackingData == 0
            ? List.of()
            : List.of(
                "Left out: "
                    + Text.count(lackingData, "cell")
                    + " whose design draws from a data file. Give the file with --data.");
    if (settings.stream().noneMatch(Definition.Setting::chosen)) {
      throw new InputException(
          "No cell is left to run. "
              + (notes.isEmpty() ? "Check --only and --methods against the file." : notes.get(0)));
    }
    checkColumns(design, settings, methods);

    Map<String, String> identity = new LinkedHashMap<>();
    identity.put("design", designContent());
    identity.put("shared", file.find("shared").map(Entry::content).orElse(""));
    identity.put("methods", new Entry("", null, null, new TreeMap<>(methods)).content());
    identity.put("truth", file.find("truth").map(Entry::content).orElse(""));
    identity.put("seed", Long.toString(seed));
    identity.put("draws", Long.toString(draws));
    identity.put(
        "alpha", Arrays.stream(levels).mapToObj(Text::exact).collect(Collectors.joining(",")));
    identity.put("early_stopping", Boolean.toString(stopsEarly));
    Table data =
        design instanceof ResampledDesign own
            ? own.data()
            : design instanceof FormulaDesign formulas ? formulas.data() : null;
    if (data != null) {
      identity.put(Manifest.DATA, data.fingerprint());
    }

    String curve =
        file.find("curve")
            .map(entry -> entry.locating(() -> Selector.known(entry.text(), parameters)))
            .orElse(resampled ? "effect" : "");
    Published published =
        file.find("published")
            .map(
                entry ->
                    Published.of(
                        entry, parameters, file.get("methods").fields().keySet(), fileLevels[0]))
            .orElse(Published.NONE);
    return new Definition(
        file.find("title").map(Entry::text).orElse("Monte Carlo study"),
        new Simulator(design, seed, levels, stopsEarly),
        parameters,
        settings,
        setting("replications", StudyOptions.REPLICATIONS, 1000L),
        nullCell,
        curve,
        published,
        identity,
        notes);
  }

  private long setting(String key, Option<Long> option, long fallback) {
    long inFile = file.find(key).map(entry -> entry.as(option)).orElse(fallback);
    return overrides.find(option).orElse(inFile);
  }

  private boolean stopsEarly(boolean adjustsSize) {
    Optional<Boolean> stated =
        file.find("early_stopping").map(entry -> entry.as(StudyOptions.NO_EARLY_STOPPING));
    if (adjustsSize && stated.orElse(false)) {
      throw file.get("early_stopping")
          .fault("size-adjusted power, which null_cell asks for, needs full p-values.");
    }
    return stated.orElse(!adjustsSize) && !overrides.get(StudyOptions.NO_EARLY_STOPPING);
  }

  private Map<String, Entry> methods() {
    Map<String, Entry> methods = new LinkedHashMap<>(file.get("methods").fields());
    if (methods.isEmpty()) {
      throw file.get("methods").fault("name at least one method.");
    }
    for (String name : overrides.get(StudyOptions.METHODS)) {
      if (!methods.containsKey(name)) {
        throw new InputException(
            "The study has no method "
                + Text.quote(name)
                + ". Its methods are "
                + Text.quoteAll(methods.keySet())
                + ".");
      }
    }
    overrides.find(StudyOptions.METHODS).ifPresent(methods.keySet()::retainAll);
    return methods;
  }

  /** A data file is identified by its fingerprint, so that it may move. */
  private String designContent() {
    Entry entry = file.get("design");
    if (entry.map() == null) {
      return entry.content();
    }
    Map<String, Entry> fields = new TreeMap<>(entry.fields());
    fields.keySet().removeAll(Set.of("file", "resample"));
    return new Entry("", null, null, fields).content();
  }

  private Design design(
      List<Cell> cells, List<String> parameters, Function<Cell, List<Method>> methodsOf) {
    Entry entry = file.get("design");
    if (javaDesign != null || entry.map() == null) {
      String name = entry.text();
      overrides.refuse("to a design written in Java", StudyOptions.DATA);
      return javaDesign != null
          ? javaDesign
          : ServiceLoader.load(Design.class).stream()
              .map(ServiceLoader.Provider::get)
              .filter(design -> design.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      entry.fault(
                          "no design named "
                              + Text.quote(name)
                              + " is registered on the class path. Give rows and columns, or resample."));
    }
    boolean resampled = entry.find("resample").isPresent();
    Path data =
        overrides
            .find(StudyOptions.DATA)
            .map(Path::of)
            .or(
                () ->
                    entry
                        .find(resampled ? "resample" : "file")
                        .map(path -> home.resolve(path.text())))
            .orElse(null);
    if (!resampled) {
      return FormulaDesign.of(entry.allowing("rows", "columns", "file"), data);
    }
    if (!parameters.contains("effect")) {
      throw entry.fault(
          "a resampled design needs a list of effects in the grid, as the parameter 'effect'.");
    }
    entry.allowing("resample");
    List<Method> methods = cells.stream().flatMap(cell -> methodsOf.apply(cell).stream()).toList();
    if (methods.isEmpty()) {
      throw entry.fault("no method applies to any cell.");
    }
    return entry.locating(
        () ->
            ResampledDesign.of(
                requireNonNull(data),
                methods.get(0).analysis(),
                methods.stream()
                    .flatMap(method -> method.analysis().columns().stream())
                    .distinct()
                    .toList()));
  }

  /** A misspelt column is a mistake in the file, not a failure of every replication. */
  private static void checkColumns(
      Design design, List<Definition.Setting> settings, Map<String, Entry> methods) {
    if (design instanceof FormulaDesign formulas) {
      List<String> names = List.copyOf(formulas.columns().keySet());
      settings.stream()
          .flatMap(setting -> setting.methods().stream())
          .forEach(
              method ->
                  method
                      .analysis()
                      .columns()
                      .forEach(
                          use ->
                              requireNonNull(methods.get(method.name()))
                                  .locating(
                                      () -> ColumnNames.find(use.name(), names, "the design"))));
    }
  }
}
