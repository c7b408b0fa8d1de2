package org.loratwin.app.paper;

import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.svg.SVGGraphics2D;

/** One picture: a title, charts side by side or a table, and notes below. */
final class SvgPage {
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    static final Font BOLD = TEXT.deriveFont(Font.BOLD);
    static final Color INK = new Color(0x222222);
    static final Color RULE = new Color(0xdddddd);

    private static final int MARGIN = 16;
    private static final int TITLE_HEIGHT = 44;
    private static final int LINE_HEIGHT = 18;
    private static final int CHART_WIDTH = 500;
    private static final int CHART_HEIGHT = 440;
    private static final int COLUMN_WIDTH = 125;
    private static final int ROW_HEIGHT = 26;

    private final SVGGraphics2D svg;

    private SvgPage(String title, int width, int height, List<String> notes) {
        int notesTop = TITLE_HEIGHT + height + LINE_HEIGHT;
        svg = new SVGGraphics2D(width + 2.0 * MARGIN, notesTop + (double) LINE_HEIGHT * notes.size());
        // The library's own prefix comes from the clock, and a seed must give the same file.
        svg.setDefsKeyPrefix("d");
        svg.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        svg.setPaint(Color.WHITE);
        svg.fill(new Rectangle2D.Double(0, 0, svg.getWidth(), svg.getHeight()));
        write(title, BOLD.deriveFont(16f), MARGIN, TITLE_HEIGHT - MARGIN);
        for (int line = 0; line < notes.size(); line++) {
            write(notes.get(line), TEXT.deriveFont(12f), MARGIN, notesTop + LINE_HEIGHT * line);
        }
    }

    static String ofCharts(String title, List<JFreeChart> charts, List<String> notes) {
        SvgPage sheet = new SvgPage(title, CHART_WIDTH * charts.size(), CHART_HEIGHT, notes);
        for (int i = 0; i < charts.size(); i++) {
            charts.get(i)
                    .draw(
                            sheet.svg,
                            new Rectangle2D.Double(MARGIN + CHART_WIDTH * i, TITLE_HEIGHT, CHART_WIDTH, CHART_HEIGHT));
        }
        return sheet.svg.getSVGElement();
    }

    /** Draws a table whose first row is its heading. */
    static String ofTable(String title, List<List<String>> rows, List<String> notes) {
        int width = COLUMN_WIDTH * rows.get(0).size();
        SvgPage sheet = new SvgPage(title, width, ROW_HEIGHT * rows.size() + MARGIN / 2, notes);
        for (int row = 0; row < rows.size(); row++) {
            int bottom = TITLE_HEIGHT + ROW_HEIGHT * (row + 1);
            for (int column = 0; column < rows.get(row).size(); column++) {
                sheet.write(
                        rows.get(row).get(column),
                        row == 0 ? BOLD : TEXT,
                        MARGIN + COLUMN_WIDTH * column,
                        bottom - MARGIN / 2);
            }
            sheet.svg.setPaint(row == 0 ? INK : RULE);
            sheet.svg.drawLine(MARGIN, bottom, MARGIN + width, bottom);
        }
        return sheet.svg.getSVGElement();
    }

    private void write(String text, Font font, int x, int y) {
        svg.setPaint(INK);
        svg.setFont(font);
        svg.drawString(text, x, y);
    }
}
