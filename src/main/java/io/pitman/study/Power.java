package io.pitman.study;

import io.pitman.InputException;
import io.pitman.analysis.HypothesisTest;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.resample.Engine;
import io.pitman.study.internal.power.PowerOptions;
import io.pitman.study.internal.power.PowerProcedure;
import io.pitman.study.internal.power.PowerRun;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import io.pitman.table.internal.typing.ReadingRemarks;
import io.pitman.twosample.internal.plan.TwoSampleOptions;
import java.util.Arrays;

/**
 * The power of a test on samples like a table, or the effect or the sample size that gives a power.
 * The table's own effect is taken out first.
 *
 * <pre>{@code
 * PowerResult plan =
 *     Power.of(Compare.means("revenue", "variant")).withEffects(0.5).solveFor(Power.Unknown.N).run(history);
 * long rows = plan.answer().rows();
 * }</pre>
 *
 * <p>By default it solves for the effect that a sample of the table's size detects with 80% power,
 * from 1,000 replications at each of five effects. The test keeps its level and seed, and makes 999
 * draws unless it has been given a number.
 */
public final class Power {
  /** What to solve for. */
  public enum Unknown {
    /** The effect nearest the null that has the power. */
    EFFECT,
    /** The rows of a sample, in both arms together. */
    N
  }

  /**
   * The power at one effect and sample size. Each error is a Monte Carlo standard error.
   *
   * @param size the share of true nulls that the test rejects, in samples of about this many rows
   * @param solutionError that of the effect or the rows, if solved for; otherwise NaN
   */
  public record Point(
      double effect,
      long rows,
      double power,
      double powerError,
      double size,
      double sizeError,
      double solutionError) {
    /** Whether it was read off a fitted curve, and not simulated itself. */
    public boolean isSolution() {
      return !Double.isNaN(solutionError);
    }
  }

  private final Analysis analysis;

  private Power(Analysis analysis) {
    this.analysis = analysis;
  }

  /**
   * Plans for a {@code Compare} or a {@code Discontinuity}.
   *
   * @throws InputException for any other test
   */
  public static Power of(HypothesisTest<?> test) {
    Analysis given = test.analysis();
    PowerProcedure procedure = PowerProcedure.of(given.procedure().name());
    given.procedure().options().stream()
        .filter(option -> !procedure.test().options().contains(option))
        .forEach(option -> given.settings().refuse("to power", option));
    return new Power(new Analysis(procedure, given.settings()));
  }

  private <V> Power with(Option<V> option, V value) {
    return new Power(analysis.with(option, value));
  }

  /**
   * Reads no column of arms, whatever the test names: the table is a history from before the trial.
   */
  public Power withoutArms() {
    Settings settings = analysis.settings();
    return settings.has(CommonOptions.GROUP)
        ? new Power(
            new Analysis(
                analysis.procedure(),
                settings.without(
                    CommonOptions.GROUP, CommonOptions.TREATED_LABEL, TwoSampleOptions.CONTROL)))
        : this;
  }

  /** Sets the true effects, in the units of the test's estimate. A lift is relative. */
  public Power withEffects(double... effects) {
    return with(PowerOptions.EFFECT, Arrays.stream(effects).boxed().toList());
  }

  /** Sets the sample sizes, in rows of both arms together; the table's by default. */
  public Power withRows(long... rows) {
    return with(PowerOptions.ROWS, Arrays.stream(rows).boxed().toList());
  }

  /** Sets the share of units to treat; by default the table's, or half if it has no arms. */
  public Power withShare(double share) {
    return with(PowerOptions.SHARE, share);
  }

  /** Solves for the effect at each sample size, or for the sample size at each effect. */
  public Power solveFor(Unknown unknown) {
    return with(PowerOptions.SOLVE, unknown);
  }

  /** Sets the power to solve for; 0.8 by default. */
  public Power withPower(double power) {
    return with(PowerOptions.POWER, power);
  }

  /** Sets the samples at each effect and size; 1,000 by default. */
  public Power withReplications(long replications) {
    return with(PowerOptions.REPLICATIONS, replications);
  }

  /** Keeps the replications in a directory, so that a later run computes only what is missing. */
  public Power withDirectory(String directory) {
    return with(PowerOptions.OUT, directory);
  }

  /**
   * Runs in this process, on every processor.
   *
   * @throws InputException for a fault in the data or the options, or if there is no solution
   */
  public PowerResult run(Table table) {
    return run(table, Engine.local());
  }

  /**
   * Reads the columns in use from a file, and runs in this process.
   *
   * @throws InputException for a fault in the data or the options, or if there is no solution
   */
  public PowerResult run(TableFile file) {
    return run(file.read(analysis.validated().columns()));
  }

  /**
   * Runs on the given engine. The result is the same on every engine.
   *
   * @throws InputException for a fault in the data or the options, or if there is no solution
   */
  public PowerResult run(Table table, Engine engine) {
    return new PowerResult(
        new PowerRun(analysis, table, new ReadingRemarks(), work -> engine).run(note -> {}));
  }
}
