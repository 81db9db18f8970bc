package io.pitman.study.internal.store;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The file of a block. Each attempt writes under a name of its own, so that none can damage
 * another's.
 */
public record BlockFile(Block block, String path) {
  private static final String FOLDER = "results";
  private static final Pattern NAME =
      Pattern.compile("([0-9a-f]{16})-(\\d{10})-(\\d{10})(?:-[0-9a-f]{8})?\\.parquet");

  /** A store answers slowly, but many requests at once. */
  private static final int READERS = 16;

  public static BlockFile forAttempt(Block block) {
    return new BlockFile(
        block,
        String.format(
            Locale.ROOT,
            "%s/%s-%010d-%010d-%s.parquet",
            FOLDER,
            block.cellId(),
            block.first(),
            block.last(),
            UUID.randomUUID().toString().substring(0, 8)));
  }

  /** The files, whole or not, by cell and in order. */
  public static Map<String, List<BlockFile>> listed(Storage storage) {
    return storage.list(FOLDER).stream()
        .map(NAME::matcher)
        .filter(Matcher::matches)
        .map(
            name ->
                new BlockFile(
                    new Block(
                        name.group(1),
                        Long.parseLong(name.group(2)),
                        Long.parseLong(name.group(3))),
                    FOLDER + "/" + name.group()))
        .collect(Collectors.groupingBy(file -> file.block.cellId()));
  }

  /**
   * Reads many files at once, and hands over the rows of each in order: none if it is not whole.
   */
  public static void readAll(
      Storage storage, List<BlockFile> files, BiConsumer<BlockFile, List<Replicate>> action) {

    double[] firstLevels = Manifest.levelsOf(storage);
    ExecutorService pool = Executors.newFixedThreadPool(READERS);
    try {
      Deque<Future<List<Replicate>>> ahead = new ArrayDeque<>();
      for (int done = 0; done < files.size(); done++) {
        while (ahead.size() < READERS && done + ahead.size() < files.size()) {
          BlockFile file = files.get(done + ahead.size());
          ahead.add(pool.submit(() -> file.read(storage, firstLevels)));
        }
        action.accept(files.get(done), ahead.remove().get());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted.");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }

  /** A whole file has every replication of the block, for each of its methods. */
  private List<Replicate> read(Storage storage, double[] firstLevels) {
    return storage
        .read(path)
        .flatMap(bytes -> ResultFile.decode(bytes, firstLevels))
        .filter(
            rows ->
                rows.size()
                    == block.size() * rows.stream().map(Replicate::method).distinct().count())
        .orElse(List.of());
  }
}
