package org.loratwin.app.api;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.DeviceRow;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.frame.Device;

/** Filters, sorts and pages the devices. */
final class DeviceSearch {
    static final List<String> PARAMETERS = List.of("q", "site", "sf", "show", "sort", "order", "page", "size");

    private enum Show {
        SILENT,
        SENDING,
        PENDING,
        GIVEN_UP
    }

    private enum Sort {
        WORST,
        NAME,
        MLR,
        FRAME_LOSS,
        SIGNAL,
        REDUNDANCY,
        LAST_SEEN
    }

    private enum Order {
        ASC,
        DESC
    }

    /** A device with what it is sorted by, worked out once; the key is NaN where it is unknown. */
    private record Ranked(DeviceStatus device, double key, String name, String id) {
        Ranked(DeviceStatus status, double key) {
            this(
                    status,
                    key,
                    status.device().name().toLowerCase(Locale.ROOT),
                    status.device().id());
        }
    }

    private DeviceSearch() {}

    static Paged<DeviceRow> run(QueryParameters query, NetworkView view, long nowMs) {
        Predicate<CellId> cells = query.cells();
        Show show = query.choice("show", Show.class);
        String words = Objects.requireNonNullElse(query.text("q"), "").strip().toLowerCase(Locale.ROOT);
        Sort sort = Objects.requireNonNullElse(query.choice("sort", Sort.class), Sort.WORST);
        List<Ranked> found = view.devices().stream()
                .filter(device -> cells.test(device.cell())
                        && (show == null || is(show, device, nowMs))
                        && mentions(device.device(), words))
                .map(device -> new Ranked(device, key(sort, device, nowMs)))
                .toList();
        return Paged.sorted(
                found,
                comparator(sort, query.choice("order", Order.class)),
                query,
                ranked -> DeviceRow.of(ranked.device(), nowMs));
    }

    private static boolean mentions(Device device, String words) {
        return words.isEmpty()
                || Stream.of(device.name(), device.id(), device.siteName())
                        .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(words));
    }

    private static boolean is(Show show, DeviceStatus device, long nowMs) {
        RollOut rollOut = device.rollOut();
        return switch (show) {
            case SILENT -> device.silent(nowMs);
            case SENDING -> !device.silent(nowMs);
            case PENDING -> rollOut != null && rollOut.phase() == RollOut.Phase.PENDING;
            case GIVEN_UP -> rollOut != null && rollOut.phase() == RollOut.Phase.GIVEN_UP;
        };
    }

    private static double key(Sort sort, DeviceStatus device, long nowMs) {
        return switch (sort) {
            // A silent device loses everything now, so it ranks above any share.
            case WORST ->
                device.silent(nowMs)
                        ? (double) device.overdueFrames(nowMs)
                        : device.measurements().mlr();
            case NAME -> 0;
            case MLR -> device.measurements().mlr();
            case FRAME_LOSS -> DeviceRow.frameLoss(device);
            case SIGNAL -> Objects.requireNonNullElse(DeviceRow.signalDbm(device), Double.NaN);
            case REDUNDANCY -> device.redundancy();
            case LAST_SEEN -> (double) device.lastMs();
        };
    }

    private static Comparator<Ranked> comparator(Sort sort, @Nullable Order order) {
        boolean worstIsLowest = sort == Sort.NAME || sort == Sort.SIGNAL || sort == Sort.LAST_SEEN;
        int direction = (order == null ? worstIsLowest : order == Order.ASC) ? 1 : -1;
        if (sort == Sort.NAME) {
            return (a, b) -> direction * byName(a, b);
        }
        return (a, b) -> {
            // NaN is greater than any number in either direction, so the unknown come last.
            int byKey = Double.compare(direction * a.key(), direction * b.key());
            return byKey != 0 ? byKey : byName(a, b);
        };
    }

    private static int byName(Ranked a, Ranked b) {
        int byName = Integer.signum(a.name().compareTo(b.name()));
        return byName != 0 ? byName : Integer.signum(a.id().compareTo(b.id()));
    }
}
