package io.pitman;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * The local disk under the scheme {@code store:}, behaving as an object store does: a file appears
 * only when it is closed, a name takes one write a second, listings are slow, and some writes fail.
 */
public final class ObjectStore extends RawLocalFileSystem {
  public static final String KEY = "fs.store.key";
  public static final String WANTED_KEY = "fs.store.wanted.key";
  public static final String LISTING_MILLIS = "fs.store.listing.millis";

  /** Every write of this many fails; half of them after the file has arrived. */
  public static final String FAILS_EVERY = "fs.store.fails.every";

  /** While this is set, every write fails. */
  public static final AtomicBoolean DOWN = new AtomicBoolean();

  private static final AtomicLong WRITES = new AtomicLong();

  @Override
  public void initialize(URI uri, Configuration configuration) throws IOException {
    super.initialize(uri, configuration);
    if (!configuration.get(KEY, "").equals(configuration.get(WANTED_KEY, ""))) {
      throw new IOException("the key " + configuration.get(KEY) + " is refused");
    }
  }

  @Override
  public URI getUri() {
    return URI.create("store:///");
  }

  @Override
  public String getScheme() {
    return "store";
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    try {
      Thread.sleep(getConf().getLong(LISTING_MILLIS, 0));
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
    return super.listStatus(folder);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress) {
    return create(path, overwrite, buffer, copies, block, progress);
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress) {
    return new FSDataOutputStream(
        new ByteArrayOutputStream() {
          @Override
          public void close() throws IOException {
            put(pathToFile(path), toByteArray());
          }
        },
        null);
  }

  private void put(File file, byte[] bytes) throws IOException {
    long every = getConf().getLong(FAILS_EVERY, Long.MAX_VALUE);
    long number = WRITES.incrementAndGet();
    if (DOWN.get() || (number % every == 0 && number / every % 2 == 0)) {
      throw new IOException("503 Service Unavailable");
    }
    if (System.currentTimeMillis() - file.lastModified() < 1000) {
      throw new IOException("429 Too Many Requests");
    }
    Files.createDirectories(file.toPath().getParent());
    Files.move(
        Files.write(Files.createTempFile("upload", ""), bytes),
        file.toPath(),
        StandardCopyOption.REPLACE_EXISTING);
    if (number % every == 0) {
      throw new IOException("504 Gateway Timeout");
    }
  }
}
