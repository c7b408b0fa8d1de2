package org.loratwin.connectors.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loratwin.connectors.event.RadioFields;
import org.loratwin.twin.frame.GatewayReception;

/**
 * Reads how each gateway heard a row's frame. Where the headings are numbered, as in {@code rxInfo.0.rssi} or
 * {@code gw1_rssi}, those with the following numbers are the other gateways'.
 */
final class GatewayColumns {
    private static final Pattern NUMBERED = Pattern.compile("(.*\\D)([01])(\\D*)");
    private static final List<ColumnRole> ROLES = List.of(ColumnRole.GATEWAY, ColumnRole.RSSI, ColumnRole.SNR);

    private final Columns columns;
    private final List<String> headings;
    private final boolean numbered;

    /** For each gateway after the first, its headings in the order of {@link #ROLES}; filled as rows need them. */
    private final List<List<String>> later = new ArrayList<>();

    GatewayColumns(Columns columns) {
        this.columns = columns;
        headings = columns.header().headings();
        numbered = ROLES.stream().anyMatch(role -> !heading(role, 1).isEmpty());
    }

    void read(Row row, RadioFields radio) {
        heard(
                row.value(columns.of(ColumnRole.GATEWAY)),
                row.value(columns.of(ColumnRole.RSSI)),
                row.value(columns.of(ColumnRole.SNR)),
                radio);
        for (int i = 0; numbered && i < GatewayReception.MAX_PER_UPLINK; i++) {
            if (i == later.size()) {
                int step = i + 1;
                later.add(ROLES.stream().map(role -> heading(role, step)).toList());
            }
            List<String> names = later.get(i);
            // A table with a column for each gateway leaves those empty that did not hear the frame.
            if (!heard(value(row, names.get(0)), value(row, names.get(1)), value(row, names.get(2)), radio)
                    && (names.get(1).isEmpty() || !headings.contains(names.get(1)))) {
                return;
            }
        }
    }

    private static boolean heard(String gateway, String rssi, String snr, RadioFields radio) {
        double power = LocaleNumbers.decimal(rssi);
        if (gateway.isEmpty() && Double.isNaN(power)) {
            return false;
        }
        radio.heard(gateway, power, LocaleNumbers.decimal(snr));
        return true;
    }

    /** Returns the role's heading with its number raised by the step, or "" if it has no number. */
    private String heading(ColumnRole role, int step) {
        Matcher parts = NUMBERED.matcher(columns.of(role) < 0 ? "" : headings.get(columns.of(role)));
        return parts.matches() ? parts.group(1) + (Integer.parseInt(parts.group(2)) + step) + parts.group(3) : "";
    }

    private String value(Row row, String heading) {
        String inner = row.inner().get(heading);
        return inner != null ? inner : heading.isEmpty() ? "" : row.value(headings.indexOf(heading));
    }
}
