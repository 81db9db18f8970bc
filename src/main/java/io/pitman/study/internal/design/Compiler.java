package io.pitman.study.internal.design;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.internal.Normal;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.DrawRandom;
import io.pitman.study.Cell;
import io.pitman.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Turns formulas into functions of the row number, for one sample of one cell. What the cell fixes
 * is worked out once.
 */
public final class Compiler {
  private static final Map<String, DoubleUnaryOperator> UNARY =
      new TreeMap<>(
          Map.<String, DoubleUnaryOperator>ofEntries(
              Map.entry("abs", Math::abs),
              Map.entry("sqrt", Math::sqrt),
              Map.entry("exp", StrictMath::exp),
              Map.entry("log", StrictMath::log),
              Map.entry("sin", StrictMath::sin),
              Map.entry("cos", StrictMath::cos),
              Map.entry("floor", Math::floor),
              Map.entry("round", value -> Math.floor(value + 0.5)),
              Map.entry("not", value -> value == 0 ? 1 : 0),
              Map.entry("normal_cdf", Normal::cdf),
              Map.entry("normal_quantile", Normal::quantile)));

  private record Constant(double value) implements IntToDoubleFunction {
    @Override
    public double applyAsDouble(int row) {
      return value;
    }
  }

  final Map<String, double[]> columns = new LinkedHashMap<>();
  private final Cell cell;
  private final Distributions distributions;
  private final @Nullable Table data;
  private final int rows;

  /** The column that is being computed, whose earlier rows lag() may read. */
  private Map<String, double[]> unfinished = Map.of();

  Compiler(Cell cell, UniformRandomProvider random, @Nullable Table data, int rows) {
    this.rows = rows;
    this.cell = cell;
    this.distributions = new Distributions(random);
    this.data = data;
  }

  /** The value of a formula of the cell's parameters alone. */
  public static double constant(Formula formula, Cell cell) {
    if (new Compiler(cell, new DrawRandom(0, 0), null, 0).compile(formula)
        instanceof Constant constant) {
      return constant.value;
    }
    throw new InputException("this formula may use only numbers and the grid's parameters.");
  }

  /** Computes a column, a row at a time. Later formulas may use it. */
  double[] define(String name, Formula formula) {
    double[] values = new double[rows];
    unfinished = Map.of(name, values);
    Arrays.setAll(values, compile(formula));
    unfinished = Map.of();
    columns.put(name, values);
    return values;
  }

  double[] evaluate(Formula formula) {
    return Vectors.generate(rows, compile(formula));
  }

  private IntToDoubleFunction compile(Formula formula) {
    return switch (formula.kind()) {
      case NUMBER -> new Constant(Double.parseDouble(formula.word()));
      case TEXT ->
          throw new InputException(
              "quoted text can only be compared with a parameter, by == or !=.");
      case NAME -> name(formula.word());
      case CALL -> call(formula.word(), formula.arguments());
    };
  }

  private IntToDoubleFunction name(String name) {
    double[] column = columns.get(name);
    if (column != null) {
      return row -> column[row];
    }
    if (cell.parameters().containsKey(name)) {
      return new Constant(cell.number(name));
    }
    if (name.equals("row")) {
      return row -> row + 1;
    }
    if (name.equals("pi")) {
      return new Constant(Math.PI);
    }
    throw new InputException(
        Text.quote(name)
            + " is neither an earlier column nor a parameter of the cell "
            + cell
            + ".");
  }

  private IntToDoubleFunction call(String name, List<Formula> arguments) {
    if (name.equals("lag")) {
      return lag(arguments);
    }
    int arity =
        name.equals("if")
            ? 3
            : UNARY.containsKey(name) || name.equals("smoothed") || name.equals("mean")
                ? 1
                : Distributions.ARITY.getOrDefault(name, 2);
    DoubleBinaryOperator operator =
        Distributions.ARITY.containsKey(name)
            ? distributions.named(name)
            : UNARY.containsKey(name)
                ? (value, unused) -> requireNonNull(UNARY.get(name)).applyAsDouble(value)
                : operator(name);
    if (arguments.size() != arity) {
      throw new InputException(
          name + "() takes " + Text.count(arity, "argument") + ", not " + arguments.size() + ".");
    }
    if (name.equals("smoothed")) {
      return smoothed(arguments.get(0).word());
    }
    if (name.equals("mean")) {
      return mean(arguments.get(0));
    }
    if ((name.equals("==") || name.equals("!=")) && arguments.get(1).kind() == Formula.Kind.TEXT) {
      return new Constant(
          cell.text(arguments.get(0).word()).equals(arguments.get(1).word()) == name.equals("==")
              ? 1
              : 0);
    }
    IntToDoubleFunction first = compile(arguments.get(0));
    if (name.equals("if")) {
      return choice(first, arguments.get(1), arguments.get(2));
    }
    IntToDoubleFunction second = arity == 1 ? new Constant(0) : compile(arguments.get(1));
    if (name.equals("per")) {
      Map<Double, Double> drawn = new HashMap<>();
      return row ->
          drawn.computeIfAbsent(first.applyAsDouble(row), unused -> second.applyAsDouble(row));
    }
    if (first instanceof Constant a && second instanceof Constant b) {
      return Distributions.ARITY.containsKey(name)
          ? row -> operator.applyAsDouble(a.value, b.value)
          : new Constant(operator.applyAsDouble(a.value, b.value));
    }
    return row -> operator.applyAsDouble(first.applyAsDouble(row), second.applyAsDouble(row));
  }

