package org.loratwin.app.readmodel;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.table.DiskTable;
import org.loratwin.app.table.TableKeys;
import org.loratwin.app.table.TableStore;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.warning.Warning;

/**
 * The latest status of every device, on disk. The heap holds only sums, for each site and cell.
 *
 * <p>A device falls silent by the clock, with no record to say so. So the cells' counts are kept as of one moment, and an
 * index by time finds the devices that differ at the moment that a request asks about.
 */
public final class DeviceTable {
    private final DiskTable<DeviceStatus> statuses;
    private final DiskTable<DeviceSummary> summaries;
    private final DiskTable<DeviceSummary> bySilentFrom;
    private final DiskTable<DeviceSummary> warned;
    private final AtomicLong uncountable = new AtomicLong();
    private final AtomicLong warningCount = new AtomicLong();
    private final Map<CellId, CellDeviceCounts> countsByCell = new HashMap<>();
    private final Map<String, DeviceSums> sumsBySite = new ConcurrentHashMap<>();
    private volatile DeviceSums sums = DeviceSums.NONE;
    private final AtomicLong version = new AtomicLong();
    private long countedAtMs = System.currentTimeMillis();

    DeviceTable(TableStore store, DiskTable<DeviceStatus> statuses) {
        this.statuses = statuses;
        summaries = store.table("device summaries", DeviceSummary::encode, DeviceSummary::decode);
        warned = store.table("devices with warnings", DeviceSummary::encode, DeviceSummary::decode);
        bySilentFrom = store.table("devices by silence", DeviceSummary::encode, DeviceSummary::decode);
    }

    /** Replaces a device's status, or removes the device for null. A status that it throws on has changed nothing. */
    synchronized void put(String id, @Nullable DeviceStatus status) {
        DeviceSummary summary = status == null ? null : DeviceSummary.of(status);
        DeviceStatus before = statuses.get(id);
        DeviceSums next = sums.plus(DeviceSums.of(status)).minus(DeviceSums.of(before));

        statuses.put(id, status);
        summaries.put(id, summary);
        if (before != null) {
            count(before, DeviceSummary.of(before), -1);
        }
        if (status != null && summary != null) {
            count(status, summary, 1);
        }
        sums = next;
        version.incrementAndGet();
    }

    /** Returns a number that changes whenever a device does. */
    long version() {
        return version.get();
    }

    private void count(DeviceStatus status, DeviceSummary device, int sign) {
        if (device.silentFromMs() != Long.MAX_VALUE) {
            bySilentFrom.put(
                    TableKeys.number(device.silentFromMs()) + device.device().id(), sign > 0 ? device : null);
        }
        uncountable.addAndGet(status.countable() ? 0 : sign);
        if (!status.warnings().isEmpty()) {
            warned.put(device.device().id(), sign > 0 ? device : null);
            warningCount.addAndGet((long) sign * status.warnings().size());
        }
        countInCell(device, countedAtMs, sign);
        sumsBySite.compute(device.device().siteId(), (site, before) -> {
            DeviceSums others = before == null ? DeviceSums.NONE : before;
            DeviceSums all = sign > 0 ? others.plus(DeviceSums.of(status)) : others.minus(DeviceSums.of(status));
            return all.devices() == 0 ? null : all;
        });
    }

    private void countInCell(DeviceSummary device, long atMs, int sign) {
        CellDeviceCounts counts = countsByCell.computeIfAbsent(device.cell(), cell -> new CellDeviceCounts());
        counts.add(device, atMs, sign);
        if (counts.isEmpty()) {
            countsByCell.remove(device.cell());
        }
    }

    private void countAt(long nowMs) {
        bySilentFrom
                .descending(
                        TableKeys.number(Math.min(countedAtMs, nowMs) + 1),
                        TableKeys.number(Math.max(countedAtMs, nowMs) + 1))
                .forEach(device -> {
                    countInCell(device, nowMs, 1);
                    countInCell(device, countedAtMs, -1);
                });
        countedAtMs = nowMs;
    }

    public synchronized CellDeviceCounts counts(CellId cell, long nowMs) {
        countAt(nowMs);
        return countsByCell.getOrDefault(cell, new CellDeviceCounts()).copy();
    }

    public synchronized int silentCount(long nowMs) {
        countAt(nowMs);
        return countsByCell.values().stream().mapToInt(CellDeviceCounts::silent).sum();
    }

    /** Returns the silent devices, first those that fell silent last. */
    public Stream<DeviceSummary> silent(long nowMs) {
        // The limit spares it a search through the deleted keys of all devices that are sending.
        return bySilentFrom.descending("", TableKeys.number(nowMs + 1)).limit(silentCount(nowMs));
    }

    /** Returns the warnings that stand, by their devices' IDs. */
    public Stream<Warning> warnings() {
        return warned.ascending("")
                .flatMap(
                        device -> Stream.ofNullable(statuses.get(device.device().id())))
                .flatMap(status -> status.warnings().stream());
    }

    /** Returns how many devices have counters that cannot show their loss. */
    public long uncountable() {
        return uncountable.get();
    }

    public long warningCount() {
        return warningCount.get();
    }

    /** Returns the sums of the devices that are not retired. */
    public DeviceSums sums() {
        return sums;
    }

    public DeviceSums sums(String siteId) {
        return sumsBySite.getOrDefault(siteId, DeviceSums.NONE);
    }

    public @Nullable DeviceStatus get(String id) {
        return statuses.get(id);
    }

    /** Returns every device in short, by ID. */
    public Stream<DeviceSummary> summaries() {
        return summaries.ascending("");
    }

    /** Returns every device in full, by ID. That decodes them all, which is too slow for a request to a large network. */
    public Stream<DeviceStatus> statuses() {
        return statuses.ascending("");
    }
}
