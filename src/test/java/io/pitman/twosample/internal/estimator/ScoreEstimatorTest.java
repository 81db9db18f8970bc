package io.pitman.twosample.internal.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pitman.internal.Vectors;
import io.pitman.resample.internal.Bits;
import io.pitman.smooth.VarianceType;
import io.pitman.twosample.internal.sample.WindowRows;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScoreEstimatorTest {
  private static final int ROWS = 400;

  @Property(seed = "1", tries = 60)
  void sumsByScoreGiveTheRowByRowFit(
      @ForAll long seed,
      @ForAll @IntRange(max = 3) int degree,
      @ForAll @IntRange(min = 8, max = 50) int percent,
      @ForAll boolean outlier) {
    Random random = new Random(seed);
    double[] u = Vectors.generate(ROWS, row -> Math.floorDiv(row, 50) / 9.0);
    double[] y =
        Vectors.generate(
            ROWS, row -> outlier && row == 7 ? 1e7 : 1000 + Math.rint(random.nextGaussian()));
    Estimator general =
        RegressionEstimator.level(
            new WindowRows(u, Vectors.map(u, at -> 1 - at), new double[0][], null),
            degree,
            VarianceType.NN);
    assertThat(general.forRelabelling()).isInstanceOf(ScoreEstimator.class);
    Estimator.Workspace fast = general.forRelabelling().workspace();
    Estimator.Workspace slow = general.workspace();
    Estimator.Outcome byScore = fast.bind(y);
    Estimator.Outcome byRow = slow.bind(y);
    long[][] firsts = new long[fast.lookAhead()][];
    Arrays.setAll(firsts, slot -> Bits.of(ROWS, row -> random.nextInt(100) < percent));
    fast.preview(firsts, firsts.length);
    for (long[] first : firsts) {
      long[] second = Bits.complement(first, ROWS);
      Difference found = new Difference();
      Difference expected = new Difference();
      assertThat(fast.split(first, second) && byScore.estimate(found)).isTrue();
      assertThat(slow.split(first, second) && byRow.estimate(expected)).isTrue();
      assertThat(found.value())
          .isCloseTo(expected.value(), within(1e-7 * Math.sqrt(expected.variance)));
      assertThat(found.variance).isCloseTo(expected.variance, withinPercentage(1e-6));
    }
  }
}
