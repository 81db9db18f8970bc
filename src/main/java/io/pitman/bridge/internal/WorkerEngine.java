package io.pitman.bridge.internal;

import io.pitman.internal.Bytes;
import io.pitman.resample.Engine;
import io.pitman.resample.internal.Job;
import java.io.Serializable;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Has Python run a job's shares in Spark's Python workers, for a server that takes no jars. */
record WorkerEngine(Consumer<Map<String, Object>> send, BlockingQueue<Request> answers)
    implements Engine {
  @Override
  public String name() {
    return "spark";
  }

  @Override
  public <S extends Serializable> S run(Job<S> job) {
    send.accept(Map.of("job", Replies.save(job), "shares", job.size()));
    try {
      return answers.take().list("summaries", String.class).stream()
          .map(saved -> Bytes.<S>read(Base64.getDecoder().decode(saved)))
          .reduce(job::merge)
          .orElseThrow();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted.");
    }
  }

  /** What a worker does. */
  static Map<String, Object> runShare(Request request) {
    Job<?> job = Replies.restore(request.text("job"), Job.class);
    return Map.of(
        "summary",
        Replies.save(
            job.runShare((int) request.whole("share"), (int) request.whole("shares"), () -> {})));
  }
}
