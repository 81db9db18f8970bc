package io.pitman.analysis.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.resample.ConfidenceSet;
import io.pitman.resample.NullDistribution;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A result while it is being filled in. */
public final class Findings implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();
  private @Nullable NullDistribution distribution;
  private @Nullable ConfidenceSet confidenceSet;
  private @Nullable DoubleUnaryOperator randomizedTest;

  public Findings(String test) {
    put("test", test);
  }

  /**
   * Runs one of several tests, so that a fault in its data becomes its result and stops no other.
   */
  public static Findings attempt(String test, Supplier<Findings> run) {
    try {
      return run.get();
    } catch (InputException e) {
      return new Findings(test).put("error", e.getMessage());
    }
  }

  /** Names the method, and states the null hypothesis as a clause without a full stop. */
  public Findings describe(String title, String hypothesis) {
    return put("title", title).put("hypothesis", hypothesis);
  }

  public Findings put(String key, @Nullable Object value) {
    if (value instanceof Double number && number.isNaN()) {
      throw new IllegalStateException("The " + key + " came out as NaN.");
    }
    fields.put(key, value instanceof Double number ? (Object) (number + 0.0) : value);
    return this;
  }

  /** For a figure that some data leave undefined. */
  public Findings putIfFinite(String key, double value) {
    return Double.isFinite(value) ? put(key, value) : this;
  }

  public Findings decide(double statistic, double pValue, double alpha) {
    return put("statistic", statistic)
        .put("p_value", pValue)
        .put("reject", pValue <= alpha)
        .put("alpha", alpha);
  }

  /**
   * Records the randomized test as a function of the level, which a study evaluates at each of its
   * own.
   */
  public <F extends DoubleUnaryOperator & Serializable> Findings randomize(F test, double alpha) {
    randomizedTest = test;
    return put("rejection_probability", test.applyAsDouble(alpha));
  }

  public double rejectionProbabilityAt(double alpha) {
    return requireNonNull(randomizedTest).applyAsDouble(alpha);
  }

  public Findings warn(String sentence) {
    if (!warnings.contains(sentence)) {
      warnings.add(sentence);
    }
    return this;
  }

  public Findings warnAll(List<String> sentences) {
    sentences.forEach(this::warn);
    return this;
  }

  public Findings add(Chart chart) {
    charts.add(chart);
    return this;
  }

  public Findings attach(NullDistribution draws) {
    distribution = draws;
    return this;
  }

  /** Frees the draws, which a run over very many groups cannot keep. */
  public void dropDistribution() {
    distribution = null;
    randomizedTest = null;
  }

  public Findings attach(ConfidenceSet set) {
    confidenceSet = set;
    return put("ci_lower", finiteOrNull(set.lower()))
        .put("ci_upper", finiteOrNull(set.upper()))
        .put(
            "ci_pieces",
            set.pieces().stream()
                .map(
                    piece ->
                        Arrays.asList(finiteOrNull(piece.lower()), finiteOrNull(piece.upper())))
                .toList());
  }

  private static @Nullable Double finiteOrNull(double value) {
    return Double.isFinite(value) ? value + 0.0 : null;
  }

  public @Nullable Object get(String key) {
    return fields.get(key);
  }

  public boolean has(String key) {
    return fields.get(key) != null;
  }

  public double number(String key) {
    return fields.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  public Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> all = new LinkedHashMap<>(fields);
    all.put("warnings", warnings());
    return all;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public List<Chart> charts() {
    return List.copyOf(charts);
  }

  public @Nullable NullDistribution distribution() {
    return distribution;
  }

  public @Nullable ConfidenceSet confidenceSet() {
    return confidenceSet;
  }
}
