package io.pitman.twosample.internal.reference;

import io.pitman.resample.Reference;
import io.pitman.twosample.internal.design.Feature;
import io.pitman.twosample.internal.design.assignment.AssignmentDesign;
import io.pitman.twosample.internal.kernel.Contrast;
import io.pitman.twosample.internal.model.Summary;
import io.pitman.twosample.internal.reference.draw.DrawScheme;
import java.util.Optional;
import java.util.Set;

/** Compares the studentized statistic with the standard normal, and makes no draws. */
public final class NormalReference extends ReferenceMethod {
  static final Set<Feature> SUPPORTED =
      Feature.ofDataAnd(
          Feature.SMOOTHING,
          Feature.BIAS_BANDWIDTH,
          Feature.COUNTED_ROWS,
          Feature.ARM_FITS,
          Feature.LIFT,
          Feature.SEVERAL_ARMS,
          Feature.BLOCK_SUMS);

  public NormalReference() {
    super(Reference.NORMAL, "normal approximation", SUPPORTED);
  }

  @Override
  public Optional<DrawScheme> scheme(AssignmentDesign design, Summary summary, Contrast contrast) {
    return Optional.empty();
  }
}
