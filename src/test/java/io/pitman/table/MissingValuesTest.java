package io.pitman.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.pitman.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissingValuesTest {
  private static final String OPTIONS = "--y y --group g --by region --draws 9 --format json";

  @TempDir Path directory;

  private Path file(String region, String lastY) throws IOException {
    return Files.writeString(
        directory.resolve("data.csv"),
        Stream.of("EU", region)
            .map(name -> "1,1,R\n2,1,R\n4,0,R\n7,0,R\n".replace("R", name))
            .collect(Collectors.joining("", "y,g,region\n", lastY + ",0,EU\n")));
  }

  @Test
  void naIsALabelIfItIsQuotedOrNotListed() throws IOException {
    assertThat(Cli.run("compare", file("\"NA\"", "5"), OPTIONS).lines()).hasSize(2);
    assertThat(Cli.run("compare", file("NA", "5"), OPTIONS).lines()).hasSize(1);
    assertThat(Cli.run("compare", file("NA", "NA"), OPTIONS + " --missing unknown").lines())
        .hasSize(2);
  }

  @Test
  void aQuotedNaAmongCodesIsMissing() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("data.csv"),
            "y,g\n1,1\n2,1\n4,0\n7,0\n9,NA\n".replaceAll("\\w+", "\"$0\""));
    assertThat(Cli.json("compare", file, "--y y --group g").get("n_dropped").asInt()).isEqualTo(1);
  }

  @Test
  void theNoteNamesTheColumnsAndTheValues() throws IOException {
    assertThat(Cli.run("compare", file("NA", ""), "--y y --group g --strata region").out())
        .contains(
            "5 rows with a missing value left out: 1 in 'y' (empty), 4 in 'region' ('NA')",
            "--missing");
    assertThat(Cli.run("compare", file("US", "-99.000"), "--y y --group g --missing=-99").out())
        .contains("1 in 'y' ('-99')");
  }

  @ParameterizedTest
  @CsvSource({
    "24464c3240282329, SPSS",
    "000000000000000000000000c2ea8160, SAS",
    "580a0000000300040201, R data",
    "524458330a580a00, R data"
  })
  void anotherProgramsFileIsNamed(String start, String name) throws IOException {
    Path file =
        Files.write(directory.resolve("data"), Arrays.copyOf(HexFormat.of().parseHex(start), 500));
    Cli.run("compare", file, "--y y --group g").assertRefused(name, "write.csv");
  }
}
