package io.pitman.bench;

import io.pitman.Data;
import io.pitman.resample.Engine;
import io.pitman.spark.SparkEngine;
import io.pitman.study.Study;
import io.pitman.study.internal.BareStudy;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.StudyOptions;
import io.pitman.study.internal.file.StudyPlan;
import io.pitman.table.Table;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Two threads against one, and Spark against two threads on jobs of about a minute. Spark's
 * start-up is counted.
 */
final class Engines {
  private Engines() {}

  static void run() throws Exception {
    Table table = Data.mixed(1, 4000, false);
    BiFunction<Long, Engine, Object> test =
        (draws, engine) -> Data.run("rd y=y x=x bandwidth=0.5 draws=" + draws, table, engine);
    double two = Benchmarks.seconds(3, () -> test.apply(300_000L, Engine.threads(2)));
    Benchmarks.print(
        "two threads against one",
        Benchmarks.seconds(2, () -> test.apply(300_000L, Engine.threads(1))) / two,
        "at least 1.8");
    long draws = (long) (300_000 * 62 / two);
    double local = Benchmarks.seconds(1, () -> test.apply(draws, Engine.threads(2)));
    Benchmarks.print(
        "Spark against two threads, one test",
        local / Benchmarks.seconds(1, () -> test.apply(draws, SparkEngine.on(Benchmarks.spark()))),
        "at least 0.85 (" + Math.round(local) + " s)");

    Path file = Path.of("conf/studies/bertanha-chung-size.yaml");
    String cells = "design=1,n1=40|100,n2=1900|1960,bandwidth=0.3";
    Definition kernels =
        StudyPlan.read(file.toString(), Map::of).with(StudyOptions.ONLY, cells).definition();
    Study study = Study.read(file).only(cells);
    long replications = (long) (30 * 100 / Benchmarks.seconds(3, () -> BareStudy.run(kernels, 30)));
    double bare = Benchmarks.seconds(1, () -> BareStudy.run(kernels, replications));
    Benchmarks.print(
        "Spark against two bare threads, one study",
        bare
            / Benchmarks.seconds(
                1,
                () ->
                    study
                        .withReplications(replications)
                        .run(
                            Benchmarks.scratch("study").toString(),
                            SparkEngine.on(Benchmarks.spark()))),
        "at least 0.85 (" + Math.round(bare) + " s)");
    Benchmarks.spark().stop();
  }
}
