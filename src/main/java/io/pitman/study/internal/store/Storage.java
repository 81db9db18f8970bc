package io.pitman.study.internal.store;

import io.pitman.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A study's directory, through the few operations that every object store has: put, get, list and
 * delete.
 */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String root;
  private final HashMap<String, String> settings;
  private transient @Nullable FileSystem files;

  public Storage(String location, Map<String, String> settings) {
    this.settings = new HashMap<>(settings);
    try {
      Path path = new Path(location);
      root = path.getFileSystem(configuration()).makeQualified(path).toString();
      if (files().exists(new Path(root)) && !files().getFileStatus(new Path(root)).isDirectory()) {
        throw new InputException(location + " is a file. Give --out a directory.");
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException("Cannot use the directory " + location + ": " + e.getMessage(), e);
    }
  }

  private Configuration configuration() {
    Configuration configuration = new Configuration(settings.isEmpty());
    settings.forEach(configuration::set);
    return configuration;
  }

  private synchronized FileSystem files() throws IOException {
    if (files == null) {
      FileSystem found = new Path(root).getFileSystem(configuration());
      // A checksum file could be left out of step by a kill; Parquet has checksums of its own.
      files = found instanceof LocalFileSystem local ? local.getRaw() : found;
    }
    return files;
  }

  public void write(String name, byte[] bytes) {
    try (OutputStream out = files().create(new Path(root, name), true)) {
      out.write(bytes);
    } catch (IOException | FSError e) {
      delete(name);
      throw new UncheckedIOException(
          "Could not write "
              + name
              + " in "
              + this
              + ": "
              + e.getMessage()
              + ". What is finished is kept; run the same command again.",
          new IOException(e));
    }
  }

  public void write(String name, String text) {
    write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  Optional<byte[]> read(String name) {
    try (InputStream in = files().open(new Path(root, name))) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Could not read " + name + " in " + this + ": " + e.getMessage(), e);
    }
  }

  Optional<String> readText(String name) {
    return read(name).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
  }

  /** The names in a folder, sorted; "." is the directory itself. */
  List<String> list(String folder) {
    try {
      return Arrays.stream(files().listStatus(new Path(root, folder)))
          .map(FileStatus::getPath)
          .map(Path::getName)
          .sorted()
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException("Could not list " + this + ": " + e.getMessage(), e);
    }
  }

  public void delete(String name) {
    try {
      files().delete(new Path(root, name), false);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Could not delete " + name + " in " + this + ": " + e.getMessage(), e);
    }
  }

  @Override
  public String toString() {
    return root.replaceFirst("^file:", "");
  }
}
