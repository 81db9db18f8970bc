package io.pitman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What release 0.1.0 printed, from commit 161c19f, and the studies that each release stored. */
public class ReleaseTest {
  public static final Path FILES = Path.of("src/test/resources/release-0.1.0");

  /** Commands on whose data a default was wrong. */
  private static final List<String> CORRECTED = List.of("--diagnose", "--subgroups");

  @TempDir Path directory;

  static Stream<String> commands() throws IOException {
    return recorded().map(run -> run.get("command").asText());
  }

  private static Stream<JsonNode> recorded() throws IOException {
    return Files.readAllLines(FILES.resolve("results.jsonl")).stream().map(Cli::parse);
  }

  /** The released results of a command. */
  public static JsonNode resultsOf(String command) throws IOException {
    return recorded()
        .filter(run -> run.get("command").asText().equals(command))
        .findFirst()
        .orElseThrow()
        .get("results");
  }

  /** Later releases may add keys and reword warnings. */
  public static void assertKeeps(JsonNode released, JsonNode current) {
    released
        .fieldNames()
        .forEachRemaining(
            key -> {
              if (!Set.of("version", "warnings", "engine").contains(key)) {
                assertThat(current.get(key)).as(key).isEqualTo(released.get(key));
              }
            });
  }

  /**
   * Covariates are summed in another order than in the release. The draws' counts must still be the
   * same.
   */
  private static void assertKeepsButForRounding(JsonNode released, JsonNode current) {
    List<String> summed =
        List.of(
            "estimate",
            "std_error",
            "statistic",
            "p_asymptotic",
            "first_stage",
            "first_stage_std_error",
            "ci_lower",
            "ci_upper");
    summed.stream()
        .filter(released::has)
        .forEach(
            key ->
                assertThat(current.get(key).asDouble())
                    .as(key)
                    .isCloseTo(
                        released.get(key).asDouble(),
                        within(1e-12 * Math.abs(released.get(key).asDouble()))));
    assertKeeps(((ObjectNode) released.deepCopy()).remove(summed).without("ci_pieces"), current);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyKeyHasItsReleasedValue(String command) throws IOException {
    String[] words = command.split(" ", 3);
    String defaults = CORRECTED.stream().anyMatch(command::contains) ? " --defaults 0.1" : "";
    List<JsonNode> current =
        Cli.run(words[0], words[1], words[2] + defaults + " --format json").lines();
    JsonNode released = resultsOf(command);
    assertThat(current).hasSize(released.size());
    for (int i = 0; i < current.size(); i++) {
      if (command.startsWith("rd") && command.matches(".*--covariates.*")) {
        assertKeepsButForRounding(released.get(i), current.get(i));
      } else {
        assertKeeps(released.get(i), current.get(i));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1.0, study", "0.1.0, power", "0.2.0, study", "0.2.0, power"})
  void aStudyDirectoryOpensWholeAndExtendsAsTheReleaseWould(String release, String name)
      throws IOException {
    Path files = Path.of("src/test/resources/release-" + release);
    org.apache.commons.io.FileUtils.copyDirectory(files.resolve(name).toFile(), directory.toFile());
    Path file = files.resolve(name + ".yaml");
    String options = "--format csv --threads 2 --out " + directory;
    Cli status = Cli.run("study", file, options + " --status");
    assertThat(status.err()).contains("is finished");
    assertSameFigures(status.out(), files.resolve(name + "/summary.csv"));
    Cli extended = Cli.run("study", file, options + " --replications 12");
    if (name.equals("study")) {
      assertSameFigures(extended.out(), files.resolve("study-12-replications.csv"));
      return;
    }
    // The resampled design of these releases was wrong.
    extended.assertRefused("not extended", "new --out");
    Cli.run("study", file, options + " --replay 1:1").assertRefused("not extended or replayed");
    Cli again = Cli.run("study", file, options);
    assertThat(again.err()).contains("rates are unreliable");
    assertSameFigures(again.out(), files.resolve(name + "/summary.csv"));
  }

  /** Monte Carlo errors are worked out from the replications, and not stored. */
  private static void assertSameFigures(String summary, Path released) throws IOException {
    List<String[]> expected =
        Files.readAllLines(released).stream().map(line -> line.split(",", -1)).toList();
    List<String[]> actual = summary.lines().map(line -> line.split(",", -1)).toList();
    assertThat(actual).hasSameSizeAs(expected);
    for (int column = 0; column < expected.get(0).length; column++) {
      String name = expected.get(0)[column];
      for (int row = 0; row < expected.size() && !name.endsWith("_mcse"); row++) {
        assertThat(actual.get(row)[column])
            .as("%s in row %d", name, row)
            .isEqualTo(expected.get(row)[column]);
      }
    }
  }
}
