package io.pitman.density.internal.balance;

import static io.pitman.density.internal.DensityOptions.CLUSTER;
import static io.pitman.density.internal.DensityOptions.NEAREST;

import io.pitman.InputException;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.Resampling;
import io.pitman.analysis.internal.batch.CompleteRows;
import io.pitman.analysis.internal.defaults.Release;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.analysis.internal.options.RunningVariable;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.density.internal.DensityOptions;
import io.pitman.density.internal.NearestRows;
import io.pitman.density.internal.lattice.Heaps;
import io.pitman.internal.Normal;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Statistic;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.resample.internal.assignment.DrawRandom;
import io.pitman.resample.internal.assignment.Subsets;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The balance test of one covariate, or of several jointly, on the rows that have them. */
final class BalanceTest {
  /** The chance of finding a jump of the size that a result calls detectable. */
  private static final double POWER = 0.8;

  /** A standard error of this share of another is worth about .15 of power. */
  private static final double PLAINLY_SMALLER = 0.85;

  /** With 12 events among the nearest rows, the test's size is .013 and it loses .15 of power. */
  private static final double FEWEST_OFF_THE_MODE = 20;

  private final List<String> names;
  private final Settings settings;
  private final Context context;
  private final Release defaults;
  private final double[] offset;
  private final List<Covariate> covariates;
  private final double @Nullable [] clusters;
  private final long dropped;
  private final Findings findings = new Findings("balance");

  /** The rows above the cutoff and those below. */
  private final int[][] sides = new int[2][];

  private Optional<String> trendWarning = Optional.empty();
  private boolean alike;
  private boolean fitted;

  BalanceTest(Table all, List<String> names, Settings settings, Context context) {
    this.names = names;
    this.settings = settings;
    this.context = context;
    defaults = CommonOptions.defaults(settings);
    List<ColumnUse> uses = new Covariates(names, settings.get(Covariates.FACTORS)).uses();
    Table table =
        CompleteRows.of(
            all,
            CommonOptions.join(
                List.of(ColumnUse.number(settings.get(CommonOptions.X))),
                uses,
                DensityOptions.clusterUse(settings)));
    offset = RunningVariable.offsets(table, settings);
    covariates =
        uses.stream()
            .map(
                use ->
                    new Covariate(
                        use.sortKey(table.column(use.name())),
                        use.isLabelIn(table.column(use.name()))))
            .toList();
    clusters = settings.has(CLUSTER) ? DensityOptions.clusters(table, settings) : null;
    Arrays.setAll(
        sides, side -> Vectors.where(offset.length, row -> (offset[row] >= 0) == (side == 0)));
    if (covariates.stream().allMatch(Covariate::isConstant)) {
      throw new InputException(
          "The covariate "
              + Text.quoteAll(names)
              + " is constant, so there is nothing to test. Remove it.");
    }
    dropped = (long) all.rows() - table.rows();
  }

  /** Whether the test took local fits, and not the nearest rows. */
  boolean isFitted() {
    return fitted;
  }

  /** Adds what is in doubt about these data to a result: its own, or a joint test's. */
  Findings addDoubts(Findings result) {
    trendWarning.ifPresent(result::warn);
    if (alike) {
      Heaps.doubtSmallPValue(
          result,
          "Rows that share a score are more alike than their neighbours",
          "so the test can reject without a jump. If they are households or other groups, name those with --cluster. If the scores heap, leave out the heaps with --where");
    }
    return result;
  }

  private boolean fitIsMorePrecise(int[] counts) {
    return new LocalBalance(offset, covariates, null).unitError()
        < PLAINLY_SMALLER * Math.sqrt(1.0 / counts[0] + 1.0 / counts[1]);
  }

  /** So few rows off the most common value give a test whose p-values come in coarse steps. */
  private boolean isRareAmong(int[] counts) {
    return covariates.get(0).shareOffTheMode() * (counts[0] + counts[1]) < FEWEST_OFF_THE_MODE;
  }

