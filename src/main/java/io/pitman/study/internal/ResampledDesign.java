package io.pitman.study.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.CompleteRows;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Groups;
import io.pitman.analysis.internal.Keys;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.RowOrder;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.study.Cell;
import io.pitman.study.Design;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import io.pitman.table.internal.Column;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.Labels;
import io.pitman.twosample.internal.Effects;
import io.pitman.twosample.internal.TwoSampleOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Samples like a user's own file. The estimated effect is taken out, so that the null holds, and
 * the cell's {@code effect} is put in. Rows, or whole strata or clusters, are drawn with
 * replacement within each group.
 *
 * @param shift how much of an effect each row's outcome gets
 * @param pools the units to draw from, as their rows, for each group
 */
record ResampledDesign(
    Table data,
    String outcome,
    double[] shift,
    double estimate,
    List<List<int[]>> pools,
    List<String> unitColumns)
    implements Design {
  static ResampledDesign of(Path file, Analysis method, List<ColumnUse> uses) {
    if (!Set.of("rd", "compare").contains(method.procedure().name())) {
      throw new InputException(
          "the first method must be an rd or compare test, since it says what the effect is.");
    }

    Table read = CompleteRows.of(TableFile.at(file).read(uses), uses);
    Table data =
        read.select(
            RowOrder.by(read.names().stream().map(name -> sortKey(read.column(name))).toList()));
    Settings settings = method.settings();
    double[] shift = Effects.shift(data, settings);
    Settings estimating =
        settings.without(Common.CONFIDENCE_SET, Common.NULL).with(Common.DRAWS, 99L);
    double estimate =
        method
            .procedure()
            .run(data, estimating, Context.of(Engine.threads(1)))
            .get(0)
            .number(Keys.ESTIMATE);
    List<String> unitColumns =
        Stream.of(TwoSampleOptions.STRATA, TwoSampleOptions.CLUSTER)
            .flatMap(option -> settings.find(option).stream())
            .toList();
    List<int[]> units =
        unitColumns.isEmpty()
            ? IntStream.range(0, data.rows()).mapToObj(row -> new int[] {row}).toList()
            : Groups.of(data, unitColumns.subList(0, 1)).stream().map(Groups.Group::rows).toList();
    boolean[] treated =
        settings.has(Common.GROUP) && !settings.has(TwoSampleOptions.STRATA)
            ? Groups.arms(data, settings).treated()
            : new boolean[data.rows()];
    return new ResampledDesign(
        data,
        Common.outcome(settings),
        shift,
        estimate,
        List.copyOf(
            units.stream()
                .collect(
                    Collectors.groupingBy(
                        unit -> treated[unit[0]], TreeMap::new, Collectors.toList()))
                .values()),
        unitColumns);
  }

  private static double[] sortKey(Column column) {
    return column.numbers() != null
        ? column.numbers()
        : Arrays.stream(column.labels().codes()).asDoubleStream().toArray();
  }

  @Override
  public Table sample(Cell cell, RandomGenerator random) {
    double scale = cell.parameters().containsKey("n") ? cell.number("n") / data.rows() : 1;
    if (!(scale > 0 && scale * data.rows() <= FormulaDesign.MOST_ROWS)) {
      throw new InputException("n must be from 1 to " + Text.count(FormulaDesign.MOST_ROWS) + ".");
    }
    UniformRandomProvider source = random::nextLong;
    List<int[]> drawn = new ArrayList<>();
    for (List<int[]> pool : pools) {
      for (long i = Math.round(scale * pool.size()); i > 0; i--) {
        drawn.add(pool.get(source.nextInt(pool.size())));
      }
    }
    int[] rows = drawn.stream().flatMapToInt(Arrays::stream).toArray();
    Table sample = data.select(rows);
    Map<String, Column> columns = new LinkedHashMap<>();
    sample.names().forEach(name -> columns.put(name, sample.column(name)));
    double change = cell.number("effect") - estimate;
    double[] y = sample.numbers(outcome);
    columns.put(
        outcome, Column.of(Vectors.generate(rows.length, i -> y[i] + change * shift[rows[i]])));
    for (String name : unitColumns) { // A unit that is drawn twice counts as two.
      int[] codes = data.column(name).labels().codes();
      Labels.Builder labels = new Labels.Builder();
      for (int copy = 0; copy < drawn.size(); copy++) {
        for (int row : drawn.get(copy)) {
          labels.add(copy + "/" + codes[row]);
        }
      }
      columns.put(name, Column.of(labels.build()));
    }
    return new Table(columns, List.of());
  }
}
