package io.pitman.study.internal;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.batch.Multiplicity;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.internal.Text;
import io.pitman.report.internal.format.Csv;
import io.pitman.report.internal.save.FileSet;
import io.pitman.report.internal.save.RunFiles;
import io.pitman.resample.Engine;
import io.pitman.study.internal.design.ResampledDesign;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.Selector;
import io.pitman.study.internal.file.StudyPlan;
import io.pitman.study.internal.store.Block;
import io.pitman.study.internal.store.BlockFile;
import io.pitman.study.internal.store.Lease;
import io.pitman.study.internal.store.Manifest;
import io.pitman.study.internal.store.Replicate;
import io.pitman.study.internal.store.ResultFile;
import io.pitman.study.internal.store.Storage;
import io.pitman.study.internal.summary.Summary;
import io.pitman.table.Table;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One run of a study on a directory: finds what is missing, computes it, and summarizes. */
public final class StudyRun {
  private static final String STATUS = "status.txt";
  private static final int STATUS_SECONDS = 30;

  /** All that a run may write or delete in its directory. The user may keep other files there. */
  private static final String OWN_FILES =
      "{{summary,failures,cdf,replay-*}.csv,{study,data}.json,status.txt,added,results,locks}";

  private final Definition study;
  private final Storage storage;
  private final Engine engine;
  private final Consumer<String> log;

  public StudyRun(StudyPlan plan, String directory, Engine engine, Consumer<String> log) {
    this(plan, new Storage(directory, HadoopSettings.of(engine)), engine, log);
  }

  public StudyRun(StudyPlan plan, Storage storage, Engine engine, Consumer<String> log) {
    this(definition(plan, storage), storage, engine, log);
  }

  private static Definition definition(StudyPlan plan, Storage storage) {
    files(plan, Optional.of(storage.toString()));
    return plan.in(storage).definition();
  }

  public StudyRun(Definition asked, Storage storage, Engine engine, Consumer<String> log) {
    this.storage = storage;
    this.engine = engine;
    this.log = log;
    Manifest.check(storage, asked.identity());
    double[] begunWith = Manifest.levelsOf(storage);
    this.study = begunWith.length == 0 ? asked : asked.withFirstLevel(begunWith[0]);
  }

  /** What the study reads and writes. It refuses a directory that would overwrite an input. */
  public static RunFiles files(StudyPlan plan, Optional<String> directory) {
    RunFiles files = new RunFiles(plan.inputs().stream().map(FileSet::ofSource).toList());
    directory.ifPresent(out -> reserve(files, out));
    return files;
  }

  public static void reserve(RunFiles files, String directory) {
    files.reserve("--out", new FileSet(directory, OWN_FILES));
  }

  public Definition study() {
    return study;
  }

  public Summary run() {
    try (Lease lease = new Lease(storage)) {
      lease.acquire();
      Manifest.claim(storage, study.identity());
      List<Work> gaps = gaps(file -> storage.delete(file.path()));
      if (!gaps.isEmpty()) {
        lease.guard(() -> compute(gaps));
      }
      Summary summary = Summary.of(study, storage);
      lease.check();
      if (summary.missing() > 0) {
        throw new InputException(
            progress(summary.missing())
                + " Executors wrote the rest where the driver cannot see it. Give --out a directory that all of them share.");
      }
      summary.surplus().forEach(this::prune);
      summary.files().forEach(storage::write);
      storage.write(STATUS, progress(0) + "\n");
      return summary;
    }
  }

  /** Takes out of a file the methods that another file repeats, or that were computed again. */
  private void prune(Summary.Surplus surplus) {
    BlockFile.readAll(
        storage,
        List.of(surplus.file()),
        (file, rows) -> {
          List<Replicate> kept =
              rows.stream().filter(row -> !surplus.methods().contains(row.method())).toList();
          if (!kept.isEmpty()) {
            storage.write(
                BlockFile.forAttempt(file.block()).path(),
                ResultFile.encode(surplus.cell(), study.parameters(), kept));
          }
          storage.delete(file.path());
        });
  }

  private void compute(List<Work> gaps) {
    if (study.simulator().design() instanceof ResampledDesign resampled) {
      resampled.refuseIfRetired();
    }
    long missing = Work.replications(gaps);
    if (missing < total()) {
      log.accept("Resuming. " + progress(missing));
    }
    storage.write(STATUS, progress(missing) + "\n");
    List<Work> blocks = Schedule.split(gaps, Schedule.time(study.simulator(), gaps, 0.02, 10));
    Set<BlockFile> earlier = Set.copyOf(listed());
    ScheduledExecutorService reporter = Executors.newSingleThreadScheduledExecutor();
    ScheduledFuture<?> reports =
        reporter.scheduleWithFixedDelay(
            () -> reportIfAble(blocks, earlier), STATUS_SECONDS, STATUS_SECONDS, TimeUnit.SECONDS);
    try {
      engine.run(new BlockJob(study.simulator(), study.parameters(), blocks, storage));

    } finally {
      reports.cancel(false);
      reporter.shutdown();
      awaitEnd(reporter);
    }
  }

  private void reportIfAble(List<Work> blocks, Set<BlockFile> earlier) {
    try {
      Set<Block> written =
          listed().stream()
              .filter(file -> !earlier.contains(file))
              .map(BlockFile::block)
              .collect(Collectors.toSet());
      List<Work> left = blocks.stream().filter(work -> !written.contains(work.block())).toList();
      storage.write(STATUS, progress(Work.replications(left)) + "\n");
    } catch (UncheckedIOException e) {
      log.accept("The study goes on, although " + STATUS + " could not be brought up to date.");
    }
  }

