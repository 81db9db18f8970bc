package io.pitman.cli;

import io.pitman.InputException;
import io.pitman.internal.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The entry point of {@code submit/pitman} and of {@code spark-submit pitman.jar}. */
public final class Main {
  private Main() {}

  /**
   * Runs a command. The exit status is 0 on success, 2 for a fault in the input or options, and 1
   * otherwise.
   */
  public static void main(String[] arguments) {
    int status =
        run(
            arguments,
            new PrintStream(System.out, false, StandardCharsets.UTF_8),
            new PrintStream(System.err, true, StandardCharsets.UTF_8));
    // A cluster manager takes any call to exit, even with 0, for a failed job.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Runs a command and returns its exit status, for a program that embeds the command line. */
  public static int run(String[] arguments, PrintStream out, PrintStream err) {
    try {
      Optional<Invocation> invocation = Arguments.parse(arguments, out, err);
      if (invocation.isPresent()) {
        try (Runtimes runtimes = new Runtimes(invocation.get())) {
          invocation.get().command().run(invocation.get(), runtimes);
        }
      }
      if (out.checkError()) {
        throw new UncheckedIOException(
            "Could not write the result to standard output.", new IOException());
      }
      return 0;
    } catch (Exception | OutOfMemoryError | NoClassDefFoundError e) {
      return explain(e, List.of(arguments).contains("--verbose"), err);
    }
  }

  private static int explain(Throwable failure, boolean verbose, PrintStream err) {
    if (verbose) {
      failure.printStackTrace(err);
    }
    if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(cause -> String.valueOf(cause.getMessage()).contains("getSubject is"))) {
      err.println(
          "Error: This run needs Spark or Hadoop, which do not work on Java "
              + Runtime.version().feature()
              + ". Set JAVA_HOME to Java 17 or 21.");
      return 1;
    }
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      root = cause;
      if (cause instanceof InputException || cause instanceof UncheckedIOException) {
        err.println("Error: " + Text.withoutPassword(String.valueOf(cause.getMessage())));
        return cause instanceof InputException ? 2 : 1;
      }
      if (cause instanceof OutOfMemoryError) {
        err.println(
            "Error: Java ran out of memory. Give it more, as in PITMAN_JAVA_OPTIONS=-Xmx16g or spark-submit's --driver-memory.");
        return 1;
      }
    }
    if (failure instanceof NoClassDefFoundError
        && String.valueOf(failure.getMessage()).startsWith("org/apache/")) {
      err.println("Error: This run needs Spark's jars. Set SPARK_HOME, or use spark-submit.");
    } else {
      err.println(
          "Error: The run failed: "
              + root.toString().lines().findFirst().orElse("")
              + (verbose ? "" : " (--verbose shows the details)"));
    }
    return 1;
  }
}
