package io.pitman.study.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.batch.LongTests;
import io.pitman.analysis.internal.batch.Multiplicity;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Hashing;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.ConfidenceSet;
import io.pitman.resample.Engine;
import io.pitman.resample.NullDistribution;
import io.pitman.resample.internal.assignment.DrawRandom;
import io.pitman.study.Design;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.Method;
import io.pitman.study.internal.own.OwnProcedure;
import io.pitman.study.internal.store.Replicate;
import io.pitman.table.Table;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Generates a replication's sample and runs the methods on it, as a function of the seed, the cell
 * and the replication alone.
 */
public record Simulator(Design design, long seed, double[] levels, boolean stopsEarly)
    implements Serializable {
  private long stream(Definition.Setting setting, long replication) {
    return Hashing.combine(Hashing.combine(0, setting.cell().toString()), replication);
  }

  Table sample(Definition.Setting setting, long replication) {
    return design.sample(
        setting.cell(),
        new DrawRandom(
                Hashing.combine(Hashing.combine(seed, "sample"), stream(setting, replication)), 0)
            ::nextLong);
  }

  List<Replicate> replicate(Definition.Setting setting, long replication) {
    Table sample;
    try {
      sample = sample(setting, replication);
    } catch (CancellationException e) {
      throw e;
    } catch (Exception | AssertionError | StackOverflowError e) {
      return setting.methods().stream().map(method -> failed(method, replication, e)).toList();
    }
    return setting.methods().stream()
        .map(method -> apply(method, sample, setting, replication))
        .toList();
  }

  Findings test(
      Method method, Table sample, Definition.Setting setting, long replication, double level) {
    return summed(outcomes(method, sample, setting, replication, level));
  }

  /** One finding for each outcome. Only those of a family name their outcome. */
  private List<Findings> outcomes(
      Method method, Table sample, Definition.Setting setting, long replication, double level) {
    Analysis analysis =
        method.analysis().onClock().with(CommonOptions.SEED, seed).with(CommonOptions.ALPHA, level);
    Table typed = method.analysis().typed(sample).table();
    // Outcomes that share their draws need all of them.
    boolean mayStop =
        stopsEarly
            && method.cdfAt().length == 0
            && !analysis.settings().get(CommonOptions.ADJUST).sharesDraws();
    Context context =
        new Context(
            Engine.threads(1), stream(setting, replication), mayStop ? Vectors.max(levels) : 0);
    if (analysis.procedure() instanceof OwnProcedure own) {
      return own.run(sample, analysis.settings().with(OwnProcedure.CELL, setting.cell()), context);
    }
    if (analysis.settings().get(CommonOptions.Y).size() > 1) {
      return adjusted(analysis, Batch.runOutcomes(analysis, typed, context));
    }
    List<Findings> findings =
        LongTests.inOwnFamily(analysis, one -> Batch.runOnce(one, typed, context, false));
    // A family ends with its joint test, and a diagnosis begins with its main estimate.
    Findings last = findings.get(findings.size() - 1);
    Findings main =
        last.check() != null && applies(StudyRule.RECORD_MAIN_ESTIMATE, method)
            ? findings.get(0)
            : last;
    if (main.has(Keys.ERROR)) {
      throw new InputException(String.valueOf(main.get(Keys.ERROR)));
    }
    return List.of(main);
  }

  private static List<Findings> adjusted(Analysis analysis, List<Findings> findings) {
    if (Batch.adjustsAcrossRun(analysis)) {
      Multiplicity.adjust(findings, analysis.settings().get(CommonOptions.ADJUST));
    }
    for (Findings finding : findings) {
      if (finding.has(Keys.ERROR)) {
        throw new InputException(String.valueOf(finding.get(Keys.ERROR)));
      }
    }
    return findings.stream().filter(finding -> !finding.is(Keys.JOINT)).toList();
  }

  private static boolean isFamily(List<Findings> outcomes) {
    return outcomes.size() > 1 || !outcomes.get(0).has(Keys.P_VALUE);
  }

  /** A family rejects if any of its outcomes does, so its p-value is the least adjusted one. */
  private static Findings summed(List<Findings> outcomes) {
    if (!isFamily(outcomes)) {
      return outcomes.get(0);
    }
    Findings family = new Findings(String.valueOf(outcomes.get(0).get(Keys.TEST)));
    double least = 1;
    for (Findings finding : outcomes) {
      least = Math.min(least, finding.number(Keys.P_ADJUSTED));
      family.warnAll(finding.warnings());
      finding.notes().forEach(family::note);
    }
    return family.put(Keys.P_VALUE, least);
  }

  /** Where several arms are compared on an outcome, the least of their p-values stands for it. */
  private static Map<String, Double> byOutcome(
      List<Findings> outcomes, Map<String, Double> truths) {
    Map<String, Double> pValues = new LinkedHashMap<>();
    for (Findings finding : isFamily(outcomes) ? outcomes : List.<Findings>of()) {
      String outcome = String.valueOf(finding.get(Keys.OUTCOME));
      if (!truths.isEmpty() && !truths.containsKey(outcome)) {
        throw new InputException(
            "The study's truth has no value for the outcome " + Text.quote(outcome) + ".");
      }
      pValues.merge(outcome, finding.number(Keys.P_ADJUSTED), Math::min);
    }
    return pValues;
  }

  /**
   * A stored replication at this study's levels, unless it must be computed again. Draws that
   * stopped early settle nothing above the levels that they were made for.
   */
  private Optional<Replicate> atLevels(Method method, Replicate stored) {
    if (Arrays.equals(stored.levels(), levels)) {
      return Optional.of(stored);
    }
    List<Double> known = Arrays.stream(stored.levels()).boxed().toList();
    boolean mayHaveStopped =
        stopsEarly && method.analysis().procedure().resamples(method.analysis().settings());
    double reach = !method.decidesByPValue() ? 0 : mayHaveStopped ? Collections.max(known) : 1;
    if (Arrays.stream(levels).anyMatch(level -> level > reach && !known.contains(level))) {
      return Optional.empty();
    }
    DoubleUnaryOperator rejection =
        level ->
            known.contains(level)
                ? stored.rejections()[known.indexOf(level)]
                : Multiplicity.rejects(stored.number(Keys.P_VALUE.name()), level) ? 1 : 0;
    return Optional.of(
        stored.at(levels, stored.error() == null ? Vectors.map(levels, rejection) : new double[0]));
  }

  /** A whole file's rows at this study's levels, for each of the cell's methods that it serves. */
  public Map<String, List<Replicate>> usable(Definition.Setting setting, List<Replicate> file) {
    Map<String, List<Replicate>> usable = new LinkedHashMap<>();
    for (Method method : setting.methods()) {
      List<Replicate> rows =
          file.stream()
              .filter(row -> row.method().equals(method.name()))
              .flatMap(row -> atLevels(method, row).stream())
              .toList();
      if (!rows.isEmpty()) {
        usable.put(method.name(), rows);
      }
    }
    return usable;
  }

  private static boolean applies(StudyRule rule, Method method) {
    return CommonOptions.defaults(method.analysis().settings()).has(rule);
  }

  private Replicate apply(
      Method method, Table sample, Definition.Setting setting, long replication) {
    try {
      List<Findings> outcomes = outcomes(method, sample, setting, replication, levels[0]);
      Findings first = summed(outcomes);
      boolean rerun = method.analysis().procedure().dependsOnLevel(method.analysis().settings());
      double[] rejections =
          Vectors.generate(
              levels.length,
              k ->
                  rejection(
                      method,
                      k > 0 && rerun
                          ? test(method, sample, setting, replication, levels[k])
                          : first,
                      levels[k]));
      NullDistribution draws = first.distribution();
      if (method.cdfAt().length > 0 && draws == null) {
        throw new InputException("cdf_at needs a test that makes draws.");
      }
      return new Replicate(
          replication,
          method.name(),
          numbers(first, setting.truthFor(method), method),
          outcomes.stream().anyMatch(outcome -> outcome.has(Keys.STOPPED_EARLY)),
          levels,
          rejections,
          byOutcome(outcomes, setting.truths()),
          Vectors.map(method.cdfAt(), point -> requireNonNull(draws).cdf(point)),
          null);
    } catch (CancellationException e) {
      throw e;
    } catch (Exception | AssertionError | StackOverflowError e) {
      return failed(method, replication, e);
    }
  }

  private static double rejection(Method method, Findings findings, double level) {
    if (method.randomized() && !findings.has(Keys.REJECTION_PROBABILITY)) {
      throw new InputException("This test has no randomized form.");
    }
    return method.randomized()
        ? findings.rejectionProbabilityAt(level)
        : Multiplicity.rejects(findings.number(Keys.P_VALUE), level) ? 1 : 0;
  }

  private static Map<String, Double> numbers(Findings findings, double truth, Method method) {
    Map<String, Double> numbers = new HashMap<>();
    Stream.<Key<? extends Number>>of(
            Keys.ESTIMATE, Keys.STD_ERROR, Keys.STATISTIC, Keys.P_VALUE, Keys.DRAWS)
        .forEach(key -> numbers.put(key.name(), findings.number(key)));
    numbers.put(
        "effective_size", findings.number(findings.has(Keys.N_WINDOW) ? Keys.N_WINDOW : Keys.Q));
    if (applies(StudyRule.RECORD_WARNINGS, method)) {
      numbers.put(Replicate.HAS_WARNING, findings.warnings().isEmpty() ? 0.0 : 1.0);
    }
    ConfidenceSet set = findings.confidenceSet();
    if (set != null) {
      numbers.putAll(
          Map.of(
              "ci_lower",
              set.lower(),
              "ci_upper",
              set.upper(),
              "ci_length",
              set.length(),
              "covered",
              Double.isNaN(truth) ? truth : set.contains(truth) ? 1.0 : 0.0));
    }
    return numbers;
  }

  private Replicate failed(Method method, long replication, Throwable failure) {
    return new Replicate(
        replication,
        method.name(),
        Map.of(),
        false,
        levels,
        new double[0],
        Map.of(),
        new double[0],
        messageOf(failure));
  }

  static String messageOf(Throwable failure) {
    return failure instanceof InputException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }
}
