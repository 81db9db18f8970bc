package io.pitman.study;

import io.pitman.analysis.HypothesisTest;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.resample.Engine;
import io.pitman.study.internal.HadoopSettings;
import io.pitman.study.internal.Libraries;
import io.pitman.study.internal.StudyRun;
import io.pitman.study.internal.file.Places;
import io.pitman.study.internal.file.StudyOptions;
import io.pitman.study.internal.file.StudyPlan;
import io.pitman.study.internal.file.Yaml;
import io.pitman.study.internal.own.OwnProcedure;
import java.nio.file.Path;
import java.util.Map;

/**
 * A study file, ready to run. Running it again on the same directory computes only what is missing.
 */
public final class Study {
  private final StudyPlan plan;

  private Study(StudyPlan plan) {
    this.plan = plan;
  }

  /** Reads a study file. A data file that it names is looked for beside it. */
  public static Study read(Path file) {
    return new Study(StudyPlan.read(file.toString(), Map::of));
  }

  /** Reads a study file from any Hadoop file system that the engine's session can reach. */
  public static Study read(String location, Engine engine) {
    Libraries.require();
    return new Study(StudyPlan.read(location, () -> HadoopSettings.of(engine)));
  }

  /** Reads a study from YAML text. */
  public static Study parse(String yaml) {
    return new Study(
        new StudyPlan(Yaml.parse(yaml, "the study"), Places.HERE, Settings.NONE, null));
  }

  /** Sets the replications in each cell. */
  public Study withReplications(long replications) {
    return new Study(plan.with(StudyOptions.REPLICATIONS, replications));
  }

  /** Keeps the cells that match, as in {@code n=100,effect=0|0.5}. */
  public Study only(String selector) {
    return new Study(plan.with(StudyOptions.ONLY, selector));
  }

  /** Makes every draw, so that each p-value is the full one. */
  public Study withoutEarlyStopping() {
    return new Study(plan.with(StudyOptions.NO_EARLY_STOPPING, true));
  }

  /** Gives the data file that the design draws from. */
  public Study withData(Path file) {
    return new Study(plan.with(StudyOptions.DATA, file.toString()));
  }

  /**
   * Uses a design written in Java. The file's {@code design} must then be a name, which stands for
   * it in the directory. A directory refuses a design or a method whose code has changed.
   */
  public Study withDesign(Design design) {
    return new Study(plan.withDesign(design));
  }

  /**
   * Adds a function of your own as a method. The file may list the name among its own, to give it a
   * {@code when}.
   */
  public Study withMethod(String name, StudyMethod method) {
    return new Study(plan.withMethod(name, Analysis.of(new OwnProcedure(method))));
  }

  /**
   * Adds a test as a method, such as one of a {@link io.pitman.twosample.CustomParameter}. It takes
   * the study's seed and levels, and its draws unless it has its own. The file's {@code shared}
   * options do not apply to it.
   */
  public Study withMethod(String name, HypothesisTest<?> test) {
    return new Study(plan.withMethod(name, test.analysis()));
  }

  /** Finishes the study in a directory on any Hadoop file system, and writes its summary there. */
  public StudyResult run(String directory, Engine engine) {
    Libraries.require();
    return new StudyResult(new StudyRun(plan, directory, engine, note -> {}).run());
  }
}
