package io.pitman.study.internal.design;

import io.pitman.InputException;
import io.pitman.analysis.internal.batch.Groups;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.DrawRandom;
import io.pitman.table.Table;
import io.pitman.table.internal.Column;
import io.pitman.twosample.internal.design.Samples;
import io.pitman.twosample.internal.design.Units;
import io.pitman.twosample.internal.method.ClustersInStrata;
import io.pitman.twosample.internal.model.NullShift;
import io.pitman.twosample.internal.plan.Plan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Units that are assigned to two arms at random. Every sample assigns them afresh, so at no effect
 * the null holds for every method, whatever imbalance the file has.
 */
final class ExperimentPopulation implements Population {
  private static final long serialVersionUID = 1L;

  /** A standard deviation that is off by a tenth moves a power of 0.8 by about 0.08. */
  private static final double SPREAD_TOLERANCE = 0.1;

  /** Each value of the treatment received is moved to the rate of its new arm. */
  private record TakeUp(String column, Support support, int[] treated, double[] rates)
      implements Serializable {}

  /** For a method that compares the arms at a value of x. */
  private record Local(String x, Scores scores, Map<String, SmoothColumn> outcomes)
      implements Serializable {}

  private final Table table;
  private final String group;

  /** The control's label, and the treated one. */
  private final Column arms;

  private final Allocation allocation;
  private final Effect effect;
  private final @Nullable TakeUp takeUp;
  private final @Nullable Local local;
  private final List<String> warnings;

  /**
   * The first plan says what the effect is.
   *
   * @param otherTests whether some methods have no plan, and so know nothing of strata
   * @param estimate NaN if the file has no arms
   */
  ExperimentPopulation(List<Plan> plans, boolean otherTests, Table data, double estimate) {
    Plan plan = plans.get(0);
    Samples samples = plan.split().apply(data, plan.weights());
    int[] treated = Arrays.stream(samples.arm()).map(arm -> 1 - arm).toArray();
    Table rows = samples.table();
    group = plan.split().labelColumns().get(0);
    boolean hasArms = !group.equals(ResampledDesign.ASSIGNED);
    arms = rows.column(group).select(new int[] {rowsIn(treated, 0)[0], rowsIn(treated, 1)[0]});
    allocation =
        Allocation.of(
            rows,
            units(plan, rows, hasArms),
            hasArms ? treated : null,
            !otherTests && plans.stream().allMatch(other -> other.units().equals(plan.units())));
    double[] weights = samples.weights();
    takeUp =
        plan.form()
            .treatment()
            .map(name -> takeUp(name, rows.numbers(name), treated, weights))
            .orElse(null);
    String outcome = plan.outcomes().get(0);
    double[] y = rows.numbers(outcome);
    Support support = Effect.supportOf(plan, y);
    double[] own = plan.form().columns().isEmpty() ? y : rows.numbers(plan.form().columns().get(0));
    double columnGain = takeUp != null ? takeUp.rates[1] - takeUp.rates[0] : mean(own, weights);
    double[] untreated =
        Double.isFinite(estimate)
            ? withoutEffect(
                Effect.of(
                    plan,
                    support.refitted(Vectors.select(y, rowsIn(treated, 1))),
                    meanIn(y, weights, treated, 1),
                    columnGain),
                estimate,
                rows,
                treated)
            : y;
    table = rows.beside(Table.builder().numbers(outcome, untreated).build());
    effect = Effect.of(plan, support.refitted(untreated), mean(untreated, weights), columnGain);
    warnings =
        hasArms && allocation.hasEvenShares() ? unlikeSpreads(untreated, treated) : List.of();
    local = local(plans, weights, samples.clusterCodes(plan.units()));
  }

  private static int[] rowsIn(int[] treated, int arm) {
    return Vectors.where(treated.length, row -> treated[row] == arm);
  }

  private static double mean(double[] values, double[] weights) {
    return Vectors.dot(values, weights) / Vectors.sum(weights);
  }

  private static double meanIn(double[] values, double[] weights, int[] treated, int arm) {
    int[] rows = rowsIn(treated, arm);
    return mean(Vectors.select(values, rows), Vectors.select(weights, rows));
  }

  private static TakeUp takeUp(String name, double[] values, int[] treated, double[] weights) {
    return new TakeUp(
        name,
        Support.of(values),
        treated,
        Vectors.generate(2, arm -> meanIn(values, weights, treated, arm)));
  }

  /** A cluster that lies in several strata is assigned once, for all of them. */
  private static Units units(Plan plan, Table rows, boolean hasArms) {
    Units units = plan.units();
    if (units.strata() == null || units.clusters() == null) {
      return units;
    }
    if (hasArms) {
      return ClustersInStrata.read(plan, plan.samples(rows)).units().crossStrata()
          ? new Units(null, units.clusters())
          : units;
    }
    if (Groups.of(rows, units.columns()).size()
        > rows.column(units.clusters()).labels().levels().size()) {
      throw new InputException(
          "Some identifiers in "
              + Text.quote(units.clusters())
              + " occur in several strata. "
              + ClustersInStrata.bothReadings(units));
    }
    return units;
  }

