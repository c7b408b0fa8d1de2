package org.loratwin.app.readmodel;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.table.DiskTable;
import org.loratwin.app.table.TableStore;
import org.loratwin.topology.device.DeviceLimit;
import org.loratwin.topology.message.RequestOffset;
import org.loratwin.topology.topic.RecordDispatcher;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.topology.topic.UnusableRecord;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.site.CellStatus;

/**
 * The latest of what the topologies have published. One thread writes it, and any may read. What grows with the devices
 * or with time lies on disk. To follow another topic, add a line to the constructor.
 */
public final class ReadModel implements AutoCloseable {
    private static final int RECENT_REJECTS = 100;
    private static final Comparator<CellStatus> BY_CELL = Comparator.<CellStatus, String>comparing(
                    status -> status.cell().siteId())
            .thenComparingInt(status -> status.cell().spreadingFactor());

    private final TableStore store;
    private final DeviceLimit deviceLimit;
    private final RecordDispatcher dispatcher = new RecordDispatcher();
    private final Set<Topic> topics = EnumSet.noneOf(Topic.class);
    private final DeviceTable devices;
    private final DiagnosisCache diagnoses;
    private final DiskTable<CellStatus> cells;
    private final DecisionTable decisions;
    private final DeviceDecisionTable deviceDecisions;
    private final Map<Integer, Long> rejectedByPartition = new ConcurrentHashMap<>();
    private final Map<Integer, DeviceSums> retiredByPartition = new ConcurrentHashMap<>();
    private final Deque<Reject> rejects = new ArrayDeque<>();
    private final Map<String, RequestOffset> requests = new ConcurrentHashMap<>();
    private final AtomicLong downlinks = new AtomicLong();

    /** Starts empty, in a folder that it takes for itself. */
    public ReadModel(Path folder) {
        this(folder, new DeviceLimit());
    }

    /** Also tells the limit how many devices each partition holds. */
    public ReadModel(Path folder, DeviceLimit deviceLimit) {
        this.deviceLimit = deviceLimit;
        store = new TableStore(folder);
        devices = new DeviceTable(store, table(RecordType.DEVICE_STATUS));
        diagnoses = new DiagnosisCache(devices);
        decisions = new DecisionTable(store, table(RecordType.DECISION));
        deviceDecisions = new DeviceDecisionTable(store, table(RecordType.DEVICE_DECISION));

        cells = followLatest(RecordType.CELL_STATUS);
        followEncoded(RecordType.DEVICE_STATUS, devices::put);
        follow(RecordType.DECISION, decisions::add);
        follow(RecordType.DEVICE_DECISION, deviceDecisions::add);
        follow(RecordType.REJECT, this::remember);
        follow(RecordType.DOWNLINK, downlink -> downlinks.incrementAndGet());
        follow(RecordType.DEVICE_COUNT, deviceLimit::committed);
        follow(RecordType.REJECT_COUNT, count -> rejectedByPartition.put(count.partition(), count.rejected()));
        follow(
                RecordType.RETIRED_TOTALS,
                totals -> retiredByPartition.put(totals.partition(), DeviceSums.ofRetired(totals)));
        follow(RecordType.REQUEST_OFFSET, offset -> requests.put(RecordType.REQUEST_OFFSET.key(offset), offset));
        dispatcher.onTombstone(Topic.DEVICES, devices::remove);
        dispatcher.onTombstone(Topic.PROGRESS, requests::remove);
    }

    /** Hands on each value of a type. A record on which the handler throws is skipped. */
    <V> void follow(RecordType<V> type, Consumer<V> handler) {
        followEncoded(type, (value, bytes) -> handler.accept(value));
    }

    private <V> void followEncoded(RecordType<V> type, BiConsumer<V, byte[]> handler) {
        topics.add(type.topic());
        dispatcher.onEncoded(type, handler);
    }

    /** Keeps the latest value of each key of a compacted topic that holds one type, until its tombstone. */
    private <V> DiskTable<V> followLatest(RecordType<V> type) {
        DiskTable<V> table = table(type);
        followEncoded(type, (value, bytes) -> table.putEncoded(type.key(value), bytes));
        dispatcher.onTombstone(type.topic(), key -> table.put(key, null));
        return table;
    }

    private <V> DiskTable<V> table(RecordType<V> type) {
        return store.table(type.topic().label(), type.codec()::encode, type.codec()::decode);
    }

    private void remember(Reject reject) {
        synchronized (rejects) {
            rejects.add(reject);
            if (rejects.size() > RECENT_REJECTS) {
                rejects.remove();
            }
        }
    }

    Set<Topic> topics() {
        return topics;
    }

    /** Takes a topic's next record, and returns why it could not be used, or null if it was. */
    public @Nullable UnusableRecord accept(
            Topic topic, @Nullable String key, byte @Nullable [] value, Headers headers) {
        return dispatcher.dispatch(topic, key, value, headers);
    }

    /** Returns the sums of all devices. What retired ones have sent is in them, but they are not counted as devices. */
    public DeviceSums sums() {
        return retiredByPartition.values().stream().reduce(devices.sums(), DeviceSums::plus);
    }

    public Totals totals() {
        DeviceSums sums = sums();
        return Totals.of(
                sums.devices(),
                sums.frames(),
                rejectedByPartition.values().stream().mapToLong(Long::longValue).sum());
    }

    public DeviceTable devices() {
        return devices;
    }

    public DeviceLimit deviceLimit() {
        return deviceLimit;
    }

    public DiagnosisCache diagnoses() {
        return diagnoses;
    }

    /** Returns the cells by site and spreading factor. */
    public List<CellStatus> cells() {
        return cells.ascending("").sorted(BY_CELL).toList();
    }

    public @Nullable CellStatus cell(CellId id) {
        return cells.get(id.key());
    }

    public DeviceDecisionTable deviceDecisions() {
        return deviceDecisions;
    }

    public DecisionTable decisions() {
        return decisions;
    }

    /** Returns up to 100 of the latest rejects, oldest first. */
    public List<Reject> recentRejects() {
        synchronized (rejects) {
            return List.copyOf(rejects);
        }
    }

    /** Returns the downlinks that any instance has issued since this one started. */
    public long downlinks() {
        return downlinks.get();
    }

    @Nullable
    RequestOffset request(CellId cell) {
        return requests.get(RequestOffset.key(cell.key()));
    }

    @Override
    public void close() throws IOException {
        store.close();
    }
}
