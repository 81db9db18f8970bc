package io.pitman.study.internal.store;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps two live runs out of one directory, without an atomic operation or a shared clock. Each run
 * keeps rewriting a file of its own. A file that stops changing belongs to a run that has died, and
 * a run that cannot rewrite its file stops before another could take it for dead.
 */
public final class Lease implements AutoCloseable {
  static final String FOLDER = "locks";

  /**
   * The pause between beats, how long a run goes on without one, and when others take it for dead.
   */
  record Timing(Duration beat, Duration held, Duration dead) {
    static final Timing USUAL =
        new Timing(Duration.ofSeconds(2), Duration.ofSeconds(15), Duration.ofSeconds(20));
  }

  private static final Pattern OWNER = Pattern.compile("process (\\d{1,18})(?: on (\\S+))?");

  private final Storage storage;
  private final Timing timing;
  private final String name = UUID.randomUUID().toString();
  private final String machine = machine();

  /** One thread beats and one watches, since a beat can hang. Nothing else runs here. */
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2);

  private final List<Future<?>> tasks;
  private volatile String state = "waiting";
  private volatile long lastBeat;
  private volatile String lastFault = "";
  private @Nullable String lost;
  private @Nullable Thread working;
  private long beats;

  public Lease(Storage storage) {
    this(storage, Timing.USUAL);
  }

  Lease(Storage storage, Timing timing) {
    this.storage = storage;
    this.timing = timing;
    storage.write(file(name), content());
    lastBeat = System.nanoTime();
    long pause = timing.beat.toMillis();
    tasks =
        List.of(
            threads.scheduleWithFixedDelay(this::beat, pause, pause, TimeUnit.MILLISECONDS),
            threads.scheduleWithFixedDelay(this::watch, pause, pause / 4, TimeUnit.MILLISECONDS));
  }

  /** Names the processes that this one can see, where the system tells; otherwise no others. */
  private static String machine() {
    try {
      return UUID.nameUUIDFromBytes(
              (Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                      + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
                      + System.getProperty("user.name"))
                  .getBytes(StandardCharsets.UTF_8))
          .toString();
    } catch (IOException | UnsupportedOperationException e) {
      return UUID.randomUUID().toString();
    }
  }

  private static String file(String run) {
    return FOLDER + "/" + run;
  }

  private String content() {
    return state
        + " "
        + beats++
        + " process "
        + ProcessHandle.current().pid()
        + " on "
        + machine
        + "\n";
  }

  /**
   * Waits out dead runs, and refuses beside a live one. Of two that start together, the lesser name
   * goes on.
   */
  public void acquire() {
    for (List<String> others = others(); !others.isEmpty(); others = others()) {

      others.forEach(this::outwait);
    }
    state = "running";
    check();
  }

  private void outwait(String other) {
    String seen = "";
    long lastChange = System.nanoTime();
    while (true) {
      long asked = System.nanoTime();
      String content = storage.readText(file(other)).orElse(null);
      if (content == null) {
        return;
      }
      Matcher owner = OWNER.matcher(content);
      boolean named = owner.find();
      // On a local disk it is empty for an instant in each beat.
      if (!content.isEmpty() && !content.equals(seen)) {
        if (!seen.isEmpty() && (content.startsWith("running") || other.compareTo(name) < 0)) {
          throw new InputException(
              storage
                  + " is in use by a live run"
                  + (named ? " (process " + owner.group(1) + ")" : "")
                  + ". Wait for it to end, or use another --out.");
        }
        seen = content;
        lastChange = System.nanoTime();
      }
      boolean ended =
          named
              && machine.equals(owner.group(2))
              && ProcessHandle.of(Long.parseLong(owner.group(1))).isEmpty();
      if (ended || asked - lastChange > timing.dead.toNanos()) {
        storage.delete(file(other));
        return;
      }
      LockSupport.parkNanos(timing.beat.toNanos() / 8);
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The run was interrupted.");
      }
    }
  }

  private List<String> others() {
    return storage.list(FOLDER).stream()
        .filter(other -> !other.equals(name) && !other.startsWith("."))
        .toList();
  }

  private void beat() {
    long start = System.nanoTime();
    try {
      if (storage.read(file(name)).isEmpty()) {
        lose("Another run took this one for dead and removed its lock");
      } else if (!isLost()) {
        storage.write(file(name), content().getBytes(StandardCharsets.UTF_8), 1);
        lastBeat = start;
      }
    } catch (RuntimeException e) {
      // A passing fault must not end the beats, and the watch sees a lasting one.
      lastFault =
          e instanceof UncheckedIOException fault
              ? " (" + requireNonNull(fault.getCause()).getMessage() + ")"
              : "";
    }
  }

  private void watch() {
    if (System.nanoTime() - lastBeat > timing.held.toNanos()) {
      lose("Its lock could not be renewed for " + timing.held.toSeconds() + " s" + lastFault);
    }
  }

  private synchronized void lose(String reason) {
    if (lost == null) {
      lost = reason;
      if (working != null) {
        working.interrupt();
      }
    }
  }

  private synchronized boolean isLost() {
    return lost != null;
  }

  /** Fails if another run may be in the directory. */
  public synchronized void check() {
    watch();
    if (lost != null) {
      throw new UncheckedIOException(
          "This run stopped, because it may have lost its hold on "
              + storage
              + ". "
              + lost
              + ". What is finished is kept; run the same command again.",
          new IOException(lost));
    }
  }

  /** Does long work, and interrupts it if the lease is lost. */
  public void guard(Runnable work) {
    synchronized (this) {
      check();
      working = Thread.currentThread();
    }
    try {
      work.run();
    } finally {
      release();
    }
  }

  /** The loss of the lease replaces whatever its interrupt caused. */
  private synchronized void release() {
    working = null;
    if (lost != null) {
      Thread.interrupted();
    }
    check();
  }

  @Override
  public void close() {
    tasks.forEach(task -> task.cancel(false));
    threads.shutdown();
    boolean interrupted = Thread.interrupted();
    try {
      threads.awaitTermination(timing.held.toMillis(), TimeUnit.MILLISECONDS);
      storage.delete(file(name));
    } catch (InterruptedException e) {
      interrupted = true;
    } catch (UncheckedIOException e) {
      // The next run waits out a lock that is left.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
