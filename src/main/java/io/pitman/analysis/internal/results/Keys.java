package io.pitman.analysis.internal.results;

import io.pitman.analysis.internal.results.Key.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every field of a result. JSON, CSV, DataFrame columns and the manual's table follow from this.
 */
public final class Keys {
  private static final List<Key<?>> DECLARED = new ArrayList<>();

  public static final Key<String> TEST = column("test", Key.Type.TEXT, "The command");
  public static final Key<String> OUTCOME =
      column("outcome", Key.Type.TEXT, "The outcome or covariate, where there are several");
  public static final Key<String> CHECK =
      column(
          "check",
          Key.Type.TEXT,
          "Which part of `--diagnose` this is, or the method in a study's replay");
  public static final Key<String> ERROR =
      column("error", Key.Type.TEXT, "Why this test failed, where it is one of several");
  public static final Key<String> ENGINE = column("engine", Key.Type.TEXT, "`local` or `spark`");
  public static final Key<String> VERSION = column("version", Key.Type.TEXT, "Pitman's version");
  public static final Key<Double> ESTIMATE =
      column("estimate", Key.Type.DECIMAL, "Treated minus control, where there is a parameter");
  public static final Key<Double> STD_ERROR =
      column("std_error", Key.Type.DECIMAL, "The estimate's standard error");
  public static final Key<Double> STATISTIC =
      column("statistic", Key.Type.DECIMAL, "The observed statistic");
  public static final Key<Double> P_VALUE =
      column("p_value", Key.Type.P_VALUE, "The p-value, before any adjustment");
  public static final Key<Double> P_ADJUSTED =
      column(
          "p_adjusted",
          Key.Type.P_VALUE,
          "The p-value after `--adjust`, where there are several results");
  public static final Key<Double> P_VALUE_MCSE =
      column("p_value_mcse", Key.Type.P_VALUE, "The p-value's Monte Carlo error");
  public static final Key<Double> P_LESS =
      column("p_less", Key.Type.P_VALUE, "The one-sided p-value against a smaller parameter");
  public static final Key<Double> P_GREATER =
      column("p_greater", Key.Type.P_VALUE, "The one-sided p-value against a greater parameter");
  public static final Key<Double> P_ASYMPTOTIC =
      column("p_asymptotic", Key.Type.P_VALUE, "The p-value from the normal approximation");
  public static final Key<Double> REJECTION_PROBABILITY =
      column(
          "rejection_probability",
          Key.Type.DECIMAL,
          "The randomized test function, for resampling tests and the sign test");
  public static final Key<Double> ALPHA = column("alpha", Key.Type.DECIMAL, "The level");
  public static final Key<Double> CI_LOWER =
      column("ci_lower", Key.Type.DECIMAL, "The confidence set's least value; null if unbounded");
  public static final Key<Double> CI_UPPER =
      column("ci_upper", Key.Type.DECIMAL, "Its greatest value; null if unbounded");
  public static final Key<Double> BANDWIDTH =
      column("bandwidth", Key.Type.DECIMAL, "The bandwidth");
  public static final Key<Long> N =
      column(
          "n",
          Key.Type.WHOLE,
          "The complete rows, less those of other arms and of strata that were left out");
  public static final Key<Long> N_DROPPED =
      column("n_dropped", Key.Type.WHOLE, "The rows left out for a missing value");
  public static final Key<Long> N_WINDOW =
      column("n_window", Key.Type.WHOLE, "The rows of positive weight");
  public static final Key<Long> Q =
      column(
          "q",
          Key.Type.WHOLE,
          "The rows nearest the cutoff in the sign test, and on each side in `balance`");
  public static final Key<Long> COUNT_ABOVE =
      column(
          "count_above", Key.Type.WHOLE, "How many of the sign test's rows are above the cutoff");
  public static final Key<Long> DRAWS = column("draws", Key.Type.WHOLE, "The draws made");
  public static final Key<Long> DRAWS_UNDEFINED =
      column("draws_undefined", Key.Type.WHOLE, "The draws with no statistic, which are left out");
  public static final Key<Long> SEED = column("seed", Key.Type.WHOLE, "The seed");
  public static final Key<Boolean> REJECT =
      column(
          "reject", Key.Type.TRUTH, "Whether the p-value, adjusted if it is, is at most `alpha`");
  public static final Key<Boolean> EXACT =
      column("exact", Key.Type.TRUTH, "Whether the p-value counts every assignment");
  public static final Key<Boolean> JOINT =
      column("joint", Key.Type.TRUTH, "True on a last result that tests the earlier ones together");
  public static final Key<List<List<@Nullable Double>>> CI_PIECES =
      column(
          "ci_pieces", Key.Type.INTERVALS, "The confidence set's intervals; none if it is empty");
  public static final Key<List<String>> WARNINGS =
      column("warnings", Key.Type.SENTENCES, "What puts the result in doubt");
  public static final Key<Map<String, String>> BY =
      reserved("by", Key.Type.LABELS, "The group, as a map from columns to labels");
  public static final Key<String> TITLE = reserved("title", Key.Type.TEXT, "The method in words");
  public static final Key<String> HYPOTHESIS =
      reserved("hypothesis", Key.Type.TEXT, "The null hypothesis in words");
  public static final Key<String> METHOD =
      reserved("method", Key.Type.TEXT, "The `--method`, or the `--statistic` of `symmetry`");
  public static final Key<Double> NULL =
      reserved("null", Key.Type.DECIMAL, "The parameter's value under the null hypothesis");
  public static final Key<String> ALTERNATIVE =
      reserved("alternative", Key.Type.TEXT, "The `--alternative`");
  public static final Key<String> TWO_SIDED =
      reserved(
          "two_sided",
          Key.Type.TEXT,
          "The two-sided rule that was used: `absolute` or `equal-tail`");
  public static final Key<String> REFERENCE =
      reserved("reference", Key.Type.TEXT, "The `--reference`");
  public static final Key<Boolean> STUDENTIZED =
      reserved(
          "studentized", Key.Type.TRUTH, "Whether the statistic is divided by its standard error");
  public static final Key<String> ADJUST =
      reserved("adjust", Key.Type.TEXT, "The adjustment behind `p_adjusted`");
  public static final Key<Long> DEGREE =
      reserved("degree", Key.Type.WHOLE, "The polynomial's degree");
  public static final Key<String> KERNEL = reserved("kernel", Key.Type.TEXT, "The kernel");
  public static final Key<Long> CLUSTERS =
      reserved("clusters", Key.Type.WHOLE, "The clusters that take part");
  public static final Key<Double> SHIFT =
      reserved("shift", Key.Type.DECIMAL, "The constant effect that `heterogeneity` took out");
  public static final Key<String> MODEL =
      reserved("model", Key.Type.TEXT, "The model that `symmetry` fitted");
  public static final Key<Map<String, Double>> COEFFICIENTS =
      reserved("coefficients", Key.Type.NUMBERS, "Its coefficients");
  public static final Key<Double> CUTOFF =
      reserved("cutoff", Key.Type.DECIMAL, "The cutoff of a placebo");
  public static final Key<Double> DONUT =
      reserved("donut", Key.Type.DECIMAL, "The radius of a donut");
  public static final Key<Double> FIRST_STAGE =
      reserved("first_stage", Key.Type.DECIMAL, "The jump in the treatment received");
  public static final Key<Long> N_TREATED =
      reserved("n_treated", Key.Type.WHOLE, "The treated rows");
  public static final Key<Long> N_CONTROL =
      reserved("n_control", Key.Type.WHOLE, "The control rows");
  public static final Key<Double> FIRST_STAGE_STD_ERROR =
      occasional("first_stage_std_error", Key.Type.DECIMAL, "The first stage's standard error");
  public static final Key<String> BANDWIDTH_RULE =
      occasional("bandwidth_rule", Key.Type.TEXT, "The rule that chose the bandwidth, or `given`");
  public static final Key<Long> N_WINDOW_TREATED =
      occasional("n_window_treated", Key.Type.WHOLE, "The treated rows of positive weight");
  public static final Key<Long> N_WINDOW_CONTROL =
      occasional("n_window_control", Key.Type.WHOLE, "The control rows of positive weight");
  public static final Key<Double> PILOT_BANDWIDTH =
      occasional("pilot_bandwidth", Key.Type.DECIMAL, "The bandwidth of the bootstrap's pilot");
  public static final Key<Double> BIAS_BANDWIDTH =
      occasional(
          "bias_bandwidth",
          Key.Type.DECIMAL,
          "The bandwidth at which the bias was estimated, which then bounds the window");
  public static final Key<Long> SUBSAMPLE_SIZE =
      occasional("subsample_size", Key.Type.WHOLE, "The rows, or clusters, in a subsample");
  public static final Key<Double> DENSITY_ABOVE =
      occasional("density_above", Key.Type.DECIMAL, "The density just above the cutoff");
  public static final Key<Double> DENSITY_BELOW =
      occasional("density_below", Key.Type.DECIMAL, "The density just below it");
  public static final Key<Double> DENSITY_RATIO =
      occasional("density_ratio", Key.Type.DECIMAL, "The first over the second");
  public static final Key<Double> BANDWIDTH_ABOVE =
      occasional("bandwidth_above", Key.Type.DECIMAL, "The bandwidth of `cjm` above the cutoff");
  public static final Key<Double> BANDWIDTH_BELOW =
      occasional("bandwidth_below", Key.Type.DECIMAL, "The bandwidth of `cjm` below it");
  public static final Key<Double> DETECTABLE_JUMP =
      occasional(
          "detectable_jump",
          Key.Type.DECIMAL,
          "The jump in a covariate's mean that `balance` finds four times in five");
  public static final Key<Double> BIN_WIDTH =
      occasional("bin_width", Key.Type.DECIMAL, "The width of McCrary's bins");
  public static final Key<Double> DEPARTURE_AT =
      occasional(
          "departure_at",
          Key.Type.DECIMAL,
          "The control outcome at which the transformed process is largest");
  public static final Key<Double> DEPARTURE_QUANTILE =
      occasional(
          "departure_quantile", Key.Type.DECIMAL, "The share of controls up to that outcome");
  public static final Key<Double> LEAST_FAVOURABLE_SHIFT =
      occasional(
          "least_favourable_shift",
          Key.Type.DECIMAL,
          "The shift with the greatest p-value in `frt-ci`");
  public static final Key<List<Map<String, Double>>> QUANTILE_EFFECTS =
      occasional("quantile_effects", Key.Type.RECORDS, "The `effect` at each `quantile`");
  public static final Key<String> SEARCH =
      occasional(
          "search",
          Key.Type.TEXT,
          "The sets that `symmetry` searched, where it could not take all");
  public static final Key<Boolean> STOPPED_EARLY =
      occasional(
          "stopped_early",
          Key.Type.TRUTH,
          "True if a study stopped the draws once acceptance was certain");
  public static final Key<String> COMMAND =
      occasional("command", Key.Type.TEXT, "With figures, the command that repeats the run");
  public static final Key<String> FINGERPRINT =
      occasional("fingerprint", Key.Type.TEXT, "With figures, a checksum of the data");

