package io.pitman.bridge.internal;

import io.pitman.internal.Bytes;
import io.pitman.resample.Engine;
import io.pitman.resample.internal.Job;
import java.io.Serializable;
import java.util.Base64;
import java.util.Map;

/**
 * Has Python run a job's shares in other Python processes, each with its own Java: for a Spark that
 * takes no jars, and for a study that calls Python's functions.
 */
record WorkerEngine() implements Engine {
  @Override
  public String name() {
    return "spark";
  }

  @Override
  public <S extends Serializable> S run(Job<S> job) {
    return Conversation.current()
        .ask("job", Map.of("job", Replies.save(job), "shares", job.size()))
        .request()
        .list("summaries", String.class)
        .stream()
        .map(saved -> Bytes.<S>read(Base64.getDecoder().decode(saved)))
        .reduce(job::merge)
        .orElseThrow();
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
