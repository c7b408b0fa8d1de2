package org.loratwin.connectors.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.twin.frame.Device;

/** Tells which device a row is from, also where one of the cells that say so is empty. */
final class DeviceColumns {
    private static final Pattern ROUNDED = Pattern.compile("\\d(?:[.,]\\d+)?[eE]\\+\\d+");

    private final Columns columns;
    private final @Nullable Device only;
    private final Map<String, Device> byId = new HashMap<>();
    private final Map<String, String> idByName = new HashMap<>();

    /** {@code only} sent every row of a table that names no device. */
    DeviceColumns(Columns columns, List<Row> sample, @Nullable Device only) {
        this.columns = columns;
        this.only = only;
        for (Row row : sample) {
            if (usable(row.value(columns.of(ColumnRole.DEVICE)))) {
                idByName.putIfAbsent(row.value(columns.of(ColumnRole.NAME)), row.value(columns.of(ColumnRole.DEVICE)));
            }
        }
    }

    Device of(Row row) {
        if (only != null) {
            return only;
        }
        String cell = row.value(columns.of(ColumnRole.DEVICE));
        String name = row.value(columns.of(ColumnRole.NAME));
        if (!usable(cell) && !name.isEmpty()) {
            cell = idByName.getOrDefault(name, name);
        } else if (cell.isEmpty()) {
            throw new BadEventException("the row names no device");
        } else if (rounded(cell)) {
            throw new BadEventException("a spreadsheet has rounded the device ID to " + EventLimits.quote(cell)
                    + "; export that column as text");
        } else {
            idByName.put(name, cell);
        }
        String id = FieldValues.deviceId(cell);
        String site = row.value(columns.of(ColumnRole.SITE));
        Device known = byId.get(id);
        if (known != null
                && (site.isEmpty() || site.equals(known.siteId()))
                && (name.isEmpty() || name.equals(known.name()))) {
            return known;
        }
        // Any other ID than a DevEUI is unique only within its application.
        boolean namesake = known != null
                && !site.isEmpty()
                && !site.equals(known.siteId())
                && !known.siteId().equals(Device.DEFAULT_SITE)
                && FieldValues.hexId(id, 8) == null;
        Device device = FieldValues.device(
                namesake ? site + "/" + id : id,
                name.isEmpty() ? id : name,
                site.isEmpty() && known != null ? known.siteId() : site,
                null);
        byId.put(device.id(), device);
        return device;
    }

    private static boolean usable(String id) {
        return !id.isEmpty() && !id.equals("0000000000000000") && !rounded(id);
    }

    private static boolean rounded(String id) {
        return id.indexOf('+') > 0 && ROUNDED.matcher(id).matches();
    }
}
