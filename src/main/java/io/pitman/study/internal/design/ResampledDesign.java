package io.pitman.study.internal.design;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.batch.CompleteRows;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Draws;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.panel.internal.PanelProcedure;
import io.pitman.resample.Engine;
import io.pitman.resample.internal.assignment.DrawRandom;
import io.pitman.study.Cell;
import io.pitman.study.Design;
import io.pitman.study.internal.own.OwnProcedure;
import io.pitman.table.Table;
import io.pitman.table.internal.Column;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.Frequencies;
import io.pitman.table.internal.typing.TypedTable;
import io.pitman.twosample.internal.TwoSampleProcedure;
import io.pitman.twosample.internal.model.Form;
import io.pitman.twosample.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Samples like a user's own file, with its effect taken out and the cell's put in.
 *
 * @param data the file's complete rows, whose fingerprint a directory records
 * @param source null for a directory that the design of releases 0.1 and 0.2 made
 * @param warnings what the samples cannot reproduce
 */
public record ResampledDesign(Table data, @Nullable Population source, List<String> warnings)
    implements Design {
  public static final String EFFECT = "effect";
  public static final String ROWS = "n";
  public static final String SHARE = "share";
  public static final Set<String> PARAMETERS = Set.of(EFFECT, ROWS, SHARE);

  /** The column of the arms, in the samples of a file that has none. */
  public static final String ASSIGNED = "assigned_arm";

  public static final int MOST_ROWS = FormulaDesign.MOST_ROWS;

  /** Counted rows are written out, in memory and in every task. */
  private static final int MOST_COUNTED = 5_000_000;

  /** With more ties than this at a quantile, a shift is a poor model of an effect. */
  private static final double MOST_TIED = 0.05;

  private static final String RETIRED =
      "This directory was made with the resampled design of release 0.2 or earlier, whose rates are unreliable: it rejected too many true nulls, and overstated the power for a rate. It is not extended or replayed. Run the study again with a new --out.";

  /** The columns that the file must have. */
  public static List<ColumnUse> columns(List<Analysis> methods) {
    return methods.stream()
        .flatMap(method -> method.columns().stream())
        .filter(use -> !use.name().equals(ASSIGNED))
        .distinct()
        .toList();
  }

  /** It knows its file, and draws nothing. */
  public static ResampledDesign retired(Table file, List<Analysis> methods) {
    return new ResampledDesign(complete(file, methods), null, List.of(RETIRED));
  }

  private static Table complete(Table file, List<Analysis> methods) {
    List<ColumnUse> uses = columns(methods);
    Table rows =
        CompleteRows.of(TypedTable.of(file, uses, methods.get(0).conventions()).table(), uses);
    return rows.select(
        RowOrder.by(uses.stream().map(use -> use.sortKey(rows.column(use.name()))).toList()));
  }

  /** The first method says what the effect is, and how units are assigned. */
  public static ResampledDesign of(Table file, List<Analysis> methods) {
    Analysis first = methods.get(0).onClock();
    if (first.procedure() instanceof PanelProcedure) {
      Table data = complete(file, methods);
      Population panel = new PanelPopulation(data, methods);
      return new ResampledDesign(data, panel, panel.warnings());
    }
    if (!(first.procedure().core() instanceof TwoSampleProcedure test)) {
      throw new InputException(
          "the first method must be an rd, compare or panel test, since it says what the effect is.");
    }
    List<Plan> plans = new ArrayList<>();
    for (Analysis method : methods) {
      if (!(method.procedure() instanceof OwnProcedure)) {
        checkSameArms(first, method);
      }
      if (method.procedure().core() instanceof TwoSampleProcedure other) {
        plans.add(other.plan(method.onClock().settings()));
      }
    }
    Plan plan = plans.get(0);
    boolean hasArms = !plan.split().labelColumns().contains(ASSIGNED);
    if (plan.split().comparesEveryArm()) {
      throw new InputException("Samples have two arms. Name the treated one with --treated.");
    }
    if (!hasArms && plan.form().treatment().isPresent()) {
      throw new InputException("--take-up needs --group, to learn the take-up in each arm.");
    }
    Table data = complete(file, methods);
    Table rows = writtenOut(plan, data);
    boolean otherTests = plans.size() < methods.size();
    Population population;
    if (plan.locality().isCutoff()) {
      boolean fuzzy = plan.form().treatment().isPresent();
      population =
          new CutoffPopulation(
              plans,
              columns(methods),
              otherTests,
              rows,
              fuzzy ? estimate(test, first.settings(), rows) : Double.NaN);
    } else if (hasArms) {
      population =
          new ExperimentPopulation(plans, otherTests, rows, estimate(test, first.settings(), rows));
    } else {
      double[] arms = Vectors.generate(rows.rows(), row -> row % 2);
      Table assigned = rows.beside(Table.builder().numbers(ASSIGNED, arms).build());
      population = new ExperimentPopulation(plans, otherTests, assigned, Double.NaN);
    }
    return new ResampledDesign(
        data, population, CommonOptions.join(population.warnings(), tiesAtQuantile(plan, rows)));
  }

  /** A method that splits the rows in another way would find the file's own differences. */
  private static void checkSameArms(Analysis first, Analysis method) {
    boolean atCutoff = first.procedure().options().contains(CommonOptions.CUTOFF);
    Settings settings = method.settings();
    if (atCutoff
        ? !method.procedure().options().contains(CommonOptions.CUTOFF)
            || !Objects.equals(
                settings.find(CommonOptions.X), first.settings().find(CommonOptions.X))
        : !settings.find(CommonOptions.GROUP).equals(first.settings().find(CommonOptions.GROUP))) {
      throw new InputException(
          "every method must "
              + (atCutoff ? "test a cutoff in the same 'x'" : "compare the same 'group'")
              + " as the first, and this "
              + method.procedure().name()
              + " test does not. Its null would not hold in the samples. Give it a study of its own.");
    }
  }

  /** A row for each unit that a count stands for, with a count of 1. */
  private static Table writtenOut(Plan plan, Table data) {
    Plan.Counts counts = plan.counts();
    if (counts == null) {
      return data;
    }
    Table counted = plan.counted(data);
    if (Frequencies.total(counted) > MOST_COUNTED) {
      throw new InputException(
          "The counts stand for more than "
              + Text.count(MOST_COUNTED, "row")
              + ", the most that samples are drawn from. Divide them all by one number.");
    }
    double[] frequencies = counted.numbers(Frequencies.COLUMN);
    Table rows =
        counted.select(
            IntStream.range(0, frequencies.length)
                .flatMap(row -> IntStream.range(0, (int) frequencies[row]).map(unused -> row))
                .toArray());
    Map<String, Column> columns = new LinkedHashMap<>();
    data.names().forEach(name -> columns.put(name, rows.column(name)));
    columns.put(counts.column(), Column.of(Vectors.generate(rows.rows(), row -> 1)));
    return new Table(columns, counted.notes());
  }

  private static double estimate(TwoSampleProcedure test, Settings given, Table rows) {
    Settings settings =
        given
            .without(CommonOptions.CONFIDENCE_SET, CommonOptions.NULL, CommonOptions.ADJUST)
            .with(CommonOptions.Y, List.of(CommonOptions.outcome(given)));
    if (test.resamples(settings)) {
      settings = settings.with(CommonOptions.DRAWS, Draws.of(99));
    }
    return test.run(test.counted(rows, settings), settings, Context.of(Engine.threads(1)))
        .get(0)
        .number(Keys.ESTIMATE);
  }

  private static List<String> tiesAtQuantile(Plan plan, Table rows) {
    if (plan.form().model() != Form.Model.QUANTILE) {
      return List.of();
    }
    double[] sorted = Vectors.sorted(rows.numbers(plan.outcomes().get(0)));
    double quantile = sorted[(int) (plan.form().probability() * sorted.length)];
    long tied = Arrays.stream(sorted).filter(value -> value == quantile).count();
    return tied > Math.max(2, MOST_TIED * sorted.length)
        ? List.of(
            "At the quantile, "
                + Text.count(tied, "row")
                + " have the same value. The effect shifts all of them, as a real one seldom does, so the power may be far too high. Plan for the mean instead.")
        : List.of();
  }

  public boolean isRetired() {
    return source == null;
  }

  public String fingerprintOfSamples() {
    return population().sample(0, 1, Double.NaN, new DrawRandom(0, 0)).fingerprint();
  }

  /** Refuses to draw for a directory of the earlier design. */
  public void refuseIfRetired() {
    if (isRetired()) {
      throw new InputException(RETIRED);
    }
  }

  public Population population() {
    refuseIfRetired();
    return Objects.requireNonNull(source);
  }

  /** Refuses a cell that no sample can have. */
  public void check(Cell cell) {
    double effect = cell.number(EFFECT);
    double limit = population().largestEffect(effect < 0 ? -1 : 1);
    if (Math.abs(effect) > limit * (1 + 1e-9)) {
      throw new InputException(
          "An effect of "
              + Text.number(effect)
              + " would take the outcome's mean out of its range. The "
              + (effect < 0 ? "least is " : "most is ")
              + Text.number(Math.copySign(limit, effect), 3)
              + ".");
    }
    double rows = given(cell, ROWS, population().rows());
    if (!(rows >= fewestRows() && rows <= MOST_ROWS)) {
      throw new InputException(
          "n counts the rows of a sample, and must be from "
              + Text.count(fewestRows())
              + " to "
              + Text.count(MOST_ROWS)
              + ".");
    }
    double share = given(cell, SHARE, Double.NaN);
    if (share <= 0 || share >= 1) {
      throw new InputException("The share of treated units must lie between 0 and 1.");
    }
    if (!Double.isNaN(share)) {
      population().checkShare(share);
    }
  }

  /** Those of four units, unless the file has fewer. */
  public long fewestRows() {
    return Math.min(
        population().rows(), (long) Math.ceil(4.0 * population().rows() / population().units()));
  }

  private static double given(Cell cell, String name, double otherwise) {
    return cell.parameters().containsKey(name) ? cell.number(name) : otherwise;
  }

  @Override
  public Table sample(Cell cell, RandomGenerator random) {
    int rows = population().rows();
    return population()
        .sample(
            cell.number(EFFECT),
            given(cell, ROWS, rows) / rows,
            given(cell, SHARE, Double.NaN),
            random::nextLong);
  }
}