  public static final Key<String> PERMUTE =
      occasional(
          "permute",
          Key.Type.TEXT,
          "Which rows a local test relabelled: `all`, or those in the `window`");

  public static final Key<List<String>> NOTES =
      occasional(
          "notes",
          Key.Type.SENTENCES,
          "What a default chose for these data and why, where it had to choose");

  public static final Key<String> ARM =
      occasional("arm", Key.Type.TEXT, "The group that is compared with `--control`");
  public static final Key<Double> ESTIMATE_TREATED =
      occasional(
          "estimate_treated",
          Key.Type.DECIMAL,
          "The treated group's own estimate, or the treated side's limit at the cutoff");
  public static final Key<Double> ESTIMATE_CONTROL =
      occasional("estimate_control", Key.Type.DECIMAL, "The other's");
  public static final Key<String> TREATED_SIDE =
      occasional(
          "treated_side",
          Key.Type.TEXT,
          "The side of the cutoff that the keys call treated: `above` or `below`");
  public static final Key<Double> VARIANCE_REMOVED =
      occasional(
          "variance_removed",
          Key.Type.DECIMAL,
          "The share of the estimate's variance that the covariates of `compare` removed");
  public static final Key<Double> ESTIMATE_CONVENTIONAL =
      occasional(
          "estimate_conventional",
          Key.Type.DECIMAL,
          "The estimate of `rd` with one degree less, at the same bandwidth");
  public static final Key<Double> STD_ERROR_CONVENTIONAL =
      occasional("std_error_conventional", Key.Type.DECIMAL, "Its standard error");
  public static final Key<Double> STD_ERROR_INFLATION =
      occasional(
          "std_error_inflation",
          Key.Type.DECIMAL,
          "What `std_error` must be multiplied by to allow for fitting the covariates or for the memory of a series, if that is above 1.05");

