package org.loratwin.app.paper;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.category.LineAndShapeRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.category.DefaultCategoryDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;

/** Charts of the schemes. Those that choose the same r coincide, so their marks are hollow and nest. */
final class Charts {
    /** Okabe and Ito's colours, which the colour-blind can tell apart. */
    private static final List<Color> COLOURS = List.of(
            new Color(0x555555), new Color(0xd55e00), new Color(0x0072b2), new Color(0x009e73), new Color(0xcc79a7));

    private static final List<Shape> MARKS = List.of(
            new Rectangle2D.Double(-4, -4, 8, 8),
            ShapeUtils.createUpTriangle(5),
            new Ellipse2D.Double(-8, -8, 16, 16),
            ShapeUtils.createDiamond(6),
            new Ellipse2D.Double(-2, -2, 4, 4));
    private static final BasicStroke LINE = new BasicStroke(1.5f);
    private static final BasicStroke GRID = new BasicStroke(1);
    private static final int SENSORS_STEP = 20;
    private static final double AXIS_ROOM = 1.1;

    /** A named figure of a point. */
    record Series(String name, ToDoubleFunction<MethodResult> value) {}

    static {
        // Axis titles stay text, where the library would draw their outlines.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private Charts() {}

    /** Returns a logarithmic axis for every MLR of those points, so that charts can be compared. */
    static ValueAxis mlrAxis(List<MethodResult> points) {
        double least = points.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.mlr(), point.mlrIndependent(), point.target()))
                .filter(mlr -> mlr > 0)
                .min()
                .orElseThrow();
        LogAxis axis = new LogAxis("Measurement loss rate");
        axis.setRange(Math.pow(10, Math.floor(Math.log10(least / 2))), 1);
        axis.setTickUnit(new NumberTickUnit(1));
        axis.setNumberFormatOverride(new DecimalFormat("0E0", symbols()));
        return styled(axis);
    }

    static ValueAxis energyAxis(List<MethodResult> points) {
        DoubleSummaryStatistics energy =
                points.stream().mapToDouble(MethodResult::energyMj).summaryStatistics();
        NumberAxis axis = new NumberAxis("mJ per delivered measurement");
        axis.setRange(energy.getMin() / AXIS_ROOM, energy.getMax() * AXIS_ROOM);
        axis.setNumberFormatOverride(new DecimalFormat("0.#", symbols()));
        return styled(axis);
    }

    /** Plots one figure against the number of sensors, with a line per scheme. */
    static JFreeChart bySensors(Series figure, List<MethodResult> points, ValueAxis axis) {
        XYSeriesCollection lines = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        for (PaperMethod scheme : PaperMethod.values()) {
            XYSeries line = new XYSeries(scheme.label());
            points.stream()
                    .filter(point -> point.is(scheme))
                    .forEach(point -> line.add(point.sensors(), plotted(figure, point)));
            int number = lines.getSeriesCount();
            lines.addSeries(line);
            renderer.setSeriesPaint(number, COLOURS.get(number));
            renderer.setSeriesShape(number, MARKS.get(number));
            renderer.setSeriesShapesFilled(number, scheme == PaperMethod.CR_CF_ED);
            renderer.setSeriesStroke(number, LINE);
            renderer.setSeriesOutlineStroke(number, LINE);
        }
        NumberAxis sensors = styled(new NumberAxis("Sensors"));
        sensors.setAutoRangeIncludesZero(false);
        sensors.setTickUnit(new NumberTickUnit(SENSORS_STEP, new DecimalFormat("0", symbols())));
        XYPlot plot = new XYPlot(lines, sensors, axis, renderer);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(SvgPage.RULE);
        plot.setRangeGridlineStroke(GRID);
        if (axis instanceof LogAxis) {
            plot.addRangeMarker(target(points));
        }
        return chart(figure.name(), plot);
    }

    /** Plots two figures of one plant against the scheme. */
    static JFreeChart byScheme(String title, List<Series> figures, List<MethodResult> points, ValueAxis axis) {
        DefaultCategoryDataset marks = new DefaultCategoryDataset();
        LineAndShapeRenderer renderer = new LineAndShapeRenderer(false, true);
        for (int number = 0; number < figures.size(); number++) {
            for (MethodResult point : points) {
                marks.addValue(
                        plotted(figures.get(number), point),
                        figures.get(number).name(),
                        point.scheme() + "\nr = " + point.rTilde());
            }
            renderer.setSeriesPaint(number, COLOURS.get(number + 1));
            renderer.setSeriesShape(number, MARKS.get(number + 1));
            renderer.setSeriesShapesFilled(number, number == 0);
            renderer.setSeriesOutlineStroke(number, LINE);
        }
        CategoryAxis schemes = styled(new CategoryAxis());
        schemes.setMaximumCategoryLabelLines(2);
        schemes.setCategoryMargin(0);
        schemes.setTickLabelFont(SvgPage.TEXT.deriveFont(12f));
        CategoryPlot plot = new CategoryPlot(marks, schemes, axis, renderer);
        plot.setRangeGridlinePaint(SvgPage.RULE);
        plot.setRangeGridlineStroke(GRID);
        if (axis instanceof LogAxis) {
            plot.addRangeMarker(target(points));
        }
        return chart(title, plot);
    }

    /** No loss seen has no place on a logarithmic axis. */
    private static @Nullable Double plotted(Series figure, MethodResult point) {
        double value = figure.value().applyAsDouble(point);
        return value > 0 ? value : null;
    }

    private static ValueMarker target(List<MethodResult> points) {
        ValueMarker marker = new ValueMarker(
                points.get(0).target(),
                SvgPage.INK,
                new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));
        marker.setLabel("target");
        marker.setLabelFont(SvgPage.TEXT.deriveFont(12f));
        marker.setLabelBackgroundColor(Color.WHITE);
        marker.setLabelAnchor(RectangleAnchor.TOP);
        marker.setLabelTextAnchor(TextAnchor.BOTTOM_CENTER);
        return marker;
    }

    private static JFreeChart chart(String title, Plot plot) {
        plot.setOutlineVisible(false);
        JFreeChart chart = new JFreeChart(title, SvgPage.BOLD, plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.getLegend().setItemFont(SvgPage.TEXT.deriveFont(12f));
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 2, 2, 8));
        return chart;
    }

    private static <A extends Axis> A styled(A axis) {
        axis.setLabelFont(SvgPage.TEXT);
        axis.setTickLabelFont(SvgPage.TEXT);
        return axis;
    }

    private static DecimalFormatSymbols symbols() {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
        symbols.setExponentSeparator("e");
        return symbols;
    }
}
