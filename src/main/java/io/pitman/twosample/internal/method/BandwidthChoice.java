package io.pitman.twosample.internal.method;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Normal;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.smooth.Bandwidth;
import io.pitman.smooth.Kernel;
import io.pitman.smooth.internal.CctBandwidth;
import io.pitman.smooth.internal.IkBandwidth;
import io.pitman.smooth.internal.Side;
import io.pitman.smooth.internal.SideDesign;
import io.pitman.table.Table;
import io.pitman.twosample.internal.design.BiasBandwidth;
import io.pitman.twosample.internal.design.CovariateColumns;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.design.Samples;
import io.pitman.twosample.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Applies the bandwidth rule that suits the design, once, to the observed data. */
public record BandwidthChoice(Samples samples, Plan plan) {
  /**
   * An outcome's bandwidth, and what a result says of it.
   *
   * @param reach the bandwidth for the bias, or the same one if the plan has none
   */
  public record Chosen(double bandwidth, double reach, List<String> notes) {}

  /**
   * With fewer of the rows than this on one side of the point, the fits are in effect one-sided.
   */
  private static final double BOUNDARY_SHARE = 0.01;

  /**
   * For a table of which these rows are the given share. It is infinite if the test is not local.
   */
  public Chosen forOutcome(String outcome, double share) {
    if (!samples.isLocal()) {
      return new Chosen(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, List.of());
    }
    OptionalDouble given = samples.locality().bandwidth().value();
    Chosen byRule = samples.locality().hasRule() ? select(outcome, share) : null;
    double bandwidth = given.isPresent() ? given.getAsDouble() : requireNonNull(byRule).bandwidth;
    List<String> notes =
        new ArrayList<>(given.isPresent() ? List.of() : requireNonNull(byRule).notes);
    BiasBandwidth asked = samples.locality().biasBandwidth();
    if (asked == null) {
      return new Chosen(bandwidth, bandwidth, notes);
    }
    double bias = asked.given() != null ? asked.given() : requireNonNull(byRule).reach;
    if (bias < bandwidth) {
      if (asked.given() != null) {
        throw narrowerThan(bandwidth, bias);
      }
      notes.add(
          "The rule's bandwidth for the bias was below the bandwidth itself, and was raised to it.");
    }
    return new Chosen(bandwidth, Math.max(bandwidth, bias), notes);
  }

  private static InputException narrowerThan(double bandwidth, double bias) {
    return new InputException(
        "--bias-bandwidth %s is below the bandwidth, %s. Make it wider, or give auto."
            .formatted(Text.number(bias), Text.number(bandwidth)));
  }

  /** What the rule gives, with the bandwidth at which it estimated the bias. */
  private Chosen select(String outcome, double share) {
    double[] y = samples.table().numbers(outcome);
    Side first = side(outcome, true);
    Side second = side(outcome, false);
    if (Vectors.min(y) == Vectors.max(y) && first.isFlat() && second.isFlat()) {
      throw OutcomeWindow.constantOutcome(outcome, "");
    }
    int wanted = samples.locality().degree() + 2;
    Kernel kernel = samples.locality().kernel();
    double least =
        Rule.WIDEN_BANDWIDTH.holdsIn(plan)
            ? Math.max(
                first.bandwidthHolding(wanted, kernel), second.bandwidthHolding(wanted, kernel))
            : 0;
    CctBandwidth.Pair ofMeans;
    try {
      ofMeans = forMeans(first, second);
    } catch (InputException e) {
      // The rules' own pilot fits need more distinct values than the test does.
      if (least == 0 || !Side.hasMassPoints(first.x()) || !Side.hasMassPoints(second.x())) {
        throw e;
      }
      return new Chosen(least, least, List.of(Rule.WIDEN_BANDWIDTH.note()));
    }
    double optimal =
        quantileFactor() * ofMeans.main() * StrictMath.pow(share, rate()) * coverageFactor(share);
    double bias =
        quantileFactor() * ofMeans.bias() * StrictMath.pow(share, 1.0 / (2 * targetDegree() + 5));
    boolean enough =
        !Rule.WIDEN_BANDWIDTH.holdsIn(plan)
            || (first.holds(wanted, kernel, optimal) && second.holds(wanted, kernel, optimal));
    List<String> notes = new ArrayList<>();
    if (!ignored().isEmpty()) {
      notes.add(
          "The bandwidth rule looked at the outcome alone, and ignored "
              + String.join(" and ", ignored())
              + "; --bandwidth mserd takes account of them, as rdrobust does.");
    }
    if (!enough) {
      notes.add(Rule.WIDEN_BANDWIDTH.note());
    }
    double chosen = enough ? optimal : least;
    if (!isIk()) {
      BiasAdvice.note(plan, chosen, bias).ifPresent(notes::add);
    }
    return new Chosen(chosen, bias, notes);
  }

  private List<String> ignored() {
    if (!samples.locality().isCutoff() || samples.locality().ruleSeesDesign()) {
      return List.of();
    }
    List<String> parts = new ArrayList<>();
    plan.form().treatment().ifPresent(unused -> parts.add("the treatments received"));
    if (!plan.form().covariates().isEmpty()) {
      parts.add("the covariates");
    }
    if (plan.units().clusters() != null) {
      parts.add("the clusters");
    }
    return parts;
  }

