package io.pitman.report.internal.figure;

import io.pitman.analysis.internal.results.Chart;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYBarDataset;
import org.jspecify.annotations.Nullable;

/**
 * Builds a chart's plot. Series differ in dash and marker as well as colour, so they survive
 * greyscale.
 */
final class Plots {
  private static final Color[] COLOURS = {
    new Color(0x0b5394),
    new Color(0xd55e00),
    new Color(0x222222),
    new Color(0x009e73),
    new Color(0xb0508e),
    new Color(0xb08800),
    new Color(0x3aa0d8)
  };
  private static final float[][] DASHES = {
    {1, 0}, {7, 4}, {2, 3}, {9, 3, 2, 3}, {4, 2}, {12, 4}, {2, 6}
  };
  private static final Shape[] MARKERS = {
    new Ellipse2D.Double(-3, -3, 6, 6),
    ShapeUtils.createUpTriangle(3.8f),
    new Rectangle2D.Double(-3, -3, 6, 6),
    ShapeUtils.createDiamond(4),
    ShapeUtils.createDownTriangle(3.8f),
    ShapeUtils.createDiagonalCross(2.6f, 0.7f),
    ShapeUtils.createRegularCross(4, 0.8f)
  };
  private static final Color SHADE = new Color(0xececec);
  private static final Color BAR = new Color(0xb5c7d9);
  private static final RectangleInsets X_TICK_INSETS = new RectangleInsets(4, 6, 4, 6);
  private static final RectangleInsets Y_TICK_INSETS = new RectangleInsets(4, 3, 4, 3);
  private static final int MOST_TICKS = 20;
  private static final int LONGEST_LABEL = 44;
  private static final int LONGEST_ROW_LABEL = 24;

  private final XYPlot plot = new XYPlot();
  private final LegendItemCollection legend = new LegendItemCollection();
  private final boolean across;
  private final Range xRange;
  private final Range yRange;
  private final Map<Chart.Style, Integer> used = new HashMap<>();
  private int datasets;

  private Plots(Chart chart) {
    across = !chart.rowLabels().isEmpty();
    xRange = range(chart, true);
    yRange = across ? new Range(-0.6, chart.rowLabels().size() - 0.4) : range(chart, false);
  }

  /** The axes cover the whole figure, which may be the chart itself. */
  static XYPlot of(Chart chart, Chart whole) {
    Plots plots = new Plots(whole);
    XYPlot plot = plots.plot;
    plot.setDomainAxis(
        numberAxis(shorten(chart.xLabel(), LONGEST_LABEL), plots.xRange, X_TICK_INSETS));
    plot.setRangeAxis(
        plots.across
            ? rowAxis(chart.rowLabels(), plots.yRange)
            : numberAxis(
                shorten(chart.yLabel(), LONGEST_ROW_LABEL + 6), plots.yRange, Y_TICK_INSETS));
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.setOutlineVisible(false);
    chart.series().forEach(plots::add);
    plot.setFixedLegendItems(plots.legend);
    return plot;
  }

  private static NumberAxis rowAxis(List<String> labels, Range range) {
    SymbolAxis axis =
        new SymbolAxis(
            null,
            labels.stream().map(label -> shorten(label, LONGEST_ROW_LABEL)).toArray(String[]::new));
    axis.setInverted(true);
    axis.setGridBandsVisible(false);
    return axis(axis, range);
  }

  private static NumberAxis numberAxis(String label, Range range, RectangleInsets tickInsets) {
    NumberAxis axis = new NumberAxis(label);
    axis.setStandardTickUnits(new NumberTickUnitSource(false, tickFormat(range)));
    axis.setTickLabelInsets(tickInsets);
    return axis(axis, range);
  }

  private static NumberAxis axis(NumberAxis axis, Range range) {
    axis.setRange(range);
    axis.setLabelFont(Drawing.FONT);
    axis.setTickLabelFont(Drawing.FONT);
    return axis;
  }

  /**
   * Just enough digits to tell ticks apart. JFreeChart spaces the ticks by the width of the range's
   * ends in this format, so any more would thin them out.
   */
  private static DecimalFormat tickFormat(Range range) {
    double largest = Math.max(Math.abs(range.getLowerBound()), Math.abs(range.getUpperBound()));
    int magnitude = (int) Math.floor(Math.log10(largest));
    int lastPlace = (int) Math.floor(Math.log10(range.getLength() / MOST_TICKS));
    boolean extreme = magnitude < -3 || magnitude >= 6;
    DecimalFormat format =
        new DecimalFormat(extreme ? "0E0" : "0", DecimalFormatSymbols.getInstance(Locale.ROOT));
    format.setMaximumFractionDigits(Math.max(0, (extreme ? magnitude : 0) - lastPlace));
    return format;
  }