  public static final Key<Long> UNITS =
      occasional("units", Key.Type.WHOLE, "A panel's units that take part");
  public static final Key<Long> ADOPTERS =
      occasional("adopters", Key.Type.WHOLE, "Those of them that adopt the treatment");
  public static final Key<Long> PERIODS =
      occasional("periods", Key.Type.WHOLE, "A panel's periods");
  public static final Key<Long> EVENT_TIME =
      occasional("event_time", Key.Type.WHOLE, "The periods since adoption, in an event study");

  /** Those that tell one run's results apart, besides the group and the outcome. */
  public static final List<Key<?>> NAMING = List.of(ARM, EVENT_TIME);

  private Keys() {}

  public static List<Key<?>> all() {
    return List.copyOf(DECLARED);
  }

  private static <T> Key<T> column(String name, Key.Type<T> type, String meaning) {
    return declare(new Key<>(name, type, Standing.COLUMN, meaning));
  }

  private static <T> Key<T> reserved(String name, Key.Type<T> type, String meaning) {
    return declare(new Key<>(name, type, Standing.RESERVED, meaning));
  }

  private static <T> Key<T> occasional(String name, Key.Type<T> type, String meaning) {
    return declare(new Key<>(name, type, Standing.OCCASIONAL, meaning));
  }

  private static <T> Key<T> declare(Key<T> key) {
    DECLARED.add(key);
    return key;
  }
}
