package io.pitman.twosample.internal.estimator;

import io.pitman.resample.internal.Bits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The average of the strata's differences, weighted by their shares of the rows.
 *
 * @param starts each stratum's first row, and the end of the last
 * @param fromSpread whether the variance comes from the spread of the differences, as it must when
 *     some arm has one unit
 */
public record StratifiedEstimator(
    Estimator[] strata, int[] starts, double[] shares, boolean fromSpread) implements Estimator {
  @Override
  public boolean isLinear() {
    return strata[0].isLinear();
  }

  @Override
  public double costPerRow() {
    return 1 + strata[0].costPerRow();
  }

  @Override
  public Workspace workspace() {
    int count = strata.length;
    Workspace[] parts = Arrays.stream(strata).map(Estimator::workspace).toArray(Workspace[]::new);
    long[][] firsts =
        IntStream.range(0, count)
            .mapToObj(s -> Bits.empty(starts[s + 1] - starts[s]))
            .toArray(long[][]::new);
    long[][] seconds = Arrays.stream(firsts).map(long[]::clone).toArray(long[][]::new);
    double[] differences = new double[count];
    Difference part = new Difference();
    return new Workspace() {
      @Override
      public boolean split(long[] first, long[] second) {
        for (int s = 0; s < count; s++) {
          Bits.slice(first, starts[s], starts[s + 1] - starts[s], firsts[s]);
          Bits.slice(second, starts[s], starts[s + 1] - starts[s], seconds[s]);
          if (!parts[s].split(firsts[s], seconds[s])) {
            return false;
          }
        }
        return true;
      }

      @Override
      public Outcome bind(double[] y) {
        Outcome[] outcomes =
            IntStream.range(0, count)
                .mapToObj(s -> parts[s].bind(Arrays.copyOfRange(y, starts[s], starts[s + 1])))
                .toArray(Outcome[]::new);
        return into -> {
          into.first = 0;
          into.second = 0;
          into.variance = 0;
          for (int s = 0; s < count; s++) {
            if (!outcomes[s].estimate(part)) {
              return false;
            }
            into.first += shares[s] * part.first;
            into.second += shares[s] * part.second;
            into.variance += shares[s] * shares[s] * part.variance;
            differences[s] = part.value();
          }
          if (fromSpread) {
            into.variance = spread(differences, into.value());
          }
          return true;
        };
      }
    };
  }

  private double spread(double[] differences, double average) {
    double sum = 0;
    for (int s = 0; s < shares.length; s++) {
      double term = shares[s] * (differences[s] - average);
      sum += term * term;
    }
    return shares.length < 2 ? Double.NaN : sum * shares.length / (shares.length - 1);
  }
}
