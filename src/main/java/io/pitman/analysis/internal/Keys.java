package io.pitman.analysis.internal;

import io.pitman.analysis.internal.Key.Standing;
import io.pitman.analysis.internal.Key.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every field of a result. JSON, CSV, DataFrame columns and the manual's table follow from this.
 */
public final class Keys {
  private static final List<Key<?>> DECLARED = new ArrayList<>();

  public static final Key<String> TEST = column("test", Type.TEXT, "The command");
  public static final Key<String> OUTCOME =
      column("outcome", Type.TEXT, "The outcome or covariate, where there are several");
  public static final Key<String> CHECK =
      column(
          "check",
          Type.TEXT,
          "Which part of `--diagnose` this is, or the method in a study's replay");
  public static final Key<String> ERROR =
      column("error", Type.TEXT, "Why this test failed, where it is one of several");
  public static final Key<String> ENGINE = column("engine", Type.TEXT, "`local` or `spark`");
  public static final Key<String> VERSION = column("version", Type.TEXT, "Pitman's version");
  public static final Key<Double> ESTIMATE =
      column("estimate", Type.DECIMAL, "Treated minus control, where there is a parameter");
  public static final Key<Double> STD_ERROR =
      column("std_error", Type.DECIMAL, "The estimate's standard error");
  public static final Key<Double> STATISTIC =
      column("statistic", Type.DECIMAL, "The observed statistic");
  public static final Key<Double> P_VALUE =
      column("p_value", Type.P_VALUE, "The p-value, before any adjustment");
  public static final Key<Double> P_ADJUSTED =
      column(
          "p_adjusted",
          Type.P_VALUE,
          "The p-value after `--adjust`, where there are several results");
  public static final Key<Double> P_VALUE_MCSE =
      column("p_value_mcse", Type.P_VALUE, "The p-value's Monte Carlo error");
  public static final Key<Double> P_LESS =
      column("p_less", Type.P_VALUE, "The one-sided p-value against a smaller parameter");
  public static final Key<Double> P_GREATER =
      column("p_greater", Type.P_VALUE, "The one-sided p-value against a greater parameter");
  public static final Key<Double> P_ASYMPTOTIC =
      column("p_asymptotic", Type.P_VALUE, "The p-value from the normal approximation");
  public static final Key<Double> REJECTION_PROBABILITY =
      column(
          "rejection_probability",
          Type.DECIMAL,
          "The randomized test function, for resampling tests and the sign test");
  public static final Key<Double> ALPHA = column("alpha", Type.DECIMAL, "The level");
  public static final Key<Double> CI_LOWER =
      column("ci_lower", Type.DECIMAL, "The confidence set's least value; null if unbounded");
  public static final Key<Double> CI_UPPER =
      column("ci_upper", Type.DECIMAL, "Its greatest value; null if unbounded");
  public static final Key<Double> BANDWIDTH = column("bandwidth", Type.DECIMAL, "The bandwidth");
  public static final Key<Long> N = column("n", Type.WHOLE, "The complete rows");
  public static final Key<Long> N_DROPPED =
      column("n_dropped", Type.WHOLE, "The rows left out for a missing value");
  public static final Key<Long> N_WINDOW =
      column("n_window", Type.WHOLE, "The rows of positive weight");
  public static final Key<Long> Q =
      column(
          "q",
          Type.WHOLE,
          "The rows nearest the cutoff in the sign test, and on each side in `balance`");
  public static final Key<Long> COUNT_ABOVE =
      column("count_above", Type.WHOLE, "How many of the sign test's rows are above the cutoff");
  public static final Key<Long> DRAWS = column("draws", Type.WHOLE, "The draws made");
  public static final Key<Long> DRAWS_UNDEFINED =
      column("draws_undefined", Type.WHOLE, "The draws with no statistic, which are left out");
  public static final Key<Long> SEED = column("seed", Type.WHOLE, "The seed");
  public static final Key<Boolean> REJECT =
      column("reject", Type.TRUTH, "Whether the p-value, adjusted if it is, is at most `alpha`");
  public static final Key<Boolean> EXACT =
      column("exact", Type.TRUTH, "Whether the p-value counts every assignment");
  public static final Key<Boolean> JOINT =
      column("joint", Type.TRUTH, "True on a last result that tests the earlier ones together");
  public static final Key<List<List<@Nullable Double>>> CI_PIECES =
      column("ci_pieces", Type.INTERVALS, "The confidence set's intervals; none if it is empty");
  public static final Key<List<String>> WARNINGS =
      column("warnings", Type.SENTENCES, "What puts the result in doubt");
  public static final Key<Map<String, String>> BY =
      reserved("by", Type.LABELS, "The group, as a map from columns to labels");
  public static final Key<String> TITLE = reserved("title", Type.TEXT, "The method in words");
  public static final Key<String> HYPOTHESIS =
      reserved("hypothesis", Type.TEXT, "The null hypothesis in words");
  public static final Key<String> METHOD =
      reserved("method", Type.TEXT, "The `--method`, or the `--statistic` of `symmetry`");
  public static final Key<Double> NULL =
      reserved("null", Type.DECIMAL, "The parameter's value under the null hypothesis");
  public static final Key<String> ALTERNATIVE =
      reserved("alternative", Type.TEXT, "The `--alternative`");
  public static final Key<String> REFERENCE = reserved("reference", Type.TEXT, "The `--reference`");
  public static final Key<Boolean> STUDENTIZED =
      reserved("studentized", Type.TRUTH, "Whether the statistic is divided by its standard error");
  public static final Key<String> ADJUST =
      reserved("adjust", Type.TEXT, "The adjustment behind `p_adjusted`");
  public static final Key<Long> DEGREE = reserved("degree", Type.WHOLE, "The polynomial's degree");
  public static final Key<String> KERNEL = reserved("kernel", Type.TEXT, "The kernel");
  public static final Key<Long> CLUSTERS =
      reserved("clusters", Type.WHOLE, "The clusters that take part");
  public static final Key<Double> SHIFT =
      reserved("shift", Type.DECIMAL, "The constant effect that `heterogeneity` took out");
  public static final Key<String> MODEL =
      reserved("model", Type.TEXT, "The model that `symmetry` fitted");
  public static final Key<Map<String, Double>> COEFFICIENTS =
      reserved("coefficients", Type.NUMBERS, "Its coefficients");
  public static final Key<Double> CUTOFF =
      reserved("cutoff", Type.DECIMAL, "The cutoff of a placebo");
  public static final Key<Double> DONUT = reserved("donut", Type.DECIMAL, "The radius of a donut");
  public static final Key<Double> FIRST_STAGE =
      reserved("first_stage", Type.DECIMAL, "The jump in the treatment received");
  public static final Key<Long> N_TREATED = reserved("n_treated", Type.WHOLE, "The treated rows");
  public static final Key<Long> N_CONTROL = reserved("n_control", Type.WHOLE, "The control rows");
  public static final Key<Double> FIRST_STAGE_STD_ERROR =
      occasional("first_stage_std_error", Type.DECIMAL, "The first stage's standard error");
  public static final Key<String> BANDWIDTH_RULE =
      occasional("bandwidth_rule", Type.TEXT, "The rule that chose the bandwidth, or `given`");
  public static final Key<Long> N_WINDOW_TREATED =
      occasional("n_window_treated", Type.WHOLE, "The treated rows of positive weight");
  public static final Key<Long> N_WINDOW_CONTROL =
      occasional("n_window_control", Type.WHOLE, "The control rows of positive weight");
  public static final Key<Double> PILOT_BANDWIDTH =
      occasional("pilot_bandwidth", Type.DECIMAL, "The bandwidth of the bootstrap's pilot");
  public static final Key<Long> SUBSAMPLE_SIZE =
      occasional("subsample_size", Type.WHOLE, "The rows, or clusters, in a subsample");
  public static final Key<Double> DENSITY_ABOVE =
      occasional("density_above", Type.DECIMAL, "The density just above the cutoff");
  public static final Key<Double> DENSITY_BELOW =
      occasional("density_below", Type.DECIMAL, "The density just below it");
  public static final Key<Double> DENSITY_RATIO =
      occasional("density_ratio", Type.DECIMAL, "The first over the second");
  public static final Key<Double> BANDWIDTH_ABOVE =
      occasional("bandwidth_above", Type.DECIMAL, "The bandwidth of `cjm` above the cutoff");
  public static final Key<Double> BANDWIDTH_BELOW =
      occasional("bandwidth_below", Type.DECIMAL, "The bandwidth of `cjm` below it");
  public static final Key<Double> BIN_WIDTH =
      occasional("bin_width", Type.DECIMAL, "The width of McCrary's bins");
  public static final Key<Double> DEPARTURE_AT =
      occasional(
          "departure_at",
          Type.DECIMAL,
          "The control outcome at which the transformed process is largest");
  public static final Key<Double> DEPARTURE_QUANTILE =
      occasional("departure_quantile", Type.DECIMAL, "The share of controls up to that outcome");
  public static final Key<Double> LEAST_FAVOURABLE_SHIFT =
      occasional(
          "least_favourable_shift",
          Type.DECIMAL,
          "The shift with the greatest p-value in `frt-ci`");
  public static final Key<List<Map<String, Double>>> QUANTILE_EFFECTS =
      occasional("quantile_effects", Type.RECORDS, "The `effect` at each `quantile`");
  public static final Key<String> SEARCH =
      occasional(
          "search", Type.TEXT, "The sets that `symmetry` searched, where it could not take all");
  public static final Key<Boolean> STOPPED_EARLY =
      occasional(
          "stopped_early",
          Type.TRUTH,
          "True if a study stopped the draws once acceptance was certain");
  public static final Key<String> COMMAND =
      occasional("command", Type.TEXT, "With figures, the command that repeats the run");
  public static final Key<String> FINGERPRINT =
      occasional("fingerprint", Type.TEXT, "With figures, a checksum of the data");

  private Keys() {}

  public static List<Key<?>> all() {
    return List.copyOf(DECLARED);
  }

  private static <T> Key<T> column(String name, Type<T> type, String meaning) {
    return declare(new Key<>(name, type, Standing.COLUMN, meaning));
  }

  private static <T> Key<T> reserved(String name, Type<T> type, String meaning) {
    return declare(new Key<>(name, type, Standing.RESERVED, meaning));
  }

  private static <T> Key<T> occasional(String name, Type<T> type, String meaning) {
    return declare(new Key<>(name, type, Standing.OCCASIONAL, meaning));
  }

  private static <T> Key<T> declare(Key<T> key) {
    DECLARED.add(key);
    return key;
  }
}
