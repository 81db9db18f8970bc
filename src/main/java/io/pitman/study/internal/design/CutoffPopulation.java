package io.pitman.study.internal.design;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import io.pitman.table.internal.Column;
import io.pitman.table.internal.ColumnUse;
import io.pitman.twosample.internal.design.Samples;
import io.pitman.twosample.internal.model.Form;
import io.pitman.twosample.internal.plan.Plan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Rows on both sides of a cutoff. Each numeric column follows a smooth curve on each side, and the
 * two are joined at the cutoff. Only a treatment received keeps its jump.
 */
final class CutoffPopulation implements Population {
  private static final long serialVersionUID = 1L;

  /** Less than this makes no visible difference to the power. */
  private static final double LEAST_MEMORY = 0.1;

  private final Table table;
  private final String score;
  private final double cutoff;
  private final boolean treatedAbove;
  private final Allocation allocation;
  private final Scores.Layout layout;
  private final Scores scores;
  private final Map<String, SmoothColumn> columns = new LinkedHashMap<>();
  private final Effect effect;
  private final List<String> warnings = new ArrayList<>();

  /**
   * The first plan says what the effect is.
   *
   * @param uses the columns of all the methods
   * @param otherTests whether some methods have no plan, as a test of balance or of the density
   */
  CutoffPopulation(
      List<Plan> plans, List<ColumnUse> uses, boolean otherTests, Table data, double estimate) {
    Plan plan = plans.get(0);
    Samples samples = plan.split().trim(plan.split().apply(data, plan.weights()));
    Table rows = samples.table();
    score = plan.locality().x();
    cutoff = plan.locality().point().value();
    treatedAbove = samples.arms().firstIsTreated();
    allocation = Allocation.of(rows, plan.units(), null, false);
    String outcome = plan.outcomes().get(0);
    boolean anyKink = plans.stream().anyMatch(other -> other.form().derivative() > 0);
    Support support = Effect.supportOf(plan, rows.numbers(outcome));
    table = untreated(plan, rows, support, estimate);

    List<String> labels =
        uses.stream()
            .filter(use -> use.isLabelIn(table.column(use.name())))
            .map(ColumnUse::name)
            .toList();
    // Joined curves give equal means. Anything else is equal only if both sides share their rows.
    boolean needsMore =
        plans.stream()
            .anyMatch(
                other ->
                    !other.form().isLeastSquares()
                        || !Objects.equals(other.weights(), plan.weights())
                        || other.form().covariates().names().stream().anyMatch(labels::contains));
    layout = otherTests || needsMore ? Scores.Layout.MIRRORED : Scores.Layout.SIDES;
    double[] x = table.numbers(score);
    double[] weights = samples.weights();
    boolean clustered = plan.units().clusters() != null;
    scores =
        new Scores(
            x,
            cutoff,
            plan.split().hole(),
            layout,
            weights,
            clustered ? samples.clusterCodes(plan.units()) : eachRow(x),
            support.events(table.numbers(outcome)));

    List<String> treatments =
        plans.stream().map(Plan::form).flatMap(form -> form.treatment().stream()).toList();
    for (String name : table.names()) {
      boolean fixed =
          name.equals(score)
              || plans.stream()
                  .anyMatch(
                      other ->
                          name.equals(other.weights())
                              || name.equals(other.split().cutoffColumn()));
      if (name.equals(outcome) || !(fixed || labels.contains(name))) {
        double[] values = table.numbers(name);
        // A covariate is only shifted, which keeps its correlation with the outcome.
        boolean keepsValues =
            treatments.contains(name)
                || plans.stream().anyMatch(other -> other.outcomes().contains(name));
        SmoothColumn column =
            SmoothColumn.of(
                name.equals(outcome) ? support : keepsValues ? Support.of(values) : Support.ANY,
                values,
                x,
                scores,
                cutoff,
                trend(samples, true, values),
                trend(samples, false, values));
        if (name.equals(outcome) && !clustered) {
          checkMemory(name, column, values, x);
        }
        columns.put(
            name, treatments.contains(name) ? column : column.joined(treatedAbove, anyKink));
      }
    }
    effect = Effect.of(plan, support, column(outcome).limit(true), firstStage(plan.form()));
  }

