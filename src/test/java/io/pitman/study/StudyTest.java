package io.pitman.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.pitman.Cli;
import io.pitman.Data;
import io.pitman.InputException;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.internal.Bytes;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.Places;
import io.pitman.study.internal.file.StudyPlan;
import io.pitman.study.internal.file.Yaml;
import io.pitman.study.internal.store.Storage;
import io.pitman.table.TableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest {
  static final String YAML =
      """
      replications: 60
      draws: 199
      alpha: [0.05, 0.1]
      design:
        rows: n
        columns:
          g: row <= n / 2
          y: effect * g + normal(0, 1)
      truth: effect
      grid: {n: 40, effect: [0, 0.8]}
      methods:
        permutation: {test: compare, y: y, group: g, ci: true}
        t: {test: compare, y: y, group: g, reference: normal}
      """;

  @TempDir Path directory;

  private StudyResult run(Study study, String name) {
    return study.run(directory.resolve(name).toString(), Engine.threads(2));
  }

  private Path file(String yaml) throws IOException {
    return Files.writeString(directory.resolve("study.yaml"), yaml);
  }

  private static List<Object> column(StudyResult result, String name) {
    return result.rows().stream().map(row -> row.get(name)).toList();
  }

  private Map<Path, Object> blocks(String name) throws IOException {
    try (Stream<Path> files = Files.list(directory.resolve(name).resolve("results"))) {
      return files.collect(
          Collectors.toMap(
              path -> path, path -> path.toFile().lastModified(), (a, b) -> a, TreeMap::new));
    }
  }

  @Test
  void theSummaryHasTheContractsColumnsAndSoundFigures() throws IOException {
    Map<String, Object> row = run(Study.parse(YAML).withReplications(600), "a").rows().get(4);
    assertThat(Files.readString(directory.resolve("a/summary.csv")))
        .startsWith("n,effect,method,alpha,replications,failures,rejection_rate,mcse,published,");
    // The power of the t test.
    assertThat((Double) row.get("rejection_rate")).isCloseTo(0.69, within(0.06));
    assertThat((Double) row.get("rmse")).isCloseTo(Math.sqrt(0.1), within(0.03));
    assertThat((Double) row.get("coverage")).isCloseTo(0.95, within(0.03));
  }

  @Test
  void earlyStoppingSavesDrawsAndChangesNoDecision() {
    Study study =
        Study.parse(
                YAML.replace("draws: 199", "draws: 999")
                    .replace("[0.05, 0.1]", "0.05")
                    .replace(", ci: true", "")
                    .replace("reference: normal", "two-sided: equal-tail, randomized: true"))
            .withReplications(400);
    StudyResult early = run(study, "early");
    assertThat(column(early, "rejection_rate"))
        .isEqualTo(column(run(study.withoutEarlyStopping(), "full"), "rejection_rate"));
    assertThat((Double) early.rows().get(0).get("mean_draws")).isLessThan(0.3 * 999);
  }

  @Test
  void drawsCanBeAutomatic() {
    String yaml =
        YAML.replace("draws: 199", "draws: auto")
            .replace("[0, 0.8]", "0")
            .replace(", ci: true", "");
    assertThat((Double) column(run(Study.parse(yaml), "a"), "mean_draws").get(0))
        .isBetween(400.0, 2000.0);
    assertThatThrownBy(
            () -> run(Study.parse(yaml.replace("group: g}", "group: g, cdf_at: 0}")), "b"))
        .hasMessageContaining("fixed number of draws");
  }

  @Test
  void extendingComputesOnlyWhatIsNew() throws IOException {
    run(Study.parse(YAML).only("effect=0.0").withReplications(25), "a");
    Map<Path, Object> before = blocks("a");
    assertThat(run(Study.parse(YAML), "a").rows()).isEqualTo(run(Study.parse(YAML), "b").rows());
    assertThat(blocks("a")).containsAllEntriesOf(before);
  }

  @Test
  void halfWrittenAndDamagedFilesAreRecomputed() throws IOException {
    StudyResult whole = run(Study.parse(YAML), "a");
    List<Path> blocks = List.copyOf(blocks("a").keySet());
    Files.write(blocks.get(0), Arrays.copyOf(Files.readAllBytes(blocks.get(0)), 200));
    Files.write(blocks.get(1), new byte[0]);
    byte[] flipped = Files.readAllBytes(blocks.get(2));
    flipped[40] ^= 0x55;
    Files.write(blocks.get(2), flipped);
    assertThat(Cli.run("study", file(YAML), "--status --out " + directory.resolve("a")).err())
        .contains("unfinished", "of 120 replications");
    assertThat(run(Study.parse(YAML), "a").rows()).isEqualTo(whole.rows());
  }

  @Test
  void otherSettingsFormatsAndStrangersAreRefusedUntouched() throws IOException {
    run(Study.parse(YAML), "a");
    Map<Path, Object> before = blocks("a");
    assertThatThrownBy(() -> run(Study.parse(YAML.replace("199", "99")), "a"))
        .hasMessageContaining("draws (199 then, 99 now)");
    assertThatThrownBy(() -> run(Study.parse(YAML.replace("(0, 1)", "(0, 2)")), "a"))
        .hasMessageContaining("design");
    Path manifest = directory.resolve("a/study.json");
    Files.writeString(manifest, Files.readString(manifest).replace("\"format\":3", "\"format\":4"));
    assertThatThrownBy(() -> run(Study.parse(YAML), "a")).hasMessageContaining("format 4");
    assertThat(blocks("a")).isEqualTo(before);
    assertThatThrownBy(() -> run(Study.parse(YAML), "."))
        .hasMessageContaining("not a study's directory");
  }

  @Test
  void aLiveRunIsRefusedAndAJavaDesignRuns() throws Exception {
    CountDownLatch started = new CountDownLatch(1);
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    Study study =
        Study.parse(
                "design: mine\nreplications: 5\ngrid: {n: 30}\nmethods: {m: {test: compare, y: y, group: g}}")
            .withDesign(
                (cell, random) -> {
                  started.countDown();
                  released.join();
                  return Data.mixed(random.nextLong(), (int) cell.number("n"), false);
                });
    Future<StudyResult> first = CompletableFuture.supplyAsync(() -> run(study, "a"));
    started.await();
    assertThatThrownBy(() -> run(study, "a")).hasMessageContaining("in use by a live run");
    released.complete(true);
    assertThat(first.get().rows().get(0))
        .containsEntry("replications", 5L)
        .containsEntry("failures", 0L);
  }

  @Test
  void failuresAreCountedForEachMethodAndCanBeReplayed() throws IOException {
    String yaml = YAML + "  broken: {test: heterogeneity, method: khmaladze, y: g, group: g}\n";
    StudyResult result = run(Study.parse(yaml), "a");
    assertThat(result.rows().get(0)).containsEntry("failures", 0L);
    assertThat(result.rows().get(4))
        .containsEntry("failures", 60L)
        .containsEntry("rejection_rate", null);
    assertThat(Files.readString(directory.resolve("a/failures.csv")))
        .contains("broken,60,1:1,", "frt-ci");
    List<JsonNode> replayed =
        Cli.run(
                "study",
                file(yaml),
                "--replay effect=0.8:7 --format json --out " + directory.resolve("a"))
            .lines();
    assertThat(
            Cli.json(
                    "compare",
                    directory.resolve("a/replay-2-7.csv"),
                    "--y y --group g --reference normal")
                .get("p_value"))
        .isEqualTo(replayed.get(1).get("p_value"));
  }

  @Test
  void sizeAdjustedPowerUndoesAWrongLevel() {
    // The unstudentized test over-rejects here.
    String yaml =
        YAML.replace("row <= n / 2", "row <= 8")
                .replace("normal(0, 1)", "normal(0, 1 + 2 * g)")
                .replace("ci: true", "no-studentize: true")
            + "null_cell: {effect: 0}\n";
    List<Map<String, Object>> rows = run(Study.parse(yaml).withReplications(400), "a").rows();
    assertThat((Double) rows.get(0).get("rejection_rate")).isGreaterThan(0.12);
    assertThat((Double) rows.get(0).get("size_adjusted_power")).isCloseTo(0.05, within(1e-12));
    assertThat((Double) rows.get(4).get("size_adjusted_power"))
        .isBetween(0.05, (Double) rows.get(4).get("rejection_rate"));
  }

  @Test
  void resampledDataHaveTheNullImposedAndADetectableEffect() {
    StudyResult result = run(Study.read(Path.of("examples/power.yaml")), "a");
    assertThat((Double) result.rows().get(0).get("rejection_rate")).isBetween(0.025, 0.08);
    assertThat(result.notes())
        .anyMatch(note -> note.matches("The smallest detectable effect .* about 1\\.\\d+\\."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      draws: 199 | drawz: 199 | line 2 | Did you mean 'draws'
      draws: 199 | draws: many | line 2 | 'draws'
      normal(0, 1) | norml(0, 1) | line 8 | design.columns.y
      normal(0, 1) | normal(0, sd) | line 8 | 'sd'
      normal(0, 1) | normal(0, 1 | line 8 | parenthesis
      normal(0, 1) | lag(effect) | line 8 | earlier column
      normal(0, 1) | lag(y, 0) | line 8 | 1 or more
      normal(0, 1) | mean(lag(y)) | line 8 | earlier column
      {n: 40, | {N: [1000, 8000], n: 40, | grid.N | changes nothing
      ci: true | kink: true | line 12 | 'kink'
      y: y, group: g, ci | y: why, group: g, ci | line 12 | 'why'
      truth: effect | truth: !!java.lang.ProcessBuilder [] | line 9 | not allowed
      truth: effect | draws: 5 | line 9 | twice
      """)
  void aMistakeNamesItsLineAndKey(String right, String wrong, String line, String detail)
      throws IOException {
    Cli.run("study", file(YAML.replace(right, wrong)), "--out " + directory.resolve("a"))
        .assertRefused(line, detail);
    assertThat(directory.resolve("a")).doesNotExist();
  }

  @Test
  void aMistakeInTextOfOneLineNamesOnlyItsKey() {
    assertThatThrownBy(() -> run(Study.parse("{\"draws\": \"many\"}"), "a"))
        .hasMessageStartingWith("the study, key 'draws': ");
  }

  @Test
  void anUnusedGridKeyMayBeALabelOrBelongToAnExistingDirectory() throws IOException {
    String labelled = YAML.replace("{n: 40,", "{'n,size': [[40, small]],");
    assertThat(run(Study.parse(labelled).withReplications(2), "a").notes()).isEmpty();
    Path unused = file(YAML.replace("{n: 40,", "{n: 40, N: 1000,"));
    Cli opened = Cli.run("study", unused, "--status --out " + directory.resolve("a"));
    assertThat(opened.status()).isZero();
    assertThat(opened.out()).contains("grid.N");
  }

  @Test
  void aLocalDirectoryNeedsNeitherHadoopsFileSystemNorChmod() throws IOException {
    Path out = directory.resolve("a b%20");
    Storage storage = new Storage("file:" + out, Map.of("fs.file.impl", "no.such.Class"));
    storage.write("summary.csv", "first");
    Path file = out.resolve("summary.csv");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Bytes.<Storage>read(Bytes.of(storage)).write("summary.csv", "second");
    assertThat(file).hasContent("second");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void cellsShareTheirMethodsOnlyWhereTheseAgree() throws IOException {
    String yaml =
        YAML.replace("{n: 40,", "{n: 40, d: [0, 1], kind: [a, b],")
            .replace("ci: true", "'null': $d")
            .replace("reference: normal", "when: {kind: b}");
    List<Definition.Setting> cells =
        StudyPlan.read(file(yaml).toString(), Map::of).definition().settings();
    for (Definition.Setting setting : cells) {
      assertThat(setting.methods()).hasSize(setting.cell().text("kind").equals("b") ? 2 : 1);
      assertThat(setting.methods().get(0).analysis().settings().asText())
          .containsEntry("null", setting.cell().text("d"));
    }
    assertThat(cells.stream().map(Definition.Setting::methods).distinct()).hasSize(4);
  }

  @Test
  void limitsAreRefusedQuickly() throws IOException {
    String axis = IntStream.range(0, 100).boxed().toList().toString();
    String laughs =
        "a0: &a0 [x, x]\n"
            + IntStream.range(1, 11)
                .mapToObj(
                    i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n")
                .collect(Collectors.joining());
    for (String yaml :
        List.of(
            "[".repeat(100_000),
            laughs,
            "a: &a [*a]",
            YAML.replace("{n: 40,", "{n: 40, a: " + axis + ", b: " + axis + ", c: " + axis + ","),
            "#".repeat(1_100_000))) {
      Cli.run("study", file(yaml), "--dry-run").assertRefused("limit");
    }
  }

  @Property(seed = "1", tries = 300)
  void aCorruptFileIsARunnableStudyOrAnInputFault(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder yaml =
        new StringBuilder(
            YAML.substring(
                0, YAML.length() - (random.nextBoolean() ? 0 : random.nextInt(YAML.length()))));
    yaml.insert(
        random.nextInt(yaml.length() + 1), "(){}[],:*&!'\"-^$x0 \n".charAt(random.nextInt(20)));
    try {
      assertThat(
              new StudyPlan(Yaml.parse(yaml.toString(), "file"), Places.HERE, Settings.NONE, null)
                  .definition()
                  .replications())
          .isPositive();
    } catch (InputException e) {
      assertThat(e.getMessage()).isNotBlank();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2 + 3 * 2^2 - -1 | 15 | 0
      -2^2 + 7 % 4 + (1 < 2 and 2 <= 1 or 3 != 4) | 0 | 0
      uniform(1, 3) | 2 | 0.577
      lognormal(0, 0.5) | 1.133 | 0.604
      gamma(2, 0.5) | 1 | 0.707
      beta(2, 4) | 0.333 | 0.178
      exponential(0.5) | 0.5 | 0.5
      t(10) | 0 | 1.118
      chisq(3) / 3 | 1 | 0.816
      poisson(2) | 2 | 1.414
      2**3**0 + 2 * 3**2 + normal_cdf(1) | 20.841 | 0
      pareto(6, 2) | 2.4 | 0.490
      binomial(5, 0.2) | 1 | 0.894
      (binomial(1000, 0.3) - 300) / sqrt(210) | 0 | 1
      binomial(100000, 0.00001) | 1 | 1
      0.6 * lag(x) + normal(0, 0.8) | 0 | 1
      1 - lag(x, 2) | 0.5 | 0.5
      mean(row) / 10000 | 1 | 0
      per(row % 2, bernoulli(1)) * bernoulli(0.2) | 0.2 | 0.4
      """)
  void formulasHaveTheirMoments(String formula, double mean, double deviation) throws IOException {
    Cli.run(
        "study",
        file(
            "design: {rows: 20000, columns: {x: '"
                + formula
                + "'}}\nmethods: {m: {test: density, x: x}}"),
        "--replay 1:1 --out " + directory.resolve("a"));
    double[] x = TableFile.at(directory.resolve("a/replay-1-1.csv")).read("x").numbers("x");
    assertThat(new double[] {Vectors.mean(x), Vectors.standardDeviation(x)})
        .containsExactly(new double[] {mean, deviation}, within(0.03));
  }

  @Test
  void everyShippedStudyIsValid() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("conf/studies"))) {
      assertThat(
              files.map(
                  file -> StudyPlan.read(file.toString(), Map::of).definition().replications()))
          .hasSizeGreaterThan(10)
          .allMatch(count -> count >= 3000);
    }
    assertThat(
            run(
                    Study.read(Path.of("conf/studies/bugni-canay.yaml"))
                        .only("design=3|6,n=1000,hypothesis=H0")
                        .withReplications(3),
                    "a")
                .notes())
        .anyMatch(note -> note.contains("--data"));
    assertThat(Files.readString(directory.resolve("a/summary.csv"))).contains(",0.246,");
  }
}
