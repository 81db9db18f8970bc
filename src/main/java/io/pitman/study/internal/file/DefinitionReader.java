package io.pitman.study.internal.file;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.defaults.Release;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Draws;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.internal.Text;
import io.pitman.study.Cell;
import io.pitman.study.Design;
import io.pitman.study.internal.Simulator;
import io.pitman.study.internal.design.Compiler;
import io.pitman.study.internal.design.Formula;
import io.pitman.study.internal.design.FormulaDesign;
import io.pitman.study.internal.design.ResampledDesign;
import io.pitman.study.internal.own.CodeFingerprint;
import io.pitman.study.internal.own.NamesParameters;
import io.pitman.study.internal.own.OwnProcedure;
import io.pitman.study.internal.store.Manifest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks a study file key by key, and resolves it with the options that override it. */
final class DefinitionReader {
  private final Entry file;
  private final Settings overrides;
  private final DesignReader designs;
  private final List<Cell> cells;
  private final List<String> parameters;
  private final Draws draws;
  private final Map<String, Analysis> ownMethods;
  private final Map<String, Entry> methods;
  private final List<String> parametersOfMethods;
  private final Map<List<String>, List<Method>> methodsByValues = new HashMap<>();

  DefinitionReader(StudyPlan plan) {
    file =
        plan.file()
            .allowing(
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
                "published",
                "versions");
    overrides = plan.overrides();
    ownMethods = plan.ownMethods();
    designs = new DesignReader(file, plan.places(), overrides, plan.javaDesign());
    cells = file.find("grid").map(CellGrid::expand).orElse(List.of(new Cell(Map.of())));
    parameters =
        cells.stream().flatMap(cell -> cell.parameters().keySet().stream()).distinct().toList();
    draws = setting("draws", StudyOptions.DRAWS, Draws.of(999));
    methods = methods();
    parametersOfMethods =
        Stream.concat(shared().stream(), methods.values().stream())
            .flatMap(Method::parametersIn)
            .distinct()
            .toList();
  }

  Definition read() {
    Design design = designs.read(cells, parameters, this::methodsOf);
    Map<String, String> nullCell = nullCell();
    double[] levels =
        overrides.find(StudyOptions.ALPHA).map(level -> new double[] {level}).orElse(fileLevels());
    Simulator simulator =
        new Simulator(
            design,
            setting("seed", StudyOptions.SEED, 0L),
            levels,
            stopsEarly(!nullCell.isEmpty()));
    List<String> notes = new ArrayList<>();
    List<Definition.Setting> settings = settings(design, notes);
    Release defaults = CommonOptions.defaults(overrides);
    if (defaults != Release.LATEST) {
      notes.add(
          "These replications use the defaults of release "
              + defaults
              + ". A new directory gets the latest, whose corrections docs/upgrading.md lists.");
    }
    DesignReader.checkColumns(design, settings, methods);
    parametersRead(design).ifPresent(read -> checkGrid(read, notes));
    if (design instanceof ResampledDesign resampled) {
      notes.addAll(resampled.warnings());
    }
    return new Definition(
        file.find("title").map(Entry::text).orElse("Monte Carlo study"),
        simulator,
        parameters,
        settings,
        setting("replications", StudyOptions.REPLICATIONS, 1000L),
        nullCell,
        file.find("curve")
            .map(entry -> parameter(entry, entry.text()))
            .orElse(design instanceof ResampledDesign ? "effect" : ""),
        published(),
        identity(simulator),
        notes);
  }

  /**
   * By the design and the user's functions. Empty if one in Java, which gets the cell, may read
   * any.
   */
  private Optional<Set<String>> parametersRead(Design design) {
    Optional<Set<String>> read = DesignReader.parametersOf(design).map(HashSet::new);
    for (Analysis method : ownMethods.values()) {
      if (method.procedure() instanceof OwnProcedure own) {
        if (!(own.function() instanceof NamesParameters named)) {
          return Optional.empty();
        }
        read.ifPresent(names -> names.addAll(named.parameters()));
      }
    }
    return read;
  }

  /** Refuses a key that nothing uses. A directory that exists still opens, with a note. */
  private void checkGrid(Set<String> readByDesign, List<String> notes) {
    Set<String> used = new HashSet<>(readByDesign);
    Stream.concat(shared().stream(), allMethods().values().stream())
        .flatMap(Method::parametersIn)
        .forEach(used::add);
    file.find("truth").stream()
        .flatMap(truth -> truth.map() == null ? Stream.of(truth) : truth.fields().values().stream())
        .flatMap(truth -> FormulaDesign.parse(truth).names())
        .forEach(used::add);
    for (InputException fault :
        file.find("grid").map(grid -> CellGrid.unused(grid, used)).orElse(List.of())) {
      if (!overrides.has(StudyOptions.STORED_DESIGN)) {
        throw fault;
      }
      notes.add(String.valueOf(fault.getMessage()));
    }
  }

  private String parameter(Entry place, String name) {
    return place.locating(() -> Selector.known(name, parameters));
  }

  private double[] fileLevels() {
    return file.find("alpha")
        .map(
            levels ->
                levels.items().stream()
                    .mapToDouble(level -> level.as(StudyOptions.ALPHA))
                    .distinct()
                    .toArray())
        .orElse(new double[] {0.05});
  }

  private List<Entry> shared() {
    return designs.withImpliedOptions(
        file.find("shared").map(Entry::items).orElse(List.of()), methods.values());
  }

  /** Cells that agree in the parameters that the methods mention share one list of them. */
  private List<Method> methodsOf(Cell cell) {
    return methodsByValues.computeIfAbsent(
        parametersOfMethods.stream().map(name -> cell.parameters().getOrDefault(name, "")).toList(),
        unused -> readMethods(cell));
  }

