package io.pitman.study.internal.store;

import io.pitman.InputException;
import io.pitman.internal.Secrets;
import io.pitman.internal.Text;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.jspecify.annotations.Nullable;

/**
 * A study's directory, through the few operations that every object store has: put, get, list and
 * delete.
 */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int ATTEMPTS = 4;

  /** Cloud Storage allows one change a second to a name. */
  private static final long PAUSE_MILLIS = 1100;

  private final String root;
  private final HashMap<String, String> settings;
  private transient @Nullable FileSystem files;

  public Storage(String location, Map<String, String> settings) {
    this.settings = new HashMap<>(settings);
    try {
      Path path = new Path(location);
      root = fileSystem(path).makeQualified(path).toString();
      if (files().exists(new Path(root)) && !files().getFileStatus(new Path(root)).isDirectory()) {
        throw new InputException(location + " is a file. Give --out a directory.");
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          "Cannot use the directory "
              + Text.withoutPassword(location)
              + ": "
              + Secrets.messageOf(e, settings));
    }
  }

  /** A temporary local copy of a file on any Hadoop file system. */
  public static java.nio.file.Path fetch(String location, Map<String, String> settings) {
    int slash = location.lastIndexOf('/');
    String name = location.substring(slash + 1);
    byte[] bytes =
        new Storage(location.substring(0, slash + 1), settings)
            .read(name)
            .orElseThrow(
                () ->
                    new InputException(
                        "There is no file "
                            + Text.withoutPassword(location)
                            + ". Check the path."));
    try {
      java.nio.file.Path folder = Files.createTempDirectory("pitman-");
      folder.toFile().deleteOnExit();
      folder.resolve(name).toFile().deleteOnExit();
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Could not copy " + name + " to this machine: " + e.getMessage(), e);
    }
  }

  private Configuration configuration() {
    Configuration configuration = new Configuration();
    settings.forEach(configuration::set);
    return configuration;
  }

  private synchronized FileSystem files() throws IOException {
    if (files == null) {
      files = fileSystem(new Path(root));
    }
    return files;
  }

  /** A checksum file could be left out of step by a kill; Parquet has checksums of its own. */
  private FileSystem fileSystem(Path path) throws IOException {
    Configuration configuration = configuration();
    URI address =
        path.toUri().getScheme() == null ? FileSystem.getDefaultUri(configuration) : path.toUri();
    if ("file".equals(address.getScheme()) && configuration.get("fs.file.impl") == null) {
      // Asking Hadoop for it would look up the user, which fails from Java 23 on.
      FileSystem disk = new RawLocalFileSystem();
      disk.initialize(address, configuration);
      return disk;
    }
    FileSystem found = path.getFileSystem(configuration);
    return found instanceof LocalFileSystem local ? local.getRaw() : found;
  }

  private interface Request<T> {
    T send() throws IOException;
  }

  /** Stores fail now and then. The failure starts the message. */
  private <T> T retrying(String failure, int attempts, Request<T> request) {
    for (int attempt = 1; ; attempt++) {
      try {
        return request.send();
      } catch (IOException | FSError e) {
        if (attempt == attempts) {
          String reason = Secrets.messageOf(e, settings);
          throw new UncheckedIOException(
              failure
                  + " "
                  + this
                  + ": "
                  + reason
                  + ". What is finished is kept; run the same command again.",
              new IOException(reason));
        }
      }
      try {
        Thread.sleep(PAUSE_MILLIS * attempt);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("The run was interrupted.");
      }
    }
  }

  /** If it fails, it removes the part that it wrote, and never a file that is whole. */
  public void write(String name, byte[] bytes) {
    try {
      write(name, bytes, ATTEMPTS);
    } catch (UncheckedIOException e) {
      try {
        if (read(name)
            .filter(
                left -> left.length < bytes.length && Arrays.mismatch(left, bytes) == left.length)
            .isPresent()) {
          delete(name);
        }
      } catch (UncheckedIOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
  }

  void write(String name, byte[] bytes, int attempts) {
    retrying(
        "Could not write " + name + " in",
        attempts,
        () -> {
          try (OutputStream out = files().create(new Path(root, name), true)) {
            out.write(bytes);
          }
          return true;
        });
  }

  public void write(String name, String text) {
    write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  Optional<byte[]> read(String name) {
    return retrying(
        "Could not read " + name + " in",
        ATTEMPTS,
        () -> {
          try (InputStream in = files().open(new Path(root, name))) {
            return Optional.of(in.readAllBytes());
          } catch (FileNotFoundException e) {
            return Optional.empty();
          }
        });
  }

  Optional<String> readText(String name) {
    return read(name).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
  }

  /** The names in a folder, sorted; "." is the directory itself. */
  List<String> list(String folder) {
    return retrying(
        "Could not list",
        ATTEMPTS,
        () -> {
          try {
            return Arrays.stream(files().listStatus(new Path(root, folder)))
                .map(FileStatus::getPath)
                .map(Path::getName)
                .sorted()
                .toList();
          } catch (FileNotFoundException e) {
            return List.of();
          }
        });
  }

  public void delete(String name) {
    retrying(
        "Could not delete " + name + " in",
        ATTEMPTS,
        () -> files().delete(new Path(root, name), false));
  }

  @Override
  public String toString() {
    return Text.withoutPassword(root.replaceFirst("^file:", ""));
  }
}
