package io.pitman.study;

import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.resample.ConfidenceSet;
import io.pitman.study.internal.own.OwnProcedure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a {@link StudyMethod} found in one sample. */
public final class MethodResult {
  private static final List<Key<?>> RECORDED =
      List.of(
          Keys.P_VALUE,
          Keys.ESTIMATE,
          Keys.STD_ERROR,
          Keys.STATISTIC,
          Keys.DRAWS,
          Keys.N_WINDOW,
          Keys.Q);

  private final List<Findings> findings;

  private MethodResult(List<Findings> findings) {
    this.findings = findings;
  }

  /** A p-value. The study rejects where it is at most the level. */
  public static MethodResult of(double pValue) {
    return new MethodResult(
        List.of(new Findings(OwnProcedure.NAME).put(Keys.P_VALUE, checked(pValue))));
  }

  /** The p-value, estimate, confidence set and warnings of one of Pitman's tests. */
  public static MethodResult of(TestResult result) {
    return new MethodResult(
        List.of(copyOf(result.findings()).put(Keys.P_VALUE, result.adjustedPValue())));
  }

  /** The p-values of several outcomes, after any adjustment for their number. */
  public static MethodResult ofOutcomes(Map<String, Double> pValues) {
    if (pValues.isEmpty()) {
      throw new InputException("The method gave no outcome.");
    }
    List<Findings> each = new ArrayList<>();
    new TreeMap<>(pValues)
        .forEach(
            (outcome, pValue) ->
                each.add(
                    new Findings(OwnProcedure.NAME)
                        .put(Keys.OUTCOME, outcome)
                        .put(Keys.P_ADJUSTED, checked(pValue))));
    return new MethodResult(each);
  }

  /** Adds the estimate, for bias and RMSE. */
  public MethodResult withEstimate(double estimate) {
    return with(Keys.ESTIMATE, estimate);
  }

  /** Adds the estimate's standard error. */
  public MethodResult withStandardError(double error) {
    return with(Keys.STD_ERROR, error);
  }

  /** Adds the test's statistic. */
  public MethodResult withStatistic(double statistic) {
    return with(Keys.STATISTIC, statistic);
  }

  /** Adds a confidence interval, for coverage and length. An end may be infinite. */
  public MethodResult withInterval(double lower, double upper) {
    if (!(lower <= upper)) {
      throw new InputException("The method gave an interval whose ends are NaN or out of order.");
    }
    return withConfidenceSet(new ConfidenceSet(List.of(new ConfidenceSet.Interval(lower, upper))));
  }

  /** Adds a confidence set, which may be empty or in pieces. */
  public MethodResult withConfidenceSet(ConfidenceSet set) {
    return new MethodResult(List.of(single().attach(set)));
  }

  /** Adds a warning, which counts in the summary's {@code warning_rate}. */
  public MethodResult withWarning(String sentence) {
    return new MethodResult(List.of(single().warn(sentence)));
  }

  /** Not API: what a study records, for each outcome. */
  public List<Findings> findings() {
    return findings.get(0).has(Keys.OUTCOME) ? findings : List.of(single());
  }

  private MethodResult with(Key<Double> key, double value) {
    if (Double.isNaN(value)) {
      throw new InputException("The method gave NaN as its " + key.name() + ".");
    }
    return new MethodResult(List.of(single().put(key, value)));
  }

  private Findings single() {
    if (findings.get(0).has(Keys.OUTCOME)) {
      throw new InputException("A result for several outcomes has only their p-values.");
    }
    return copyOf(findings.get(0));
  }

  private static Findings copyOf(Findings original) {
    Findings copy = new Findings(OwnProcedure.NAME).warnAll(original.warnings());
    RECORDED.stream().filter(original::has).forEach(key -> copy.copy(original, key));
    ConfidenceSet set = original.confidenceSet();
    return set == null ? copy : copy.attach(set);
  }

  private static double checked(double pValue) {
    if (!(pValue >= 0 && pValue <= 1)) {
      throw new InputException(
          "The method gave a p-value "
              + (Double.isNaN(pValue) ? "of NaN." : "that is not between 0 and 1."));
    }
    return pValue;
  }
}
