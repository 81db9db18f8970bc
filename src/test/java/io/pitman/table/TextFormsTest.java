package io.pitman.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pitman.Cli;
import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.table.internal.ColumnUse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table as people save it. Each form must give the clean file's values, or a clear refusal. */
class TextFormsTest {
  static final String CLEAN = "y,g,note\n1234.5,1,café\n-2.25,1,b\n3,0,c\n0.5,0,d\n";

  @TempDir Path directory;

  private Table read(byte[] bytes) throws IOException {
    return TableFile.at(Files.write(directory.resolve("data.csv"), bytes))
        .read(List.of(ColumnUse.number("y"), ColumnUse.label("g"), ColumnUse.label("note")));
  }

  private Table read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  static List<String> forms() {
    String semicolons = CLEAN.replace(',', ';');
    String commas = semicolons.replace('.', ',');
    return List.of(
        "\ufeff" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.strip(),
        CLEAN.replace("note\n", "note\n(kg),,\n"),
        CLEAN.replace("1234.5", "１２３４．５"),
        semicolons,
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        "sep=;\n" + commas,
        commas,
        commas.replace("1234", "1.234"),
        commas.replace("1234", "1\u00a0234"),
        semicolons.replace("1234", "1'234"),
        CLEAN.replace("1234.5", "\"1,234.5\""),
        "Trial, spring\n,,\n\n" + CLEAN.replace("\n3", "\n\n,,\n3"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("y,g", " Y,G "),
        CLEAN.replace(",1,", ",1.0,").replace("b", "B"),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace(",", ", "),
        CLEAN.replace("-", "\u2212"),
        CLEAN.replace("-2.25", "(2.25)"),
        CLEAN.replace("1234.5", "1.2345E+3"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replaceAll("(?m)^(-?)(\\d)", "$1\\$$2"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void givesTheCleanTable(String form) throws IOException {
    assertThat(read(form).fingerprint()).isEqualTo(read(CLEAN).fingerprint());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void anyEncodingAndGzip(String encoding) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(CLEAN.getBytes(Charset.forName(encoding)));
    }
    assertThat(read(zipped.toByteArray()).fingerprint()).isEqualTo(read(CLEAN).fingerprint());
  }

  @Test
  void standardInput() throws IOException {
    InputStream original = System.in;
    System.setIn(new ByteArrayInputStream(CLEAN.getBytes(StandardCharsets.UTF_8)));
    try {
      assertThat(TableFile.at(Path.of("-")).read("y").numbers("y"))
          .isEqualTo(read(CLEAN).numbers("y"));
    } finally {
      System.setIn(original);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", ".", "NaN", "NULL", "#N/A", "#DIV/0!", "#VALUE!", "n/a"})
  void missingValuesAreCountedAndReported(String missing) throws IOException {
    Path file = Files.writeString(directory.resolve("data.csv"), CLEAN + missing + ",1,e\n");
    assertThat(Cli.json("compare", file, "--y y --group g").get("n_dropped").asInt()).isEqualTo(1);
    assertThat(Cli.run("compare", file, "--y y --group g").out())
        .contains("1 row with a missing value");
  }

  @Test
  void anAmbiguousNumberNamesItsLineAndTheOption() throws IOException {
    Path file = Files.writeString(directory.resolve("data.csv"), "y;g\n7;1\n1,234;1\n2;0\n3;0\n");
    Cli.run("compare", file, "--y y --group g").assertRefused("line 3", "1,234", "--decimal");
    assertThat(
            Cli.json("compare", file, "--y y --group g --decimal point").get("estimate").asDouble())
        .isEqualTo(618);
    assertThat(
            Cli.json("compare", file, "--y y --group g --decimal comma").get("estimate").asDouble())
        .isCloseTo(1.617, within(1e-12));
  }

  @Test
  void aTotalsRowIsNeverSilent() throws IOException {
    Table labelled =
        read(
            "id,"
                + CLEAN.replace("\n", "\nk,").replaceAll("k,$", "")
                + "Total,1235.75,2,\nSource: a survey\n");
    assertThat(labelled.rows()).isEqualTo(4);
    assertThat(labelled.notes()).hasSize(2).first().asString().contains("line 6", "'Total'");
    assertThat(read(CLEAN + "7,1,e\n1242.75,3,\n").notes())
        .anyMatch(note -> note.contains("sum of the rows above"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      3,0,c | five,0,c | line 4
      3,0,c | Inf,0,c | infinite
      3,0,c | 3,5,0,c | 4 fields
      3,0,c | 3,0,"c | never closes
      3,0,c | "3,5",0,c | different decimal marks
      3,0,c | 3%,0,c | different units
      3,0,c | 3d,0,c | not a number
      y,g,note | y,g,note,y | 2 columns named
      """)
  void whatCannotBeReadSafelyIsRefused(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(CLEAN.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsAreRefused() throws IOException {
    assertThatThrownBy(() -> read(CLEAN + "1,1," + "x".repeat(5_000_000)))
        .hasMessageContaining("limits");
    assertThatThrownBy(() -> read(CLEAN + ",".repeat(200_000))).hasMessageContaining("limits");
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bomb)) {
      for (int i = 0; i < 260; i++) {
        out.write(new byte[1 << 20]);
      }
    }
    assertThatThrownBy(() -> read(bomb.toByteArray())).hasMessageContaining("expands to more than");
  }

  @Property(seed = "1", tries = 300)
  void anyDoubleSurvivesTheRoundTrip(@ForAll long seed, @ForAll boolean commas) throws IOException {
    Random random = new Random(seed);
    double[] values = {
      0.5,
      random.nextInt(1_000_000) / 1000.0,
      random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20)
    };
    String text =
        Arrays.stream(values).mapToObj(Text::exact).collect(Collectors.joining("\n", "y\n", "\n"));
    Path file =
        Files.writeString(
            Files.createTempFile("pitman", ".csv"), commas ? text.replace('.', ',') : text);
    assertThat(TableFile.at(file).read("y").numbers("y")).isEqualTo(values);
    Files.delete(file);
  }
}
