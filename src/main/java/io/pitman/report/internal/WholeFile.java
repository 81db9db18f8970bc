package io.pitman.report.internal;

import io.pitman.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes a file whole or not at all: beside its place first, and then moved there. */
public final class WholeFile {
  private WholeFile() {}

  /** Fails now, before a long run, if the file plainly could not be written. */
  public static void check(Path path) {
    Path directory = path.toAbsolutePath().getParent();
    if (Files.isDirectory(path)) {
      throw new InputException(path + " is a directory. Name a file to write.");
    }
    if (directory == null || !Files.isDirectory(directory)) {
      throw new InputException(
          "Cannot write " + path + ": its directory does not exist. Create it first.");
    }
    if (!Files.isWritable(Files.exists(path) ? path : directory)) {
      throw new InputException("You have no permission to write " + path + ".");
    }
  }

  public static void write(Path path, String text) {
    write(path, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void write(Path path, byte[] bytes) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        Files.write(path, bytes); // A pipe or a device cannot be replaced.
        return;
      }
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      Path partial = target.resolveSibling(".pitman-" + UUID.randomUUID() + ".partial");
      try {
        Files.write(partial, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Could not write " + path + ": " + e.getMessage() + ".", e);
    }
  }
}
