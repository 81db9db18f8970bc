package io.pitman.twosample.internal.kernel.adjusted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pitman.internal.Cholesky;
import io.pitman.internal.Regressors;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.assignment.Bits;
import io.pitman.twosample.internal.design.Strata;
import io.pitman.twosample.internal.kernel.Difference;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.variance.SmallStrata;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Absorbing a category gives what factoring the whole matrix gives. */
class AbsorbedColumnsTest {
  private static final int ROWS = 120;
  private static final int NEVER = Integer.MAX_VALUE;

  /**
   * A constant, a number, a rare mark, and three categories. The largest, in the middle, has so few
   * rows a level that an arm often lacks its base. The mark and a level of the last category are
   * then often collinear with it in an arm.
   */
  private static Regressors columns(Random random) {
    int levels = 15 + random.nextInt(30);
    int[] level =
        IntStream.range(0, ROWS).map(i -> i < levels ? i : random.nextInt(levels)).toArray();
    double[][] numeric = {
      Vectors.generate(ROWS, row -> 1),
      Vectors.generate(ROWS, row -> 1000 * random.nextGaussian()),
      Vectors.generate(ROWS, row -> level[row] == 3 || row == ROWS - 1 ? 1 : 0)
    };
    int[][] indicators = new int[3][ROWS];
    for (int row = 0; row < ROWS; row++) {
      indicators[0][row] = random.nextInt(3) == 0 ? 3 : -1;
      indicators[1][row] = level[row] == 0 ? -1 : 3 + level[row];
      indicators[2][row] =
          level[row] == 5 || row == ROWS - 2 ? levels + 3 : row % 40 == 9 ? levels + 4 : -1;
    }
    Regressors all = new Regressors(numeric, indicators, levels + 5);
    Cholesky gram = all.normalEquations(numeric[0]);
    return all.keeping(column -> !gram.isDropped(column));
  }

  @Property(seed = "1", tries = 120)
  void estimatesAndVariancesAreThoseOfTheWholeMatrix(@ForAll long seed) {
    Random random = new Random(seed);
    Regressors columns = columns(random);
    boolean weighted = random.nextBoolean();
    double[] weight = Vectors.generate(ROWS, row -> weighted ? 0.2 + 3 * random.nextDouble() : 1);
    double[] divisors = random.nextBoolean() ? Vectors.generate(ROWS, row -> 9 + row % 4) : null;
    int[] cluster =
        random.nextBoolean() ? IntStream.range(0, ROWS).map(i -> i / 3).toArray() : null;
    Strata strata =
        random.nextBoolean()
            ? Strata.single(ROWS)
            : new Strata(
                new int[] {0, 60, ROWS},
                new double[] {0.3, 0.7},
                SmallStrata.of(new boolean[2]),
                new double[2],
                new int[0]);
    boolean population = random.nextBoolean();
    List<Estimator.Workspace> twins =
        IntStream.of(AbsorbedColumns.FEWEST_LEVELS, NEVER)
            .mapToObj(fewest -> AbsorbedColumns.of(columns, ROWS, fewest))
            .map(
                parted ->
                    new AdjustedRows(columns, parted, weight, null, divisors, cluster, strata))
            .map(rows -> new LinEstimator(rows, population).workspace())
            .toList();
    double[] y = Vectors.generate(ROWS, row -> Math.exp(random.nextGaussian()));
    for (int draw = 0; draw < 4; draw++) {
      double share = 0.3 + 0.3 * random.nextDouble();
      long[] first = Bits.of(ROWS, row -> random.nextDouble() < share);
      Difference fast = estimate(twins.get(0), first, y);
      Difference slow = estimate(twins.get(1), first, y);
      assertThat(fast.value()).isCloseTo(slow.value(), within(1e-7 * Math.sqrt(slow.variance)));
      assertThat(fast.variance).isCloseTo(slow.variance, within(1e-7 * slow.variance));
    }
  }

  private static Difference estimate(Estimator.Workspace workspace, long[] first, double[] y) {
    Difference difference = new Difference();
    assertThat(workspace.split(first, Bits.complement(first, ROWS))).isTrue();
    assertThat(workspace.bind(y).estimate(difference)).isTrue();
    return difference;
  }

  @Test
  void theCategoryWithTheMostLevelsIsAbsorbed() {
    Regressors columns = columns(new Random(1));
    AbsorbedColumns parted = AbsorbedColumns.of(columns, ROWS, AbsorbedColumns.FEWEST_LEVELS);
    assertThat(parted.firstLevel()).isEqualTo(4);
    assertThat(parted.others().width()).isEqualTo(6);
    assertThat(parted.levels()).isEqualTo(columns.width() - 6);
  }
}
