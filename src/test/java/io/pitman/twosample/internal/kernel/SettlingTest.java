package io.pitman.twosample.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.pitman.Data;
import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.internal.Bytes;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.resample.NullDistribution;
import io.pitman.resample.internal.DrawJob;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.resample.internal.Job;
import io.pitman.resample.internal.Statistic;
import io.pitman.resample.internal.Tail;
import io.pitman.resample.internal.TailCounts;
import io.pitman.table.Table;
import io.pitman.twosample.internal.reference.draw.TwoSampleStatistic;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/** Draws that are settled early, beside the same draws in full. */
class SettlingTest {
  private static final String RD = "rd y=y x=x bandwidth=1 draws=499";

  enum Shape {
    PLAIN,
    ROUNDED,
    HEAPED,
    NEARLY_TIED,
    SKEWED,
    OUTLIER,
    RARE,
    TINY,
    LOPSIDED,
    RESCALED,
    SMOOTH
  }

  enum Fit {
    DEFAULT("rd"),
    LEVEL("rd degree=0 kernel=uniform"),
    LINE("rd degree=1 weights=w permute=window"),
    CUBIC("rd degree=3"),
    KINK("rd kink"),
    FUZZY("rd fuzzy=t null=0.5"),
    COVARIATES("rd covariates=z,s factors=s"),
    HC1("rd variance=hc1 covariates=z donut=0.05"),
    HC3("rd variance=hc3 degree=1"),
    POINT("compare group=g at=0.1"),
    LIN("compare group=g covariates=z");

    final String words;

    Fit(String words) {
      this.words = words + " y=y" + (words.endsWith("g covariates=z") ? "" : " x=x bandwidth=1");
    }
  }

  /** Keeps the jobs of draws that it runs. */
  private static class Watcher implements Engine {
    final List<DrawJob> jobs = new ArrayList<>();
    boolean stopped;

    @Override
    public String name() {
      return "local";
    }

    @Override
    public <S extends Serializable> S run(Job<S> job) {
      if (stopped) {
        throw new IllegalStateException("stopped");
      }
      if (job instanceof DrawJob draws) {
        jobs.add(draws);
      }
      return Engine.threads(1).run(job);
    }

    DrawJob last() {
      return jobs.get(jobs.size() - 1);
    }
  }

  /** The observed value is put level with a draw, and just within and beyond a tie with it. */
  @Property(seed = "1", tries = 240)
  void theCountsAreTheSame(
      @ForAll long seed,
      @ForAll Shape shape,
      @ForAll Fit fit,
      @ForAll @IntRange(max = 4) int offset) {
    TwoSampleStatistic prepared = prepared(fit.words, table(seed, shape));
    DrawPlan plan = new DrawPlan(seed, 150, false);
    double[] values = Vectors.generate((int) plan.count(), prepared.evaluator(plan)::at);
    double level =
        Arrays.stream(values).filter(value -> Math.abs(value) > 1.3).findFirst().orElse(2);
    Statistic full =
        observing(prepared, level + (offset - 2) * 0.7 * prepared.contrast().tolerance(level));

    Statistic.Evaluator quick = full.forCounting().evaluator(plan);
    TailCounts expected = new TailCounts(full.observed(), full.tolerance(), false);
    TailCounts found = new TailCounts(full.observed(), full.tolerance(), false);
    int settled = 0;
    for (int index = 0; index < values.length; index++) {
      double value = quick.at(index);
      expected.add(values[index]);
      found.add(value);
      settled += value == 0 && values[index] != 0 ? 1 : 0;
    }
    assertThat(found).usingRecursiveComparison().isEqualTo(expected);
    boolean many = settled > values.length / 3;
    Statistics.label("shapes that settle")
        .collect(many ? shape : null)
        .coverage(
            checker ->
                List.of(Shape.values())
                    .forEach(each -> checker.check(each).count(count -> count > 0)));
    Statistics.label("fits that settle")
        .collect(many ? fit : null)
        .coverage(
            checker ->
                List.of(Fit.values())
                    .forEach(each -> checker.check(each).count(count -> count > 0)));
  }

  @Example
  void theCdfIsDrawnOnceWhenItIsAskedFor() {
    Watcher engine = new Watcher();
    NullDistribution draws = distribution(Data.run(RD, table(1, Shape.PLAIN), engine).get(0));
    DrawJob counted = engine.last();
    assertThat(engine.jobs).hasSize(1);
    assertThat(engine.run(counted).histogram().values().length).isLessThan(499 / 2);

    double[] expected = valuesInFull();
    assertThat(expected).hasSize(499);
    assertThat(draws.values()).isEqualTo(expected);
    assertThat(draws.cdf(expected[99])).isEqualTo(100 / 499.0);
    assertThat(engine.jobs).hasSize(3);
  }

