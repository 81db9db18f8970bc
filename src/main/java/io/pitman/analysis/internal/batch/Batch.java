package io.pitman.analysis.internal.batch;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Procedure;
import io.pitman.analysis.internal.UserCode;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.big.InMemoryTable;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.internal.Version;
import io.pitman.table.Table;
import io.pitman.table.internal.Column;
import io.pitman.table.internal.typing.ReadingRemarks;
import io.pitman.table.internal.typing.TypedTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a test for each group and outcome, and adjusts across them. */
public final class Batch {

  /**
   * A group with more than this share of the rows has its draws shared out, instead of running on
   * one thread.
   */
  private static final double LARGE_GROUP_SHARE = 0.1;

  private Batch() {}

  public static List<TestResult> run(Analysis analysis, Table table, Context context) {
    return run(analysis, table, new ReadingRemarks(), context);
  }

  /** The results repeat what was already decided in reading the table. */
  public static List<TestResult> run(
      Analysis given, Table read, ReadingRemarks earlier, Context context) {
    TypedTable typed = given.validated().typed(read);
    typed.remarks().addAll(earlier);
    Analysis analysis = given.onClock();
    Table table = typed.table();
    analysis.columns().forEach(use -> table.column(use.name()));
    List<Findings> findings =
        analysis.settings().has(CommonOptions.BY)
            ? runGroups(analysis, table, context)
            : runOutcomes(analysis, table, context);
    remark(findings, typed.remarks());
    if (analysis.settings().get(CommonOptions.FIGURES)) {
      recordProvenance(findings, analysis, fingerprint(table, analysis));
    }
    return finish(analysis, findings, context.engine().name());
  }

  /** Of the columns in use alone, so that those of a condition do not change it. */
  private static String fingerprint(Table table, Analysis analysis) {
    Map<String, Column> used = new LinkedHashMap<>();
    analysis.columns().forEach(use -> used.put(use.name(), table.column(use.name())));
    return new Table(used, List.of()).fingerprint();
  }

  /** Adds what was decided in reading the columns to each finding that has a result. */
  public static List<Findings> remark(List<Findings> findings, ReadingRemarks remarks) {
    for (Findings finding : findings) {
      if (!finding.has(Keys.ERROR)) {
        finding.warnAll(remarks.warnings());
        remarks.notes().forEach(finding::note);
      }
    }
    return findings;
  }

  /** What a report needs to end with. */
  public static void recordProvenance(
      List<Findings> findings, Analysis analysis, String fingerprint) {
    List<String> arguments = new ArrayList<>(List.of(analysis.procedure().name(), "FILE"));
    analysis
        .settings()
        .without(CommonOptions.FIGURES)
        .given()
        .forEach(
            (name, value) ->
                arguments.addAll(
                    value instanceof Boolean
                        ? List.of("--" + name)
                        : List.of("--" + name, Option.format(value))));
    findings.forEach(
        finding ->
            finding
                .put(Keys.COMMAND, Text.commandLine(arguments))
                .put(Keys.FINGERPRINT, fingerprint));
  }

  /** Adjusts across the findings and stamps them. */
  public static List<TestResult> finish(Analysis analysis, List<Findings> findings, String engine) {
    if (adjustsAcrossRun(analysis)) {
      Multiplicity.adjust(findings, analysis.settings().get(CommonOptions.ADJUST));
    }
    return findings.stream().map(finding -> stamp(finding, engine)).toList();
  }

  /** A procedure adjusts its own family, and --adjust widens that to all groups and outcomes. */
  public static boolean adjustsAcrossRun(Analysis analysis) {
    Settings settings = analysis.settings();
    boolean repeated = settings.has(CommonOptions.BY) || settings.get(CommonOptions.Y).size() > 1;
    return repeated
        && !settings.get(CommonOptions.ADJUST).sharesDraws()
        && (settings.has(CommonOptions.ADJUST) || !analysis.procedure().formsOwnFamily(settings));
  }

  public static TestResult stamp(Findings finding, String engine) {
    return new TestResult(finding.put(Keys.ENGINE, engine).put(Keys.VERSION, Version.CURRENT));
  }

