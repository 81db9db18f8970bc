package io.pitman.cli;

import io.pitman.analysis.internal.Option;
import java.util.List;

/** A subcommand. */
interface Command {
  String name();

  String summary();

  List<String> examples();

  /** Its own options, apart from those that say how to read, run and write. */
  List<Option<?>> options();

  /** Which of {@link RunOptions} it takes. */
  List<Option<?>> runOptions();

  void run(Invocation invocation, Runtimes runtimes);
}
