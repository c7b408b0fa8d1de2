package org.loratwin.topology.message;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.DecisionContext;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.DeviceSnapshot;

/**
 * One part of a request to the twin. A large cell's snapshot would not fit one record.
 *
 * @param snapshot with this part's devices only
 * @param part from 0
 */
public record TwinRequest(DecisionContext decisionContext, CellSnapshot snapshot, int part, int parts) {
    /** With full epochs and long names, that is about half of Kafka's default limit of 1 MB. */
    private static final int DEVICES_PER_PART = 24;

    public static List<TwinRequest> split(DecisionContext decisionContext, CellSnapshot whole) {
        List<DeviceSnapshot> devices = whole.devices();
        int parts = Math.max(1, (devices.size() + DEVICES_PER_PART - 1) / DEVICES_PER_PART);
        return IntStream.range(0, parts)
                .mapToObj(part -> new TwinRequest(
                        decisionContext,
                        with(
                                whole,
                                devices.subList(
                                        part * DEVICES_PER_PART,
                                        Math.min(devices.size(), (part + 1) * DEVICES_PER_PART))),
                        part,
                        parts))
                .toList();
    }

    /** Returns the whole snapshot of a request's parts, which are in order. */
    public static CellSnapshot join(List<TwinRequest> parts) {
        return with(
                parts.get(0).snapshot(),
                parts.stream()
                        .flatMap(part -> part.snapshot().devices().stream())
                        .toList());
    }

    private static CellSnapshot with(CellSnapshot cell, List<DeviceSnapshot> devices) {
        return new CellSnapshot(cell.plan(), cell.modulationKnown(), cell.redundancy(), cell.target(), devices);
    }

    /** Returns what the keys of a cell's requests start with. */
    public static String keyPrefix(CellId cell) {
        return cell.key() + '\0';
    }

    /** Returns a key that sorts by part, and that the cell's next request uses again. */
    public String key() {
        return keyPrefix(decisionContext.cell()) + HexFormat.of().toHexDigits(part);
    }
}