  private static List<Findings> runGroups(Analysis analysis, Table table, Context context) {
    List<String> by = analysis.settings().get(CommonOptions.BY);
    List<Groups.Group> groups = Groups.of(table, by);
    if (groups.isEmpty()) {
      throw noGroups(by);
    }
    Map<Integer, List<Findings>> done = new TreeMap<>();
    IntPredicate large = i -> groups.get(i).rows().length > LARGE_GROUP_SHARE * table.rows();
    done.putAll(runChosen(analysis, table, groups, i -> true, large, context));
    Analysis longer = LongTests.after(analysis, flattened(done.values())).orElse(null);
    if (longer != null) {
      // A test that no draw has reached yet is likely to go on to the cap.
      IntPredicate longest =
          i -> requireNonNull(done.get(i)).stream().anyMatch(Findings::isAtFloor);
      boolean few = Vectors.where(groups.size(), longest).length <= LongTests.MOST_SHARED;
      done.putAll(
          runChosen(
              longer,
              table,
              groups,
              i -> LongTests.areAmong(requireNonNull(done.get(i))),
              few ? large.or(longest) : large,
              context));
    }
    List<Findings> findings = flattened(done.values());
    int unlabelled = table.rows() - groups.stream().mapToInt(group -> group.rows().length).sum();
    if (unlabelled > 0) {
      findings.forEach(finding -> finding.warn(unlabelledWarning(unlabelled)));
    }
    return findings;
  }

  /** Runs groups side by side, apart from those whose draws are shared out. */
  private static Map<Integer, List<Findings>> runChosen(
      Analysis analysis,
      Table table,
      List<Groups.Group> groups,
      IntPredicate chosen,
      IntPredicate shared,
      Context context) {
    int[] small = Vectors.where(groups.size(), chosen.and(shared.negate()));
    Map<Integer, List<Findings>> done = new HashMap<>();
    if (small.length > 0) {
      done.putAll(
          context
              .engine()
              .run(new GroupJob(analysis, table, groups, small, context.stream()))
              .byGroup());
    }
    done.putAll(
        inTurn(
            IntStream.range(0, groups.size()).filter(chosen.and(shared)).boxed().toList(),
            context,
            i -> runGroup(analysis, table.select(groups.get(i).rows()), groups.get(i), context)));
    return done;
  }

