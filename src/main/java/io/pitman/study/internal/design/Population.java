package io.pitman.study.internal.design;

import io.pitman.table.Table;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A file with its effect taken out, from which samples are drawn. Each kind of design has its own,
 * and {@link ResampledDesign#of} chooses it.
 */
public interface Population extends Serializable {
  /** The rows of a sample like the file. */
  int rows();

  /** How many rows, clusters or strata such a sample draws. */
  int units();

  /** The largest size of an effect of this sign that the outcome has room for. */
  double largestEffect(int sign);

  /** The share of units that are treated unless another is given; NaN if nobody chooses it. */
  default double share() {
    return Double.NaN;
  }

  /** Refuses a share of treated units that the design cannot have. */
  void checkShare(double share);

  /** A sample of about {@code scale} times the file's size. A share of NaN keeps the file's. */
  Table sample(double effect, double scale, double share, UniformRandomProvider random);

  /** How the samples are made, as sentences. */
  List<String> notes();

  /** What the samples cannot reproduce. */
  List<String> warnings();
}
