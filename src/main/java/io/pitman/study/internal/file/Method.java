package io.pitman.study.internal.file;

import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Draws;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.catalog.internal.Catalog;
import io.pitman.study.Cell;
import io.pitman.study.internal.own.OwnProcedure;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A test as a study runs it in one cell.
 *
 * @param randomized whether it rejects with the randomized test's probability, instead of when p is
 *     at most alpha
 * @param cdfAt the points at which each replication's permutation CDF is recorded
 */
public record Method(String name, Analysis analysis, boolean randomized, double[] cdfAt)
    implements Serializable {
  private static final Set<String> OWN_KEYS = Set.of("test", "when", "randomized", "cdf_at");
  private static final Pattern REFERENCE = Pattern.compile("\\$([A-Za-z_]\\w*)");

  /**
   * The method in this cell, unless its "when" leaves the cell out. Later layers of options
   * override earlier ones.
   *
   * @param given the test that a program gave under this name, which takes no shared options
   */
  static Optional<Method> of(
      String name,
      Entry own,
      @Nullable Analysis given,
      List<Entry> shared,
      Cell cell,
      List<String> parameters,
      Draws draws) {
    Predicate<Entry> applies =
        layer ->
            layer
                .find("when")
                .map(when -> Selector.of(when, parameters).matches(cell))
                .orElse(true);
    if (!applies.test(own)) {
      return Optional.empty();
    }
    Map<String, Entry> options = new LinkedHashMap<>();
    Stream.concat(
            shared.stream().filter(layer -> given == null && applies.test(layer)), Stream.of(own))
        .forEach(layer -> options.putAll(layer.fields()));
    Entry merged = new Entry(own.place(), null, null, options);
    Analysis analysis = given == null ? named(merged.get("test")) : checked(given, own);
    for (Map.Entry<String, Entry> option : options.entrySet()) {
      if (Set.of("seed", "alpha", "by").contains(option.getKey())) {
        throw option
            .getValue()
            .fault(
                "a method cannot set it. The study has one seed and its own levels, and a method is a single test.");
      }
      if (!OWN_KEYS.contains(option.getKey())) {
        Analysis before = analysis;
        String text =
            option.getValue().items().stream().map(Entry::text).collect(Collectors.joining(","));
        analysis =
            option
                .getValue()
                .locating(
                    () ->
                        before.withText(
                            option.getKey(),
                            REFERENCE
                                .matcher(text)
                                .replaceAll(
                                    match -> Matcher.quoteReplacement(cell.text(match.group(1))))));
      }
    }
    own.locating(analysis::validated);
    if (analysis.settings().get(CommonOptions.Y).size() > 1
        && !analysis.settings().has(CommonOptions.ADJUST)) {
      throw own.fault("a method tests one outcome, or several as a family with 'adjust'.");
    }
    if (analysis.procedure().resamples(analysis.settings())
        && !analysis.settings().has(CommonOptions.DRAWS)) {
      analysis = analysis.with(CommonOptions.DRAWS, draws);
    }
    double[] cdfAt =
        merged
            .find("cdf_at")
            .map(
                points ->
                    points.items().stream()
                        .mapToDouble(point -> point.as(CommonOptions.NULL))
                        .toArray())
            .orElse(new double[0]);
    if (cdfAt.length > 0 && analysis.settings().get(CommonOptions.DRAWS).isAutomatic()) {
      throw merged
          .get("cdf_at")
          .fault("it needs a fixed number of draws. Give this method a number in 'draws'.");
    }
    return Optional.of(
        new Method(
            name,
            analysis,
            merged
                .find("randomized")
                .map(flag -> flag.as(StudyOptions.NO_EARLY_STOPPING))
                .orElse(false),
            cdfAt));
  }

  private static Analysis named(Entry test) {
    String name = test.text();
    return Analysis.of(test.locating(() -> Catalog.find(name)));
  }

  private static Analysis checked(Analysis given, Entry own) {
    if (own.find("test").isPresent()) {
      throw own.fault("the file and the program both define this method. Rename one of them.");
    }
    if (given.procedure() instanceof OwnProcedure) {
      own.allowing("when");
    }
    given
        .settings()
        .refuse(
            "to a method, since the study has one seed and its own levels",
            CommonOptions.SEED,
            CommonOptions.ALPHA,
            CommonOptions.BY);
    return given;
  }

  /** Whether one p-value gives its decision at every level. */
  public boolean decidesByPValue() {
    return !randomized && !analysis.procedure().dependsOnLevel(analysis.settings());
  }

  /** Whether an outcome with this true value should not be rejected. */
  public boolean isNull(double truth) {
    double excess = truth - analysis.settings().get(CommonOptions.NULL);
    return switch (analysis.settings().get(CommonOptions.ALTERNATIVE)) {
      case TWO_SIDED -> excess == 0;
      case GREATER -> excess <= 0;
      case LESS -> excess >= 0;
    };
  }

  /** The parameters on which a layer of options depends, through "when" or a $name. */
  static Stream<String> parametersIn(Entry layer) {
    return Stream.concat(
        layer.find("when").stream().flatMap(when -> when.fields().keySet().stream()),
        layer.fields().values().stream()
            .flatMap(option -> option.list() == null ? Stream.of(option) : option.list().stream())
            .flatMap(value -> REFERENCE.matcher(Objects.toString(value.scalar(), "")).results())
            .map(reference -> reference.group(1)));
  }

  /** With the study's choice of defaults, unless it has its own. */
  Method withDefaultsOf(Settings study) {
    Settings settings =
        analysis
            .settings()
            .copying(study, CommonOptions.DEFAULTS)
            .copying(analysis.settings(), CommonOptions.DEFAULTS);
    return new Method(name, new Analysis(analysis.procedure(), settings), randomized, cdfAt);
  }
}
