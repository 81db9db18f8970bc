package io.pitman.table;

/** Which comes first in a date such as 01/02/2021. */
public enum DateOrder {
  /** The day. */
  DMY,
  /** The month. */
  MDY
}