  Findings run() {
    int fewer = Math.min(sides[0].length, sides[1].length);
    BalanceWindow window = new BalanceWindow(offset, covariates.get(0).asNumbers(), defaults);
    int rule = settings.has(NEAREST) ? 0 : window.ruleOfThumb(fewer);
    long q = settings.find(NEAREST).orElseGet(() -> (long) window.loweredForTrend(rule));
    if (q > fewer) {
      throw new InputException(
          "--q "
              + q
              + " is more than the "
              + Text.count(fewer, "row")
              + " on one side of the cutoff. Make it smaller.");
    }
    List<NearestRows> nearest = Arrays.stream(sides).map(side -> nearest(side, (int) q)).toList();
    boolean wholeCells =
        clusters != null
            || (defaults.has(BalanceRule.WHOLE_CELLS)
                && nearest.stream().anyMatch(NearestRows::hasManyTies));
    int[] counts =
        nearest.stream().mapToInt(side -> wholeCells ? side.withTies().length : (int) q).toArray();
    alike =
        covariates.size() == 1
            && clusters == null
            && defaults.has(BalanceRule.WARN_OF_ALIKE_ROWS)
            && window.tiedRowsAreAlike();
    if (!settings.has(NEAREST) && LocalBalance.canFit(offset)) {
      if (clusters != null) {
        return runFitted();
      }
      if (defaults.has(BalanceRule.FIT_A_TREND) && !window.suffices(counts, wholeCells)) {
        findings.note(BalanceRule.FIT_A_TREND.noteWith(q));
        return runFitted();
      }
      if (defaults.has(BalanceRule.FIT_FOR_POWER)) {
        boolean lessPrecise = fitIsMorePrecise(counts);
        if (lessPrecise && wholeCells) {
          findings.note(BalanceRule.FIT_FOR_POWER.noteWith(q));
          return runFitted();
        }
        if (!covariates.get(0).isCategory() && (lessPrecise || isRareAmong(counts))) {
          findings.note(
              "For a jump in the mean alone, rd --bias-bandwidth auto with the covariate as its outcome uses more rows and has more power.");
        }
      }
    }
    if (q < rule) {
      findings.note(BalanceRule.FEWER_ROWS_ON_A_TREND.noteWith(rule));
    }
    if (covariates.size() == 1) {
      trendWarning = window.trendWarning(counts);
    }
    DrawRandom random = context.random(settings, "ties");
    int[][] taken = new int[2][];
    for (int k = 0; k < 2; k++) {
      taken[k] =
          wholeCells
              ? Vectors.select(sides[k], nearest.get(k).withTies())
              : chooseAmongTies(sides[k], nearest.get(k), random);
    }
    if (clusters != null) {
      return runLocal(
          new LocalBalance(offset, covariates, clusters)
              .byMeans(
                  Vectors.min(Vectors.select(offset, taken[1])),
                  Vectors.max(Vectors.select(offset, taken[0])),
                  findings),
          "means of the nearest rows");
    }
    if (wholeCells) {
      findings.note(BalanceRule.WHOLE_CELLS.note());
    }
    return runOnRows(taken[0], taken[1]);
  }

  /** By local fits, whatever the data. */
  Findings runFitted() {
    if (!LocalBalance.canFit(offset)) {
      throw new InputException(
          "Too few rows on one side have all of "
              + Text.quoteAll(names)
              + " for a local fit. Leave out those with many missing values, or give --q.");
    }
    fitted = true;
    if (covariates.size() == 1 && covariates.get(0).isStaircaseLevelAtZero(offset)) {
      trendWarning =
          Optional.of(
              "The covariate "
                  + Text.quoteAll(names)
                  + " follows the score in steps, and has none at the cutoff. A fitted curve can take a nearby step for a jump, so leave it out.");
    }
    return runLocal(new LocalBalance(offset, covariates, clusters).byFits(findings), "local fits");
  }

  private Findings runLocal(LocalBalance.Prepared prepared, String method) {
    JumpFit fit = prepared.fit();
    showJump(
        fit.estimate(prepared.column()), fit.standardError(prepared.column()), fit.unitError());
    return decide(method + ", with sign flips", prepared.statistic());
  }