  private List<Method> readMethods(Cell cell) {
    return methods.entrySet().stream()
        .flatMap(
            method ->
                Method.of(
                    method.getKey(),
                    method.getValue(),
                    ownMethods.get(method.getKey()),
                    shared(),
                    cell,
                    parameters,
                    draws)
                    .stream())
        .map(method -> method.withDefaultsOf(overrides))
        .toList();
  }

  private Map<String, String> nullCell() {
    Map<String, String> values = new LinkedHashMap<>();
    file.find("null_cell")
        .map(Entry::fields)
        .orElse(Map.of())
        .forEach((name, value) -> values.put(parameter(value, name), value.text()));
    return values;
  }

  /** The cells that have a method and can be run. */
  private List<Definition.Setting> settings(Design design, List<String> notes) {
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
        settings.add(
            new Definition.Setting(
                i + 1,
                cell,
                methodsOf(cell),
                truth(design, cell),
                outcomeTruths(cell),
                only.matches(cell)));
      }
    }
    settings.removeIf(setting -> setting.methods().isEmpty());
    if (lackingData > 0) {
      notes.add(
          "Left out: "
              + Text.count(lackingData, "cell")
              + " whose design draws from a data file. Give the file with --data.");
    }
    if (settings.stream().noneMatch(Definition.Setting::chosen)) {
      throw new InputException(
          "No cell is left to run. "
              + (notes.isEmpty() ? "Check --only and --methods against the file." : notes.get(0)));
    }
    return settings;
  }

  private double truth(Design design, Cell cell) {
    Optional<Entry> entry = file.find("truth");
    if (entry.isEmpty()) {
      return design instanceof ResampledDesign
          ? file.locating(() -> cell.number("effect"))
          : Double.NaN;
    }
    return entry.get().map() == null ? valueOf(entry.get(), cell) : Double.NaN;
  }

  private Map<String, Double> outcomeTruths(Cell cell) {
    Map<String, Double> truths = new HashMap<>();
    file.find("truth")
        .map(Entry::map)
        .orElse(Map.of())
        .forEach((outcome, formula) -> truths.put(outcome, valueOf(formula, cell)));
    return truths;
  }

  private static double valueOf(Entry entry, Cell cell) {
    Formula formula = FormulaDesign.parse(entry);
    return entry.locating(() -> Compiler.constant(formula, cell));
  }

  private Published published() {
    Set<String> names = allMethods().keySet();
    return file.find("published")
        .map(entry -> Published.of(entry, parameters, names, fileLevels()[0]))
        .orElse(Published.NONE);
  }

  private Map<String, String> identity(Simulator simulator) {
    Map<String, String> identity = new LinkedHashMap<>();
    identity.put(Manifest.FORMAT, Manifest.formatFor(CommonOptions.defaults(overrides)));
    identity.put("design", designs.content());
    identity.put("shared", file.find("shared").map(Entry::content).orElse(""));
    // A function and a test with only shared options would otherwise both be {}.
    methods.forEach(
        (name, method) ->
            identity.put(
                Manifest.METHOD + name,
                (ownMethods.containsKey(name) ? "own " : "") + method.content()));
    identity.put("truth", file.find("truth").map(Entry::content).orElse(""));
    identity.put("seed", Long.toString(simulator.seed()));
    identity.put("draws", draws.toString());
    identity.put(
        "alpha",
        Arrays.stream(simulator.levels()).mapToObj(Text::exact).collect(Collectors.joining(",")));
    identity.put("early_stopping", Boolean.toString(simulator.stopsEarly()));
    DesignReader.fingerprint(simulator.design())
        .ifPresent(fingerprint -> identity.put(Manifest.DATA, fingerprint));
    identity.putAll(versions(simulator.design()));
    if (simulator.design() instanceof ResampledDesign resampled && !resampled.isRetired()) {
      identity.put(Manifest.SAMPLES, resampled.fingerprintOfSamples());
      identity.put(Manifest.FIRST_METHOD, methods.keySet().iterator().next());
    }
    return identity;
  }

  /** A user's code is known by the version that the file gives it, or else by its fingerprint. */
  private Map<String, String> versions(Design design) {
    Map<String, Object> code = new LinkedHashMap<>();
    ownMethods.forEach(
        (name, method) ->
            code.put(
                name,
                method.procedure() instanceof OwnProcedure own
                    ? own.function()
                    : List.of(method.procedure().name(), method.settings().given())));
    if (file.get("design").map() == null && code.put("design", design) != null) {
      throw new InputException("A method of your own cannot be named 'design'.");
    }
    Optional<Entry> stated =
        file.find("versions")
            .map(all -> all.allowing(code.keySet().stream().toArray(String[]::new)));
    code.keySet().removeIf(name -> ownMethods.containsKey(name) && !methods.containsKey(name));
    Map<String, String> versions = new LinkedHashMap<>();
    code.forEach(
        (name, function) ->
            versions.put(
                Manifest.VERSION_OF + name,
                stated
                    .flatMap(all -> all.find(name))
                    .map(Entry::text)
                    .orElseGet(() -> CodeFingerprint.of(function))));
    return versions;
  }

  private Map<String, Entry> allMethods() {
    Map<String, Entry> all =
        new LinkedHashMap<>(file.find("methods").map(Entry::fields).orElse(Map.of()));
    ownMethods
        .keySet()
        .forEach(
            name ->
                all.putIfAbsent(
                    name, new Entry("Method " + Text.quote(name), null, null, Map.of())));
    return all;
  }

  private <V> V setting(String key, Option<V> option, V fallback) {
    V inFile = file.find(key).map(entry -> entry.as(option)).orElse(fallback);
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
    Map<String, Entry> methods = allMethods();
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
}
