package io.pitman.study.internal.file;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.internal.Text;
import io.pitman.study.Cell;
import io.pitman.study.Design;
import io.pitman.study.internal.design.FormulaDesign;
import io.pitman.study.internal.design.ResampledDesign;
import io.pitman.study.internal.own.NamesParameters;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import io.pitman.table.internal.column.ColumnNames;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Resolves the design that a study file describes. */
record DesignReader(Entry file, Places places, Settings overrides, @Nullable Design javaDesign) {
  Design read(List<Cell> cells, List<String> parameters, Function<Cell, List<Method>> methodsOf) {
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
        overrides.find(StudyOptions.DATA).or(this::namedData).map(places::fetch).orElse(null);
    if (!resampled) {
      return FormulaDesign.of(entry.allowing("rows", "columns", "missing", "file"), data);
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
    List<Analysis> analyses = methods.stream().distinct().map(Method::analysis).toList();
    return entry.locating(
        () -> {
          Table table = TableFile.at(requireNonNull(data)).read(ResampledDesign.columns(analyses));
          if (isRetired()) {
            return ResampledDesign.retired(table, analyses);
          }
          ResampledDesign design = ResampledDesign.of(table, analyses);
          cells.forEach(design::check);
          return design;
        });
  }

  private boolean isResampled() {
    return javaDesign == null
        && file.find("design")
            .filter(design -> design.map() != null)
            .flatMap(design -> design.find("resample"))
            .isPresent();
  }

  /** Releases 0.1 and 0.2 recorded nothing of a resampled design but its data. */
  private boolean isRetired() {
    return overrides.find(StudyOptions.STORED_DESIGN).filter("{}"::equals).isPresent();
  }

  /** Where no method of a resampled design names a group, they compare the arms that it assigns. */
  List<Entry> withImpliedOptions(List<Entry> shared, Collection<Entry> methods) {
    List<Entry> layers = CommonOptions.join(shared, List.copyOf(methods));
    if (!isResampled()
        || layers.stream()
            .anyMatch(layer -> layer.find("group").isPresent() || layer.find("treated").isPresent())
        || layers.stream()
            .flatMap(layer -> layer.find("test").stream())
            .noneMatch(test -> test.text().equals("compare"))) {
      return shared;
    }
    Entry group = new Entry(file.place(), ResampledDesign.ASSIGNED, null, null);
    return CommonOptions.join(
        List.of(new Entry(file.place(), null, null, Map.of("group", group))), shared);
  }

  /** The parameters that a design reads; empty for one in Java, which may read any. */
  static Optional<Set<String>> parametersOf(Design design) {
    if (design instanceof NamesParameters named) {
      return Optional.of(Set.copyOf(named.parameters()));
    }
    return design instanceof FormulaDesign formulas
        ? Optional.of(formulas.parameters())
        : Optional.of(ResampledDesign.PARAMETERS)
            .filter(unused -> design instanceof ResampledDesign);
  }

  /** The data file that the study file names, if any. */
  Optional<String> namedData() {
    return file.find("design")
        .filter(design -> design.map() != null)
        .flatMap(design -> design.find("resample").or(() -> design.find("file")))
        .map(path -> places.resolve(path.text()));
  }

  /** A data file is identified by its fingerprint, so that it may move. */
  String content() {
    Entry entry = file.get("design");
    if (entry.map() == null) {
      return entry.content();
    }
    if (isResampled() && !isRetired()) {
      return "{resample: 0.3}";
    }
    Map<String, Entry> fields = new TreeMap<>(entry.fields());
    fields.keySet().removeAll(Set.of("file", "resample"));
    return new Entry("", null, null, fields).content();
  }

  /** A misspelt column is a mistake in the file, not a failure of every replication. */
  static void checkColumns(
      Design design, List<Definition.Setting> settings, Map<String, Entry> methods) {
    if (design instanceof FormulaDesign formulas) {
      List<String> names = List.copyOf(formulas.columns().keySet());
      settings.stream()
          .map(Definition.Setting::methods)
          .distinct()
          .flatMap(List::stream)
          .forEach(
              method ->
                  method.analysis().columns().stream()
                      .flatMap(use -> use.partsIn(names).stream())
                      .forEach(
                          use ->
                              requireNonNull(methods.get(method.name()))
                                  .locating(
                                      () -> ColumnNames.find(use.name(), names, "the design"))));
    }
  }

  /** The fingerprint of the data file that the design draws from, if any. */
  static Optional<String> fingerprint(Design design) {
    Table data =
        design instanceof ResampledDesign own
            ? own.data()
            : design instanceof FormulaDesign formulas ? formulas.data() : null;
    return Optional.ofNullable(data).map(Table::fingerprint);
  }
}
