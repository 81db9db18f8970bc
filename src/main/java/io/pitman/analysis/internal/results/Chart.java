package io.pitman.analysis.internal.results;

import io.pitman.internal.Vectors;
import java.io.Serializable;
import java.util.List;

/**
 * A figure as data, so that tests can describe one without knowing how it is drawn.
 *
 * @param facets small charts that are drawn in its place, two in a row
 */
public record Chart(
    String title,
    String xLabel,
    String yLabel,
    List<String> rowLabels,
    List<Series> series,
    List<Chart> facets)
    implements Serializable {
  public Chart(
      String title, String xLabel, String yLabel, List<String> rowLabels, List<Series> series) {
    this(title, xLabel, yLabel, rowLabels, series, List.of());
  }

  /**
   * The facets share their scales and the first one's legend, so each must list the same series.
   */
  public static Chart ofFacets(String title, List<Chart> facets) {
    return new Chart(
        title,
        "",
        "",
        List.of(),
        facets.stream().flatMap(facet -> facet.series.stream()).toList(),
        List.copyOf(facets));
  }

  /** How a series is drawn. */
  public enum Style {
    LINE,
    STEPS,
    POINTS,
    HOLLOW_POINTS,
    LINE_AND_POINTS,
    BARS,
    GUIDE,
    BAND,
    VERTICAL_RULES,
    HORIZONTAL_RULES,
    INTERVALS
  }

  /**
   * Points, with a range about each for bands and intervals. An empty label stays out of the
   * legend.
   */
  public record Series(
      Style style, String label, double[] x, double[] y, double[] low, double[] high)
      implements Serializable {
    public static Series of(Style style, String label, double[] x, double[] y) {
      return new Series(style, label, x, y, y, y);
    }

    public static Series vertical(String label, double... at) {
      return of(Style.VERTICAL_RULES, label, at, at);
    }

    public static Series horizontal(String label, double... at) {
      return of(Style.HORIZONTAL_RULES, label, at, at);
    }
  }

  public static Chart of(String title, String xLabel, String yLabel, Series... series) {
    return new Chart(title, xLabel, yLabel, List.of(), List.of(series));
  }

  /** Evenly spaced points, both ends included. */
  public static double[] grid(double from, double to, int points) {
    return Vectors.generate(points, i -> from + (to - from) * i / (points - 1));
  }
}
