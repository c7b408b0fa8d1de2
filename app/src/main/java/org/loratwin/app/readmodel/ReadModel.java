package org.loratwin.app.readmodel;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.RequestOffset;
import org.loratwin.topology.topic.RecordDispatcher;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.site.CellStatus;

/** The latest of what the topologies have published. One thread writes it, and any may read. */
public final class ReadModel {
    private static final int RECENT_REJECTS = 100;
    private static final Comparator<CellId> BY_CELL =
            Comparator.comparing(CellId::siteId).thenComparingInt(CellId::spreadingFactor);

    private final DeviceTable devices = new DeviceTable();
    private final Map<CellId, CellStatus> cells = new ConcurrentSkipListMap<>(BY_CELL);
    private final Set<Decision> decisions = new ConcurrentSkipListSet<>(Decision.OLDEST_FIRST);
    private final Map<Integer, Long> rejected = new ConcurrentHashMap<>();
    private final Deque<Reject> rejects = new ArrayDeque<>();
    private final Map<CellId, RequestOffset> requests = new ConcurrentHashMap<>();
    private final AtomicLong downlinks = new AtomicLong();

    /** Takes a record that need not be decoded yet, and returns false for any other. */
    boolean keep(Topic topic, String key, byte[] bytes, Headers headers) {
        boolean status = topic == Topic.DEVICES && Codecs.DEVICE_STATUS.announces(bytes);
        if (status) {
            devices.put(key, RecordType.DEVICE_STATUS.wholeValue(bytes, headers));
        }
        return status;
    }

    /** Returns a dispatcher that fills it. */
    RecordDispatcher dispatcher() {
        return new RecordDispatcher()
                .on(RecordType.CELL_STATUS, status -> cells.put(status.cell(), status))
                .on(RecordType.DECISION, decisions::add)
                .on(RecordType.REJECT_COUNT, count -> rejected.put(count.partition(), count.rejected()))
                .on(RecordType.REQUEST_OFFSET, offset -> requests.put(offset.cell(), offset))
                .on(RecordType.DOWNLINK, downlink -> downlinks.incrementAndGet())
                .on(RecordType.REJECT, this::add);
    }

    private void add(Reject reject) {
        synchronized (rejects) {
            rejects.add(reject);
            if (rejects.size() > RECENT_REJECTS) {
                rejects.remove();
            }
        }
    }

    Totals totals() {
        return devices.totals(
                rejected.values().stream().mapToLong(Long::longValue).sum());
    }

    DeviceTable devices() {
        return devices;
    }

    List<CellStatus> cells() {
        return List.copyOf(cells.values());
    }

    List<Decision> decisions() {
        return List.copyOf(decisions);
    }

    List<Reject> recentRejects() {
        synchronized (rejects) {
            return List.copyOf(rejects);
        }
    }

    public long downlinks() {
        return downlinks.get();
    }

    @Nullable
    RequestOffset request(CellId cell) {
        return requests.get(cell);
    }
}
