package io.pitman.study.internal.design;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.internal.Vectors;
import io.pitman.panel.internal.PanelOptions;
import io.pitman.panel.internal.PanelProcedure;
import io.pitman.panel.internal.cells.BalancedPanel;
import io.pitman.panel.internal.cells.PanelColumns;
import io.pitman.panel.internal.cells.Trajectory;
import io.pitman.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A panel's units or clusters, without their effects. A sample draws some, and deals them dates
 * like the file's.
 */
final class PanelPopulation implements Population {
  private static final long serialVersionUID = 1L;

  /**
   * Each unit that is drawn takes this much of another's path, since two copies of one would tie.
   */
  private static final double BLEND = 0.25;

  private final PanelColumns columns;
  private final BalancedPanel panel;
  private final List<Trajectory> units;

  /** The adopters' dates, ascending. */
  private final int[] dates;

  private final boolean twoValues;

  /** The first method says what the effect is. The others may read only its columns. */
  PanelPopulation(Table rows, List<Analysis> methods) {
    Settings settings = methods.get(0).onClock().settings();
    settings.refuse("to samples of a panel, which have one stratum", PanelOptions.STRATA);
    settings.refuse(
        "to samples of a panel, which measure the average effect", PanelOptions.EVENT_STUDY);
    columns = PanelProcedure.named(settings);
    if (!columns.uses().containsAll(ResampledDesign.columns(methods))) {
      throw new InputException(
          "every method must read only the first one's columns, in a panel. Give the others a study of their own.");
    }
    panel = PanelProcedure.withoutEffects(rows, settings);
    units = panel.trajectories();
    dates =
        units.stream().filter(Trajectory::adopts).mapToInt(Trajectory::adoption).sorted().toArray();
    twoValues = Arrays.stream(rows.numbers(columns.outcome())).distinct().limit(3).count() < 3;
  }

  @Override
  public int rows() {
    return Math.toIntExact(
        panel.periods().count() * units.stream().mapToLong(Trajectory::units).sum());
  }

  @Override
  public int units() {
    return units.size();
  }

  @Override
  public double largestEffect(int sign) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void checkShare(double share) {
    if (dates.length == units.size()) {
      throw new InputException(
          "Every unit of the file adopts, so the share of adopters cannot be changed.");
    }
  }

  private int adoptersAmong(int drawn, double share) {
    if (dates.length == units.size()) {
      return drawn;
    }
    long wanted =
        Math.round(drawn * (Double.isNaN(share) ? (double) dates.length / units.size() : share));
    return (int) Math.max(1, Math.min(drawn - 1, wanted));
  }

  @Override
  public Table sample(double effect, double scale, double share, UniformRandomProvider random) {
    int drawn = (int) Math.max(2, Math.round(scale * units.size()));
    int adopters = adoptersAmong(drawn, share);
    Rows rows = new Rows();
    for (int place = 0; place < drawn; place++) {
      Trajectory own = units.get(random.nextInt(units.size()));
      double[] other = units.get(random.nextInt(units.size())).outcomes();
      int adoption =
          place < adopters ? dates[(int) ((place + 0.5) * dates.length / adopters)] : other.length;
      double[] path =
          Vectors.generate(
              other.length,
              t ->
                  Math.sqrt(1 - BLEND * BLEND) * own.outcomes()[t]
                      + BLEND * other[t]
                      + (t >= adoption ? effect : 0));
      for (long member = 0; member < own.units(); member++) {
        rows.addUnit(place, adoption, path, own.weight() / (double) own.units());
      }
    }
    return rows.table();
  }

  /** A long table in the making. */
  private final class Rows {
    private final List<double[]> cells = new ArrayList<>();
    private final List<String> treatments = new ArrayList<>();
    private final String treated = Objects.requireNonNullElse(columns.treatedLabel(), "1");
    private int nextUnit;

    void addUnit(int cluster, int adoption, double[] path, double weight) {
      for (int t = 0; t < path.length; t++) {
        cells.add(new double[] {path[t], nextUnit, panel.periods().times()[t], cluster, weight});
        treatments.add(t >= adoption ? treated : "not " + treated);
      }
      nextUnit++;
    }

    Table table() {
      List<@Nullable String> names =
          Arrays.asList(
              columns.outcome(),
              columns.unit(),
              columns.time(),
              columns.cluster(),
              columns.weights());
      Table.Builder table =
          Table.builder().labels(columns.treatment(), treatments.stream().toArray(String[]::new));
      for (int j : Vectors.where(names.size(), k -> names.indexOf(names.get(k)) == k)) {
        String name = names.get(j);
        if (name != null) {
          table.numbers(name, Vectors.generate(cells.size(), row -> cells.get(row)[j]));
        }
      }
      return table.build();
    }
  }

  @Override
  public List<String> notes() {
    return CommonOptions.join(
        List.of(
            "Each sample draws "
                + (columns.cluster() == null ? "units" : "clusters")
                + " without their estimated effects, and deals them dates like the file's at random. It has one row for each unit and period, and the effect is the same in every treated one."),
        panel.notes());
  }

  @Override
  public List<String> warnings() {
    return CommonOptions.join(
        panel.warnings(),
        twoValues
            ? List.of(
                "The effect is added to an outcome of two values, and leaves its variance as it was. The power is too high for an effect that moves the rate towards a half.")
            : List.of());
  }
}
