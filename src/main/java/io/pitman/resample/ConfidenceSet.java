package io.pitman.resample;

import java.io.Serializable;
import java.util.List;

/**
 * The null values that a test does not reject. It may be unbounded, in pieces, or empty.
 *
 * @param pieces disjoint intervals, ascending
 */
public record ConfidenceSet(List<Interval> pieces) implements Serializable {
  /** A closed interval; an end is infinite where the interval is unbounded. */
  public record Interval(double lower, double upper) implements Serializable {}

  /** Copies the pieces. */
  public ConfidenceSet {
    pieces = List.copyOf(pieces);
  }

  /** Whether every value is rejected. */
  public boolean isEmpty() {
    return pieces.isEmpty();
  }

  /** The least value in the set: negative infinity if unbounded, positive infinity if empty. */
  public double lower() {
    return isEmpty() ? Double.POSITIVE_INFINITY : pieces.get(0).lower();
  }

  /** The greatest value in the set: positive infinity if unbounded, negative infinity if empty. */
  public double upper() {
    return isEmpty() ? Double.NEGATIVE_INFINITY : pieces.get(pieces.size() - 1).upper();
  }

  /** Whether the test accepts this null value. */
  public boolean contains(double value) {
    return pieces.stream().anyMatch(piece -> piece.lower() <= value && value <= piece.upper());
  }

  /** The total length of the pieces. */
  public double length() {
    return pieces.stream().mapToDouble(piece -> piece.upper() - piece.lower()).sum();
  }
}
