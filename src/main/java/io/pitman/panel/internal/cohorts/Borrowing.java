package io.pitman.panel.internal.cohorts;

import java.io.Serializable;

/**
 * When a cohort is too small for a variance of its own, and whose it takes instead.
 *
 * @param leastCohort a smaller one borrows
 * @param enoughAdopters from this many on it borrows from the adopters, and otherwise from all
 *     units
 */
public record Borrowing(int leastCohort, int enoughAdopters) implements Serializable {
  static final Borrowing FOR_THE_AVERAGE = new Borrowing(2, 3);

  /**
   * An event time may rest on one small cohort. A variance from few units would give it long tails,
   * which widen the band at every time, or leave its own set unbounded.
   */
  public static final Borrowing FOR_ONE_TIME = new Borrowing(5, 15);
}
