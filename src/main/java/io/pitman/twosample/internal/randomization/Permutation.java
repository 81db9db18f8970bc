package io.pitman.twosample.internal.randomization;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.Findings;
import io.pitman.internal.Text;
import io.pitman.resample.Reference;
import io.pitman.resample.internal.ArmRelabelling;
import io.pitman.resample.internal.Relabelling;
import io.pitman.twosample.internal.draw.Contrast;
import io.pitman.twosample.internal.draw.CountScheme;
import io.pitman.twosample.internal.draw.DrawScheme;
import io.pitman.twosample.internal.draw.PermutationScheme;
import io.pitman.twosample.internal.estimand.Estimand;
import io.pitman.twosample.internal.estimand.Feature;
import io.pitman.twosample.internal.sample.Layout;
import io.pitman.twosample.internal.sample.OutcomeWindow;
import io.pitman.twosample.internal.sample.Units;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Relabels the units, within their strata. */
public record Permutation(Units units) implements Randomization {
  @Override
  public Set<Feature> supported() {
    return EnumSet.of(
        Feature.WEIGHTS,
        Feature.STRATA,
        Feature.CLUSTERS,
        Feature.SMOOTHING,
        Feature.COUNTED_ROWS,
        Feature.UNSTUDENTIZED,
        Feature.SHARED_DRAWS);
  }

  @Override
  public Reference reference() {
    return Reference.PERMUTATION;
  }

  @Override
  public String title(boolean studentized) {
    return (studentized ? "studentized" : "unstudentized") + " permutation test";
  }

  @Override
  public void check(Layout layout) {
    requireOneArmPerCluster(layout);
  }

  static void requireOneArmPerCluster(Layout layout) {
    if (layout.spanningCluster != null) {
      throw new InputException(
          "Cluster "
              + layout.spanningCluster
              + " of "
              + Text.quote(requireNonNull(layout.units.clusters()))
              + " has rows both "
              + layout.samples.name(true)
              + " and "
              + layout.samples.name(false)
              + ", so it has no label to permute. Use --reference normal or --reference bootstrap.");
    }
  }

  @Override
  public Optional<DrawScheme> scheme(
      Estimand estimand, OutcomeWindow window, Contrast contrast, Findings findings) {
    if (window.samples.isCollapsed()) {
      return Optional.of(new CountScheme(contrast));
    }
    List<Relabelling.Block> blocks =
        window.layout.strata.stream()
            .map(
                stratum ->
                    new Relabelling.Block(
                        stratum.total(), stratum.units()[0], stratum.totalShown()))
            .toList();
    return Optional.of(PermutationScheme.of(contrast, window, new Relabelling(blocks)));
  }

  /** Relabels the layout's units among any number of arms. */
  public static ArmRelabelling amongArms(Layout layout) {
    return new ArmRelabelling(
        layout.strata.stream().map(Layout.Stratum::shown).toArray(int[][]::new));
  }
}
