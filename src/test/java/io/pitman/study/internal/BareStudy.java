package io.pitman.study.internal;

import io.pitman.study.internal.file.Definition;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * A study's kernels on the common pool and this thread, with nothing stored: the yardstick for the
 * study engine.
 */
public final class BareStudy {
  private BareStudy() {}

  public static long run(Definition study, long replications) {
    List<Definition.Setting> cells = study.chosen();
    AtomicLong next = new AtomicLong();
    return IntStream.range(0, 2)
        .parallel()
        .mapToLong(
            thread -> {
              long rows = 0;
              for (long index = next.getAndIncrement();
                  index < replications * cells.size();
                  index = next.getAndIncrement()) {
                rows +=
                    study
                        .simulator()
                        .replicate(
                            cells.get((int) (index % cells.size())), index / cells.size() + 1)
                        .size();
              }
              return rows;
            })
        .sum();
  }
}
