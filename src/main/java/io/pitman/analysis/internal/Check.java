package io.pitman.analysis.internal;

/** The parts of a diagnosis. */
public enum Check {
  ESTIMATE("the main test"),
  DENSITY("the density test"),
  BALANCE("the balance tests"),
  BANDWIDTH("other bandwidths"),
  PLACEBO("placebo cutoffs"),
  DONUT("donuts"),
  FIRST_STAGE("the first stage");

  private final String words;

  Check(String words) {
    this.words = words;
  }

  /** What a sentence calls the checks of this kind. */
  public String words() {
    return words;
  }
}
