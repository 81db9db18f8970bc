package io.pitman.study.internal.store;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps two live runs out of one directory, without an atomic operation or a shared clock. Each run
 * rewrites a file of its own twice a second; a file that stops changing belongs to a run that has
 * died.
 */
public final class Lease implements AutoCloseable {
  static final String FOLDER = "locks";

  private static final long BEAT_MILLIS = 500;
  private static final long DEAD_AFTER_NANOS = 4_000_000_000L;

  private final Storage storage;
  private final String name = UUID.randomUUID().toString();
  private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor();
  private final ScheduledFuture<?> beating;
  private volatile String state = "waiting";
  private volatile boolean lost;
  private long beats;

  public Lease(Storage storage) {
    this.storage = storage;
    beat();
    beating =
        heart.scheduleWithFixedDelay(
            this::beatIfAble, BEAT_MILLIS, BEAT_MILLIS, TimeUnit.MILLISECONDS);
  }

  /**
   * Waits out dead runs, and refuses beside a live one. Of two that start together, the lesser name
   * goes on.
   */
  public void acquire() {
    Map<String, String> seen = new HashMap<>();
    Map<String, Long> lastChange = new HashMap<>();
    for (List<String> others = others(); !others.isEmpty(); others = others()) {
      for (String other : others) {
        String content = storage.readText(FOLDER + "/" + other).orElse("");
        // It is empty for an instant in each beat.
        String before = content.isEmpty() ? null : seen.put(other, content);
        lastChange.putIfAbsent(other, System.nanoTime());
        if (before != null && !before.equals(content)) {
          if (content.startsWith("running") || other.compareTo(name) < 0) {
            throw new InputException(
                storage
                    + " is in use by a live run ("
                    + content.replaceFirst("^\\S+ \\d+ ", "").strip()
                    + "). Wait for it to end, or use another --out.");
          }
          lastChange.put(other, System.nanoTime());
        } else if (System.nanoTime() - requireNonNull(lastChange.get(other)) > DEAD_AFTER_NANOS) {
          storage.delete(FOLDER + "/" + other);
        }
      }
      LockSupport.parkNanos(100_000_000);
    }
    state = "running";
  }

  private List<String> others() {
    return storage.list(FOLDER).stream()
        .filter(other -> !other.equals(name) && !other.startsWith("."))
        .toList();
  }

  private void beat() {
    storage.write(
        FOLDER + "/" + name,
        state + " " + beats++ + " process " + ProcessHandle.current().pid() + "\n");
  }

  private void beatIfAble() {
    try {
      lost |= storage.read(FOLDER + "/" + name).isEmpty() && !others().isEmpty();
      if (!lost) {
        beat();
      }
    } catch (UncheckedIOException e) {
      // A store's passing fault must not end the heartbeat; a lasting one fails the run's own
      // writes.
      beats++;
    }
  }

  /** Fails if another run took this one for dead, as after a long suspension. */
  public void check() {
    if (lost) {
      throw new InputException(
          "Another run took over "
              + storage
              + " while this one was suspended. That run will finish the study.");
    }
  }

  /** Also runs a task every few seconds while the lease is held. */
  public ScheduledFuture<?> every(long seconds, Runnable task) {
    return heart.scheduleWithFixedDelay(task, seconds, seconds, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    beating.cancel(false);
    heart.shutdown();
    try {
      heart.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    storage.delete(FOLDER + "/" + name);
  }
}
