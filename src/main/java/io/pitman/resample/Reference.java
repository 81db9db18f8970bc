package io.pitman.resample;

/** The distribution with which a two-sample statistic is compared. */
public enum Reference {
  /** Relabelled samples. */
  PERMUTATION,
  /** The standard normal. */
  NORMAL,
  /** The wild bootstrap, by cluster where there are clusters. */
  BOOTSTRAP,
  /** Subsamples drawn without replacement from each sample. */
  SUBSAMPLE
}