  private Findings runOnRows(int[] above, int[] below) {
    int[] rows = IntStream.concat(Arrays.stream(above), Arrays.stream(below)).toArray();
    boolean standardizes =
        covariates.size() > 1 && defaults.has(BalanceRule.STANDARDIZE_JOINT_TEST);
    List<double[]> near =
        covariates.stream()
            .map(covariate -> covariate.select(rows))
            .map(
                covariate ->
                    standardizes && !covariate.isCategory()
                        ? BalanceStatistic.standardized(covariate.values())
                        : covariate.values())
            .toList();
    findings.put(Keys.Q, (long) Math.min(above.length, below.length));
    if (defaults.has(BalanceRule.SHOW_JUMP)) {
      findings.put(Keys.N_WINDOW, (long) rows.length);
    }
    // Sorted, for sums in a fixed order.
    double[] upper = Vectors.sorted(covariates.get(0).select(above).values());
    double[] lower = Vectors.sorted(covariates.get(0).select(below).values());
    showJump(
        Vectors.mean(upper) - Vectors.mean(lower),
        Math.sqrt(Vectors.variance(upper) / upper.length + Vectors.variance(lower) / lower.length),
        Math.sqrt(1.0 / upper.length + 1.0 / lower.length));
    return decide(
        "Canay and Kamat's permutation test",
        covariates.size() == 1 && covariates.get(0).isCategory()
            ? CategoryBalance.of(near.get(0), above.length)
            : BalanceStatistic.of(
                near,
                above.length,
                k -> covariates.get(k).isCategory(),
                context.random(settings, "directions")));
  }

  /** Rows that do not vary near the cutoff prove little, so all the rows' spread then stands in. */
  private void showJump(double estimate, double error, double errorPerDeviation) {
    if (covariates.size() > 1
        || covariates.get(0).isCategory()
        || !defaults.has(BalanceRule.SHOW_JUMP)) {
      return;
    }
    double overall =
        errorPerDeviation * Vectors.standardDeviation(Vectors.sorted(covariates.get(0).values()));
    double errors = Normal.quantile(POWER) - Normal.quantile(settings.get(CommonOptions.ALPHA) / 2);
    findings
        .put(Keys.ESTIMATE, estimate)
        .putIfFinite(Keys.STD_ERROR, error)
        .putIfFinite(
            Keys.DETECTABLE_JUMP,
            errors * (error > Statistic.ROUNDING * overall ? error : overall));
  }

  private Findings decide(String method, Statistic statistic) {
    findings.describe(
        "Covariate balance: " + method,
        "the "
            + (names.size() > 1 ? "joint " : "")
            + "distribution of "
            + Text.quoteAll(names)
            + " is continuous at "
            + Text.quote(settings.get(CommonOptions.X))
            + " = "
            + settings.get(CommonOptions.CUTOFF));
    return addDoubts(Resampling.upperTail(findings, statistic, Inference.of(settings), context))
        .put(Keys.N, (long) offset.length)
        .put(Keys.N_DROPPED, dropped);
  }

  private NearestRows nearest(int[] side, int q) {
    return NearestRows.of(
        Vectors.map(Vectors.select(offset, side), Math::abs),
        q,
        settings.get(CommonOptions.CUTOFF).value());
  }

  private int[] chooseAmongTies(int[] side, NearestRows nearest, DrawRandom random) {
    nearest.noteTies(findings);
    int[] tied = Vectors.select(side, nearest.tied());
    int[] byValue =
        Vectors.select(
            tied,
            RowOrder.by(
                covariates.stream().map(covariate -> covariate.select(tied).values()).toList()));
    long[] chosen = Bits.empty(tied.length);
    Subsets.choose(random, chosen, 0, tied.length, nearest.places());
    return IntStream.concat(
            Arrays.stream(Vectors.select(side, nearest.nearer())),
            Arrays.stream(
                Vectors.select(byValue, Vectors.where(tied.length, i -> Bits.has(chosen, i)))))
        .toArray();
  }
}
