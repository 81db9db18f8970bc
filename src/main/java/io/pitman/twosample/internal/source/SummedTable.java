package io.pitman.twosample.internal.source;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.big.BigTable;
import io.pitman.internal.FixedPoint;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.twosample.StrataWeights;
import io.pitman.twosample.internal.design.Arms;
import io.pitman.twosample.internal.design.Strata;
import io.pitman.twosample.internal.design.StratumSizes;
import io.pitman.twosample.internal.kernel.CellSums;
import io.pitman.twosample.internal.kernel.Difference;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.kernel.Summands;
import io.pitman.twosample.internal.source.block.BlockDraws;
import io.pitman.twosample.internal.source.block.DrawnSums;
import io.pitman.twosample.internal.source.block.LabelTree;
import io.pitman.twosample.internal.source.block.UnitSource;
import io.pitman.twosample.internal.source.survey.Blocks;
import io.pitman.twosample.internal.source.survey.Extremes;
import io.pitman.twosample.internal.source.survey.RowReader;
import io.pitman.twosample.internal.source.survey.Survey;
import io.pitman.twosample.internal.variance.SmallStrata;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A surveyed table: each arm's sums in the strata that hold every arm, observed and in any draw.
 */
final class SummedTable {

  /** A column this many times its range from 0 needs its centre. */
  private static final double DISTANT = 10;

  /** The two surveys are one where the units are rows. */
  record Found(RowReader reader, Survey rows, Survey units, Arms arms) {}

  final SumModel model;
  final CellSums cells;
  final StratumSizes sizes;
  final Arms arms;

  /** By arm, stratum and summand. */
  final double[][][] observed;

  private final Found found;
  private final List<Survey.Stratum> full;
  private final Supplier<DrawnSums> maker;
  private @Nullable DrawnSums drawn;

  SummedTable(
      BigTable table,
      DrawPlan draws,
      boolean stops,
      StrataWeights strataWeights,
      SumModel model,
      Found found) {
    this.model = model;
    this.found = found;
    full = found.units.strata().stream().filter(Survey.Stratum::holdsEveryArm).toList();
    if (full.isEmpty()) {
      throw Strata.noneHoldsEveryArm(requireNonNull(found.reader.units().strata()), found.arms);
    }
    List<String> lacking = lacking().map(stratum -> stratum.level().text()).toList();
    arms = lacking.isEmpty() ? found.arms : Strata.leavingOut(found.arms, lacking, rowsLeftOut());
    List<Survey.Stratum> kept =
        full.stream().filter(stratum -> total(stratum.values())[model.weight] > 0).toList();
    List<double[][]> sums = kept.stream().map(Survey.Stratum::values).toList();
    observed =
        IntStream.range(0, arms.count())
            .mapToObj(arm -> sums.stream().map(own -> own[arm]).toArray(double[][]::new))
            .toArray(double[][][]::new);
    double[][] totals = sums.stream().map(SummedTable::total).toArray(double[][]::new);
    double[] weights = Vectors.generate(totals.length, s -> totals[s][model.weight]);
    sizes =
        new StratumSizes(
            weights,
            sums.stream()
                .map(own -> Arrays.stream(own).mapToDouble(arm -> arm[Summands.UNITS]).toArray())
                .toArray(double[][]::new));
    double[] shares = sizes.shares(strataWeights);
    boolean[] small = new boolean[totals.length];
    for (int s = 0; s < small.length && found.reader.units().strata() != null; s++) {
      small[s] = Arrays.stream(sums.get(s)).anyMatch(arm -> arm[Summands.UNITS] == 1);
    }
    cells =
        new CellSums(
            shares,
            SmallStrata.of(small),
            Vectors.generate(
                shares.length,
                s ->
                    shares[s]
                        * shares[s]
                        * totals[s][model.squaredWeight]
                        / (weights[s] * weights[s])),
            totals,
            this::sumsIn);
    maker =
        () ->
            new DrawnSums(
                table, noDraws(kept, draws.key()), draws.count(), stops, observed, totals);
  }

