package org.loratwin.app.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.Marker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.ViewBox;

/** A chart in the report's style, drawn in layers. It holds no user's text. */
final class ReportChart {
    static final Color BLUE = new Color(0x0b6bb3);
    static final Color ORANGE = new Color(0xc9560a);
    static final Color GREY = new Color(0x6b7480);
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    static final BasicStroke DASHED =
            new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);

    private static final BasicStroke SOLID = new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    private static final Color RULE = new Color(0xe3e6ea);
    private static final int WIDTH = 460;
    private static final int HEIGHT = 290;

    private final XYPlot plot = new XYPlot();
    private int layers;

    static {
        // Axis titles stay text, where the library would draw their outlines.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    ReportChart(ValueAxis across, ValueAxis up) {
        for (ValueAxis axis : List.of(across, up)) {
            axis.setLabelFont(TEXT);
            axis.setTickLabelFont(TEXT);
        }
        plot.setDomainAxis(across);
        plot.setRangeAxis(up);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(RULE);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    }

    static NumberAxis wholeNumbers(String title, int first, int last) {
        NumberAxis axis = new NumberAxis(title);
        axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        axis.setRange(first - 0.5, last + 0.5);
        return axis;
    }

    /** Returns an axis from zero, whose numbers follow that pattern of {@link DecimalFormat}. */
    static NumberAxis linear(String title, double greatest, String pattern) {
        NumberAxis axis = new NumberAxis(title);
        axis.setRange(0, 1.08 * greatest);
        axis.setNumberFormatOverride(format(pattern));
        return axis;
    }

    static LogAxis logarithmic(String title, double least, double greatest, String pattern) {
        LogAxis axis = new LogAxis(title);
        axis.setRange(least, greatest);
        axis.setTickUnit(new NumberTickUnit(1));
        axis.setMinorTickMarksVisible(false);
        axis.setNumberFormatOverride(format(pattern));
        return axis;
    }

    private static DecimalFormat format(String pattern) {
        return new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT));
    }

    ReportChart band(YIntervalSeries series) {
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(series);
        DeviationRenderer renderer = new DeviationRenderer(true, true);
        renderer.setSeriesFillPaint(0, BLUE);
        renderer.setAlpha(0.18f);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-3, -3, 6, 6));
        return layer(data, renderer, BLUE, SOLID);
    }

    ReportChart line(XYSeries series, Color colour, boolean dashed) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, !dashed);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-1.2, -1.2, 2.4, 2.4));
        renderer.setDrawSeriesLineAsPath(dashed);
        return layer(new XYSeriesCollection(series), renderer, colour, dashed ? DASHED : SOLID);
    }

    ReportChart rings(XYSeries series, Color colour) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-6, -6, 12, 12));
        renderer.setSeriesShapesFilled(0, false);
        renderer.setSeriesOutlineStroke(0, SOLID);
        return layer(new XYSeriesCollection(series), renderer, colour, SOLID);
    }

    ReportChart bars(XYSeries series, double width, Color colour) {
        XYBarRenderer renderer = new XYBarRenderer();
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        renderer.setBase(plot.getRangeAxis().getLowerBound());
        return layer(new XYBarDataset(new XYSeriesCollection(series), width), renderer, colour, SOLID);
    }

    ReportChart behind(Marker marker) {
        marker.setLabelFont(TEXT);
        marker.setLabelPaint(GREY);
        marker.setLabelBackgroundColor(new Color(0, 0, 0, 0));
        plot.addDomainMarker(marker, Layer.BACKGROUND);
        return this;
    }

    private ReportChart layer(XYDataset data, XYItemRenderer renderer, Color colour, BasicStroke stroke) {
        if (data.getItemCount(0) > 0) {
            renderer.setSeriesPaint(0, colour);
            renderer.setSeriesStroke(0, stroke);
            plot.setDataset(layers, data);
            plot.setRenderer(layers++, renderer);
        }
        return this;
    }

    /** Returns an element that scales with its column. The name keeps its IDs apart from those of the page's others. */
    String svg(String name) {
        JFreeChart chart = new JFreeChart(null, TEXT, plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.getLegend().setItemFont(TEXT);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 2, 2, 10));
        SVGGraphics2D canvas = new SVGGraphics2D(WIDTH, HEIGHT);
        canvas.setDefsKeyPrefix(name);
        canvas.setGeomDoubleConverter(value -> String.format(Locale.ROOT, "%.1f", value));
        chart.draw(canvas, new Rectangle(WIDTH, HEIGHT));
        return canvas.getSVGElement(null, false, new ViewBox(0, 0, WIDTH, HEIGHT), null, null);
    }
}