  /**
   * Turns the bandwidth with the least squared error into that with the least coverage error.
   * Clusters count once on each side.
   */
  private double coverageFactor(double share) {
    if (!samples.locality().bandwidth().equals(Bandwidth.cerrd())) {
      return 1;
    }
    int[] cluster = samples.clusterCodes(plan.units());
    LongStream cells =
        IntStream.range(0, cluster.length).mapToLong(row -> 2L * cluster[row] + samples.arm()[row]);
    double units =
        plan.units().clusters() == null
            ? cluster.length / share
            : (double) cells.distinct().count();
    int p = targetDegree();
    return StrictMath.pow(units, -p / ((3.0 + p) * (3 + 2 * p)));
  }

  /**
   * Only the rule of Calonico, Cattaneo and Titiunik has a bandwidth for the bias, so ik borrows it
   * if need be.
   */
  private CctBandwidth.Pair forMeans(Side first, Side second) {
    Kernel kernel = samples.locality().kernel();
    if (!samples.locality().isCutoff()) {
      double main = atPoint(first, second, kernel);
      return new CctBandwidth.Pair(main, main);
    }
    Supplier<CctBandwidth.Pair> cct =
        () ->
            CctBandwidth.pairAtCutoff(
                first, second, kernel, targetDegree(), plan.form().derivative());
    if (!isIk()) {
      return cct.get();
    }
    double main = IkBandwidth.atCutoff(first, second, kernel);
    return new CctBandwidth.Pair(
        main,
        BiasBandwidth.AUTO.equals(samples.locality().biasBandwidth()) ? cct.get().bias() : main);
  }

  private double atPoint(Side first, Side second, Kernel kernel) {
    if (isIk()) {
      return IkBandwidth.atPoint(first, second, kernel, isInterior());
    }
    return isInterior()
        ? CctBandwidth.atInterior(first, second, kernel)
        : CctBandwidth.atBoundary(first, second, kernel, targetDegree());
  }

  /** The bandwidth shrinks as the number of rows to minus this power. */
  private double rate() {
    boolean localLinear = isIk() || (!samples.locality().isCutoff() && isInterior());
    return 1.0 / (2 * (localLinear ? 1 : targetDegree()) + 3);
  }

  private boolean isIk() {
    return samples.locality().bandwidth().equals(Bandwidth.ik());
  }

  /** The degree for which the bandwidth is optimal. The fit has one more, to correct the bias. */
  private int targetDegree() {
    return Math.max(plan.form().derivative(), samples.locality().degree() - 1);
  }

  private boolean isInterior() {
    double[] offset = samples.offset();
    int fewer =
        Math.min(
            Vectors.where(offset.length, i -> offset[i] < 0).length,
            Vectors.where(offset.length, i -> offset[i] > 0).length);
    return fewer > BOUNDARY_SHARE * offset.length;
  }

  private Side side(String outcome, boolean first) {
    double[] weights = samples.weights();
    int[] rows =
        Vectors.where(weights.length, row -> samples.isFirst(row) == first && weights[row] > 0);
    if (rows.length < 2) {
      throw new InputException(
          "There are too few rows "
              + samples.name(first)
              + " to choose a bandwidth from the data.");
    }
    if (samples.locality().ruleSeesDesign()) {
      return sideWithDesign(outcome, rows);
    }
    return Side.of(
        Vectors.select(samples.offset(), rows),
        linearized(outcome, rows),
        Vectors.select(weights, rows));
  }

  private Side sideWithDesign(String outcome, int[] unsorted) {
    Table table = samples.table();
    int[] cluster = samples.clusterCodes(plan.units());
    List<double[]> keys =
        CommonOptions.join(
            List.of(samples.offset()),
            plan.valueColumns().stream().map(use -> use.sortKey(table.column(use.name()))).toList(),
            List.of(Arrays.stream(cluster).asDoubleStream().toArray()));
    int[] rows =
        Vectors.select(
            unsorted,
            RowOrder.by(keys.stream().map(key -> Vectors.select(key, unsorted)).toList()));
    // Where all on one side comply, that side's first stage has no error, and the sharp rule
    // applies.
    double[] treatment =
        plan.form()
            .treatment()
            .map(table::numbers)
            .filter(received -> varies(received, true) && varies(received, false))
            .map(received -> Vectors.select(received, rows))
            .orElse(null);
    return new Side(
        Vectors.select(samples.offset(), rows),
        Vectors.select(table.numbers(outcome), rows),
        Vectors.select(samples.weights(), rows),
        new SideDesign(
            treatment,
            CovariateColumns.asGiven(table, rows, plan.form().covariates()).regressors(),
            plan.units().clusters() == null ? null : Vectors.select(cluster, rows)));
  }

  private boolean varies(double[] column, boolean first) {
    double[] own =
        Vectors.select(column, Vectors.where(column.length, row -> samples.isFirst(row) == first));
    return Vectors.min(own) < Vectors.max(own);
  }

  /** A quantile's optimal bandwidth over that of a mean (Yu and Jones 1998). */
  private double quantileFactor() {
    Double p = plan.form().quantile();
    if (p == null) {
      return 1;
    }
    double density = Normal.density(Normal.quantile(p));
    return StrictMath.pow(p * (1 - p) / (density * density), 0.2);
  }

  /** These rows' outcomes as a rule for means should see them. A ratio is linearized. */
  private double[] linearized(String outcome, int[] rows) {
    double[] y = Vectors.select(samples.table().numbers(outcome), rows);
    String denominator = plan.form().denominator();
    if (denominator == null) {
      return y;
    }
    double[] divisors = Vectors.select(samples.table().numbers(denominator), rows);
    double scale = Vectors.mean(Vectors.sorted(divisors));
    double ratio = Vectors.mean(Vectors.sorted(y)) / scale;
    return Vectors.generate(y.length, i -> (y[i] - ratio * divisors[i]) / scale);
  }
}
