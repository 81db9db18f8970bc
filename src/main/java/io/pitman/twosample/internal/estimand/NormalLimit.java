package io.pitman.twosample.internal.estimand;

/** What estimands share in judging whether an estimate is near normal. */
final class NormalLimit {
  /** Dividing by an estimate with a squared t below this is unreliable (Staiger and Stock 1997). */
  static final double WEAK = 10;

  static final String CONSEQUENCE =
      " The test stays exact if the two samples have one distribution, but otherwise its level and its confidence set are unreliable.";

  private NormalLimit() {}
}
