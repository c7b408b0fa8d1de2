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
    private final DiskTable<DeviceTotals> totals;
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
        totals = store.table("totals", DeviceTotals::encode, DeviceTotals::decode);
        warned = store.table("devices with warnings", DeviceSummary::encode, DeviceSummary::decode);
        bySilentFrom = store.table("silence", DeviceSummary::encode, DeviceSummary::decode);
    }

    /** Replaces a device's status, which is given with its bytes. A status that it throws on has changed nothing. */
    synchronized void put(DeviceStatus status, byte[] encoded) {
        replace(status.device().id(), DeviceTotals.of(status), encoded);
    }

    synchronized void remove(String id) {
        replace(id, null, null);
    }

    private void replace(String id, @Nullable DeviceTotals now, byte @Nullable [] status) {
        DeviceTotals before = totals.get(id);
        DeviceSums added = now == null ? sums : sums.plus(now.sums());
        statuses.putEncoded(id, status);
        totals.put(id, now);
        if (before != null) {
            count(before, -1);
        }
        if (now != null) {
            count(now, 1);
        }
        sums = before == null ? added : added.minus(before.sums());
        version.incrementAndGet();
    }

    /** Returns a number that changes whenever a device does. */
    long version() {
        return version.get();
    }

    private void count(DeviceTotals counted, int sign) {
        DeviceSummary device = counted.summary();
        if (device.silentFromMs() != Long.MAX_VALUE) {
            bySilentFrom.put(
                    TableKeys.number(device.silentFromMs()) + device.device().id(), sign > 0 ? device : null);
        }
        uncountable.addAndGet(counted.countable() ? 0 : sign);
        if (counted.warnings() > 0) {
            warned.put(device.device().id(), sign > 0 ? device : null);
            warningCount.addAndGet((long) sign * counted.warnings());
        }
        countInCell(device, countedAtMs, sign);
        sumsBySite.compute(device.device().siteId(), (site, before) -> {
            DeviceSums others = before == null ? DeviceSums.NONE : before;
            DeviceSums all = sign > 0 ? others.plus(counted.sums()) : others.minus(counted.sums());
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
        return totals.ascendingAs(DeviceSummary::decode);
    }

    /** Returns every device in full, by ID. That decodes them all, which is too slow for a request to a large network. */
    public Stream<DeviceStatus> statuses() {
        return statuses.ascending("");
    }
}
