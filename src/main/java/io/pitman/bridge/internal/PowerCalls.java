package io.pitman.bridge.internal;

import io.pitman.study.internal.power.PowerReport;
import io.pitman.study.internal.power.PowerRun;
import java.util.Map;

/** Runs power for Python, whose table arrives as a test's does. */
public final class PowerCalls {
  /** The key that turns a request for a test into one for its power. */
  public static final String ASKED = "power";

  private PowerCalls() {}

  public static Map<String, Object> reply(PowerRun run) {
    PowerReport report = run.run(note -> {});
    return Map.of(
        "rows", report.rows(),
        "warnings", report.warnings(),
        "notes", report.notes(),
        "text", report.text(),
        "latex", report.latex(),
        "page", Replies.save(report.page()));
  }
}
