package io.pitman.twosample.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.pitman.resample.internal.assignment.Bits;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnSumsTest {
  /** The larger sizes have more tables than are kept. Whole numbers sum exactly in any order. */
  @ParameterizedTest
  @CsvSource({"1, 1", "64, 8", "131, 11", "8193, 5", "3001, 20"})
  void tablesGiveThePlainSums(int rows, int width) {
    Random random = new Random(rows);
    int[][] values = new int[rows][];
    Arrays.setAll(values, row -> random.ints(width, -1000, 1000).toArray());
    ColumnSums sums =
        new ColumnSums(
            rows,
            width,
            (row, into) -> IntStream.range(0, width).forEach(j -> into[j] = values[row][j]));
    Previews previews = new Previews();
    for (int count : new int[] {3, 2}) {
      long[][] sets = new long[count][];
      Arrays.setAll(sets, slot -> Bits.of(rows, row -> random.nextBoolean()));
      previews.show(sets, count);
      for (int slot = 0; slot < count; slot++) {
        double[] expected = new double[width];
        for (int row = 0; row < rows; row++) {
          for (int j = 0; j < width && Bits.has(sets[slot], row); j++) {
            expected[j] += values[row][j];
          }
        }
        assertThat(sums.of(slot, previews)).startsWith(expected);
      }
    }
  }
}
