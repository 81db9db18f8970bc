package io.pitman.panel;

import io.pitman.analysis.ParameterTest;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.panel.internal.PanelOptions;
import io.pitman.panel.internal.PanelProcedure;
import io.pitman.twosample.internal.plan.TwoSampleOptions;
import java.util.List;

/**
 * Tests the average effect of a treatment that units adopt over time and keep, by dealing their
 * dates of adoption anew. The estimate is that of Callaway and Sant'Anna (2021), and it is
 * studentized.
 *
 * <pre>{@code
 * TestResult result = Panel.of("sales", "store", "month", "launched").withConfidenceSet().test(table);
 * }</pre>
 *
 * <p>By default the controls are the units not yet treated. There are 9,999 draws, the seed is 0
 * and the level 0.05. Units that lack a period, or are treated from the start, are left out and
 * named.
 *
 * <p>Running it throws {@link io.pitman.InputException} if a treatment switches off, or no adopter
 * has a control.
 *
 * <p>See "Difference-in-Differences with Multiple Time Periods", and Roth and Sant'Anna (2023),
 * "Efficient Estimation for Staggered Rollout Designs".
 */
public final class Panel extends ParameterTest<Panel> {
  private static final long serialVersionUID = 1L;

  /** The units that an adopter is compared with. */
  public enum Control {
    /** All that are still untreated in the period. */
    NOT_YET,
    /** Only those that never adopt. */
    NEVER
  }

  private Panel(Analysis analysis) {
    super(analysis);
  }

  /** For a long table. The treatment is 1, true or yes in a unit's treated periods. */
  public static Panel of(String outcome, String unit, String time, String treatment) {
    return new Panel(Analysis.of(new PanelProcedure()))
        .withOutcomes(outcome)
        .with(PanelOptions.UNIT, unit)
        .with(PanelOptions.TIME, time)
        .with(PanelOptions.TREATMENT, treatment);
  }

  /** Tests each of these outcomes. */
  public Panel withOutcomes(String... columns) {
    return with(CommonOptions.Y, List.of(columns));
  }

  /** Names the treatment's label in treated periods. */
  public Panel withTreated(String label) {
    return with(PanelOptions.TREATED_LABEL, label);
  }

  /** Sets the controls. */
  public Panel withControl(Control control) {
    return with(PanelOptions.CONTROL, control);
  }

  /**
   * Adds a result for each time since adoption, whose sets hold together, and a last one that tests
   * the periods before. Call {@link #run(io.pitman.table.Table)} for them.
   */
  public Panel withEventStudy() {
    return with(PanelOptions.EVENT_STUDY, true);
  }

  /** Relabels these groups of units, which adopt together. */
  public Panel withClusters(String column) {
    return with(PanelOptions.CLUSTER, column);
  }

  /** Compares and relabels units only within these groups. */
  public Panel withStrata(String column) {
    return with(PanelOptions.STRATA, column);
  }

  /** Weights the rows. A unit counts by the average of its periods' total weights. */
  public Panel withWeights(String column) {
    return with(TwoSampleOptions.WEIGHTS, column);
  }

  @Override
  protected Panel copy(Analysis changed) {
    return new Panel(changed);
  }
}
