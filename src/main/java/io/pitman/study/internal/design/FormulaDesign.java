package io.pitman.study.internal.design;

import io.pitman.InputException;
import io.pitman.analysis.internal.batch.CompleteRows;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.DrawRandom;
import io.pitman.study.Cell;
import io.pitman.study.Design;
import io.pitman.study.internal.file.Entry;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import io.pitman.table.internal.ColumnUse;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A design written in the study file: a number of rows, and columns from distributions and
 * arithmetic.
 *
 * @param missing for some columns, the condition under which a row's value is left out
 * @param data the sorted columns that smoothed() draws from
 */
public record FormulaDesign(
    Entry entry,
    Formula rows,
    Map<String, Formula> columns,
    Map<String, Formula> missing,
    @Nullable Table data)
    implements Design {
  /** A sample must fit in one task. */
  static final int MOST_ROWS = 50_000_000;

  public static FormulaDesign of(Entry entry, @Nullable Path dataFile) {
    Map<String, Formula> columns = new LinkedHashMap<>();
    entry.get("columns").fields().forEach((name, formula) -> columns.put(name, parse(formula)));
    Map<String, Formula> missing = new LinkedHashMap<>();
    entry
        .find("missing")
        .map(Entry::fields)
        .orElse(Map.of())
        .forEach(
            (name, condition) -> {
              if (!columns.containsKey(name)) {
                throw condition.fault("the design has no such column.");
              }
              missing.put(name, parse(condition));
            });
    List<ColumnUse> uses =
        Stream.concat(columns.values().stream(), missing.values().stream())
            .flatMap(Formula::parts)
            .filter(part -> part.kind() == Formula.Kind.CALL && part.word().equals("smoothed"))
            .map(part -> ColumnUse.number(part.arguments().get(0).word()))
            .distinct()
            .toList();
    if (dataFile != null && uses.isEmpty()) {
      throw new InputException(
          "This design draws from no data file, so it takes neither --data nor a file.");
    }
    Table data = null;
    if (dataFile != null) {
      Table complete = CompleteRows.of(TableFile.at(dataFile).read(uses), uses);
      Table.Builder sorted = Table.builder();
      uses.forEach(use -> sorted.numbers(use.name(), Vectors.sorted(complete.numbers(use.name()))));
      data = sorted.build();
    }
    return new FormulaDesign(entry, parse(entry.get("rows")), columns, missing, data);
  }

  public static Formula parse(Entry formula) {
    String text = formula.text();
    return formula.locating(() -> Formula.parse(text));
  }

  /**
   * Compiles every formula for the cell, to find mistakes before anything runs. False if it lacks
   * its data file.
   */
  public boolean check(Cell cell) {
    try {
      rowCount(cell);
      generate(cell, new DrawRandom(0, 0), 0);
      return true;
    } catch (Compiler.NeedsData e) {
      return false;
    }
  }

  /** The names that its formulas mention. A column hides a parameter from the formulas after it. */
  public Set<String> parameters() {
    Set<String> read = new HashSet<>(rows.names().toList());
    Set<String> defined = new HashSet<>();
    columns.forEach(
        (name, formula) -> {
          formula.names().filter(other -> !defined.contains(other)).forEach(read::add);
          defined.add(name);
        });
    missing.values().stream()
        .flatMap(Formula::names)
        .filter(name -> !defined.contains(name))
        .forEach(read::add);
    return read;
  }

  private int rowCount(Cell cell) {
    double count = entry.get("rows").locating(() -> Compiler.constant(rows, cell));
    if (!(count >= 1 && count <= MOST_ROWS) || Math.abs(count - Math.rint(count)) > 1e-9) {
      throw entry
          .get("rows")
          .fault(
              "it must be a whole number from 1 to "
                  + Text.count(MOST_ROWS)
                  + ", and in the cell "
                  + cell
                  + " it is "
                  + Text.number(count)
                  + ".");
    }
    return (int) Math.rint(count);
  }

  @Override
  public Table sample(Cell cell, RandomGenerator random) {
    return generate(cell, random::nextLong, rowCount(cell));
  }

  private Table generate(Cell cell, UniformRandomProvider random, int count) {
    Compiler compiler = new Compiler(cell, random, data, count);
    columns.forEach(
        (name, formula) ->
            entry.get("columns").get(name).locating(() -> finite(compiler.define(name, formula))));
    // Values go missing last, so that every formula sees the complete columns.
    Table.Builder table = Table.builder();
    compiler.columns.forEach(
        (name, values) -> {
          Formula condition = missing.get(name);
          if (condition == null) {
            table.numbers(name, values);
          } else {
            double[] lost =
                entry.get("missing").get(name).locating(() -> finite(compiler.evaluate(condition)));
            table.numbers(
                name, Vectors.generate(count, row -> lost[row] != 0 ? Double.NaN : values[row]));
          }
        });
    return table.build();
  }

  private static double[] finite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new InputException("the formula gave " + value + ".");
      }
    }
    return values;
  }
}
