package io.pitman.twosample;

import java.io.Serializable;
import java.util.List;

/**
 * Your own estimator of a parameter of one sample. It should be asymptotically normal.
 *
 * <p>The function gets fresh arrays, which it may reorder, and returns NaN where the parameter is
 * undefined. It is called from several threads, and on Spark it is serialized, so it must not
 * capture what cannot be.
 */
public final class CustomParameter implements Serializable {
  private static final long serialVersionUID = 1L;

  /** An estimate and the estimated variance of that estimate. */
  public record Estimate(double value, double variance) {}

  /** A function that can be sent to executors. */
  @FunctionalInterface
  public interface Formula<I, O> extends Serializable {
    /** The result for one sample. */
    O apply(I sample);
  }

  private final Formula<double[][], Estimate> formula;
  private final List<String> otherColumns;
  private final boolean jackknife;

  private CustomParameter(
      Formula<double[][], Estimate> formula, List<String> otherColumns, boolean jackknife) {
    this.formula = formula;
    this.otherColumns = List.copyOf(otherColumns);
    this.jackknife = jackknife;
  }

  /** From a function of the outcomes that gives the estimate and its variance. */
  public static CustomParameter of(Formula<double[], Estimate> formula) {
    return of(List.of(), columns -> formula.apply(columns[0]));
  }

  /** The same for several columns: the function gets the outcome and then these, one array each. */
  public static CustomParameter of(
      List<String> otherColumns, Formula<double[][], Estimate> formula) {
    return new CustomParameter(formula, otherColumns, false);
  }

  /**
   * From a smooth estimate alone, with the jackknife's variance. A draw then calls it once for each
   * row.
   */
  public static CustomParameter jackknife(Formula<double[], Double> formula) {
    return jackknife(List.of(), columns -> formula.apply(columns[0]));
  }

  /** The same for several columns: the function gets the outcome and then these, one array each. */
  public static CustomParameter jackknife(
      List<String> otherColumns, Formula<double[][], Double> formula) {
    return new CustomParameter(
        columns -> new Estimate(formula.apply(columns), Double.NaN), otherColumns, true);
  }

  /** The columns that it reads besides the outcome. */
  public List<String> otherColumns() {
    return otherColumns;
  }

  /** Whether its variance comes from the jackknife. */
  public boolean usesJackknife() {
    return jackknife;
  }

  /** Applies the function to one sample's columns. */
  public Estimate apply(double[][] columns) {
    return formula.apply(columns);
  }

  @Override
  public String toString() {
    return "a custom parameter";
  }
}
