package io.pitman.bridge.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One request's line to the Python that made it. Python's functions are reached through the
 * thread's conversation, so that a job can travel to another process and find them there.
 */
final class Conversation {
  private static final ThreadLocal<Conversation> CURRENT = new ThreadLocal<>();

  record Answer(Request request, List<SentColumn> columns) {}

  private final Consumer<Map<String, Object>> send;
  private final BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();

  Conversation(Consumer<Map<String, Object>> send) {
    this.send = send;
  }

  static Conversation current() {
    return requireNonNull(
        CURRENT.get(), "Python's functions run only on the thread of their request");
  }

  <T> T during(Supplier<T> work) {
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.remove();
    }
  }

  void receive(Answer answer) {
    answers.add(answer);
  }

  /** Waits for Python's answer. An exception in the user's function comes back as a fault. */
  Answer ask(String kind, Map<String, Object> details) {
    send.accept(Map.of("ask", kind, "details", details));
    try {
      Answer answer = answers.take();
      if (answer.request.has("error")) {
        throw new InputException(answer.request.text("error"));
      }
      return answer;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted.");
    }
  }

  /** Python reads these bytes with NumPy. */
  static String packed(int bytes, Consumer<ByteBuffer> fill) {
    ByteBuffer buffer = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    fill.accept(buffer);
    return Base64.getEncoder().encodeToString(buffer.array());
  }

  static String packed(double[] numbers) {
    return packed(
        Math.multiplyExact(Double.BYTES, numbers.length),
        buffer -> buffer.asDoubleBuffer().put(numbers));
  }
}
