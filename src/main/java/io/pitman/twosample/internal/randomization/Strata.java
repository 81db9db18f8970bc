package io.pitman.twosample.internal.randomization;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.table.internal.Frequencies;
import io.pitman.table.internal.Labels;
import io.pitman.twosample.internal.estimand.Estimation;
import io.pitman.twosample.internal.estimator.Estimator;
import io.pitman.twosample.internal.estimator.StratifiedEstimator;
import io.pitman.twosample.internal.sample.Layout;
import io.pitman.twosample.internal.sample.OutcomeWindow;
import io.pitman.twosample.internal.sample.Samples;
import io.pitman.twosample.internal.sample.Units;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Every decision about strata: which take part, what each weighs, and how their variances combine.
 */
final class Strata {
  private Strata() {}

  /** A stratum that holds one group has no difference to contribute and no label to permute. */
  static Samples withoutLoneStrata(Samples all, Units units) {
    String column = units.strata();
    if (column == null) {
      return all;
    }
    Labels strata = all.table().column(column).labels();
    int[] firstArm = new int[strata.levels().size()];
    Arrays.fill(firstArm, -1);
    boolean[] mixed = new boolean[firstArm.length];
    for (int row = 0; row < all.arm().length; row++) {
      int stratum = strata.codes()[row];
      if (firstArm[stratum] < 0) {
        firstArm[stratum] = all.arm()[row];
      }
      mixed[stratum] |= firstArm[stratum] != all.arm()[row];
    }
    List<String> lone =
        Arrays.stream(Vectors.where(mixed.length, s -> firstArm[s] >= 0 && !mixed[s]))
            .mapToObj(s -> strata.levels().get(s).text())
            .toList();
    if (lone.isEmpty()) {
      return all;
    }
    Samples kept = all.where(row -> mixed[strata.codes()[row]]);
    if (kept.arm().length == 0) {
      throw new InputException(
          "No stratum of "
              + Text.quote(column)
              + " holds both groups. If whole units were assigned, use --cluster instead of --strata.");
    }
    return kept.warning(
        "Strata that hold only one group were left out, with their "
            + Text.count(Frequencies.total(all.table()) - Frequencies.total(kept.table()), "row")
            + ": "
            + Text.quoteAll(lone)
            + ".");
  }

  static Estimator combine(Estimation estimation, OutcomeWindow window) {
    Layout layout = window.layout;
    String column = layout.units.strata();
    if (column == null) {
      return estimation.estimator().apply(estimation.rows());
    }
    int[] stratum = Vectors.select(layout.stratum, window.kept);
    int[] starts =
        Vectors.where(
            stratum.length + 1, i -> i == 0 || i == stratum.length || stratum[i] != stratum[i - 1]);
    double[] sizes = sizes(layout);
    Estimator[] parts = new Estimator[starts.length - 1];
    if (parts.length < Vectors.where(sizes.length, s -> sizes[s] > 0).length) {
      throw new InputException(
          "A stratum of "
              + Text.quote(column)
              + " has no rows that carry weight. Widen --bandwidth, or merge strata.");
    }
    Arrays.setAll(
        parts,
        s -> estimation.estimator().apply(estimation.rows().slice(starts[s], starts[s + 1])));
    double total = Vectors.sum(sizes);
    return new StratifiedEstimator(
        parts,
        starts,
        Vectors.generate(parts.length, s -> sizes[stratum[starts[s]]] / total),
        layout.strata.stream().anyMatch(Strata::isSmall));
  }

  /** An arm of one unit has no variance of its own. */
  private static boolean isSmall(Layout.Stratum stratum) {
    return Arrays.stream(stratum.units()).anyMatch(count -> count == 1);
  }

  private static double[] sizes(Layout layout) {
    int[] codes = layout.samples.codes(layout.units.strata());
    IntToDoubleFunction frequency = Frequencies.of(layout.samples.table());
    double[] sizes = new double[layout.strata.size()];
    for (int row = 0; row < codes.length; row++) {
      sizes[codes[row]] += frequency.applyAsDouble(row);
    }
    return sizes;
  }
}
