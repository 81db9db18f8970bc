package io.pitman.smooth;

import io.pitman.InputException;
import io.pitman.internal.Text;
import java.io.Serializable;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A bandwidth, or the rule that chooses one from the observed data. Either way it is the same in
 * every draw. A test is exact in finite samples only with a bandwidth that was fixed in advance.
 */
public final class Bandwidth implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String rule;
  private final double value;

  private Bandwidth(String rule, double value) {
    this.rule = rule;
    this.value = value;
  }

  /** The MSE-optimal rule of Calonico, Cattaneo and Titiunik (2014). */
  public static Bandwidth cct() {
    return new Bandwidth("cct", 0);
  }

  /** The MSE-optimal rule of Imbens and Kalyanaraman (2012). */
  public static Bandwidth ik() {
    return new Bandwidth("ik", 0);
  }

  /**
   * rdrobust's default: the rule of {@link #cct}, allowing for a fuzzy treatment, covariates and
   * clusters. Only at a cutoff.
   */
  public static Bandwidth mserd() {
    return new Bandwidth("mserd", 0);
  }

  /**
   * That bandwidth, narrowed for the least error in coverage (Calonico, Cattaneo and Farrell 2020).
   */
  public static Bandwidth cerrd() {
    return new Bandwidth("cerrd", 0);
  }

  /** A given bandwidth, in the units of x. */
  public static Bandwidth of(double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException("--bandwidth must be above 0, not " + Text.number(value) + ".");
    }
    return new Bandwidth("given", value);
  }

  /** The given value; empty for a rule. */
  public OptionalDouble value() {
    return value > 0 ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** The rule's name, or {@code given}. */
  public String rule() {
    return rule;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bandwidth that && rule.equals(that.rule) && value == that.value;
  }

  @Override
  public int hashCode() {
    return Objects.hash(rule, value);
  }

  @Override
  public String toString() {
    return value > 0 ? Text.exact(value) : rule;
  }
}
