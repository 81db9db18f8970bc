package io.pitman.analysis.internal.defaults;

/** The defaults that every test shares, and that came after the first release. */
public enum CommonRule implements DefaultRule {
  /** A result warns if its draws are too few for the adjustment to reject, and names auto. */
  WARN_OF_DRAWS_FOR_FAMILY,

  /** A test that cannot reject says so if ties are the cause, and not the number of draws. */
  BLAME_TIED_DRAWS;

  @Override
  public Release since() {
    return Release.V0_3;
  }

  @Override
  public String note() {
    return "";
  }
}
