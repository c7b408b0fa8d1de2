package org.loratwin.app.readmodel;

import java.lang.ref.SoftReference;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.topic.UnusableRecord;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.frame.Totals;

/**
 * The latest status of every device. One is decoded only when somebody looks, and is kept decoded only while the heap
 * has room, so an unwatched network costs little.
 */
final class DeviceTable extends AbstractCollection<DeviceStatus> {
    private final Map<String, byte[]> unread = new ConcurrentHashMap<>();
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();
    private FrameCounts sum = FrameCounts.NONE;

    private static final class Entry {
        private final byte[] bytes;
        private volatile SoftReference<DeviceStatus> decoded;

        Entry(byte[] bytes, DeviceStatus status) {
            this.bytes = bytes;
            decoded = new SoftReference<>(status);
        }

        DeviceStatus status() {
            DeviceStatus status = decoded.get();
            if (status == null) {
                status = Codecs.DEVICE_STATUS.decode(bytes);
                decoded = new SoftReference<>(status);
            }
            return status;
        }
    }

    void put(String id, byte[] status) {
        unread.put(id, status);
    }

    private synchronized void read() {
        for (String id : List.copyOf(unread.keySet())) {
            byte[] bytes = Objects.requireNonNull(unread.remove(id));
            UnusableRecord.attempt(() -> {
                DeviceStatus status = Codecs.DEVICE_STATUS.decode(bytes);
                Entry before = entries.put(status.device().id(), new Entry(bytes, status));
                sum = sum.plus(
                        before == null
                                ? status.counts()
                                : status.counts().minus(before.status().counts()));
            });
        }
    }

    synchronized Totals totals(long rejected) {
        read();
        return Totals.of(entries.size(), sum, rejected);
    }

    @Nullable
    DeviceStatus get(String id) {
        read();
        Entry entry = entries.get(id);
        return entry == null ? null : entry.status();
    }

    @Override
    public Iterator<DeviceStatus> iterator() {
        read();
        return entries.values().stream().map(Entry::status).iterator();
    }

    /** It promises no size, as devices may come while it is used. */
    @Override
    public Spliterator<DeviceStatus> spliterator() {
        return Spliterators.spliteratorUnknownSize(iterator(), Spliterator.CONCURRENT | Spliterator.NONNULL);
    }

    @Override
    public int size() {
        read();
        return entries.size();
    }
}
