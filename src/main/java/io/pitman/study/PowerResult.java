package io.pitman.study;

import io.pitman.study.internal.power.PowerReport;
import java.util.List;

/** What {@link Power} found. */
public final class PowerResult {
  private final PowerReport report;

  PowerResult(PowerReport report) {
    this.report = report;
  }

  /** The power curve: each effect and size that was simulated, and then any solutions. */
  public List<Power.Point> points() {
    return List.copyOf(report.points());
  }

  /** The last point, which is the solution if one was asked for. */
  public Power.Point answer() {
    List<Power.Point> points = report.points();
    return points.get(points.size() - 1);
  }

  /** What puts the result in doubt, such as a size that is off, as sentences. */
  public List<String> warnings() {
    return report.warnings();
  }

  /** How the samples were made, as sentences. */
  public List<String> notes() {
    return report.notes();
  }

  /** A self-contained page with the curve, for a file or for {@code displayHTML}. */
  public String html() {
    return report.page().html();
  }

  /** A booktabs table of the points. */
  public String latex() {
    return report.latex();
  }

  /** The result as the command line prints it. */
  @Override
  public String toString() {
    return report.text();
  }
}
