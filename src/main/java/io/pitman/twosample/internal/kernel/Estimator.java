package io.pitman.twosample.internal.kernel;

import java.io.Serializable;

/**
 * Estimates a parameter in two sets of a window's rows. What depends only on the sets is done once,
 * and is shared by every outcome: a confidence set or a bootstrap then pays only for the rest.
 */
public interface Estimator extends Serializable {
  /** The {@link #costPerRow} of rows that each stand for many, whose counts must be drawn. */
  double COUNTED_COST = 200;

  Workspace workspace();

  /** Whether the estimates are linear in the outcome, and their variance quadratic. */
  default boolean isLinear() {
    return false;
  }

  /** Roughly the work per row, in units of a local polynomial's. */
  default double costPerRow() {
    return 1;
  }

  /**
   * Whether the variance comes from both sets together, so that one of them may be a single unit.
   */
  default boolean poolsVariance() {
    return false;
  }

  /** An estimator of the same thing that suits an outcome which is new in every draw. */
  default Estimator forChangingOutcomes() {
    return this;
  }

  /**
   * An estimator of the same thing that suits many relabellings of all the rows. Its last digits
   * may differ.
   */
  default Estimator forRelabelling() {
    return this;
  }

  /**
   * The same estimator, whose variance also allows for how the effect differs with the covariates
   * and strata of the units that happened to be sampled.
   */
  default Estimator forPopulation() {
    return this;
  }

  /**
   * An estimator for relabellings of all the rows that {@linkplain Settling#mark marks} the splits
   * which it can settle early, or this one if that would not pay.
   */
  default Estimator settling(Settling rule) {
    return this;
  }

  /** One thread's scratch space. */
  interface Workspace {
    /** Takes up two disjoint sets of rows; false if an estimate is undefined for one of them. */
    boolean split(long[] first, long[] second);

    /** How many splits are worth showing to {@link #preview} at a time. */
    default int lookAhead() {
      return 1;
    }

    /**
     * Shows the first sets of the coming splits, which {@link #split} then gets as the same arrays,
     * each with its complement. An estimate must not depend on which others were shown with it.
     */
    default void preview(long[][] firsts, int count) {}

    /** Prepares an outcome for use with any later split. The array must not change meanwhile. */
    Outcome bind(double[] y);
  }

  /** An outcome in one workspace. */
  interface Outcome {
    /** Estimates for the current split; false if undefined. */
    boolean estimate(Difference into);
  }
}
