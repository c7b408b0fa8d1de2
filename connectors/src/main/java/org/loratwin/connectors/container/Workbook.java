package org.loratwin.connectors.container;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.table.CellText;
import org.loratwin.connectors.table.FrameTable;
import org.loratwin.connectors.table.Row;

/** Reads the sheets of an xlsx workbook, a row at a time. A date cell stays a day number, which tables understand. */
final class Workbook {
    private static final Pattern OTHER_FRAMES = Pattern.compile("(?i).*(downlink|\\bjoin).*");
    private static final Pattern DATE_FORMAT = Pattern.compile("(?i).*(yy|dd|d/|/d).*");
    private static final int DAYS_FROM_1900_TO_1904 = 1462;

    private Workbook() {}

    /** {@code styled} says whether it has cell formats, which the simplest writers leave out. */
    static void read(Path file, boolean styled, ContainerListener contents) {
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true))) {
            List<Sheet> sheets = workbook.getSheets().toList();
            for (Sheet sheet : sheets) {
                if (sheets.size() > 1 && OTHER_FRAMES.matcher(sheet.getName()).matches()) {
                    continue;
                }
                try (Stream<Row> rows = sheet.openStream()
                        .map(row -> Row.of(
                                row.getRowNum(),
                                row.stream()
                                        .map(cell -> text(cell, workbook.isDate1904()))
                                        .toList()))) {
                    Iterator<Row> next = rows.iterator();
                    contents.table(
                            "sheet " + EventLimits.quote(sheet.getName()),
                            sheets.size() > 1,
                            (name, settings) -> FrameTable.withHeaderRow(
                                    name, () -> next.hasNext() ? next.next() : null, settings));
                }
            }
        } catch (IOException
                | ExcelReaderException
                | NoSuchElementException
                | NumberFormatException
                | IndexOutOfBoundsException e) {
            contents.damaged(UnpackedStream.damage("workbook", e));
        }
    }

    private static String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null || cell.getType() == CellType.ERROR) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText();
        }
        boolean date = from1904
                && DATE_FORMAT
                        .matcher(String.valueOf(cell.getDataFormatString()))
                        .matches();
        // An ID of 16 digits is past what a double holds.
        return number.scale() <= 0 && number.scale() > -20 && !date
                ? number.toPlainString()
                : CellText.of(number.doubleValue() + (date ? DAYS_FROM_1900_TO_1904 : 0));
    }
}
