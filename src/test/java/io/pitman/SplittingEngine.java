package io.pitman;

import static org.assertj.core.api.Assertions.assertThat;

import io.pitman.resample.Engine;
import io.pitman.resample.internal.Job;
import java.io.Serializable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Three threads that really share each job, however small: blocks are short, and none starts alone.
 */
final class SplittingEngine implements Engine {
  final AtomicInteger jobsSplit = new AtomicInteger();

  @Override
  public String name() {
    return "local";
  }

  @Override
  public <S extends Serializable> S run(Job<S> job) {
    if (job.size() < 2) {
      return Engine.threads(1).run(job);
    }
    jobsSplit.incrementAndGet();
    return Engine.threads(3).run(new InShortBlocks<>(job, new CountDownLatch(2)));
  }

  private record InShortBlocks<S extends Serializable>(Job<S> job, CountDownLatch started)
      implements Job<S> {
    @Override
    public long size() {
      return job.size();
    }

    @Override
    public double cost() {
      return job.cost();
    }

    @Override
    public long blockSize() {
      return Math.min(7, size() / 2);
    }

    @Override
    public S merge(S left, S right) {
      return job.merge(left, right);
    }

    @Override
    public Worker<S> worker() {
      Worker<S> worker = job.worker();
      return new Worker<>() {
        @Override
        public void process(long index) {
          started.countDown();
          try {
            assertThat(started.await(1, TimeUnit.MINUTES))
                .as("a second thread takes a block")
                .isTrue();
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
          worker.process(index);
        }

        @Override
        public S summary() {
          return worker.summary();
        }
      };
    }
  }
}
