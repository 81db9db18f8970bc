package io.pitman.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.pitman.report.internal.figure.Drawing;
import io.pitman.resample.Engine;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperTableTest {
  private static final String YAML =
      """
      replications: 4
      design: {rows: 10, columns: {y: "effect + spread + if(errors == 'normal', 0, 1)"}}
      grid: {errors: [normal, "a long name, with 5% of outliers & heavy tails"], spread: [1, 3], effect: [0, 1]}
      null_cell: {effect: 0}
      """;

  @TempDir Path directory;

  /** Each method rejects exactly where there is an effect and the spread is small. */
  private StudyResult run(List<String> methods) {
    Study study = Study.parse(YAML);
    for (String name : methods) {
      study =
          study.withMethod(
              name,
              (sample, cell, random) ->
                  MethodResult.of(
                      cell.number("effect") > 0 && cell.number("spread") < 2 ? 0.01 : 0.5));
    }
    return study.run(directory.resolve("study").toString(), Engine.threads(1));
  }

  @Test
  void cellsGoDownAndMethodsAcrossAndCurvesHaveFacets() {
    StudyResult result = run(List.of("a", "b"));
    assertThat(result.latex())
        .containsSubsequence(
            "Panel A. Rejection rate at the 5\\% level",
            "spread & effect & a & b \\\\",
            "errors = normal",
            "1 & 0 & 0.00 & 0.00",
            "1 & 1 & 1.00 & 1.00",
            "3 & 1 & 0.00 & 0.00",
            "Panel B. Size-adjusted power",
            "Each cell has 4 replications");
    assumeTrue(Drawing.hasFont());
    String page = result.html();
    assertThat(page.split("<svg", -1).length - 1).isOne();
    assertThat(page.split(">effect</text>", -1).length - 1)
        .as("raw and adjusted, for four settings")
        .isEqualTo(8);
  }

  @Test
  void manyLongNamesStayWithinThePage() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/pdflatex")));
    List<String> methods =
        List.of(
            "W".repeat(40),
            "studentized_permutation_test",
            "[b]",
            "wild-bootstrap",
            "Welch's t",
            "Mann-Whitney",
            "HC2",
            "KS");
    Files.writeString(
        directory.resolve("paper.tex"),
        "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n"
            + run(methods).latex()
            + "\\end{document}");
    Process latex =
        new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "paper.tex")
            .directory(directory.toFile())
            .start();
    assertThat(new String(latex.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1))
        .contains("Output written")
        .doesNotContain("Overfull");
    assertThat(latex.waitFor()).isZero();
  }
}
