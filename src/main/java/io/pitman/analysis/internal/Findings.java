package io.pitman.analysis.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.batch.Gaps;
import io.pitman.analysis.internal.results.Chart;
import io.pitman.analysis.internal.results.Check;
import io.pitman.analysis.internal.results.Doubt;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.resample.ConfidenceSet;
import io.pitman.resample.NullDistribution;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A result while it is being filled in. */
public final class Findings implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Set<String> ownWarnings = new LinkedHashSet<>();
  private final List<Doubt> doubts = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();
  private @Nullable NullDistribution distribution;
  private @Nullable ConfidenceSet confidenceSet;
  private @Nullable Check check;
  private Gaps gaps = Gaps.UNKNOWN;
  private double pValueFloor;
  private double leastExactPValue;
  private @Nullable Ending ending;
  private boolean takesFamilyWarning;
  private @Nullable String familyWarning;
  private @Nullable DoubleUnaryOperator randomizedTest;

  /** Why a test made no more draws. */
  public enum Ending {
    ENUMERATED,
    /** It made the number that was asked for. */
    COMPLETE,
    /** In a study, it could no longer reject. */
    ACCEPTED,
    /** Under --draws auto, its p-value was precise enough. */
    PRECISE,
    /** Under --draws auto, it reached the cap first. */
    CAPPED
  }

  public Findings(String test) {
    put(Keys.TEST, test);
  }

  /**
   * Runs one of several tests, so that a fault in its data becomes its result and stops no other.
   */
  public static Findings attempt(String test, Supplier<Findings> run) {
    try {
      return run.get();
    } catch (InputException e) {
      return new Findings(test).put(Keys.ERROR, e.getMessage());
    }
  }

  /** Names the method, and states the null hypothesis as a clause without a full stop. */
  public Findings describe(String title, String hypothesis) {
    return put(Keys.TITLE, title).put(Keys.HYPOTHESIS, hypothesis);
  }

  public <T> Findings put(Key<T> key, @Nullable T value) {
    if (value instanceof Double number && number.isNaN()) {
      throw new IllegalStateException("The " + key.name() + " came out as NaN.");
    }
    fields.put(key.name(), value instanceof Double number ? (Object) (number + 0.0) : value);
    return this;
  }

  /** Takes these fields from another result. */
  public Findings copy(Findings other, Key<?>... keys) {
    for (Key<?> key : keys) {
      fields.put(key.name(), other.get(key));
    }
    return this;
  }

  /** Marks this as a part of a diagnosis; the detail tells it from others of its kind. */
  public Findings asCheck(Check kind, String detail) {
    check = kind;
    return put(Keys.CHECK, (Option.format(kind) + " " + detail).strip());
  }

  public @Nullable Check check() {
    return check;
  }

  /** For a figure that some data leave undefined. */
  public Findings putIfFinite(Key<Double> key, double value) {
    return Double.isFinite(value) ? put(key, value) : this;
  }

  public Findings decide(double statistic, double pValue, double alpha) {
    return put(Keys.STATISTIC, statistic)
        .put(Keys.P_VALUE, pValue)
        .put(Keys.REJECT, pValue <= alpha)
        .put(Keys.ALPHA, alpha);
  }

  /**
   * Records the randomized test as a function of the level, which a study evaluates at each of its
   * own.
   */
  public <F extends DoubleUnaryOperator & Serializable> Findings randomize(F test, double alpha) {
    randomizedTest = test;
    return put(Keys.REJECTION_PROBABILITY, test.applyAsDouble(alpha));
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

  /** A warning about this test's own draws or decision, which no other test of the data shares. */
  public Findings warnOfThisTest(String sentence) {
    ownWarnings.add(sentence);
    return warn(sentence);
  }

  /** An adjustment does not know the release whose defaults apply, so the test says it here. */
  public Findings allowFamilyWarning(boolean allowed) {
    takesFamilyWarning = allowed;
    return this;
  }

  /** A warning about the adjustment, or null for none. It replaces that of an earlier one. */
  public void warnOfFamily(@Nullable String sentence) {
    warnings.remove(familyWarning);
    familyWarning = sentence;
    if (sentence != null && takesFamilyWarning) {
      warnOfThisTest(sentence);
    }
  }

  /** Makes notes of the warnings about this test's own draws. */
  public Findings excuseThisTest() {
    warnings.removeAll(ownWarnings);
    ownWarnings.forEach(this::note);
    ownWarnings.clear();
    return this;
  }

  /** The warnings that another test of the same rows should repeat. */
  public List<String> warningsOnTheData() {
    return warnings.stream().filter(warning -> !ownWarnings.contains(warning)).toList();
  }

  /** Keeps a doubt that becomes a warning or a note once the test is decided. */
  public Findings doubt(Doubt doubt) {
    doubts.add(doubt);
    return this;
  }

  public List<Doubt> doubts() {
    return List.copyOf(doubts);
  }

  /** Says what was chosen. Unlike a warning, it puts nothing in doubt. */
  public Findings note(String sentence) {
    if (!notes.contains(sentence)) {
      notes.add(sentence);
    }
    return this;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public Findings warnAll(List<String> sentences) {
    sentences.forEach(this::warn);
    return this;
  }

  /** They depend on the file's form, so they are no field. */
  public Findings attach(Gaps reasons) {
    gaps = reasons;
    return this;
  }

  /** The floor is the least p-value that so many random draws can give. */
  public Findings endDraws(Ending why, double floor) {
    ending = why;
    pValueFloor = why == Ending.COMPLETE || why == Ending.CAPPED ? floor : 0;
    return this;
  }

  public Findings limitExactPValue(double least) {
    leastExactPValue = least;
    return this;
  }

  /** The least p-value that an enumeration can give; 0 for any other test. */
  public double leastExactPValue() {
    return leastExactPValue;
  }

  /** Null if it made no draws. */
  public @Nullable Ending ending() {
    return ending;
  }

  public boolean isCapped() {
    return ending == Ending.CAPPED;
  }

  /** 0 unless the number of draws sets a limit. */
  public double pValueFloor() {
    return pValueFloor;
  }

  /**
   * Whether no draw was as extreme as the data, so that more draws could give a smaller p-value.
   */
  public boolean isAtFloor() {
    return pValueFloor > 0 && number(Keys.P_VALUE) <= pValueFloor;
  }

  public Gaps gaps() {
    return gaps;
  }

  public Findings add(Chart chart) {
    charts.add(chart);
    return this;
  }

  /** Keeps only the first figure, under another title. */
  public Findings keepFirstChart(String title) {
    List<Chart> kept =
        charts.stream()
            .limit(1)
            .map(
                chart ->
                    new Chart(
                        title, chart.xLabel(), chart.yLabel(), chart.rowLabels(), chart.series()))
            .toList();
    charts.clear();
    charts.addAll(kept);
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
    return put(Keys.CI_LOWER, finiteOrNull(set.lower()))
        .put(Keys.CI_UPPER, finiteOrNull(set.upper()))
        .put(
            Keys.CI_PIECES,
            set.pieces().stream()
                .map(
                    piece ->
                        Arrays.<@Nullable Double>asList(
                            finiteOrNull(piece.lower()), finiteOrNull(piece.upper())))
                .toList());
  }

  private static @Nullable Double finiteOrNull(double value) {
    return Double.isFinite(value) ? value + 0.0 : null;
  }

  @SuppressWarnings("unchecked") // Only put() stores values, and it takes them at the key's type.
  public <T> @Nullable T get(Key<T> key) {
    return (T) fields.get(key.name());
  }

  public boolean has(Key<?> key) {
    return get(key) != null;
  }

  /** The group's label in each column; empty if there are no groups. */
  public Map<String, String> group() {
    return Objects.requireNonNullElse(get(Keys.BY), Map.of());
  }

  /** Whether the field is there and true. */
  public boolean is(Key<Boolean> key) {
    return Objects.equals(get(key), true);
  }

  /** NaN if this result lacks the field. */
  public double number(Key<? extends Number> key) {
    Number number = get(key);
    return number == null ? Double.NaN : number.doubleValue();
  }

  /** How many times too small the standard error is known to be. */
  public double errorInflation() {
    return has(Keys.STD_ERROR_INFLATION) ? number(Keys.STD_ERROR_INFLATION) : 1;
  }

  /** The standard error to publish and to draw. */
  public double correctedError() {
    return errorInflation() * number(Keys.STD_ERROR);
  }

  public Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> all = new LinkedHashMap<>(fields);
    all.put(Keys.WARNINGS.name(), warnings());
    if (!notes.isEmpty()) {
      all.put(Keys.NOTES.name(), notes());
    }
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