  @Example
  void theCdfOutlivesItsEngineAndItsProcess() {
    Watcher engine = new Watcher();
    TestResult result = Data.run(RD, table(1, Shape.PLAIN), engine).get(0);
    TestResult copy = Bytes.read(Bytes.of(result));
    engine.stopped = true;
    double[] expected = valuesInFull();
    assertThat(distribution(result).values()).isEqualTo(expected);
    assertThat(distribution(copy).values()).isEqualTo(expected);
  }

  /** With one event and a uniform kernel, very many draws tie as the most extreme. */
  @Property(seed = "1", tries = 20)
  void theLeastPValueIsTheSame(
      @ForAll long seed, @ForAll Tail tail, @ForAll @IntRange(min = 1, max = 3) int events) {
    Engine engine = Engine.threads(1);
    Table table = Data.with(table(seed, Shape.PLAIN), "y", row -> row < events ? 1 : 0);
    Statistic full =
        observing(
            prepared("rd y=y x=x bandwidth=2 degree=0 kernel=uniform variance=hc1", table),
            seed % 2 == 0 ? 1.2 : -5);
    DrawJob job = new DrawJob(full, new DrawPlan(seed, 299, false));
    DrawJob.Summary counted =
        engine.run(new DrawJob(full.forCounting(), job.plan())).countedFor(job, engine);
    assertThat(counted.leastPValue(tail, full.tolerance()))
        .isEqualTo(engine.run(job).leastPValue(tail, full.tolerance()));
  }

  private static NullDistribution distribution(TestResult result) {
    return result.nullDistribution().orElseThrow();
  }

  /** Outcomes that share their draws settle none. */
  private static double[] valuesInFull() {
    return distribution(
            Data.run(RD + " y=y,z adjust=max-t", table(1, Shape.PLAIN), Engine.threads(1)).get(0))
        .values();
  }

  /** Once the CDF is asked for, the last job is that of the draws in full. */
  private static TwoSampleStatistic prepared(String words, Table table) {
    Watcher engine = new Watcher();
    try {
      Data.run(words + " draws=5 reference=permutation", table, engine)
          .get(0)
          .nullDistribution()
          .ifPresent(NullDistribution::values);
    } catch (InputException refused) {
      Assume.that(false);
    }
    Assume.that(!engine.jobs.isEmpty());
    return (TwoSampleStatistic) engine.last().statistic();
  }

  private static Statistic observing(TwoSampleStatistic statistic, double observed) {
    return new TwoSampleStatistic(
        statistic.contrast(), statistic.scheme(), statistic.delta(), observed, false);
  }

  private static Table table(long seed, Shape shape) {
    Random random = new Random(seed);
    int rows = shape == Shape.TINY ? 66 + random.nextInt(30) : 200 + random.nextInt(400);
    double share = shape == Shape.LOPSIDED ? 0.03 + 0.07 * random.nextDouble() : 0.5;
    double[] x =
        Vectors.generate(
            rows, row -> (random.nextDouble() < share ? 1 : -1) * distance(shape, random));
    double[] z = Vectors.generate(rows, row -> random.nextGaussian());
    double[] y = Vectors.generate(rows, row -> outcome(shape, x[row], z[row], row, random));
    return Table.builder()
        .numbers("x", x)
        .numbers("y", y)
        .numbers("z", shape == Shape.RESCALED ? Vectors.map(z, value -> 1e9 + 1e5 * value) : z)
        .numbers("t", Vectors.map(x, at -> random.nextDouble() < (at > 0 ? 0.8 : 0.2) ? 1 : 0))
        .numbers("g", Vectors.map(x, at -> random.nextDouble() < share ? 1 : 0))
        .numbers("w", Vectors.map(x, at -> Math.exp(2 * random.nextGaussian())))
        .numbers("s", Vectors.generate(rows, row -> row % 3))
        .build();
  }

  private static double distance(Shape shape, Random random) {
    double distance = 0.005 + 0.99 * random.nextDouble();
    return switch (shape) {
      case ROUNDED -> Math.ceil(distance * 70) / 71;
      case HEAPED -> random.nextBoolean() ? Math.ceil(distance * 8) / 9 - 0.05 : distance;
      case NEARLY_TIED -> Math.ceil(distance * 70) / 71 + 4e-10 * random.nextInt(6);
      default -> distance;
    };
  }

  private static double outcome(Shape shape, double x, double z, int row, Random random) {
    double signal = x + (x > 0 ? 1 : 0) + z;
    double noise = random.nextGaussian();
    return switch (shape) {
      case ROUNDED -> Math.rint(signal + noise);
      case SKEWED -> Math.exp(2 * noise + z);
      case OUTLIER -> row == 0 ? Math.pow(10, 1 + random.nextInt(12)) : signal + noise;
      case RARE -> noise > 1.8 ? 1 : 0;
      case RESCALED -> 1e-60 * (1e7 + signal + noise);
      case SMOOTH -> Math.abs(x) + z + 1e-7 * noise;
      default -> signal + noise;
    };
  }
}
