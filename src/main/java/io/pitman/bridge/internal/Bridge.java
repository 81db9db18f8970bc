package io.pitman.bridge.internal;

import io.pitman.internal.Version;
import io.pitman.report.internal.format.Json;
import io.pitman.resample.Engine;
import io.pitman.resample.internal.LocalEngine;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The Java process of the Python package. It talks only through its standard input and output, so
 * no other process can reach it, and it ends when they close. Each request runs on a thread of its
 * own.
 */
public final class Bridge {
  private static final long QUIET_NANOS = 2_000_000_000L;
  private static final long REPORT_NANOS = 500_000_000L;

  private record Call(Thread thread, Conversation conversation) {}

  private final PrintStream out =
      new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);

  private final Map<Long, Call> calls = new ConcurrentHashMap<>();

  private Bridge() {}

  public static void main(String[] arguments) throws InterruptedException {
    System.setOut(System.err);
    Bridge bridge = new Bridge();
    bridge.send(0, Map.of("version", Version.CURRENT));
    try (FileInputStream in = new FileInputStream(FileDescriptor.in)) {
      bridge.serve(new Wire(in.getChannel()));
    } catch (IOException e) {
      // Python has ended. A study needs a moment to give up its lock.
      List<Call> running = List.copyOf(bridge.calls.values());
      running.forEach(call -> call.thread.interrupt());
      for (Call call : running) {
        call.thread.join(2000);
      }
    } catch (OutOfMemoryError | RuntimeException e) {
      // The rest of that request cannot be told from the next, so Python must start again.
      bridge.send(0, Replies.fault(e));
    }
    System.exit(0);
  }

  private void serve(Wire wire) throws IOException {
    while (true) {
      Request request = wire.request();
      long id = request.whole("id");
      Optional<Call> running = Optional.ofNullable(calls.get(id));
      switch (request.text("call")) {
        case "cancel" -> running.ifPresent(call -> call.thread.interrupt());
        case "answer" -> {
          Conversation.Answer answer = new Conversation.Answer(request, wire.columns(request));
          running.ifPresent(call -> call.conversation.receive(answer));
        }
        default -> start(id, request, wire.columns(request));
      }
    }
  }

  private void start(long id, Request request, List<SentColumn> columns) {
    Conversation conversation = new Conversation(message -> send(id, message));
    Thread thread =
        new Thread(
            () -> {
              Map<String, Object> reply =
                  conversation.during(
                      () -> Replies.attempt(() -> answer(request, columns, engine(id, request))));
              calls.remove(id);
              send(id, Map.of("reply", reply));
            });
    thread.setUncaughtExceptionHandler(
        (dead, failure) -> send(id, Map.of("reply", Replies.fault(failure))));
    calls.put(id, new Call(thread, conversation));
    thread.start();
  }

  private Engine engine(long id, Request request) {
    if (request.has("workers")) {
      return new WorkerEngine();
    }
    AtomicLong nextReport = new AtomicLong(System.nanoTime() + QUIET_NANOS);
    int count =
        request.has("threads")
            ? (int) request.whole("threads")
            : Runtime.getRuntime().availableProcessors();
    return new LocalEngine(
        count,
        (done, total) -> {
          long due = nextReport.get();
          if (System.nanoTime() >= due
              && nextReport.compareAndSet(due, System.nanoTime() + REPORT_NANOS)) {
            send(id, Map.of("progress", (double) done / total));
          }
        });
  }

  private static Map<String, Object> answer(
      Request request, List<SentColumn> columns, Engine engine) {
    return switch (request.text("call")) {
      case "catalog" -> Replies.catalog();
      case "columns" -> TestCalls.columns(request);
      case "test" -> TestCalls.run(request, columns, engine);
      case "some-groups" -> TestCalls.someGroups(request, columns);
      case "all-groups" -> TestCalls.allGroups(request);
      case "rows" -> TestCalls.rows(request);
      case "render" -> Replies.render(request);
      case "study" -> StudyCalls.run(request, engine);
      case "study-page" -> StudyCalls.render(request);
      case "share" -> WorkerEngine.runShare(request);
      default -> throw new IllegalArgumentException(request.text("call"));
    };
  }

  private void send(long id, Map<String, Object> message) {
    String line = Json.of(List.of(id, message)) + "\n";
    synchronized (out) {
      out.writeBytes(line.getBytes(StandardCharsets.US_ASCII));
      out.flush();
    }
  }
}
