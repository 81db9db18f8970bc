package io.pitman.study.internal.power;

import io.pitman.study.internal.design.Population;
import io.pitman.study.internal.design.ResampledDesign;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.LongStream;

/**
 * What is solved for, on a scale x on which a test's statistic grows in proportion: the effect's
 * distance from the null, or the square root of the rows.
 */
interface Axis {
  /** The scenario with a round value near x, within what the design allows. */
  Scenario near(double x);

  /** The scenario that answers the question, where x gives just the power that is wanted. */
  Scenario solution(double x);

  /**
   * Every scenario from one place to another, if they are no more than the most; otherwise none.
   */
  default List<Scenario> every(double from, double to, int most) {
    return List.of();
  }

  double position(Scenario scenario);

  /** The effect or the rows at x. */
  double value(double x);

  /** Effects on one side of the null, for samples of a given size. */
  record Effects(long rows, double nullValue, int sign, double limit) implements Axis {
    @Override
    public Scenario near(double x) {
      BigDecimal distance =
          BigDecimal.valueOf(sign * Math.min(x, limit - sign * nullValue))
              .round(new MathContext(3, RoundingMode.DOWN));
      return new Scenario(distance.add(BigDecimal.valueOf(nullValue)).doubleValue(), rows);
    }

    @Override
    public Scenario solution(double x) {
      return new Scenario(value(x), rows);
    }

    @Override
    public double position(Scenario scenario) {
      return sign * (scenario.effect() - nullValue);
    }

    @Override
    public double value(double x) {
      return nullValue + sign * x;
    }
  }

  /** Samples of whole rows, clusters or strata, for a given effect. */
  record Sizes(double effect, ResampledDesign design) implements Axis {
    @Override
    public Scenario near(double x) {
      return ofUnits(Math.rint(x * x / rowsPerUnit()));
    }

    @Override
    public Scenario solution(double x) {
      return ofUnits(Math.ceil(x * x / rowsPerUnit()));
    }

    @Override
    public List<Scenario> every(double from, double to, int most) {
      long first = (long) Math.floor(from * from / rowsPerUnit());
      long last = (long) Math.ceil(to * to / rowsPerUnit());
      return last - first >= most
          ? List.of()
          : LongStream.rangeClosed(first, last).mapToObj(this::ofUnits).distinct().toList();
    }

    private double rowsPerUnit() {
      Population population = design.population();
      return (double) population.rows() / population.units();
    }

    private Scenario ofUnits(double units) {
      double rows = Math.min(ResampledDesign.MOST_ROWS, units * rowsPerUnit());
      return new Scenario(effect, Math.max(design.fewestRows(), Math.round(rows)));
    }

    @Override
    public double position(Scenario scenario) {
      return Math.sqrt((double) scenario.rows());
    }

    @Override
    public double value(double x) {
      return x * x;
    }
  }
}
