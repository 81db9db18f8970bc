package io.pitman.study.internal;

import io.pitman.internal.Text;
import io.pitman.resample.internal.Job;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.store.Block;
import io.pitman.study.internal.store.BlockFile;
import io.pitman.study.internal.store.Replicate;
import io.pitman.study.internal.store.ResultFile;
import io.pitman.study.internal.store.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Computes blocks and writes each to its own file. Nothing returns to the driver but a count. */
record BlockJob(Simulator simulator, List<String> parameters, List<Work> blocks, Storage storage)
    implements Job<Long> {
  @Override
  public long size() {
    return blocks.size();
  }

  @Override
  public double cost() {
    return 1e9;
  }

  @Override
  public boolean isCoarse() {
    return true;
  }

  @Override
  public String description() {
    return "study, " + Text.count(size(), "block") + " of replications";
  }

  @Override
  public Worker<Long> worker() {
    return new Worker<>() {
      private long done;

      @Override
      public void process(long index) {
        Block block = blocks.get((int) index).block();
        Definition.Setting setting = blocks.get((int) index).setting();
        List<Replicate> rows = new ArrayList<>();
        for (long replication = block.first(); replication <= block.last(); replication++) {
          if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The run was interrupted.");
          }
          rows.addAll(simulator.replicate(setting, replication));
        }
        storage.write(
            BlockFile.forAttempt(block).path(),
            ResultFile.encode(setting.cell(), parameters, rows));
        done += block.size();
      }

      @Override
      public Long summary() {
        return done;
      }
    };
  }

  @Override
  public Long merge(Long left, Long right) {
    return left + right;
  }
}
