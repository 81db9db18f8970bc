package io.pitman.twosample;

/** Which rows a local test relabels. */
public enum Permute {
  /**
   * Those in the window where its share of treated rows is far from the file's, and otherwise all.
   */
  AUTO,
  /** Every row, as in Bertanha and Chung's paper. A quantile's trends then stay in. */
  ALL,
  /** The rows in the window, whose two counts are held fixed. */
  WINDOW
}
