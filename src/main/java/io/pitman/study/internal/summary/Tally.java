package io.pitman.study.internal.summary;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.batch.Multiplicity;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.Method;
import io.pitman.study.internal.store.Replicate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/**
 * Running summaries of one method in one cell. Replications arrive in order, so the sums are
 * reproducible.
 */
final class Tally {
  /** Messages often quote numbers, so there can be as many as there are failures. */
  private static final int MOST_MESSAGES = 20;

  /** Keeps 14 bits of a p-value, which bounds the memory of size adjustment. */
  private static final long P_VALUE_BITS = -1L << 38;

  /** The mean of a quantity and its Monte Carlo error. */
  static final class Average {
    private final Variance variance = new Variance(false);
    private double sum;
    private boolean proportion = true;

    void add(double value) {
      if (!Double.isNaN(value)) {
        sum += value;
        variance.increment(value);
        proportion &= value == 0 || value == 1;
      }
    }

    double mean() {
      return sum / variance.getN();
    }

    /**
     * As in Morris, White and Crowther (2019), Table 6: √(p(1 − p)/n) for a share, and otherwise
     * s/√n.
     */
    double error() {
      return Math.sqrt(variance.getResult() / (variance.getN() - (proportion ? 0 : 1)));
    }
  }

  /** How often a message came, and the first replication that gave it. */
  record Failure(long count, long firstReplication) {}

  final Method method;
  final Average[] rejections;
  final Average[] unwarnedRejections;
  final Average[] familywiseErrors;
  final Average[] falseDiscoveries;
  final Average[] averagePowers;
  final Average[] permutationCdf;
  final Average[] samplingCdf;
  final Map<String, Failure> messages = new LinkedHashMap<>();
  long replications;
  long failures;
  long lastReplication;
  private final Map<String, Average> averages = new HashMap<>();
  private final TreeMap<Double, Long> pValues = new TreeMap<>();
  private final double[] levels;
  private final double truth;
  private final Map<String, Double> truths;
  private final boolean keepsPValues;

  Tally(Method method, double[] levels, Definition.Setting setting, boolean keepsPValues) {
    this.method = method;
    this.levels = levels;
    this.keepsPValues = keepsPValues;
    truth = setting.truthFor(method);
    truths = setting.truths();
    rejections = averages(levels.length);
    unwarnedRejections = averages(levels.length);
    familywiseErrors = averages(levels.length);
    falseDiscoveries = averages(levels.length);
    averagePowers = averages(levels.length);
    permutationCdf = averages(method.cdfAt().length);
    samplingCdf = averages(method.cdfAt().length);
  }

  private static Average[] averages(int count) {
    return Stream.generate(Average::new).limit(count).toArray(Average[]::new);
  }

  Average average(String name) {
    return averages.computeIfAbsent(name, unused -> new Average());
  }

  void add(Replicate row) {
    replications++;
    lastReplication = row.replication();
    String error = row.error();
    if (error != null) {
      failures++;
      messages.merge(
          messages.size() < MOST_MESSAGES || messages.containsKey(error)
              ? error
              : "Other messages, each in the results.",
          new Failure(1, row.replication()),
          (earlier, later) -> new Failure(earlier.count + 1, earlier.firstReplication));
      return;
    }
    for (int k = 0; k < rejections.length; k++) {
      rejections[k].add(row.rejections()[k]);
      unwarnedRejections[k].add(row.rejections()[k] * (1 - row.number(Replicate.HAS_WARNING)));
      if (!truths.isEmpty() && !row.outcomes().isEmpty()) {
        addFamily(row.outcomes(), k);
      }
    }
    for (int k = 0; k < permutationCdf.length; k++) {
      permutationCdf[k].add(row.cdf()[k]);
      samplingCdf[k].add(row.number("statistic") <= method.cdfAt()[k] ? 1 : 0);
    }
    double miss = row.number("estimate") - truth;
    average("bias").add(miss);
    average("squared_error").add(miss * miss);
    Stream.of("covered", "ci_length", "effective_size", "draws", Replicate.HAS_WARNING)
        .forEach(name -> average(name).add(row.number(name)));
    if (keepsPValues) {
      pValues.merge(
          Double.longBitsToDouble(Double.doubleToLongBits(row.number("p_value")) & P_VALUE_BITS),
          1L,
          Long::sum);
    }
  }

  /** The share of false discoveries is 0 where there are no discoveries. */
  private void addFamily(Map<String, Double> pValues, int level) {
    double wrong = 0;
    double right = 0;
    double effects = 0;
    for (Map.Entry<String, Double> outcome : pValues.entrySet()) {
      int rejected = Multiplicity.rejects(outcome.getValue(), levels[level]) ? 1 : 0;
      if (method.isNull(requireNonNull(truths.get(outcome.getKey())))) {
        wrong += rejected;
      } else {
        right += rejected;
        effects++;
      }
    }
    familywiseErrors[level].add(Math.min(1, wrong));
    falseDiscoveries[level].add(wrong / Math.max(1, wrong + right));
    averagePowers[level].add(right / effects);
  }

  /**
   * The power at the nominal level that gives the null cell exactly this rejection rate,
   * randomizing at ties (Bertanha and Chung, footnote 8).
   */
  double sizeAdjustedPower(Tally underNull, double alpha) {
    double room = Math.max(0, Math.min(1, alpha)) * (underNull.replications - underNull.failures);
    for (Map.Entry<Double, Long> level : underNull.pValues.entrySet()) {
      if (room <= level.getValue()) {
        long below =
            pValues.headMap(level.getKey()).values().stream().mapToLong(count -> count).sum();
        return (below + room / level.getValue() * pValues.getOrDefault(level.getKey(), 0L))
            / (replications - failures);
      }
      room -= level.getValue();
    }
    return Double.NaN;
  }

  /** Counts the error of the estimated critical value as well as that of the rate. */
  double sizeAdjustedError(Tally underNull, double alpha) {
    double power = sizeAdjustedPower(underNull, alpha);
    double wobble = Math.sqrt(alpha * (1 - alpha) / (underNull.replications - underNull.failures));
    double carried =
        (sizeAdjustedPower(underNull, alpha + wobble)
                - sizeAdjustedPower(underNull, alpha - wobble))
            / 2;
    return Math.sqrt(power * (1 - power) / (replications - failures) + carried * carried);
  }
}
