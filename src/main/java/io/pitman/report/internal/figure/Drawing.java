package io.pitman.report.internal.figure;

import io.pitman.InputException;
import io.pitman.analysis.internal.results.Chart;
import io.pitman.internal.Text;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/**
 * Renders a chart as SVG or PNG. It is drawn small with large type, so that it stays legible on a
 * phone.
 */
public final class Drawing {
  public static final String NO_FONT =
      "Java found no font to draw the figures with. Install fontconfig and a font, such as DejaVu.";

  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private static final int WIDTH = 460;
  private static final int FACET_WIDTH = 290;
  private static final int FACET_HEIGHT = 220;
  private static final int TITLE_HEIGHT = 30;
  private static final int PNG_SCALE = 3;

  private Drawing() {}

  /** Whether Java can measure text, as every figure needs. A slim container often has no font. */
  public static boolean hasFont() {
    try {
      return FONT.getStringBounds("0", new FontRenderContext(null, false, false)).getWidth() > 0;
    } catch (RuntimeException | LinkageError | InternalError none) {
      return false;
    }
  }

  public static String svg(Chart chart, String id, boolean titled) {
    Rectangle area = area(chart, titled);
    return Svg.of(canvas -> draw(chart, titled, canvas, area), area, chart.title(), id, titled);
  }

  public static byte[] png(Chart chart) {
    Rectangle area = area(chart, true);
    BufferedImage image =
        new BufferedImage(
            PNG_SCALE * area.width, PNG_SCALE * area.height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D canvas = image.createGraphics();
    canvas.scale(PNG_SCALE, PNG_SCALE);
    draw(chart, true, canvas, area);
    canvas.dispose();
    try {
      return ChartUtils.encodeAsPNG(image);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Rectangle area(Chart chart, boolean titled) {
    List<Chart> facets = chart.facets();
    List<String> legend =
        (facets.isEmpty() ? chart : facets.get(0))
            .series().stream().map(Chart.Series::label).filter(label -> !label.isEmpty()).toList();
    int margins = 10 * legend.size() + (titled ? TITLE_HEIGHT : 0);
    if (facets.isEmpty()) {
      return new Rectangle(
          WIDTH,
          (chart.rowLabels().isEmpty() ? 290 : 80 + 24 * chart.rowLabels().size()) + margins);
    }
    // Facets do not give way to the legend, in which a long label takes a whole line.
    int longLabels = (int) legend.stream().filter(label -> label.length() > 24).count();
    return new Rectangle(
        2 * FACET_WIDTH, (facets.size() + 1) / 2 * FACET_HEIGHT + margins + 10 * (1 + longLabels));
  }

  private static void draw(Chart chart, boolean titled, Graphics2D canvas, Rectangle area) {
    if (!hasFont()) {
      throw new InputException(NO_FONT);
    }
    List<Chart> facets = chart.facets();
    if (facets.isEmpty()) {
      build(titled ? chart.title() : null, Plots.of(chart, chart)).draw(canvas, area);
      return;
    }
    // A plot with no axes leaves the title and the legend.
    XYPlot frame = new XYPlot();
    frame.setOutlineVisible(false);
    frame.setFixedLegendItems(Plots.of(facets.get(0), chart).getLegendItems());
    build(titled ? chart.title() : null, frame).draw(canvas, area);
    for (int i = 0; i < facets.size(); i++) {
      JFreeChart facet = build(facets.get(i).title(), Plots.of(facets.get(i), chart));
      facet.removeLegend();
      facet.getTitle().setFont(FONT);
      facet.draw(
          canvas,
          new Rectangle(
              i % 2 * FACET_WIDTH,
              (titled ? TITLE_HEIGHT : 0) + i / 2 * FACET_HEIGHT,
              FACET_WIDTH,
              FACET_HEIGHT));
    }
  }

  private static JFreeChart build(@Nullable String title, XYPlot plot) {
    JFreeChart drawn =
        new JFreeChart(
            title == null ? null : Text.printable(title), FONT.deriveFont(Font.BOLD), plot, true);
    drawn.setBackgroundPaint(Color.WHITE);
    drawn.setPadding(new RectangleInsets(4, 0, 0, 14)); // Room for the last tick label.
    drawn.getLegend().setItemFont(FONT);
    drawn.getLegend().setItemLabelPadding(new RectangleInsets(2, 2, 2, 10));
    return drawn;
  }
}
