package io.pitman.spark.internal;

import io.pitman.table.internal.FileReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Tells which inputs need Spark. It loads none of Spark's classes, so a small run never pays for
 * them.
 */
public final class Sources {
  /** What Spark reads a source as. */
  public enum Format {
    AUTO,
    PARQUET,
    ORC,
    JSON,
    CSV,
    TABLE
  }

  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

  private Sources() {}

  public static boolean hasScheme(String path) {
    return SCHEME.matcher(path).matches();
  }

  /**
   * Spark reads remote paths, directories, globs and its own formats. Any other local file is read
   * by {@link TableFile}, whatever the engine.
   */
  public static boolean needsSpark(String path) {
    if (hasScheme(path)) {
      return true;
    }
    Path local = Path.of(path);
    if (!Files.exists(local)) {
      return path.matches(".*[*?\\[{].*");
    }
    try {
      return Files.isDirectory(local)
          || (Files.isRegularFile(local) && formatOf(path, FileReader.magic(local)) != Format.CSV);
    } catch (IOException e) {
      return false; // The local reader will say why the file cannot be opened.
    }
  }

  /** The format of a file with this name and these first bytes. */
  static Format formatOf(String name, String magic) {
    if (magic.startsWith("PAR1") && !magic.matches("(?s)[\\p{Print}\\s]*")) {
      return Format.PARQUET;
    }
    if (magic.startsWith("ORC")
        && (name.endsWith(".orc") || !magic.matches("(?s)[\\p{Print}\\s]*"))) {
      return Format.ORC;
    }
    return magic.startsWith("{\"") || name.matches("(?i).*\\.(nd)?jsonl?(\\.gz)?")
        ? Format.JSON
        : Format.CSV;
  }
}
