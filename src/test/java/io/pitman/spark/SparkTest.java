package io.pitman.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pitman.AutomaticDrawsTest;
import io.pitman.Cli;
import io.pitman.Data;
import io.pitman.InputException;
import io.pitman.ReleaseTest;
import io.pitman.Simulation;
import io.pitman.analysis.Adjustment;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Vectors;
import io.pitman.panel.Panel;
import io.pitman.report.Report;
import io.pitman.report.internal.format.Csv;
import io.pitman.resample.Engine;
import io.pitman.resample.Reference;
import io.pitman.smooth.Bandwidth;
import io.pitman.spark.internal.FrameTables;
import io.pitman.study.Study;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import io.pitman.twosample.BlockRouteTest;
import io.pitman.twosample.Compare;
import io.pitman.twosample.CustomParameter;
import io.pitman.twosample.Discontinuity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SparkTest {
  @RegisterExtension static final SharedSpark SPARK = new SharedSpark();

  private static final AtomicLong ROWS_READ = new AtomicLong();

  private static final Table TABLE = Data.mixed(1, 400, false);

  @TempDir Path directory;

  static List<String> tests() {
    return Data.everyKindOfTest();
  }

  private static Set<Object> parsed(Stream<String> json) {
    return json.map(line -> Cli.parse(line.replace("\"local\"", "\"spark\"")))
        .collect(Collectors.toSet());
  }

  private static void assertSame(Dataset<Row> frame, List<TestResult> local) {
    assertThat(parsed(frame.select("json").collectAsList().stream().map(row -> row.getString(0))))
        .isEqualTo(parsed(Report.of(local).json().lines()));
  }

  @ParameterizedTest
  @MethodSource("tests")
  void partitionsAndDataFramesChangeNothing(String test) {
    List<TestResult> local = Data.run(test, TABLE, Engine.threads(1));
    for (int partitions : test.contains("diagnose") ? new int[] {2} : new int[] {1, 2, 7}) {
      assertThat(
              Data.content(
                  Data.run(test, TABLE, SparkEngine.on(SPARK.spark()).withPartitions(partitions))))
          .isEqualTo(Data.content(local));
    }
    assertSame(Pitman.on(SPARK.frame(TABLE)).run(Data.options(test)), local);
  }

  @Test
  void automaticDrawsGoOnAsTheyDoInProcess() {
    assertSecondRoundAgrees(0.05);
  }

  /** At this level the test with an effect is long enough to be taken out of its task. */
  @Test
  @Tag("slow")
  void aLongTestIsSharedAmongExecutors() {
    assertSecondRoundAgrees(0.0004);
  }

  private static void assertSecondRoundAgrees(double alpha) {
    Table even = AutomaticDrawsTest.segments(150, 40, segment -> segment < 18 ? 1 : 0);
    Table table = Data.with(even, "segment", row -> Math.max(17, row / 40));
    String test = "compare y=y group=g by=segment adjust=holm draws=auto alpha=" + alpha;
    List<TestResult> local = Data.run(test, table, Engine.threads(1));
    assertThat(local.get(0).rejects()).isTrue();
    assertSame(Pitman.on(SPARK.frame(table)).run(Data.options(test)), local);
  }

  @Test
  void aCustomParameterAndItsCdf() {
    Compare test =
        Compare.custom(
                "y",
                "g",
                CustomParameter.of(
                    values ->
                        new CustomParameter.Estimate(
                            Vectors.mean(values), Vectors.variance(values) / values.length)))
            .withDraws(99);
    assertThat(Pitman.on(SPARK.frame(TABLE)).test(test).pValue())
        .isEqualTo(test.test(TABLE).pValue());
    assertThat(Pitman.on(SPARK.frame(TABLE)).cdf(test).collectAsList())
        .hasSize(99)
        .last()
        .matches(row -> row.getDouble(2) == 1);
  }

  @Test
  void aBigPanelOfDatesIsReducedToItsCellsAndItsEventTimesGetAColumn() {
    Dataset<Row> sales =
        SPARK
            .spark()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv("examples/rollout.csv");
    Panel panel = Panel.of("sales", "store", "month", "launched").withDraws(99).withEventStudy();
    List<TestResult> local = panel.run(TableFile.at(Path.of("examples/rollout.csv")));
    System.setProperty("pitman.big.rows", "20");
    try {
      List<Row> rows =
          Pitman.on(sales.repartition(3))
              .run(panel)
              .select("event_time", "estimate", "p_value")
              .collectAsList();
      assertThat(rows)
          .isEqualTo(
              local.stream()
                  .map(TestResult::fields)
                  .map(
                      own ->
                          RowFactory.create(
                              own.get("event_time"), own.get("estimate"), own.get("p_value")))
                  .toList());
      Dataset<Row> ended =
          sales.withColumn("launched", functions.expr("if(month = '2025-10-01', 0, launched)"));
      assertThatThrownBy(() -> Pitman.on(ended).run(panel))
          .hasMessageContaining("off at 2025-10-01");
    } finally {
      System.clearProperty("pitman.big.rows");
    }
  }

  @Test
  void everyNumericTypeNullsAndOddNamesWork() {
    Dataset<Row> data =
        SPARK
            .spark()
            .range(300)
            .selectExpr(
                "if(id < 7, null, cast(id * 37 % 101 / 10 as decimal(9, 1))) as `net.revenue`",
                "cast(id % 10 / 10 as float) as `x ``1`",
                "cast(id % 5 as tinyint) as z",
                "if(id = 9, null, element_at(array('A', ' a', 'b'), cast(id % 3 + 1 as int))) as `the group`");
    Table table =
        Table.builder()
            .numbers(
                "net.revenue", Vectors.generate(300, i -> i < 7 ? Double.NaN : i * 37 % 101 / 10.0))
            .numbers("x `1", Vectors.generate(300, i -> i % 10 / 10.0))
            .numbers("z", Vectors.generate(300, i -> i % 5))
            .labels(
                "the group",
                IntStream.range(0, 300)
                    .mapToObj(i -> i == 9 ? null : List.of("A", " a", "b").get(i % 3))
                    .toArray(String[]::new))
            .build();
    Discontinuity test =
        Discontinuity.at(0.7)
            .of("net.revenue", "x `1")
            .withWeights("z")
            .withDegree(0)
            .withBandwidth(Bandwidth.of(1))
            .withDraws(99)
            .by("the group");
    assertSame(Pitman.on(data).run(test), test.run(table));
    assertThat(Data.content(Pitman.on(data).results(test)))
        .isEqualTo(
            Data.content(test.run(table)).stream()
                .map(line -> line.replaceAll("}[-\\d/]*$", "}"))
                .toList());
  }

  @Test
  void aBadSchemaStartsNoJobAndARunLeavesTheSessionAsItWas() {
    Dataset<Row> data = SPARK.frame(TABLE).selectExpr("*", "'text' as word");
    SPARK.jsc().setJobGroup("mine", "my job");
    assertThatThrownBy(() -> Pitman.on(data).run(Compare.means("word", "g")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'word' has the type string");
    assertThatThrownBy(() -> Pitman.on(data).by("nope").run(Compare.means("y", "g")))
        .hasMessageContaining("'nope'");
    assertThat(SPARK.jsc().statusTracker().getJobIdsForGroup("mine")).isEmpty();
    Pitman.on(data).test(Compare.means("y", "g"));
    assertThat(SPARK.jsc().getLocalProperty("spark.job.description")).isEqualTo("my job");
    SPARK.jsc().clearJobGroup();
  }

  @Test
  @Timeout(60)
  void anInterruptedRunFreesTheExecutors() throws InterruptedException {
    FutureTask<TestResult> run =
        new FutureTask<>(
            () ->
                Compare.means("y", "g")
                    .withDraws(1_000_000_000_000L)
                    .test(TABLE, SparkEngine.on(SPARK.spark())));
    Thread endless = new Thread(run);
    endless.start();
    while (SPARK.jsc().statusTracker().getActiveJobIds().length == 0) {
      Thread.sleep(20);
    }
    endless.interrupt();
    endless.join();
    assertThatThrownBy(run::get).hasRootCauseInstanceOf(InterruptedException.class);
    assertThat(SPARK.spark().range(10).count()).isEqualTo(10);
  }

  @Test
  @Tag(Simulation.TAG)
  void bigTablesGiveTheInMemoryResults() {
    int threshold = Simulation.IS_FULL ? (int) BigTable.ROWS : 100_000;
    BlockRouteTest.withThreshold(
        threshold,
        () -> {
          assertBigTablesAgree(threshold + 50_000);
          return null;
        });
  }

  private void assertBigTablesAgree(int rows) {
    String path = directory.resolve("big").toString();
    SPARK
        .spark()
        .range(0, rows, 1, 4)
        .selectExpr(
            "if(id % 1000 = 0, null, randn(1)) as x",
            "randn(2) as y",
            "cast(rand(3) < 0.1 as int) as bought",
            "1 + id % 3 as visits",
            "cast(rand(4) < 0.5 as int) as g",
            "cast(id < 500 as int) as tiny")
        // Clusters on one side of the cutoff, of which the outermost have a single row.
        .selectExpr("*", "floor(x * if(abs(x) < 0.01, 4000, 8)) as band")
        // So few rows lie near zero that the search for the nearest must widen.
        .selectExpr(
            "*",
            "cbrt(x) as hollow",
            "floor(30 * x) as score",
            "cast(rand(5) < 0.002 as int) as seldom")
        .write()
        .parquet(path);
    Dataset<Row> data = SPARK.spark().read().parquet(path);
    Table table = FrameTables.collect(data);
    for (String test :
        List.of(
            "rd y=y x=x bandwidth=0.01 ci draws=99",
            "rd y=y x=x bandwidth=0.01 weights=g draws=99",
            "rd y=y x=x bandwidth=0.01 cluster=band draws=99",
            "rd y=bought x=x draws=3",
            "density x=x",
            "density x=hollow",
            "density x=score",
            "density x=score method=permutation draws=9",
            "compare y=seldom group=tiny ci",
            "rd y=y x=x cutoff=1.5 bandwidth=0.01 draws=99",
            "density x=x method=permutation null=1.1 draws=19",
            "compare y=y group=g x=x at=1 bandwidth=0.01 strata=visits draws=99",
            "compare y=bought group=g denominator=visits ci draws=99",
            "compare y=bought group=g by=tiny draws=99")) {
      assertSame(Pitman.on(data).run(Data.options(test)), Data.run(test, table, Engine.local()));
    }
    assertThat(Data.test("density x=score", table).notes())
        .anyMatch(note -> note.contains("lattice"));
    assertThat(Data.test("density x=score", table).pValue()).isGreaterThan(0.001);
    assertThat(Data.test("compare y=seldom group=tiny", table).statistic())
        .isCloseTo(
            Data.test(
                    "compare y=seldom group=tiny weights=one draws=1",
                    Data.with(table, "one", row -> 1))
                .statistic(),
            within(1e-7));

    TestResult counted = Data.test("compare y=bought group=g draws=9999", table);
    TestResult direct =
        Data.test(
            "compare y=bought group=g weights=one reference=normal",
            Data.with(table, "one", row -> 1));
    assertThat(counted.statistic()).isCloseTo(direct.statistic(), within(1e-7));
    assertThat(counted.pValue()).isCloseTo(direct.pValue(), within(0.02));
  }

  @Test
  @Tag("slow")
  void blocksGiveOneResultOnAnyPartitions() {
    Table table = BlockRouteTest.TABLE;
    Dataset<Row> data = Frames.of(SPARK.spark(), Data.shuffled(table, 1));
    List<String> tests =
        CommonOptions.join(
            BlockRouteTest.tests(),
            List.of(
                "rd y=y x=x diagnose bandwidth=0.3 balance=z,d",
                "rd y=y,y2 x=x adjust=max-t",
                "balance x=x covariates=y,y2,z,d",
                "rd y=y x=x diagnose bandwidth=0.3 balance=z cluster=c"));
    for (int i = 0; i < tests.size(); i++) {
      String test = tests.get(i) + " draws=99";
      for (int partitions : i == 0 ? new int[] {1, 2, 7} : new int[] {new int[] {1, 2, 7}[i % 3]}) {
        List<TestResult> local =
            BlockRouteTest.withThreshold(700, () -> Data.run(test, table, Engine.threads(2)));
        assertSame(
            BlockRouteTest.withThreshold(
                700,
                () ->
                    Pitman.on(data.repartition(partitions))
                        .withPartitions(partitions)
                        .run(Data.options(test))),
            local);
      }
    }
  }

  @Test
  void batchesAndRowsAreReadAlike() {
    String path = directory.resolve("types").toString();
    SPARK
        .spark()
        .range(0, 40_001, 1, 2)
        .selectExpr(
            "if(id % 7 = 0, null, if(id % 2 = 0, 'New ', 'old')) as g",
            "cast(randn(1) as float) as f",
            "if(id % 11 = 0, null, randn(2)) as y",
            "id % 5 * 1000 as s",
            "cast(1 + id % 3 as int) as d",
            "rand(3) as w")
        .write()
        .parquet(path);
    Dataset<Row> data = SPARK.spark().read().parquet(path);
    Map<String, String> test =
        Data.options(
            "compare y=y denominator=d covariates=f weights=w group=g treated=new strata=s draws=9");
    List<Row> collected = Pitman.on(data).run(test).select("n", "estimate").collectAsList();
    Dataset<Row> batches = BlockRouteTest.withThreshold(9000, () -> Pitman.on(data).run(test));
    assertThat(batches.collectAsList())
        .isEqualTo(
            BlockRouteTest.withThreshold(9000, () -> Pitman.on(data.repartition(3)).run(test))
                .collectAsList());
    assertThat(batches.select("n").first().getLong(0)).isEqualTo(collected.get(0).getLong(0));
    assertThat(batches.select("estimate").first().getDouble(0))
        .isCloseTo(collected.get(0).getDouble(1), within(1e-12));
  }

  @Test
  void aTableThatChangesBetweenPassesIsRefused() {
    Dataset<Row> changing =
        SPARK
            .spark()
            .range(3000)
            .selectExpr("cast(reflect('java.lang.Math', 'random') as double) as y", "id % 2 as g");
    assertThatThrownBy(
            () ->
                BlockRouteTest.withThreshold(
                    700, () -> Pitman.on(changing).test(Compare.means("y", "g"))))
        .hasMessageContaining("changed between two passes");
    ROWS_READ.set(0);
    UDF1<Long, Boolean> shrinking = id -> ROWS_READ.incrementAndGet() <= 3000 || id % 10 != 0;
    Dataset<Row> losingRows =
        SPARK
            .spark()
            .range(3000)
            .where(
                functions
                    .udf(shrinking, DataTypes.BooleanType)
                    .asNondeterministic()
                    .apply(functions.col("id")))
            .selectExpr("id % 7 as y", "id - 1500 as x");
    assertThatThrownBy(
            () ->
                BlockRouteTest.withThreshold(
                    700,
                    () ->
                        Pitman.on(losingRows)
                            .test(Discontinuity.at(0).withBandwidth(Bandwidth.of(100)))))
        .hasMessageContaining("changed between two passes");
  }

  @Test
  void tooMuchToCollectIsRefusedFirst() {
    assertThatThrownBy(
            () ->
                Pitman.on(SPARK.spark().range(30_000_000).selectExpr("id as y", "id % 2 as g"))
                    .test(Compare.means("y", "g").withReference(Reference.SUBSAMPLE)))
        .hasMessageContainingAll("30,000,000 rows", "--where");
  }

  @Test
  void aPipelineWithAVectorIsSavedAndLoaded() throws IOException {
    Discontinuity test =
        Discontinuity.at(0).withBandwidth(Bandwidth.of(1)).withDraws(99).withConfidenceSet();
    PitmanStage stage = new PitmanStage().setTest(test.withCovariates("features"));
    Dataset<Row> data = SPARK.frame(TABLE);
    new Pipeline()
        .setStages(
            new PipelineStage[] {
              new VectorAssembler().setInputCols(new String[] {"z", "d"}).setOutputCol("features"),
              stage
            })
        .fit(data)
        .save(directory.resolve("model").toString());
    PipelineModel loaded = PipelineModel.load(directory.resolve("model").toString());
    assertSame(loaded.transform(data), test.withCovariates("z", "d").run(TABLE));
    assertThat(loaded.transformSchema(data.schema()).fieldNames())
        .isEqualTo(loaded.transform(data).columns());
  }

  @Test
  void theCommandLineReadsSourcesAndWritesTables() throws IOException {
    String options = "--y y --group g --draws 99 --where x>0";
    double expected =
        Data.test("compare y=y group=g draws=99", TABLE.select(Vectors.where(400, i -> i % 2 == 0)))
            .statistic();
    SPARK.frame(TABLE).createOrReplaceTempView("events");
    assertThat(
            Cli.json("compare", "events", options + " --source table").get("statistic").asDouble())
        .isEqualTo(expected);
    for (String format : List.of("parquet", "orc", "json", "csv")) {
      SPARK
          .frame(TABLE)
          .write()
          .format(format)
          .option("header", true)
          .save(directory.resolve(format).toString());
      assertThat(
              Cli.json(
                      "compare",
                      directory.resolve(format) + (format.equals("orc") ? "/part-*" : ""),
                      options)
                  .get("statistic")
                  .asDouble())
          .isEqualTo(expected);
    }
    Path local = Files.writeString(directory.resolve("local.csv"), Csv.of(TABLE));
    assertThat(Cli.json("compare", local, options).get("statistic").asDouble()).isEqualTo(expected);
    assertThat(
            Cli.run(
                    "compare",
                    directory.resolve("parquet"),
                    options + " --by s --format parquet --output " + directory.resolve("out"))
                .status())
        .isZero();
    assertThat(
            SPARK
                .spark()
                .read()
                .parquet(directory.resolve("out").toString())
                .where("p_value > 0")
                .select("s")
                .distinct()
                .count())
        .isEqualTo(3);
    Cli.run("compare", directory.resolve("parquet"), "--y y --group g --where nope>0")
        .assertRefused("nope");
    assertThat(SPARK.spark().sparkContext().isStopped()).isFalse();
  }

  @Test
  void aStudyHasOneSummaryOnAnyPartitionCount() {
    Study study = Study.read(Path.of("examples/power.yaml")).withReplications(20);
    List<Map<String, Object>> expected =
        study.run(directory.resolve("local").toString(), Engine.threads(1)).rows();
    for (int partitions : new int[] {1, 7}) {
      assertThat(
              study
                  .run(
                      directory.resolve("p" + partitions).toString(),
                      SparkEngine.on(SPARK.spark()).withPartitions(partitions))
                  .rows())
          .isEqualTo(expected);
    }
    assertThat(Pitman.study(SPARK.spark(), study, directory.resolve("p7").toString()).count())
        .isEqualTo(6);
    assertThat(
            Pitman.replications(SPARK.spark(), directory.resolve("p7").toString())
                .where("effect = 0 and p_value > 0 and size(rejection) = 1")
                .count())
        .isEqualTo(20);
  }

  @Test
  void aPipelineThatTheReleaseSavedGivesItsResult() throws IOException {
    Dataset<Row> data =
        SPARK
            .spark()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv("examples/scholarship.csv");
    Row result =
        PipelineModel.load(ReleaseTest.FILES.resolve("pipeline").toString())
            .transform(data)
            .first();
    ReleaseTest.assertKeeps(
        ReleaseTest.resultsOf(
                "rd examples/scholarship.csv --x score --cutoff 60 --y earnings --ci --draws 999")
            .get(0),
        Cli.parse(result.getAs("json")));
  }

  private static final AtomicInteger ESTIMATES = new AtomicInteger();

  @Test
  void anAdjustmentAcrossGroupsRunsEachTestOnce() {
    CustomParameter counting =
        CustomParameter.of(
            values -> {
              ESTIMATES.incrementAndGet();
              return new CustomParameter.Estimate(Vectors.mean(values), 1);
            });
    Compare test =
        Compare.custom("y", "g", counting).withDraws(19).withAdjustment(Adjustment.HOLM).by("s");
    List<TestResult> local = test.run(TABLE);
    int once = ESTIMATES.getAndSet(0);
    assertSame(Pitman.on(SPARK.frame(TABLE)).run(test), local);
    assertThat(ESTIMATES).hasValue(once);
  }
}