  /** Waits for a progress report under way, which could otherwise overwrite the final status. */
  private static void awaitEnd(ExecutorService reporter) {
    try {
      reporter.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** What the directory holds so far. It changes nothing, so it is safe beside a live run. */
  public Summary status() {
    Summary summary = Summary.of(study, storage);
    log.accept(progress(summary.missing()));
    return summary;
  }

  /** Each stored replication that the summary counts, as a row. */
  public List<Map<String, @Nullable Object>> replications() {
    return Summary.replications(study, storage);
  }

  /** The replications still to compute, once damaged files are set aside. */
  List<Work> gaps(Consumer<BlockFile> onDamaged) {
    Map<String, Definition.Setting> cells =
        study.chosen().stream()
            .collect(Collectors.toMap(Definition.Setting::id, setting -> setting));
    Map<String, Map<String, List<Block>>> done = new HashMap<>();
    BlockFile.readAll(
        storage,
        listed(),
        (file, rows) -> {
          if (rows.isEmpty()) {
            onDamaged.accept(file);
          }
          String cell = file.block().cellId();
          for (String method :
              study.simulator().usable(requireNonNull(cells.get(cell)), rows).keySet()) {
            done.computeIfAbsent(cell, unused -> new HashMap<>())
                .computeIfAbsent(method, unused -> new ArrayList<>())
                .add(file.block());
          }
        });
    return gapsBeside(study, done);
  }

  private static List<Work> gapsBeside(
      Definition study, Map<String, Map<String, List<Block>>> done) {
    return study.chosen().stream()
        .flatMap(
            setting ->
                Work.missing(
                    setting, done.getOrDefault(setting.id(), Map.of()), study.replications())
                    .stream())
        .toList();
  }

  private List<BlockFile> listed() {
    Map<String, List<BlockFile>> listed = BlockFile.listed(storage);
    return study.chosen().stream()
        .flatMap(setting -> listed.getOrDefault(setting.id(), List.of()).stream())
        .toList();
  }

  private long total() {
    return study.chosen().size() * study.replications();
  }

  private String progress(long missing) {
    return (missing == 0 ? "The study is finished: " : "The study is unfinished: ")
        + Text.count(total() - missing)
        + " of "
        + Text.count(total(), "replication")
        + " in "
        + Text.count(study.chosen().size(), "cell")
        + " are done.";
  }

  /** Times a few replications, and says what the rest would cost. */
  public static Map<String, Object> dryRun(Definition study, @Nullable StudyRun run) {
    List<Work> gaps = run != null ? run.gaps(block -> {}) : gapsBeside(study, Map.of());
    Map<String, Object> estimate = new LinkedHashMap<>();
    estimate.put("cells", (long) study.chosen().size());
    estimate.put("replications", study.chosen().size() * study.replications());
    estimate.put("replications_left", Work.replications(gaps));
    estimate.put(
        "core_hours",
        Schedule.totalSeconds(gaps, Schedule.time(study.simulator(), gaps, 0.2, 4)) / 3600);
    return estimate;
  }

  /** Writes one replication's sample as CSV, and runs each method on it again. */
  public List<TestResult> replay(String address) {
    int colon = address.lastIndexOf(':');
    if (colon < 0 || !address.substring(colon + 1).matches("0*[1-9]\\d{0,9}")) {
      throw new InputException(
          "--replay must be CELL:REPLICATION, such as 3:17 or n=100,effect=0:17. Both count from 1.");
    }
    String cell = address.substring(0, colon);
    long replication = Long.parseLong(address.substring(colon + 1));
    List<Definition.Setting> matching =
        study.settings().stream()
            .filter(
                cell.matches("\\d{1,9}")
                    ? setting -> setting.number() == Integer.parseInt(cell)
                    : setting ->
                        setting.chosen()
                            && Selector.parse(cell, study.parameters()).matches(setting.cell()))
            .toList();
    if (matching.size() != 1) {
      throw new InputException(
          "--replay must name one cell, and "
              + Text.quote(cell)
              + " matches "
              + matching.size()
              + ". Give its number from the summary's cell column, or all its parameters.");
    }
    Definition.Setting setting = matching.get(0);
    Table sample = study.simulator().sample(setting, replication);
    String file = "replay-" + setting.number() + "-" + replication + ".csv";
    storage.write(file, Csv.of(sample));
    log.accept(
        "The sample of cell "
            + setting.cell()
            + ", replication "
            + replication
            + " is in "
            + storage
            + "/"
            + file
            + ".");
    return setting.methods().stream()
        .map(
            method -> {
              Findings findings;
              try {
                double level = study.simulator().levels()[0];
                findings = study.simulator().test(method, sample, setting, replication, level);
                // A function, or a family of outcomes, gives a p-value and no decision.
                if (!findings.has(Keys.ALPHA)) {
                  findings
                      .put(Keys.REJECT, Multiplicity.rejects(findings.number(Keys.P_VALUE), level))
                      .put(Keys.ALPHA, level);
                }
              } catch (CancellationException e) {
                throw e;
              } catch (RuntimeException e) {
                findings =
                    new Findings(method.analysis().procedure().name())
                        .put(Keys.ERROR, Simulator.messageOf(e));
              }
              return Batch.stamp(findings.put(Keys.CHECK, method.name()), "local");
            })
        .toList();
  }
}
