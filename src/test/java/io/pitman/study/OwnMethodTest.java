package io.pitman.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Data;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.resample.Reference;
import io.pitman.study.internal.own.CodeFingerprint;
import io.pitman.study.internal.store.BlockFile;
import io.pitman.study.internal.store.Storage;
import io.pitman.twosample.Compare;
import io.pitman.twosample.CustomParameter;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnMethodTest {
  private static final String YAML =
      StudyTest.YAML.replace("replications: 60", "replications: 12").replace("199", "39");
  private static final AtomicLong CALLS = new AtomicLong();

  @TempDir Path directory;

  private StudyResult run(Study study, String name) {
    return study.run(directory.resolve(name).toString(), Engine.threads(1));
  }

  private static List<Map<String, Object>> rowsOf(StudyResult result, String method) {
    return result.rows().stream()
        .filter(row -> row.get("method").equals(method))
        .map(
            row -> {
              Map<String, Object> rest = new HashMap<>(row);
              rest.remove("method");
              return rest;
            })
        .toList();
  }

  private Set<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(directory.resolve("a/results"))) {
      return files.collect(Collectors.toSet());
    }
  }

  private long storedRows() {
    Storage storage = new Storage(directory.resolve("a").toString(), Map.of());
    AtomicLong count = new AtomicLong();
    BlockFile.readAll(
        storage,
        BlockFile.listed(storage).values().stream().flatMap(List::stream).toList(),
        (file, rows) -> count.addAndGet(rows.size()));
    return count.get();
  }

  @Test
  void aFunctionAndACustomParameterSeeTheSamplesOfTheBuiltInMethods() {
    CustomParameter mean =
        CustomParameter.of(
            y -> new CustomParameter.Estimate(Vectors.mean(y), Vectors.variance(y) / y.length));
    StudyResult result =
        run(
            Study.parse(YAML.replace("methods:", "methods:\n  vandal: {}"))
                .withMethod(
                    "vandal",
                    (sample, cell, random) -> {
                      Arrays.sort(sample.numbers("y"));
                      throw new AssertionError("no");
                    })
                .withMethod(
                    "function",
                    (sample, cell, random) ->
                        MethodResult.of(
                            Compare.means("y", "g").withReference(Reference.NORMAL).test(sample)))
                .withMethod(
                    "custom", Compare.custom("y", "g", mean).withReference(Reference.NORMAL)),
            "a");
    assertThat(rowsOf(result, "function")).isEqualTo(rowsOf(result, "t"));
    assertThat(rowsOf(result, "t")).isEqualTo(rowsOf(run(Study.parse(YAML), "b"), "t"));
    assertThat((Double) rowsOf(result, "custom").get(0).get("rmse"))
        .isCloseTo((Double) rowsOf(result, "t").get(0).get("rmse"), within(1e-12));
    assertThat(rowsOf(result, "vandal").get(0)).containsEntry("failures", 12L);
  }

  @Test
  void aFinishedStudyTakesANewMethodAndComputesOnlyThat() throws IOException {
    Study counted =
        Study.parse(YAML)
            .withMethod(
                "first",
                (sample, cell, random) -> {
                  CALLS.incrementAndGet();
                  return MethodResult.of(random.nextDouble());
                });
    run(counted, "a");
    Set<Path> before = files();
    long calls = CALLS.get();
    Study more =
        counted.withMethod(
            "second",
            (sample, cell, random) ->
                MethodResult.of(0.07)
                    .withEstimate(cell.number("effect") + 1)
                    .withInterval(-1, 0.5));
    StudyResult extended = run(more, "a");
    assertThat(CALLS.get()).isEqualTo(calls);
    assertThat(files()).containsAll(before);
    assertThat(storedRows()).isEqualTo(2 * 12 * 4);
    assertThat(extended.rows()).isEqualTo(run(more, "b").rows());
    assertThat(rowsOf(extended, "second").get(0))
        .containsEntry("rejection_rate", 0.0)
        .containsEntry("bias", 1.0)
        .containsEntry("coverage", 1.0);
    assertThat(rowsOf(extended, "second").get(1)).containsEntry("rejection_rate", 1.0);
    assertThatThrownBy(
            () -> run(Study.parse(YAML.replace("normal}", "normal, variance: hc3}")), "a"))
        .hasMessageContaining("other options for the method 't'");
    run(Study.parse(YAML + "  third: {}\nshared: {test: compare, y: y, group: g}"), "c");
    assertThatThrownBy(
            () ->
                run(
                    Study.parse(YAML + "shared: {test: compare, y: y, group: g}")
                        .withMethod("third", (sample, cell, random) -> MethodResult.of(1)),
                    "c"))
        .hasMessageContaining("method 'third'");
    assertThatThrownBy(
            () ->
                run(
                    counted.withMethod("second", (sample, cell, random) -> MethodResult.of(0.08)),
                    "a"))
        .hasMessageContaining("another version of your code for 'second'");
  }

  @Test
  void aNewLevelIsReadFromThePValuesWhereTheySettleIt() throws IOException {
    String yaml = YAML.replace("[0.05, 0.1]", "[0.1]");
    run(Study.parse(yaml), "a");
    Set<Path> before = files();
    StudyResult lower = run(Study.parse(yaml.replace("[0.1]", "[0.05, 0.1]")), "a");
    assertThat(files()).isEqualTo(before);
    assertThat(lower.rows())
        .isEqualTo(run(Study.parse(yaml.replace("[0.1]", "[0.1, 0.05]")), "b").rows());
    // The permutation test stopped early, so it alone is computed again.
    Study higher = Study.parse(yaml.replace("[0.1]", "[0.1, 0.6]"));
    assertThat(run(higher, "a").rows()).isEqualTo(run(higher, "c").rows());
    assertThat(storedRows()).isEqualTo(2 * 12 * 2);
    assertThatThrownBy(() -> run(Study.parse(yaml.replace("[0.1]", "0.6")), "a"))
        .hasMessageContaining("first level");
  }

  @Test
  void aReleasedDirectoryTakesANewMethodAndLevel() throws IOException {
    Path files = Path.of("src/test/resources/release-0.2.0");
    org.apache.commons.io.FileUtils.copyDirectory(
        files.resolve("study").toFile(), directory.resolve("a").toFile());
    String yaml = Files.readString(files.resolve("study.yaml"));
    StudyResult result =
        run(
            Study.parse(
                yaml + "  again: {test: compare, y: count, group: g}\nalpha: [0.05, 0.01]\n"),
            "a");
    assertThat(rowsOf(result, "again")).hasSize(2).isEqualTo(rowsOf(result, "counts"));
    assertThatThrownBy(
            () -> run(Study.parse(yaml.replace("y: count, group: g", "y: rare, group: g")), "a"))
        .hasMessageContaining("method 'counts'");
  }

  @Test
  void outcomesGiveFamilywiseErrorAndFalseDiscoveries() {
    StudyResult result =
        run(
            Study.parse(
                    """
                    replications: 200
                    alpha: 0.2
                    design: {rows: 100, columns: {g: row <= 50, a: "normal(0, 1)", b: "normal(0, 1)", c: "normal(9 * g, 1)"}}
                    truth: {a: 0, b: 0, c: 9}
                    methods: {plain: {test: compare, y: [a, b, c], group: g, reference: normal, adjust: none}}
                    """)
                .withMethod(
                    "fixed",
                    (sample, cell, random) ->
                        MethodResult.ofOutcomes(Map.of("a", 0.1, "b", 0.9, "c", 0.2)))
                .withMethod(
                    "stranger",
                    (sample, cell, random) -> MethodResult.ofOutcomes(Map.of("d", 0.1))),
            "a");
    assertThat(result.rows().get(1))
        .containsEntry("familywise_error", 1.0)
        .containsEntry("false_discovery_rate", 0.5)
        .containsEntry("average_power", 1.0);
    // Two independent true nulls, and one sure discovery.
    assertThat((Double) result.rows().get(0).get("familywise_error")).isCloseTo(0.36, within(0.1));
    assertThat((Double) result.rows().get(0).get("false_discovery_rate"))
        .isCloseTo(0.32 / 2 + 0.04 * 2 / 3, within(0.055));
    assertThat(result.notes()).anyMatch(note -> note.contains("no value for the outcome 'd'"));
  }

  @Test
  void aVersionStandsInForTheCode() {
    String yaml =
        "design: mine\nreplications: 2\nmethods: {m: {test: compare, y: y, group: g, reference: normal}}\n";
    run(
        Study.parse(yaml).withDesign((cell, random) -> Data.mixed(random.nextLong(), 30, false)),
        "a");
    Design edited = (cell, random) -> Data.mixed(random.nextLong(), 31, false);
    String advice =
        org.assertj.core.api.Assertions.catchThrowable(
                () -> run(Study.parse(yaml).withDesign(edited), "a"))
            .getMessage();
    assertThat(advice).contains("another version of your code for 'design'");
    assertThat(
            run(
                    Study.parse(yaml + advice.substring(advice.indexOf("\"versions")))
                        .withDesign(edited),
                    "a")
                .rows())
        .hasSize(1);
  }

  private static final String PROGRAM =
      """
      public class Program implements java.util.function.Supplier<Object> {
        static double spread = 2;
        static double shift(double x) { return x > 0 ? x + 1.5 : x; }
        public Object get() {
          /*other*/
          int rows = Integer.parseInt("10");
          return (io.pitman.study.Design) (cell, random) -> io.pitman.table.Table.builder()
              .numbers("y" + rows, random.doubles(rows).map(x -> shift(x) * spread).toArray()).build();
        }
      }
      """;

  @Test
  void aFingerprintFollowsTheCodeThatAFunctionReachesAndNothingElse() throws Exception {
    List<String> programs =
        List.of(
            PROGRAM,
            PROGRAM.replace(
                "/*other*/",
                "Runnable other = () -> {}; io.pitman.study.Design unused = (a, b) -> null;\n\n"),
            PROGRAM.replace("1.5", "2.5"),
            PROGRAM.replace("x > 0", "x < 0"),
            PROGRAM.replace("= 2;", "= 3;"),
            PROGRAM.replace("\"10\"", "\"11\""),
            PROGRAM.replace("\"y\"", "\"z\""));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-cp",
                Path.of(Study.class.getProtectionDomain().getCodeSource().getLocation().toURI())
                    .toString()));
    for (int i = 0; i < programs.size(); i++) {
      arguments.add(
          Files.writeString(
                  directory.resolve("P" + i + ".java"), programs.get(i).replace("Program", "P" + i))
              .toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.stream().toArray(String[]::new)))
        .isZero();
    List<String> fingerprints = new ArrayList<>();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
      for (int i = 0; i < programs.size(); i++) {
        fingerprints.add(
            CodeFingerprint.of(
                ((Supplier<?>) loader.loadClass("P" + i).getConstructor().newInstance()).get()));
      }
    }
    assertThat(fingerprints.get(0)).matches("[0-9a-f]{16}").isEqualTo(fingerprints.get(1));
    assertThat(fingerprints.subList(1, programs.size())).doesNotHaveDuplicates();
  }

  private static final org.slf4j.Logger LOG =
      org.slf4j.LoggerFactory.getLogger(OwnMethodTest.class);

  private static Design holding(Object parameters) {
    return (cell, random) -> {
      LOG.trace("{}", parameters);
      return Data.mixed(1, 30, false);
    };
  }

  @Test
  void aFingerprintFollowsCapturedDataAndNotALogger() {
    String first = CodeFingerprint.of(holding(Map.of("a", List.of(new double[] {1, 2}), "b", "x")));
    org.slf4j.LoggerFactory.getLogger("another");
    assertThat(
            CodeFingerprint.of(
                holding(new TreeMap<>(Map.of("a", List.of(new double[] {1, 2}), "b", "x")))))
        .isEqualTo(first);
    assertThat(CodeFingerprint.of(holding(Map.of("a", List.of(new double[] {1, 3}), "b", "x"))))
        .isNotEqualTo(first);
  }

  @Test
  void aClassPathWithoutHadoopIsToldWhatToAdd() throws Exception {
    List<URL> jars = new ArrayList<>();
    for (Class<?> type : List.of(Study.class, org.snakeyaml.engine.v2.api.Load.class)) {
      jars.add(type.getProtectionDomain().getCodeSource().getLocation());
    }
    try (URLClassLoader bare =
        new URLClassLoader(
            jars.stream().toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> study = bare.loadClass(Study.class.getName());
      Class<?> engine = bare.loadClass(Engine.class.getName());
      Object parsed = study.getMethod("parse", String.class).invoke(null, YAML);
      assertThatThrownBy(
              () ->
                  study
                      .getMethod("run", String.class, engine)
                      .invoke(parsed, directory.toString(), engine.getMethod("local").invoke(null)))
          .cause()
          .hasMessageContaining("org.apache.hadoop:hadoop-client-api");
    }
  }
}