  static int[] eachRow(double[] column) {
    return IntStream.range(0, column.length).toArray();
  }

  /** Takes out the effect of a treatment received. The scores already are less their own cutoff. */
  private static Table untreated(Plan plan, Table rows, Support support, double estimate) {
    Table.Builder changed = Table.builder();
    String cutoffs = plan.split().cutoffColumn();
    if (cutoffs != null) {
      changed.numbers(cutoffs, new double[rows.rows()]);
    }
    if (plan.form().treatment().isPresent() && support.isShifted() && Double.isFinite(estimate)) {
      double[] y = rows.numbers(plan.outcomes().get(0));
      double[] received = rows.numbers(plan.form().treatment().get());
      changed.numbers(
          plan.outcomes().get(0), Vectors.generate(y.length, i -> y[i] - estimate * received[i]));
    }
    return rows.beside(changed.build());
  }

  private static Trend trend(Samples samples, boolean above, double[] values) {
    int[] side = Vectors.where(values.length, row -> samples.isFirst(row) == above);
    return Trend.fit(
        Vectors.select(samples.offset(), side),
        Vectors.select(values, side),
        Vectors.select(samples.weights(), side));
  }

  private SmoothColumn column(String name) {
    return requireNonNull(columns.get(name));
  }

  private double firstStage(Form form) {
    return form.treatment()
        .map(this::column)
        .map(received -> received.limit(treatedAbove) - received.limit(!treatedAbove))
        .orElse(1.0);
  }

  private void checkMemory(String name, SmoothColumn column, double[] values, double[] x) {
    double memory =
        scores.memory(Vectors.generate(x.length, row -> values[row] - column.curve(x[row])));
    if (memory > Math.max(LEAST_MEMORY, 4 / Math.sqrt(x.length))) {
      warnings.add(
          "Neighbouring values of "
              + Text.quote(name)
              + " move together (correlation "
              + Text.number(memory, 2)
              + "), as in a series with memory. The samples have independent rows, so they overstate the power. Give --cluster a column of blocks, such as months.");
    }
  }

  @Override
  public Table sample(double size, double scale, double share, UniformRandomProvider random) {
    Distributions draws = new Distributions(random);
    Allocation.Draw draw = allocation.draw(scale, share, random);
    Table drawn = allocation.select(table, draw);
    Scores.Moved moved = scores.move(draw.rows(), draw.units(), random);
    double[] x = moved.scores();
    Map<String, Column> changed = new LinkedHashMap<>(Map.of(score, Column.of(x)));
    columns.forEach(
        (name, column) -> {
          if (!name.equals(effect.outcome())) {
            changed.put(name, column.moved(drawn.numbers(name), moved, draws));
          }
        });
    Table smooth = drawn.beside(new Table(changed, List.of()));
    double[] y =
        effect.add(
            size,
            smooth,
            column(effect.outcome()).levels(moved),
            i -> (x[i] >= cutoff) == treatedAbove,
            i -> x[i] - cutoff,
            draws);
    return smooth.beside(Table.builder().numbers(effect.outcome(), y).build());
  }

  @Override
  public int rows() {
    return table.rows();
  }

  @Override
  public int units() {
    return allocation.size();
  }

  @Override
  public double largestEffect(int sign) {
    return effect.limit(sign);
  }

  @Override
  public void checkShare(double share) {
    throw new InputException(
        "A share does not apply to rd, where the cutoff decides who is treated.");
  }

  @Override
  public List<String> notes() {
    return List.of(
        "Each sample follows smooth curves that meet at the cutoff, with the residuals of nearby rows "
            + (layout == Scores.Layout.SIDES ? "on the same side." : "on either side."),
        effect.describe(" at the cutoff"));
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