  /** The effect's level is that of the treated. */
  private static double[] withoutEffect(Effect found, double estimate, Table rows, int[] treated) {
    double[] level = Vectors.generate(treated.length, row -> found.level());
    double undoing = found.shift() == NullShift.RELATIVE ? 1 / (1 + estimate) - 1 : -estimate;
    // Rounding whole values at random would add to their variance.
    boolean rounded =
        found.support().kind() == Support.Kind.WHOLE && found.shift() == NullShift.LOCATION;
    return found.add(
        !Double.isFinite(undoing) ? 0 : rounded ? Math.rint(undoing) : undoing,
        rows,
        new SmoothColumn.Levels(level, level),
        row -> treated[row] == 1,
        row -> 0,
        new Distributions(new DrawRandom(0, 0)));
  }

  /** Samples mix the arms, so they have the controls' spread only if the treated have it too. */
  private List<String> unlikeSpreads(double[] y, int[] treated) {
    double[] variances = new double[2];
    double noise = 0;
    for (int arm = 0; arm < 2; arm++) {
      double[] squares = squaredDeviations(Vectors.select(y, rowsIn(treated, arm)));
      variances[arm] = Vectors.mean(squares);
      double units = (double) squares.length * allocation.size() / y.length;
      noise += Vectors.mean(squaredDeviations(squares)) / units;
    }
    double mixed = Math.sqrt(Vectors.mean(squaredDeviations(y)));
    double controls = Math.sqrt(variances[0]);
    if (Math.abs(mixed - controls) <= SPREAD_TOLERANCE * controls
        || Math.abs(variances[1] - variances[0]) <= 3 * Math.sqrt(noise)) {
      return List.of();
    }
    return List.of(
        "With the effect taken out, "
            + Text.quote(effect.outcome())
            + " has the standard deviation "
            + Text.number(controls, 3)
            + " among the controls and "
            + Text.number(Math.sqrt(variances[1]), 3)
            + " among the treated. The samples mix the two, so the power is too "
            + (mixed < controls ? "high" : "low")
            + " for units like the controls. To plan for those, keep only their rows, and name no group.");
  }

  private static double[] squaredDeviations(double[] values) {
    double mean = Vectors.mean(values);
    return Vectors.map(values, value -> (value - mean) * (value - mean));
  }

  private @Nullable Local local(List<Plan> plans, double[] weights, int[] clusters) {
    List<Plan> smoothing = plans.stream().filter(plan -> plan.locality().isLocal()).toList();
    if (smoothing.isEmpty()) {
      return null;
    }
    String name = smoothing.get(0).locality().x();
    if (smoothing.stream().anyMatch(plan -> !plan.locality().x().equals(name))) {
      throw new InputException("Every method that has 'at' must have the same 'x'.");
    }
    double[] x = table.numbers(name);
    double point = smoothing.get(0).locality().point().value();
    double[] offsets = Vectors.map(x, score -> score - point);
    int[] units = plans.get(0).units().clusters() == null ? CutoffPopulation.eachRow(x) : clusters;
    Scores scores =
        new Scores(
            x,
            point,
            0,
            Scores.Layout.ONE_LINE,
            weights,
            units,
            effect.support().events(table.numbers(effect.outcome())));
    Map<String, SmoothColumn> outcomes = new LinkedHashMap<>();
    for (String outcome : smoothing.stream().flatMap(plan -> plan.outcomes().stream()).toList()) {
      double[] y = table.numbers(outcome);
      Trend trend = Trend.fit(offsets, y, weights);
      Support support = outcome.equals(effect.outcome()) ? effect.support() : Support.of(y);
      outcomes.put(outcome, SmoothColumn.of(support, y, x, scores, point, trend, trend));
    }
    return new Local(name, scores, outcomes);
  }

  @Override
  public Table sample(double size, double scale, double share, UniformRandomProvider random) {
    Distributions draws = new Distributions(random);
    Allocation.Draw draw = allocation.draw(scale, share, random);
    int[] rows = draw.rows();
    int[] treated = draw.treated();
    Table drawn = allocation.select(table, draw);
    Map<String, Column> changed = new LinkedHashMap<>(Map.of(group, arms.select(treated)));
    double[] level = Vectors.generate(rows.length, i -> effect.level());
    SmoothColumn.Levels levels = new SmoothColumn.Levels(level, level);
    if (takeUp != null) {
      SmoothColumn.Levels rates =
          new SmoothColumn.Levels(
              Vectors.select(takeUp.rates, Vectors.select(takeUp.treated, rows)),
              Vectors.select(takeUp.rates, treated));
      changed.put(
          takeUp.column,
          Column.of(rates.apply(takeUp.support, drawn.numbers(takeUp.column), draws)));
    }
    if (local != null) {
      Scores.Moved moved = local.scores.move(rows, draw.units(), random);
      changed.put(local.x, Column.of(moved.scores()));
      for (Map.Entry<String, SmoothColumn> outcome : local.outcomes.entrySet()) {
        SmoothColumn column = outcome.getValue();
        if (outcome.getKey().equals(effect.outcome())) {
          levels = column.levels(moved);
        } else {
          changed.put(
              outcome.getKey(), column.moved(drawn.numbers(outcome.getKey()), moved, draws));
        }
      }
    }
    Table assigned = drawn.beside(new Table(changed, List.of()));
    double[] y = effect.add(size, assigned, levels, i -> treated[i] == 1, i -> 0, draws);
    return assigned.beside(Table.builder().numbers(effect.outcome(), y).build());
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
  public double share() {
    return allocation.share();
  }

  @Override
  public void checkShare(double share) {
    allocation.check(share);
  }

  @Override
  public List<String> notes() {
    return List.of("Each sample draws " + allocation.describe() + ".", effect.describe(""));
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
