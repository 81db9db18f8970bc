package io.pitman.study.internal.file;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.defaults.Release;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.internal.Text;
import io.pitman.study.Design;
import io.pitman.study.internal.store.Manifest;
import io.pitman.study.internal.store.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study file and the options that override it.
 *
 * @param places finds the data files that the file and the options name
 * @param ownMethods the methods that a program gave, by name
 */
public record StudyPlan(
    Entry file,
    Places places,
    Settings overrides,
    @Nullable Design javaDesign,
    Map<String, Analysis> ownMethods) {
  public StudyPlan(Entry file, Places places, Settings overrides, @Nullable Design javaDesign) {
    this(file, places, overrides, javaDesign, Map.of());
  }

  public static StudyPlan read(String location, Supplier<Map<String, String>> fileSystems) {
    Path path = new Places("", fileSystems).fetch(location);
    try (InputStream stream = Files.newInputStream(path)) {
      byte[] bytes = stream.readNBytes(Yaml.MOST_CHARACTERS + 1);
      if (bytes.length > Yaml.MOST_CHARACTERS) {
        throw new InputException(path + " is larger than 1 MB, the limit for a study file.");
      }
      return new StudyPlan(
          Yaml.parse(new String(bytes, StandardCharsets.UTF_8), Text.withoutPassword(location)),
          Places.beside(location, fileSystems),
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
    return new StudyPlan(file, places, changed, javaDesign, ownMethods);
  }

  public StudyPlan withDesign(Design design) {
    return new StudyPlan(file, places, overrides, design, ownMethods);
  }

  public StudyPlan withMethod(String name, Analysis method) {
    Map<String, Analysis> methods = new LinkedHashMap<>(ownMethods);
    if (methods.put(name, method) != null) {
      throw new InputException("The study already has a method " + Text.quote(name) + ".");
    }
    return new StudyPlan(file, places, overrides, javaDesign, methods);
  }

  /** The plan as it applies to a directory, which an earlier release may have made. */
  public StudyPlan in(Storage directory) {
    StudyPlan plan = Manifest.defaultsOf(directory).map(this::inDirectoryOf).orElse(this);
    return Manifest.designOf(directory)
        .map(design -> plan.with(StudyOptions.STORED_DESIGN, design))
        .orElse(plan);
  }

  /** A directory keeps the defaults that made it. */
  private StudyPlan inDirectoryOf(Release defaults) {
    return overrides.has(CommonOptions.DEFAULTS)
        ? this
        : with(CommonOptions.DEFAULTS, defaults.toString());
  }

  /** The study file, and the data files that it and the options name. */
  public List<String> inputs() {
    return Stream.of(
            Optional.ofNullable(places.studyFile()),
            overrides.find(StudyOptions.DATA),
            new DesignReader(file, places, overrides, javaDesign).namedData())
        .flatMap(Optional::stream)
        .toList();
  }

  /** Checks the whole file and resolves it. */
  public Definition definition() {
    return new DefinitionReader(this).read();
  }
}
