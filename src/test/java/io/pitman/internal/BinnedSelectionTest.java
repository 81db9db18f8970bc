package io.pitman.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BinnedSelectionTest {
  @Property(seed = "1", tries = 300)
  void itFindsWhatSortingFinds(
      @ForAll long seed,
      @ForAll @IntRange(min = 48, max = 400) int size,
      @ForAll @IntRange(min = -30, max = 30) int misjudgedOctaves,
      @ForAll boolean positive) {
    Random random = new Random(seed);
    double[] values = Vectors.generate(size, i -> random.nextGaussian() / random.nextDouble());
    double[] weights = Vectors.generate(size, i -> random.nextDouble());
    int[] ascending =
        IntStream.range(0, size)
            .filter(i -> !positive || values[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(i -> i)
            .toArray();
    double target = random.nextDouble() * Vectors.sum(Vectors.select(weights, ascending));
    int place = 0;
    for (double sum = weights[ascending[0]]; sum < target; sum += weights[ascending[place]]) {
      place++;
    }
    BinnedSelection selection = new BinnedSelection(size);
    selection.take(values, weights, size, Math.scalb(1.0, misjudgedOctaves));
    assertThat(selection.select(values, weights, size, target, positive))
        .isEqualTo(ascending[place]);
  }

  @Property(seed = "2", tries = 20)
  void itLeavesABoundaryToItsCaller(@ForAll @IntRange(min = 1, max = 99) int target) {
    double[] values = Vectors.generate(100, i -> i + 1);
    double[] weights = Vectors.generate(100, i -> 1);
    BinnedSelection selection = new BinnedSelection(100);
    selection.take(values, weights, 100, 50);
    assertThat(selection.select(values, weights, 100, target, false)).isEqualTo(-1);
  }
}
