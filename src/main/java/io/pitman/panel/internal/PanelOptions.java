package io.pitman.panel.internal;

import io.pitman.analysis.internal.Option;
import io.pitman.panel.Panel;

/** The options that only the panel command has. */
public final class PanelOptions {
  public static final Option<String> UNIT =
      Option.text(
          "unit", "A,B", "What is followed over time. Several columns name one unit together.");
  public static final Option<String> TIME =
      Option.text("time", "COLUMN", "The period: a number or a date.");
  public static final Option<String> TREATMENT =
      Option.text(
          "treatment",
          "COLUMN",
          "1 in a unit's treated periods, and 0 in all others. It must stay on.");
  public static final Option<String> TREATED_LABEL =
      Option.text(
          "treated", "VALUE", "The treatment's label in treated periods. Default: 1, true or yes.");
  public static final Option<Panel.Control> CONTROL =
      Option.choice(
          "control",
          Panel.Control.NOT_YET,
          "Compare adopters with the units not yet treated, or with those that never are.");
  public static final Option<String> CLUSTER =
      Option.text("cluster", "A,B", "Relabel these groups of units, which adopt together.");
  public static final Option<String> STRATA =
      Option.text("strata", "COLUMN", "Compare and relabel units only within these groups.");
  public static final Option<Boolean> EVENT_STUDY =
      Option.flag(
          "event-study",
          "Add the effect at each time since adoption, with a band and a test of the periods before.");

  private PanelOptions() {}
}
