package io.pitman.study.internal.file;

import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Draws;
import java.util.List;

/** The options that say what to do with a study, or change it without editing its file. */
public final class StudyOptions {
  /** A billion rows of results for each cell and method. */
  static final long MOST_REPLICATIONS = 1_000_000_000;

  public static final Option<Long> REPLICATIONS =
      Option.whole(
          "replications", "Replications in each cell. Default: the file's.", 1, MOST_REPLICATIONS);
  public static final Option<String> ONLY =
      Option.text("only", "KEY=VALUE,...", "Keep the cells that match; a|b gives a choice.");
  public static final Option<List<String>> METHODS = Option.names("methods", "Keep these methods.");
  public static final Option<Draws> DRAWS =
      Draws.option("Draws in each test. Default: the file's.");
  public static final Option<Long> SEED =
      Option.whole("seed", "The seed. Default: the file's.", Long.MIN_VALUE, Long.MAX_VALUE);
  public static final Option<Double> ALPHA =
      Option.fraction("alpha", "A", "The only level. Default: the file's levels.");
  public static final Option<Boolean> NO_EARLY_STOPPING =
      Option.flag("no-early-stopping", "Make every draw, for full p-values.");
  public static final Option<String> DATA =
      Option.text("data", "FILE", "The data file that the design draws from.");

  public static final Option<String> OUT =
      Option.text("out", "DIR", "The study's directory, on any Hadoop file system.");
  public static final Option<Boolean> DRY_RUN =
      Option.flag("dry-run", "Time a few replications, and estimate the core-hours.");
  public static final Option<Boolean> STATUS =
      Option.flag("status", "Summarize what is done so far, and compute nothing.");
  public static final Option<String> REPLAY =
      Option.text("replay", "CELL:REPLICATION", "Write that sample as CSV, and rerun it.");

  /** How an existing directory's manifest describes its design. No command lists it. */
  static final Option<String> STORED_DESIGN = Option.javaOnly("stored-design");

  public static final List<Option<?>> ALL =
      List.of(
          OUT,
          REPLICATIONS,
          ONLY,
          METHODS,
          DRAWS,
          SEED,
          ALPHA,
          NO_EARLY_STOPPING,
          DATA,
          CommonOptions.DEFAULTS,
          DRY_RUN,
          STATUS,
          REPLAY);

  private StudyOptions() {}
}
