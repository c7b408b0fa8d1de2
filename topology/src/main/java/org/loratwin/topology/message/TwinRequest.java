package org.loratwin.topology.message;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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

    /** What the receptions of a part's frames may add to that, unless they are all of one device. */
    private static final int RECEPTION_BYTES_PER_PART = 300_000;

    public static List<TwinRequest> split(DecisionContext decisionContext, CellSnapshot whole) {
        List<DeviceSnapshot> devices = whole.devices();
        List<CellSnapshot> parts = new ArrayList<>();
        int from = 0;
        int bytes = 0;
        for (int i = 0; i < devices.size(); i++) {
            int own = receptionBytes(devices.get(i));
            if (i - from == DEVICES_PER_PART || (i > from && bytes + own > RECEPTION_BYTES_PER_PART)) {
                parts.add(with(whole, devices.subList(from, i)));
                from = i;
                bytes = 0;
            }
            bytes += own;
        }
        parts.add(with(whole, devices.subList(from, devices.size())));
        return IntStream.range(0, parts.size())
                .mapToObj(part -> new TwinRequest(decisionContext, parts.get(part), part, parts.size()))
                .toList();
    }

    private static int receptionBytes(DeviceSnapshot device) {
        return device.frames().stream()
                .flatMap(frame -> frame.heardBy().stream())
                .mapToInt(heard -> 2 + heard.gatewayId().getBytes(StandardCharsets.UTF_8).length + 2 * Float.BYTES)
                .sum();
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
        return key(decisionContext.cell(), part);
    }

    public static String key(CellId cell, int part) {
        return keyPrefix(cell) + HexFormat.of().toHexDigits(part);
    }

    /** Returns the key of the cell that a part's key belongs to. */
    public static String cellKey(String partKey) {
        return partKey.substring(0, Math.max(0, partKey.lastIndexOf('\0')));
    }
}
