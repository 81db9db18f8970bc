package io.pitman.spark.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.Option;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Opens a path, a glob or a catalog table as a DataFrame. */
final class SourceReader {
  private SourceReader() {}

  static Dataset<Row> open(SparkSession session, String source, Sources.Format given) {
    Sources.Format format = given == Sources.Format.AUTO ? detect(session, source) : given;
    String path = qualified(source);
    return asInputFault(
        "Spark cannot read " + source,
        () ->
            switch (format) {
              case TABLE -> session.table(source);
              case CSV ->
                  session
                      .read()
                      .option("header", true)
                      .option("inferSchema", true)
                      .option("enforceSchema", false)
                      .option("nullValue", "NA")
                      .option("escape", "\"")
                      .option("mode", "FAILFAST")
                      .csv(path);
              case JSON -> session.read().option("mode", "FAILFAST").json(path);
              default -> session.read().format(Option.format(format)).load(path);
            });
  }

  /**
   * A path that exists on this machine means that file, even where the default file system is
   * another.
   */
  static String qualified(String source) {
    return !Sources.hasScheme(source) && new File(source).exists()
        ? "file:" + new File(source).getAbsolutePath().replaceAll("[*?\\[\\]{}]", "\\\\$0")
        : source;
  }

  /**
   * Spark's own account of a bad source or expression, as a sentence. Its exceptions are checked
   * but not declared.
   */
  static <T> T asInputFault(String what, Supplier<T> action) {
    try {
      return action.get();
    } catch (InputException e) {
      throw e;
    } catch (Exception e) {
      String reason = String.valueOf(e.getMessage()).strip().lines().findFirst().orElse("");
      throw new InputException(
          what + ": " + reason.substring(0, Math.min(reason.length(), 300)), e);
    }
  }

  private static Sources.Format detect(SparkSession session, String source) {
    try {
      Configuration configuration = session.sparkContext().hadoopConfiguration();
      Path path = new Path(qualified(source));
      FileSystem files = path.getFileSystem(configuration);
      Path first =
          firstDataFile(files, files.globStatus(path))
              .orElseThrow(
                  () ->
                      new InputException(
                          "There is no data file at "
                              + source
                              + ". Check the path; for a catalog table add --source table."));
      try (InputStream stream = files.open(first)) {
        return Sources.formatOf(
            first.getName(), new String(stream.readNBytes(11), StandardCharsets.ISO_8859_1));
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException("Cannot open " + source + ": " + e.getMessage(), e);
    }
  }

  private static Optional<Path> firstDataFile(FileSystem files, FileStatus @Nullable [] entries)
      throws IOException {
    for (FileStatus entry : entries == null ? new FileStatus[0] : entries) {
      if (entry.isFile()) {
        return Optional.of(entry.getPath());
      }
      Optional<Path> inside =
          firstDataFile(
              files,
              files.listStatus(entry.getPath(), child -> !child.getName().matches("[_.][^=]*")));
      if (inside.isPresent()) {
        return inside;
      }
    }
    return Optional.empty();
  }
}
