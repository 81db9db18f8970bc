package io.pitman.study;

import io.pitman.table.Table;
import java.io.Serializable;
import java.util.random.RandomGenerator;

/**
 * A data-generating process. Pass one to {@link Study#withDesign}, or list it as a {@link
 * java.util.ServiceLoader} provider and name it in a study file.
 */
@FunctionalInterface
public interface Design extends Serializable {
  /**
   * One sample. It must take all its randomness from {@code random}, and may be called from several
   * threads.
   */
  Table sample(Cell cell, RandomGenerator random);

  /** The name by which a study file asks for it. */
  default String name() {
    return getClass().getName();
  }
}
