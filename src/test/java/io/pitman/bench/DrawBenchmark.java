package io.pitman.bench;

import io.pitman.Data;
import io.pitman.internal.Vectors;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Whole tests on one thread, preparation included. Each case ends with its number of draws. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseParallelGC", "-Xmx2g"})
@Warmup(iterations = 1, time = 1500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class DrawBenchmark {
  /** At the estimate no draw settles early, so this is the full kernel. */
  static final String RD = "lee rd y=voteshare x=margin bandwidth=13.44 null=estimate draws=20000";

  static final String RD_SET = "lee rd y=voteshare x=margin bandwidth=13.44 ci draws=10000";
  static final String QUANTILE =
      "lee rd y=voteshare x=margin bandwidth=13.44 quantile=0.5 draws=500";
  static final String MEANS = "lee compare y=voteshare group=g draws=100000";
  static final String MEANS_SET = "lee compare y=voteshare group=g ci draws=30000";
  static final String HETEROGENEITY = "normal heterogeneity y=y group=g draws=5000";
  static final String SYMMETRY = "senate symmetry y=vote x=margin draws=5000";

  @Param({RD, RD_SET, QUANTILE, MEANS, MEANS_SET, HETEROGENEITY, SYMMETRY})
  public String test;

  private Table table;
  private String words;

  @Setup
  public void read() {
    Random random = new Random(1);
    if (test.startsWith("lee")) {
      Table lee = TableFile.at(PublicData.LEE.path()).read("margin", "voteshare");
      table = Data.with(lee, "g", row -> lee.numbers("margin")[row] >= 0 ? 1 : 0);
    } else if (test.startsWith("senate")) {
      table = TableFile.at(PublicData.SENATE.path()).read("margin", "vote");
    } else {
      table =
          Table.builder()
              .numbers("y", Vectors.generate(200, row -> random.nextGaussian()))
              .numbers("g", Vectors.generate(200, row -> row < 80 ? 1 : 0))
              .build();
    }
    words = test.substring(test.indexOf(' ') + 1);
    if (test.equals(RD)) {
      words = words.replace("estimate", "" + new BesidePlain().nullAt(0));
    }
  }

  @Benchmark
  public double draws() {
    return Data.test(words, table).pValue();
  }
}
