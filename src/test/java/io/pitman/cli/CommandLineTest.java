package io.pitman.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.pitman.Cli;
import io.pitman.Data;
import io.pitman.catalog.internal.Catalog;
import io.pitman.report.internal.format.Csv;
import io.pitman.table.TableFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;

class CommandLineTest {
  private static final String FILE = "examples/scholarship.csv";
  private static final String RD = "--y earnings --x score --cutoff 60 --draws 99 ";

  @TempDir Path directory;

  @Test
  void jsonHasTheContractsKeys() {
    JsonNode result = Cli.json("rd", FILE, RD + "--ci --null -1");
    assertThat(result.fieldNames())
        .toIterable()
        .contains(
            "test statistic p_value reject alpha n n_dropped warnings engine version draws draws_undefined exact seed p_value_mcse rejection_probability estimate std_error p_less p_greater p_asymptotic bandwidth n_window ci_lower ci_upper ci_pieces"
                .split(" ", -1));
    assertThat(result.get("engine").asText()).isEqualTo("local");
  }

  @Test
  void textReadsLikeAResult() {
    assertThat(Cli.run("rd", FILE, RD).out())
        .contains(
            "Null hypothesis",
            "Estimate",
            "Normal p-value",
            "Bandwidth",
            "Rows in window",
            "is rejected at the 5% level");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rd | --y earning --x score | Did you mean 'earnings'
      rd | --y earnings --x score --cutoff 150 | 150
      rd | --y earnings --x score --cutoff 60 --bandwidth 0 | above 0
      rd | --y earnings --x age --cutoff 19 --bandwidth 5 | distinct values
      rd | --y earnings --x score --cutoff 60 --draws 1e13 | --draws
      rd | --y earnings --x score --cutoff NaN | finite
      rd | --y earnings --x score --q 5 | --q does not apply
      rd | --y earnings --x score --quantile 0.5 --fuzzy enrolled | --fuzzy does not apply with --quantile
      rd | --y earnings --x score --threads 1 --master local | --master
      rd | --y earnings --x score --adjust holm | --adjust
      rd | --y earnings --x score --cutoff 60 --covariates age --factors score | 'score'
      rd | --x score | --y is required
      compare | --y earnings --group age | exactly two groups
      compare | --y earnings --group enrolled --degree 1 | --degree does not apply
      compare | --y enrolled --group enrolled --parameter ratio | --denominator is required
      density | --x score --cutoff 60 --bandwidth 3 | --bandwidth does not apply
      heterogeneity | --y earnings --group enrolled --method ks | --shift
      symmetry | --y earnings --censor-at 1 | --censor-at does not apply
      """)
  void aFaultGetsStatusTwoAndASentence(String command, String options, String message) {
    Cli.run(command, FILE, options).assertRefused(message);
  }

  @Test
  void aMissingFileAndAConstantOutcome() throws IOException {
    Cli.run("rd", "absent.csv", RD).assertRefused("absent.csv");
    Cli.run(
            "rd",
            Files.writeString(
                directory.resolve("flat.csv"),
                Csv.of(Data.with(Data.mixed(1, 50, false), "y", i -> 0.1))),
            "--y y --x x")
        .assertRefused("constant");
  }

  @Test
  void outputIsWholeOrAbsentAndNeverReplacesTheInput() throws IOException {
    Path output = Files.writeString(directory.resolve("out.csv"), "earlier");
    Cli.run("rd", FILE, "--y nope --x score --output " + output).assertRefused("nope");
    assertThat(output).hasContent("earlier");
    Cli.run("rd", output, RD + "--output " + output).assertRefused("overwrite");
    assertThat(Cli.run("rd", FILE, RD + "--format csv --output " + output).out()).isEmpty();
    assertThat(TableFile.at(output).read("estimate").numbers("estimate"))
        .containsExactly(Cli.json("rd", FILE, RD).get("estimate").asDouble());
    assertThat(directory.toFile().list()).containsExactly("out.csv");
  }

  @Test
  void aFullDiskEndsInASentence() {
    assumeTrue(Files.isWritable(Path.of("/dev/full")), "this system has no /dev/full");
    Cli run = Cli.run("rd", FILE, RD + "--output /dev/full");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).startsWith("Error: Could not write").hasLineCount(1);
  }

  @Test
  void labelsStayTextInEveryFormat() throws IOException {
    String label = "=<script>&_%\\{$";
    Path file =
        Files.writeString(
            directory.resolve("odd.csv"),
            Files.readString(Path.of("examples/experiment.csv")).replace("BR", label));
    String options = "--y revenue --group variant --treated new --by country --draws 99 --format ";
    assertThat(
            Cli.run(
                    "compare",
                    file,
                    options
                        + "csv --report "
                        + directory.resolve("r.html")
                        + " --figures "
                        + directory.resolve("figures"))
                .out())
        .contains("\n'" + label);
    assertThat(directory.resolve("r.html"))
        .content()
        .contains("&lt;script&gt;", "<svg", "Data fingerprint")
        .doesNotContain("<script");
    assertThat(directory.resolve("figures").toFile().list())
        .contains("1-estimates.svg", "1-estimates.png");
    assertThat(Cli.run("compare", file, options + "latex").out())
        .contains("=\\textless{}script\\textgreater{}\\&\\_\\%\\textbackslash{}\\{\\$");
  }

  @Test
  void figuresAreWellFormedAndKeepTheirIdsApart() throws Exception {
    // Long enough to be cut, which falls inside a surrogate pair.
    String label = "<&" + "🙂".repeat(40);
    Path file =
        Files.writeString(
            directory.resolve("long.csv"),
            Files.readString(Path.of("examples/experiment.csv")).replace("BR", label));
    Path figures = directory.resolve("drawn");
    Path page = directory.resolve("long.html");
    Cli.run(
        "compare",
        file,
        "--y revenue --group variant --treated new --by country --draws 99 --figures "
            + figures
            + " --report "
            + page);
    Element forest =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(figures.resolve("1-estimates.svg").toFile())
            .getDocumentElement();
    assertThat(forest.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(forest.getTextContent()).contains("<&🙂", "DE", "JP");
    String html = Files.readString(page);
    assertThat(matches(" id=\"([^\"]+)\"", html))
        .doesNotHaveDuplicates()
        .containsAll(matches("url\\(#([^)]+)\\)", html));
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  static Stream<String> helpExamples() {
    return Catalog.PROCEDURES.stream()
        .flatMap(
            procedure ->
                procedure.examples().stream().map(example -> procedure.name() + " " + example));
  }

  static Stream<String> manualExamples() throws IOException {
    List<String> lines = new ArrayList<>();
    for (File page : new File("docs").listFiles((folder, name) -> name.endsWith(".md"))) {
      lines.addAll(Files.readAllLines(page.toPath()));
    }
    return lines.stream()
        .filter(line -> line.matches("submit/pitman \\w+ examples/.*"))
        .map(line -> line.substring("submit/pitman ".length()));
  }

  @ParameterizedTest
  @MethodSource({"helpExamples", "manualExamples"})
  void everyExampleRuns(String example) {
    String[] words =
        example
            .replaceAll(
                "(--(?:out|output|report|figures)) ",
                "$1 " + Matcher.quoteReplacement(directory + "/"))
            .split(" ", 3);
    Cli run =
        Cli.run(
            words[0],
            words[1],
            words[2]
                + (words[0].equals("power")
                    ? " --replications 30 --reference normal"
                    : words[0].equals("study")
                        ? " --threads 2 --replications 20"
                        : example.contains("--draws")
                                || example.matches("density.*(?<!--ci)|.*normal.*")
                            ? ""
                            : " --draws 99"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Cli.run(words[0], "--help", "").out())
        .contains("Examples:", "pitman " + words[0] + " examples/");
  }
}
