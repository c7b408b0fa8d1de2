package org.loratwin.connectors.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loratwin.connectors.envelope.LenientJson;

/**
 * Gives the values inside JSON cells columns of their own, headed by their paths, such as {@code endDevice.devEui}. A
 * list gets columns for its first item; {@link GatewayColumns} finds the others in {@link Row#inner}.
 */
final class JsonCells {
    /** What a user's codec or tags hold may have any name, and says nothing about the frame. */
    private static final Pattern USERS_OWN =
            Pattern.compile("(?i)object(_?json)?|decoded.*|payload_?fields|tags|variables");

    private static final Pattern LATER_ITEM = Pattern.compile("(^|\\.)[1-9]\\d*(\\.|$)");
    private static final int MAX_COLUMNS = 1000;

    private final Header header;
    private final List<Integer> jsonColumns;
    private final List<String> paths;

    JsonCells(Header header, List<Row> sample) {
        this.header = header;
        jsonColumns = IntStream.range(0, header.headings().size())
                .filter(column -> holdsJson(sample, column))
                .boxed()
                .toList();
        paths = sample.stream()
                .flatMap(row -> flatten(row).keySet().stream())
                .distinct()
                .filter(path -> !LATER_ITEM.matcher(path).find())
                .limit(MAX_COLUMNS)
                .toList();
    }

    private static boolean holdsJson(List<Row> sample, int column) {
        List<String> cells = sample.stream()
                .map(row -> row.value(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return 2
                        * cells.stream()
                                .filter(cell -> cell.startsWith("{") || cell.startsWith("["))
                                .filter(cell -> LenientJson.parse(cell) != null)
                                .count()
                > cells.size();
    }

    /** Returns the header with the new columns at its end, and no heading on the cells that they came from. */
    Header header() {
        List<String> headings = new ArrayList<>(header.headings());
        jsonColumns.forEach(column -> headings.set(column, ""));
        headings.addAll(paths);
        return new Header(header.line(), headings);
    }

    Row expand(Row row) {
        if (jsonColumns.isEmpty()) {
            return row;
        }
        Map<String, String> inner = flatten(row);
        List<String> cells = new ArrayList<>(header.headings().size() + paths.size());
        for (int column = 0; column < header.headings().size(); column++) {
            cells.add(jsonColumns.contains(column) ? "" : row.value(column));
        }
        paths.forEach(path -> cells.add(inner.getOrDefault(path, "")));
        return new Row(row.line(), row.text(), cells, row.defect(), inner);
    }

    private Map<String, String> flatten(Row row) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int column : jsonColumns) {
            String heading = header.headings().get(column);
            JsonNode value = USERS_OWN.matcher(heading).matches() ? null : LenientJson.parse(row.value(column));
            if (value != null) {
                flatten(heading, value, values);
            }
        }
        return values;
    }

    private static void flatten(String path, JsonNode value, Map<String, String> values) {
        String prefix = path.isEmpty() ? "" : path + ".";
        if (value.isObject()) {
            value.properties().forEach(field -> {
                if (!field.getValue().isContainerNode()
                        || !USERS_OWN.matcher(field.getKey()).matches()) {
                    flatten(prefix + field.getKey(), field.getValue(), values);
                }
            });
        } else if (value.isArray()) {
            for (int i = 0; i < value.size(); i++) {
                flatten(prefix + i, value.get(i), values);
            }
        } else if (!value.isNull()) {
            values.put(
                    path,
                    value.isFloatingPointNumber() ? CellText.of(value.asDouble()) : RowSplitter.clean(value.asText()));
        }
    }
}
