package io.pitman.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BinaryFormsTest {
  private static final Path FILES = Path.of("src/test/resources/tables");

  static List<String> stataFiles() {
    return IntStream.of(113, 114, 115, 117, 118, 119)
        .mapToObj(release -> "trial-" + release + ".dta")
        .toList();
  }

  @ParameterizedTest
  @MethodSource("stataFiles")
  void stataFilesReadBackWithTheirLabelsAndMissingCodes(String name) {
    Path file = FILES.resolve(name);
    Table table = TableFile.at(file).read("y", "single", "tiny", "small", "large", "town");
    double missing = Double.NaN;
    assertThat(Arrays.toString(table.numbers("y")))
        .isEqualTo(Arrays.toString(new double[] {1.5, 2.5, 5, missing, 0.5, 1, 1.5, missing}));
    assertThat(Arrays.toString(table.numbers("single")))
        .isEqualTo(Arrays.toString(new double[] {0.7, -0.1, 3, missing, 0.7, 0.7, 0.7, missing}));
    assertThat(Arrays.toString(table.numbers("tiny")))
        .isEqualTo(Arrays.toString(new double[] {100, -127, 0, missing, 1, 1, 1, missing}));
    assertThat(table.numbers("small")[0]).isEqualTo(32_740);
    assertThat(table.numbers("large")[0]).isEqualTo(2_147_483_620);
    assertThat(table.numbers("small")[7]).isNaN();
    assertThat(table.numbers("large")[7]).isNaN();
    assertThat(table.column("town").labels().levelOf(0).text()).isEqualTo("Zürich");
    for (String treated : List.of("", " --treated gift", " --treated 1")) {
      assertThat(
              Cli.json("compare", file, "--y y --group arm" + treated).get("estimate").asDouble())
          .isCloseTo(2, within(1e-12));
    }
  }

  @Test
  void aWorkbookWithATitleErrorsAndSeveralSheets() {
    Path file = FILES.resolve("trial.xlsx");
    assertThat(Cli.json("compare", file, "--y score --group arm").get("estimate").asDouble())
        .isCloseTo(2, within(1e-12));
    assertThat(Cli.json("compare", file, "--y score --group arm").get("n_dropped").asInt())
        .isEqualTo(1);
    assertThat(Cli.json("compare", file, "--y score --group arm").get("warnings").toString())
        .contains("--sheet", "'Total'");
    assertThat(
            Cli.json("compare", file, "--y score --group arm --sheet autumn")
                .get("estimate")
                .asDouble())
        .isCloseTo(20, within(1e-12));
    Cli.run("compare", file, "--y score --group arm --sheet winter").assertRefused("'Spring'");
  }

  @Property(seed = "1", tries = 1500)
  void aDamagedFileGivesAResultOrAnInputFault(
      @ForAll long seed, @ForAll @IntRange(max = 7) int format) throws IOException {
    Random random = new Random(seed + format);
    byte[] bytes =
        format == 7
            ? TextFormsTest.CLEAN.replace(",g,", ",arm,").getBytes(StandardCharsets.UTF_8)
            : Files.readAllBytes(
                FILES.resolve(format == 6 ? "trial.xlsx" : stataFiles().get(format)));
    for (int flips = random.nextInt(6); flips > 0; flips--) {
      bytes[random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 300))] =
          (byte) random.nextInt();
    }
    Path file =
        Files.write(
            Files.createTempFile("pitman", ".data"),
            Arrays.copyOf(
                bytes, random.nextInt(3) == 0 ? random.nextInt(bytes.length) : bytes.length));
    Cli run =
        Cli.run(
            "compare",
            file,
            "--y "
                + (format == 6 ? "score" : "y")
                + " --group arm --threads 1"
                + (format < 6 && random.nextBoolean() ? " --cluster town" : ""));
    Files.delete(file);
    assertThat(run.status()).as(run.err()).isIn(0, 2);
  }
}