  static double[] total(double[][] parts) {
    return Vectors.generate(
        parts[0].length, summand -> Arrays.stream(parts).mapToDouble(part -> part[summand]).sum());
  }

  private BlockDraws noDraws(List<Survey.Stratum> kept, long key) {
    Blocks finest = found.units.shape.blocks();
    long[] inBlocks = new long[finest.count()];
    kept.forEach(
        stratum ->
            Arrays.setAll(inBlocks, block -> inBlocks[block] + stratum.unitsInBlock()[block]));
    Blocks blocks = model.summands.isClustered() ? finest : finest.forRepeats(inBlocks);
    UnitSource source = UnitSource.of(found.reader, kept, model.summands, found.rows);
    List<LabelTree> trees =
        kept.stream().map(own -> LabelTree.of(own.units(), own.unitsInBlock(), blocks)).toList();
    FixedPoint[] scales = new FixedPoint[model.drawn];
    Arrays.setAll(scales, summand -> FixedPoint.upTo(source.bound(summand)));
    return new BlockDraws(source, model.summands, blocks, trees, scales, key, 0, 0);
  }

  private double[][][] sumsIn(long draw) {
    if (draw == CellSums.OBSERVED) {
      return observed;
    }
    if (drawn == null) {
      drawn = maker.get();
    }
    return drawn.at(draw);
  }

  /** Two observed arms' difference, whose variance is NaN if it is undefined. */
  static Difference observe(Estimator estimator, int first, int second, double[] outcome) {
    Estimator.Workspace workspace = estimator.workspace();
    Difference difference = new Difference();
    if (!workspace.split(
            CellSums.set(CellSums.OBSERVED, first), CellSums.set(CellSums.OBSERVED, second))
        || !workspace.bind(outcome).estimate(difference)) {
      difference.variance = Double.NaN;
    }
    return difference;
  }

  /** Whether each outcome that is not constant has a variance above this share of its terms. */
  boolean keepsDigits(double share) {
    return observed[0].length > 0
        && IntStream.range(0, model.outcomes.size())
            .filter(k -> !isConstant(k))
            .mapToObj(model.outcomes::get)
            .map(outcome -> observe(outcome.estimator(cells, true), 0, 1, outcome.values()))
            .allMatch(difference -> difference.variance > share * difference.magnitude);
  }

  boolean hasDistantColumn() {
    return IntStream.range(0, model.means.length)
        .filter(j -> model.means[j] != Summands.NOTHING)
        .mapToObj(j -> found.rows.extremes[j])
        .anyMatch(column -> column.farthestFrom(0) > DISTANT * (column.greatest - column.least));
  }

  /** The columns' means, for a model whose columns are not centred yet. */
  double[] centres() {
    double[] all =
        total(
            found.units.strata().stream()
                .map(stratum -> total(stratum.values()))
                .toArray(double[][]::new));
    double[] centres = new double[model.means.length];
    for (int j :
        Vectors.where(
            centres.length, k -> model.means[k] != Summands.NOTHING && all[model.weight] != 0)) {
      double mean = all[model.means[j]] / all[model.weight];
      centres[j] = Math.max(extremes(j).least, Math.min(extremes(j).greatest, mean));
    }
    return centres;
  }

  RowReader reader() {
    return found.reader;
  }

  long completeRows() {
    return found.rows.complete;
  }

  long rows(int arm) {
    return full.stream()
        .mapToLong(stratum -> Math.round(stratum.sums()[arm][model.rows].value()))
        .sum();
  }

  long units(int arm) {
    return full.stream().mapToLong(stratum -> stratum.units()[arm]).sum();
  }

  long rowsLeftOut() {
    return lacking().flatMapToLong(stratum -> Arrays.stream(stratum.units())).sum();
  }

  private Stream<Survey.Stratum> lacking() {
    return found.rows.strata().stream().filter(stratum -> !stratum.holdsEveryArm());
  }

  Extremes extremes(int column) {
    return found.rows.extremes[column];
  }

  boolean isConstant(int column) {
    return extremes(column).least == extremes(column).greatest;
  }
}
