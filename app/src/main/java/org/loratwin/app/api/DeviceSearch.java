package org.loratwin.app.api;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.readmodel.DeviceSummary;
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
    private record Ranked(double key, String name, String id) {
        Ranked(Device device, double key) {
            this(key, device.name().toLowerCase(Locale.ROOT), device.id());
        }
    }

    private DeviceSearch() {}

    static Paged<DeviceRow> run(QueryParameters query, NetworkView view, long nowMs) {
        Predicate<CellId> cells = query.cells();
        Show show = query.choice("show", Show.class);
        String words = Objects.requireNonNullElse(query.text("q"), "").strip().toLowerCase(Locale.ROOT);
        Sort sort = Objects.requireNonNullElse(query.choice("sort", Sort.class), Sort.WORST);
        Supplier<Stream<Ranked>> found = () -> view.model()
                .devices()
                .summaries()
                .filter(device -> cells.test(device.cell())
                        && (show == null || is(show, device, nowMs))
                        && mentions(device.device(), words))
                .map(device -> new Ranked(device.device(), key(sort, device, nowMs)));
        return Paged.sorted(found, comparator(sort, query.choice("order", Order.class)), query, ranked -> {
            DeviceStatus status = view.device(ranked.id());
            return status == null ? null : DeviceRow.of(status, nowMs);
        });
    }

    private static boolean mentions(Device device, String words) {
        return words.isEmpty()
                || Stream.of(device.name(), device.id(), device.siteName())
                        .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(words));
    }

    private static boolean is(Show show, DeviceSummary device, long nowMs) {

        return switch (show) {
            case SILENT -> device.silent(nowMs);
            case SENDING -> !device.silent(nowMs);
            case PENDING -> device.phase() == RollOut.Phase.PENDING;
            case GIVEN_UP -> device.phase() == RollOut.Phase.GIVEN_UP;
        };
    }

    private static double key(Sort sort, DeviceSummary device, long nowMs) {
        return switch (sort) {
            // A silent device loses everything now, so it ranks above any share.
            case WORST -> device.silent(nowMs) ? (nowMs - device.lastMs()) / device.periodMs() : device.mlr();
            case NAME -> 0;
            case MLR -> device.mlr();
            case FRAME_LOSS -> device.frameLoss();
            case SIGNAL -> device.signalDbm();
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