  private Range range(Chart chart, boolean horizontal) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (Chart.Series series : chart.series()) {
      if (series.style()
          == (horizontal ? Chart.Style.HORIZONTAL_RULES : Chart.Style.VERTICAL_RULES)) {
        continue;
      }
      Arrays.stream(horizontal ? series.x() : series.y()).forEach(all);
      if (series.style() == Chart.Style.INTERVALS && horizontal == across) {
        DoubleStream.concat(Arrays.stream(series.low()), Arrays.stream(series.high())).forEach(all);
      }
      if (series.style() == Chart.Style.BARS && !horizontal) {
        all.add(0);
      }
    }
    double[] values = all.build().filter(Double::isFinite).toArray();
    double low = values.length == 0 ? 0 : Vectors.min(values);
    double high = values.length == 0 ? 1 : Vectors.max(values);
    double margin = high > low ? 0.04 * (high - low) : Math.max(1, Math.abs(high));
    return new Range(low - margin, high + margin);
  }

  private static String shorten(String text, int length) {
    return Text.printable(
        text.length() <= length
            ? text
            : text.substring(0, length / 2 - 1) + "…" + text.substring(text.length() - length / 2));
  }

  private void add(Chart.Series series) {
    int turn = (used.merge(series.style(), 1, Integer::sum) - 1) % COLOURS.length;
    switch (series.style()) {
      case BAND -> {
        plot.addDomainMarker(
            new IntervalMarker(
                series.x()[0], series.x()[1], SHADE, stroke(0, 0), SHADE, stroke(0, 0), 1),
            Layer.BACKGROUND);
        addLegend(series, new Rectangle2D.Double(-6, -5, 12, 10), SHADE, null);
      }
      case VERTICAL_RULES, HORIZONTAL_RULES -> addRules(series, stroke(1.2f, turn + 1));
      case BARS -> addBars(series);
      case GUIDE ->
          addLine(
              series,
              new XYLineAndShapeRenderer(true, false),
              Color.GRAY,
              stroke(1, turn == 0 ? 0 : 2),
              null);
      case HOLLOW_POINTS ->
          addLine(
              series,
              new XYLineAndShapeRenderer(false, true),
              COLOURS[turn],
              null,
              stroke(1.1f, 0)
                  .createStrokedShape(
                      AffineTransform.getScaleInstance(1.7, 1.7)
                          .createTransformedShape(MARKERS[turn])));
      case LINE ->
          addLine(
              series,
              new XYLineAndShapeRenderer(true, false),
              COLOURS[turn],
              stroke(2, turn),
              null);
      case STEPS -> addLine(series, new XYStepRenderer(), COLOURS[turn], stroke(1.8f, turn), null);
      case LINE_AND_POINTS ->
          addLine(
              series,
              new XYLineAndShapeRenderer(true, true),
              COLOURS[turn],
              stroke(1.5f, turn),
              MARKERS[turn]);
      case POINTS, INTERVALS ->
          addLine(
              series, new XYLineAndShapeRenderer(false, true), COLOURS[turn], null, MARKERS[turn]);
    }
    if (series.style() == Chart.Style.INTERVALS) {
      addWhiskers(series, COLOURS[turn]);
    }
  }

  private void addRules(Chart.Series series, BasicStroke stroke) {
    for (double at : Arrays.stream(series.x()).filter(Double::isFinite).toArray()) {
      ValueMarker marker = new ValueMarker(at, Color.BLACK, stroke);
      if (series.style() == Chart.Style.VERTICAL_RULES) {
        plot.addDomainMarker(marker);
      } else {
        plot.addRangeMarker(marker);
      }
    }
    addLegend(series, null, Color.BLACK, stroke);
  }

  private void addBars(Chart.Series series) {
    XYBarRenderer renderer = new XYBarRenderer(0.06);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    plot.setDataset(
        datasets,
        new XYBarDataset(
            dataset(series), series.x().length > 1 ? series.x()[1] - series.x()[0] : 1));
    attach(renderer, BAR);
    addLegend(series, new Rectangle2D.Double(-6, -5, 12, 10), BAR, null);
  }

  private void addLine(
      Chart.Series series,
      XYLineAndShapeRenderer renderer,
      Color colour,
      @Nullable BasicStroke stroke,
      @Nullable Shape marker) {
    renderer.setSeriesStroke(0, stroke);
    renderer.setSeriesShape(0, marker);
    renderer.setDrawSeriesLineAsPath(true);
    plot.setDataset(datasets, dataset(series));
    attach(renderer, colour);
    addLegend(series, marker, colour, stroke);
  }

  /** An unbounded interval runs to the edge of the plot. */
  private void addWhiskers(Chart.Series series, Color colour) {
    Range range = across ? xRange : yRange;
    for (int i = 0; i < series.x().length; i++) {
      if (series.low()[i] <= series.high()[i]) {
        double low = range.constrain(series.low()[i]);
        double high = range.constrain(series.high()[i]);
        plot.addAnnotation(
            across
                ? new XYLineAnnotation(
                    low, series.y()[i], high, series.y()[i], stroke(1.4f, 0), colour)
                : new XYLineAnnotation(
                    series.x()[i], low, series.x()[i], high, stroke(1.4f, 0), colour));
      }
    }
  }

  private void attach(XYItemRenderer renderer, Color colour) {
    renderer.setSeriesPaint(0, colour);
    plot.setRenderer(datasets++, renderer);
  }

  private static DefaultXYDataset dataset(Chart.Series series) {
    DefaultXYDataset dataset = new DefaultXYDataset();
    dataset.addSeries("", new double[][] {series.x(), series.y()});
    return dataset;
  }

  private void addLegend(
      Chart.Series series, @Nullable Shape marker, Color colour, @Nullable BasicStroke line) {
    if (!series.label().isEmpty()) {
      legend.add(
          new LegendItem(
              shorten(series.label(), LONGEST_LABEL),
              null,
              null,
              null,
              marker != null,
              marker != null ? marker : MARKERS[0],
              true,
              colour,
              false,
              colour,
              stroke(0, 0),
              line != null,
              new Line2D.Double(-11, 0, 11, 0),
              line != null ? line : stroke(0, 0),
              colour));
    }
  }

  private static BasicStroke stroke(float width, int dash) {
    return dash % DASHES.length == 0
        ? new BasicStroke(width)
        : new BasicStroke(
            width,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            DASHES[dash % DASHES.length],
            0);
  }
}
