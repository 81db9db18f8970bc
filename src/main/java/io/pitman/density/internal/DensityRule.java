package io.pitman.density.internal;

import io.pitman.analysis.internal.defaults.DefaultRule;
import io.pitman.analysis.internal.defaults.Release;

/** The defaults of the density test that came after the first release. */
enum DensityRule implements DefaultRule {
  /**
   * Rows that share a value on a lattice, such as a whole-number score, are spread over its cell.
   */
  SPREAD_LATTICE(
      Release.V0_2,
      "The running variable takes repeated values on a lattice, so each value's rows were spread over its cell by the seed; --ties keep gives the paper's test."),

  /**
   * The sign test's q is lowered until the density's own slope cannot pass for a jump. The detail
   * is the rule of thumb's q.
   */
  FEWER_ROWS_ON_A_SLOPE(
      Release.V0_3,
      "Fewer rows were taken than the rule of thumb gives, because the density is steep near the cutoff; --q %s gives the paper's test."),

  /** Where no slope is clear and rows are to spare, a result names a test that takes more. */
  NAME_A_WIDER_TEST(
      Release.V0_3,
      "The sign test takes only the nearest rows. If manipulation would reach further, and the density is smooth, --method mccrary has more power."),

  /** The counts away from the cutoff are checked for heaps and households. */
  JUDGE_ROUGHNESS(Release.V0_3, "");

  private final Release since;
  private final String note;

  DensityRule(Release since, String note) {
    this.since = since;
    this.note = note;
  }

  @Override
  public Release since() {
    return since;
  }

  @Override
  public String note() {
    return note;
  }
}
