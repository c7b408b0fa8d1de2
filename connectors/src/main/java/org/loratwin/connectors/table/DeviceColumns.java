package org.loratwin.connectors.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.warning.Warning;

/** Tells which device a row is from, also where one of the cells that say so is empty. */
final class DeviceColumns {
    private static final Pattern ROUNDED = Pattern.compile("\\d(?:[.,]\\d+)?[eE]\\+\\d+");

    /** A spreadsheet keeps 15 digits of a number, so it ends a DevEUI that has no letters with a zero. */
    private static final Pattern FIFTEEN_DIGITS = Pattern.compile("[1-9]\\d{14}0");

    private final Columns columns;
    private final @Nullable Device only;
    private final Consumer<Warning> warnings;
    private final Map<String, Device> byId = new HashMap<>();

    /** The ID that goes with a name or, where a row has none, with a DevAddr. */
    private final Map<String, String> idByName = new HashMap<>();

    /** {@code only} sent every row of a table that names no device. */
    DeviceColumns(Columns columns, List<Row> sample, @Nullable Device only, Consumer<Warning> warnings) {
        this.columns = columns;
        this.only = only;
        this.warnings = warnings;
        for (Row row : sample) {
            if (usable(row.value(columns.of(ColumnRole.DEVICE)))) {
                idByName.putIfAbsent(alias(row), row.value(columns.of(ColumnRole.DEVICE)));
            }
        }
    }

    /** A gateway sees a DevEUI only in join requests, so in its tables the DevAddr is all that names a device. */
    private String alias(Row row) {
        String name = row.value(columns.of(ColumnRole.NAME));
        return name.isEmpty()
                ? Objects.requireNonNullElse(RowDecoder.devAddr(row.value(columns.of(ColumnRole.DEVADDR))), "")
                : name;
    }

    Device of(Row row) {
        if (only != null) {
            return only;
        }
        String cell = row.value(columns.of(ColumnRole.DEVICE));
        String name = row.value(columns.of(ColumnRole.NAME));
        String alias = alias(row);
        if (!usable(cell) && !alias.isEmpty()) {
            cell = idByName.getOrDefault(alias, alias);
        } else if (cell.isEmpty()) {
            throw new BadEventException("the row names no device");
        } else if (rounded(cell)) {
            throw new BadEventException("a spreadsheet has rounded the device ID to " + EventLimits.quote(cell)
                    + "; export that column as text");
        } else {
            idByName.put(alias, cell);
        }
        String id = apart(FieldValues.deviceId(cell), name);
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
                row.value(columns.of(ColumnRole.SITENAME)));
        byId.put(device.id(), device);
        return device;
    }

    /** Returns an ID of its own for a device that shares a rounded ID with one of another name. */
    private String apart(String id, String name) {
        Device known = name.isEmpty() || !id.endsWith("0") ? null : byId.get(id);
        if (known == null
                || known.name().equals(name)
                || known.name().equals(id)
                || !FIFTEEN_DIGITS.matcher(id).matches()) {
            return id;
        }
        warnings.accept(
                new Warning(
                        "rounded-device-id",
                        id,
                        "Devices with different names have this ID, as happens when a spreadsheet"
                                + " rounds all-digit IDs to 15 digits. They were told apart by name; export the ID column as text."));
        return FieldValues.deviceId(id + "/" + EventLimits.excerpt(name));
    }

    private static boolean usable(String id) {
        return !id.isEmpty() && !id.equals("0000000000000000") && !rounded(id);
    }

    private static boolean rounded(String id) {
        return id.indexOf('+') > 0 && ROUNDED.matcher(id).matches();
    }
}