  /**
   * A branch that the cell rules out is never compiled, so it may name parameters that the cell
   * lacks.
   */
  private IntToDoubleFunction choice(
      IntToDoubleFunction condition, Formula whenTrue, Formula whenFalse) {
    if (condition instanceof Constant known) {
      return compile(known.value != 0 ? whenTrue : whenFalse);
    }
    IntToDoubleFunction yes = compile(whenTrue);
    IntToDoubleFunction no = compile(whenFalse);
    return row -> (condition.applyAsDouble(row) != 0 ? yes : no).applyAsDouble(row);
  }

  /** A column's value some rows earlier, and 0 before the first row. */
  private IntToDoubleFunction lag(List<Formula> arguments) {
    String name = arguments.get(0).word();
    double[] column = columns.getOrDefault(name, unfinished.get(name));
    if (arguments.size() > 2 || arguments.get(0).kind() != Formula.Kind.NAME || column == null) {
      throw new InputException(
          "lag() takes the name of an earlier column or of this one, and then a number of rows, as in lag(e, 1).");
    }
    double steps = arguments.size() == 1 ? 1 : constant(arguments.get(1), cell);
    if (!(steps >= 1 && steps % 1 == 0)) {
      throw new InputException(
          "lag() goes back a whole number of rows, 1 or more, not " + Text.number(steps) + ".");
    }
    return row -> row < steps ? 0 : column[row - (int) steps];
  }

  /** The mean over the sample's rows. The column that is being computed has none yet. */
  private IntToDoubleFunction mean(Formula formula) {
    Map<String, double[]> own = unfinished;
    unfinished = Map.of();
    double mean = Vectors.sum(evaluate(formula)) / rows;
    unfinished = own;
    return row -> mean;
  }

  /** Draws from the Gaussian kernel density of a data column, at Silverman's bandwidth. */
  private IntToDoubleFunction smoothed(String column) {
    if (data == null) {
      throw new NeedsData();
    }
    double[] values = data.numbers(column);
    double spread =
        Math.min(
            Vectors.standardDeviation(values),
            (Vectors.quantileOfSorted(values, values.length, 0.75)
                    - Vectors.quantileOfSorted(values, values.length, 0.25))
                / 1.34);
    double bandwidth = 0.9 * spread * StrictMath.pow(values.length, -0.2);
    return row ->
        values[distributions.random.nextInt(values.length)]
            + bandwidth * distributions.gaussian.sample();
  }

  /** The cell draws from a data file, and none was given. */
  static final class NeedsData extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static DoubleBinaryOperator operator(String name) {
    return switch (name) {
      case "+" -> (a, b) -> a + b;
      case "-" -> (a, b) -> a - b;
      case "*" -> (a, b) -> a * b;
      case "/" -> (a, b) -> a / b;
      case "%" -> (a, b) -> a - b * Math.floor(a / b);
      case "^" -> StrictMath::pow;
      case "<" -> (a, b) -> a < b ? 1 : 0;
      case "<=" -> (a, b) -> a <= b ? 1 : 0;
      case ">" -> (a, b) -> a > b ? 1 : 0;
      case ">=" -> (a, b) -> a >= b ? 1 : 0;
      case "==" -> (a, b) -> a == b ? 1 : 0;
      case "!=" -> (a, b) -> a != b ? 1 : 0;
      case "and" -> (a, b) -> a != 0 && b != 0 ? 1 : 0;
      case "or" -> (a, b) -> a != 0 || b != 0 ? 1 : 0;
      case "min" -> Math::min;
      case "max" -> Math::max;
      case "if", "per", "mean", "smoothed" ->
          (a, b) -> {
            throw new IllegalStateException(name + " decides for itself what to evaluate.");
          };
      default ->
          throw new InputException(
              "there is no function "
                  + Text.quote(name)
                  + ". The distributions are "
                  + String.join(", ", Distributions.ARITY.keySet())
                  + "; the other functions are if, per, lag, mean, smoothed, min, max, "
                  + String.join(", ", UNARY.keySet())
                  + ".");
    };
  }
}
