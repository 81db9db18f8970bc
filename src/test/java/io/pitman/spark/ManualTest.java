package io.pitman.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.pitman.Data;
import io.pitman.resample.Engine;
import io.pitman.study.Study;
import io.pitman.table.Table;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the manual's Java and YAML. Its shell examples are in CommandLineTest. */
class ManualTest {
  @RegisterExtension static final SharedSpark SPARK = new SharedSpark();

  @TempDir Path directory;

  private static String blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({"README.md, ''", "docs/api.md, new"})
  void theJavaRuns(String page, String label) throws Exception {
    String imports =
        Stream.of(
                "analysis",
                "report",
                "resample",
                "smooth",
                "spark",
                "study",
                "symmetry",
                "table",
                "twosample")
            .map(name -> "import io.pitman." + name + ".*;")
            .collect(Collectors.joining());
    Path source =
        Files.writeString(
            directory.resolve("Page.java"),
            imports
                + "import java.nio.file.Path; import org.apache.spark.sql.*; import org.apache.commons.math3.stat.StatUtils;"
                + "public class Page { public static long run(double[] margin, double[] voteShare, Dataset<Row> events) {"
                + blocks(page, "java")
                + "return many.where(\"p_value > 0\").count(); } }");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    Dataset<Row> events =
        SPARK
            .spark()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv("examples/experiment.csv")
            .selectExpr(
                "country", "revenue", label.isEmpty() ? "variant = 'new' as variant" : "variant");
    Table table = Data.mixed(1, 300, false);
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
      assertThat(
              loader
                  .loadClass("Page")
                  .getMethod("run", double[].class, double[].class, Dataset.class)
                  .invoke(null, table.numbers("x"), table.numbers("y"), events))
          .isEqualTo(3L);
    }
  }

  @Test
  void theStudyRuns() throws IOException {
    assertThat(
            Study.parse(blocks("docs/studies.md", "yaml"))
                .withReplications(5)
                .run(directory.toString(), Engine.local())
                .rows())
        .hasSize(24)
        .allMatch(row -> row.get("size_adjusted_power") != null);
  }
}
