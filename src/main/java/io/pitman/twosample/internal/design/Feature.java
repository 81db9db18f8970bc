package io.pitman.twosample.internal.design;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What a run may ask of an estimand, a design or a reference. Each lists those that it supports.
 */
public enum Feature {
  WEIGHTS("--weights"),
  STRATA("--strata"),
  CLUSTERS("--cluster"),
  CLUSTERS_ACROSS_STRATA("A cluster in several strata"),
  SMOOTHING("--at"),
  BIAS_BANDWIDTH("--bias-bandwidth"),
  COUNTED_ROWS("--counts"),
  UNSTUDENTIZED("--no-studentize"),
  SHARED_DRAWS("--adjust max-t or min-p"),
  ARM_FITS("--covariates"),
  LIFT("--parameter lift"),
  SEVERAL_ARMS("--control without --treated"),
  BLOCK_SUMS("A big table's sums"),
  POOLED_VARIANCE("A pooled variance for rare events");

  private final String askedBy;

  Feature(String askedBy) {
    this.askedBy = askedBy;
  }

  /** What asks for it, to begin a refusal with. */
  public String askedBy() {
    return askedBy;
  }

  /** The features of the data themselves, and these. */
  public static Set<Feature> ofDataAnd(Feature... others) {
    Set<Feature> features = EnumSet.of(WEIGHTS, STRATA, CLUSTERS);
    features.addAll(List.of(others));
    return features;
  }
}
