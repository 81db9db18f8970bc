package io.pitman.resample.internal;

import java.io.Serializable;

/**
 * Which draws to make. Draw b depends on the key and on b alone.
 *
 * @param exact whether the indices enumerate every assignment instead of seeding random ones
 */
public record DrawPlan(long key, long count, boolean exact) implements Serializable {
  public static DrawPlan of(long key, long wanted, long assignments) {
    return assignments <= wanted
        ? new DrawPlan(key, assignments, true)
        : new DrawPlan(key, wanted, false);
  }
}