  /** Runs one after another, as a series whose progress is that of them all. */
  private static <K> Map<K, List<Findings>> inTurn(
      List<K> keys, Context context, Function<K, List<Findings>> run) {
    Map<K, List<Findings>> done = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      K key = keys.get(i);
      Supplier<List<Findings>> work = () -> run.apply(key);
      done.put(
          key,
          keys.size() == 1
              ? work.get()
              : context.engine().progress().nthPart(i, keys.size(), work));
    }
    return done;
  }

  private static List<Findings> flattened(Collection<List<Findings>> parts) {
    return parts.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
  }

  public static InputException noGroups(List<String> by) {
    return new InputException(
        "No row has a value in every column of --by: " + Text.quoteAll(by) + ".");
  }

  public static String unlabelledWarning(long rows) {
    return "Left out of every group: " + Text.count(rows, "row") + " with no value for --by.";
  }

  /** One group's findings, from a table of its rows alone. */
  public static List<Findings> runGroup(
      Analysis analysis, Table rows, Groups.Group group, Context context) {
    return labelled(runOutcomes(analysis, rows, group.context(context)), analysis, group);
  }

  public static List<Findings> labelled(
      List<Findings> findings, Analysis analysis, Groups.Group group) {
    for (Findings finding : findings) {
      Map<String, String> by =
          new LinkedHashMap<>(group.named(analysis.settings().get(CommonOptions.BY)));
      by.putAll(finding.group());
      finding.put(Keys.BY, by);
    }
    return findings;
  }

  public static List<Findings> runOutcomes(Analysis analysis, Table table, Context context) {
    return forEachOutcome(analysis, context, one -> runOnce(one, table, context, false));
  }

  /** Narrows the analysis to each outcome in turn, unless they are to share their draws. */
  public static List<Findings> forEachOutcome(
      Analysis analysis, Context context, Function<Analysis, List<Findings>> run) {
    List<String> outcomes = analysis.settings().get(CommonOptions.Y);
    Function<Analysis, List<Findings>> whole =
        adjustsAcrossRun(analysis) ? run : one -> LongTests.inOwnFamily(one, run);
    if (outcomes.size() <= 1 || analysis.settings().get(CommonOptions.ADJUST).sharesDraws()) {
      try {
        return guarded(
            analysis, analysis.settings().has(CommonOptions.BY), () -> whole.apply(analysis));
      } catch (InputException e) {
        throw UserCode.original(e);
      }
    }
    Map<String, List<Findings>> done =
        inTurn(outcomes, context, outcome -> runOutcome(analysis, outcome, whole));
    // With groups, the family is that of all of them.
    if (!analysis.settings().has(CommonOptions.BY)) {
      List<String> capped =
          outcomes.stream()
              .filter(outcome -> LongTests.areAmong(requireNonNull(done.get(outcome))))
              .toList();
      LongTests.after(analysis, flattened(done.values()))
          .ifPresent(
              longer ->
                  done.putAll(
                      inTurn(capped, context, outcome -> runOutcome(longer, outcome, run))));
    }
    return flattened(done.values());
  }

  private static List<Findings> runOutcome(
      Analysis analysis, String outcome, Function<Analysis, List<Findings>> run) {
    return guarded(
            analysis, true, () -> run.apply(analysis.with(CommonOptions.Y, List.of(outcome))))
        .stream()
        .map(finding -> finding.has(Keys.OUTCOME) ? finding : finding.put(Keys.OUTCOME, outcome))
        .toList();
  }

  /** Runs the procedure once. As one of several, it reports a fault instead of throwing it. */
  public static List<Findings> runOnce(
      Analysis analysis, Table table, Context context, boolean oneOfSeveral) {
    return runOnce(analysis, new InMemoryTable(table, context.engine()), context, oneOfSeveral);
  }

  /** The same for a table that may be elsewhere, and may have more columns. */
  public static List<Findings> runOnce(
      Analysis analysis, BigTable table, Context context, boolean oneOfSeveral) {
    BigTable narrow = table.narrowed(analysis.procedure().columns(analysis.settings()));
    return guarded(
        analysis,
        oneOfSeveral,
        () ->
            narrow.rows() > BigTable.threshold()
                ? runBig(analysis, narrow, context, !oneOfSeveral)
                : runComplete(
                    analysis.procedure(),
                    analysis.settings(),
                    narrow.all(),
                    context,
                    !oneOfSeveral));
  }

  public static List<Findings> runBig(Analysis analysis, BigTable table, Context context) {
    return runBig(analysis, table, context, true);
  }

  private static List<Findings> runBig(
      Analysis analysis, BigTable table, Context context, boolean checksRounding) {
    CompleteRun collected =
        new CompleteRun(analysis.procedure(), analysis.settings(), checksRounding);
    Optional<List<Findings>> inPlace =
        analysis.procedure().runInPlace(table, analysis.settings(), context, collected);
    if (inPlace.isPresent()) {
      return inPlace.get();
    }
    BigTable.Reduction reduction = analysis.procedure().reduce(table, analysis.settings(), context);
    List<Findings> findings =
        runComplete(
            analysis.procedure(), reduction.settings(), reduction.table(), context, checksRounding);
    findings.forEach(reduction.annotation());
    return findings;
  }

  private static List<Findings> guarded(
      Analysis analysis, boolean oneOfSeveral, Supplier<List<Findings>> run) {
    try {
      return run.get();
    } catch (InputException e) {
      if (!oneOfSeveral) {
        throw e;
      }
      return List.of(new Findings(analysis.procedure().name()).put(Keys.ERROR, e.getMessage()));
    }
  }

  private static List<Findings> runComplete(
      Procedure procedure,
      Settings settings,
      Table given,
      Context context,
      boolean checksRounding) {
    return new CompleteRun(procedure, settings, checksRounding)
        .on(
            given,
            complete ->
                settings.get(CommonOptions.Y).size() > 1
                    ? procedure.runJointly(complete, settings, context)
                    : procedure.run(complete, settings, context));
  }
}
