package io.pitman.smooth.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.Bits;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class StretchTest {
  private static final int ROWS = 200;

  /** A row's term is either left out or exactly that of the whole variance. */
  @Property(seed = "1", tries = 150)
  void stretchesAddUpToTheVariance(
      @ForAll long seed,
      @ForAll @IntRange(min = 5, max = 400) int positions,
      @ForAll @IntRange(min = 10, max = 90) int percent,
      @ForAll @IntRange(max = 12) int margin,
      @ForAll boolean blurred) {
    Random random = new Random(seed);
    double[] u =
        Vectors.sorted(
            Vectors.generate(
                ROWS,
                row ->
                    (double) random.nextInt(positions) / positions
                        + (blurred ? 4e-10 * random.nextInt(6) : 0)));
    Window window = Window.of(u, Vectors.map(u, at -> 1.1 - at));
    long[] members = Bits.of(ROWS, row -> random.nextInt(100) < percent);
    double[] y = Vectors.generate(ROWS, row -> random.nextGaussian());
    LocalFit fit = new LocalFit(window, 0, 0);
    assertThat(fit.select(members)).isTrue();
    Neighbours neighbours = new Neighbours(window, fit);
    double[] gathered = new double[ROWS];
    neighbours.gather(y, gathered);
    double[] influence = {fit.influence()[0] / fit.weight()[0], 0, 0, 0};

    Stretch stretch = new Stretch(window);
    double sum = 0;
    for (int from = 0; from < ROWS; from += 25) {
      sum += variance(stretch, stretch.list(members, from, from + 25, ROWS), y, influence);
    }
    assertThat(sum).isCloseTo(neighbours.varianceOfGathered(gathered), withinPercentage(1e-9));
    for (int row = 0; row < ROWS; row++) {
      double whole = variance(stretch, stretch.list(members, row, row + 1, ROWS), y, influence);
      double near = variance(stretch, stretch.list(members, row, row + 1, margin), y, influence);
      assertThat(Math.min(near, Math.abs(near - whole))).isLessThan(1e-12 * sum);
    }
  }

  private static double variance(Stretch stretch, int listed, double[] y, double[] influence) {
    for (int i = 0; i < listed; i++) {
      stretch.values[i] = y[stretch.rows[i]];
    }
    return stretch.neighbourVariance(influence);
  }
}
