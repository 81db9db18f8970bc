package io.pitman.study;

import io.pitman.table.Table;
import java.io.Serializable;
import java.util.random.RandomGenerator;

/** A test of your own, for {@link Study#withMethod(String, StudyMethod)}. */
@FunctionalInterface
public interface StudyMethod extends Serializable {
  /**
   * Tests one sample, of which it gets its own copy. It must take all its randomness from {@code
   * random}, and may be called from several threads. An exception is that replication's failure.
   */
  MethodResult test(Table sample, Cell cell, RandomGenerator random);
}
