package io.pitman.study.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pitman.ObjectStore;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LeaseTest {
  private static final Lease.Timing QUICK =
      new Lease.Timing(Duration.ofMillis(1100), Duration.ofSeconds(3), Duration.ofSeconds(4));

  @TempDir Path directory;

  private Storage storage(long listingMillis) {
    return new Storage(
        "store:" + directory,
        Map.of(
            "fs.store.impl",
            ObjectStore.class.getName(),
            "fs.store.impl.disable.cache",
            "true",
            ObjectStore.LISTING_MILLIS,
            Long.toString(listingMillis)));
  }

  private static void workUntilInterrupted() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
  }

  @AfterEach
  void restore() {
    ObjectStore.DOWN.set(false);
  }

  @Test
  void aListingSlowerThanTheLimitDoesNotHideALiveRun() {
    try (Lease first = new Lease(storage(0), QUICK)) {
      first.acquire();
      try (Lease second = new Lease(storage(4500), QUICK)) {
        assertThatThrownBy(second::acquire).hasMessageContaining("in use by a live run");
      }
      first.check();
    }
  }

  @Test
  void aLockFromAnotherMachineIsWaitedOut() {
    storage(0).write("locks/old", "running 7 process 1\n");
    try (Lease lease = new Lease(storage(0), QUICK)) {
      lease.acquire();
      assertThat(directory.resolve("locks/old")).doesNotExist();
    }
  }

  @Test
  @Timeout(60)
  void aRunThatCannotRenewItsLockStopsAndSaysSo() {
    try (Lease lease = new Lease(storage(0), QUICK)) {
      lease.acquire();
      ObjectStore.DOWN.set(true);
      assertThatThrownBy(() -> lease.guard(LeaseTest::workUntilInterrupted))
          .hasMessageContainingAll("may have lost", "503");
      assertThat(Thread.interrupted()).isFalse();
    }
  }

  @Test
  @Timeout(60)
  void soDoesOneWhoseLockWasRemoved() {
    try (Lease lease = new Lease(storage(0), QUICK)) {
      lease.acquire();
      storage(0).delete("locks/" + storage(0).list("locks").get(0));
      assertThatThrownBy(() -> lease.guard(LeaseTest::workUntilInterrupted))
          .hasMessageContaining("took this one for dead");
    }
  }

  @Test
  void aFailedWriteLeavesTheFinishedFile() {
    storage(0).write("block", "finished");
    ObjectStore.DOWN.set(true);
    assertThatThrownBy(() -> storage(0).write("block", "finished"))
        .hasMessageContaining("Could not write");
    assertThat(directory.resolve("block")).hasContent("finished");
  }
}
