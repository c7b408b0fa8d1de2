package org.loratwin.app.readmodel;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.device.RollOut;

/** What a cell's devices are doing at one moment. */
public final class CellDeviceCounts {
    private final Map<Setting, Integer> sending = new HashMap<>();
    private int silent;

    private record Setting(int redundancy, RollOut.@Nullable Phase phase, int wantedRedundancy) {}

    CellDeviceCounts() {}

    CellDeviceCounts copy() {
        CellDeviceCounts copy = new CellDeviceCounts();
        copy.sending.putAll(sending);
        copy.silent = silent;
        return copy;
    }

    /** Counts a device in for a sign of 1, and out again for -1. */
    void add(DeviceSummary device, long nowMs, int sign) {
        if (device.silent(nowMs)) {
            silent += sign;
        } else {
            sending.merge(
                    new Setting(device.redundancy(), device.phase(), device.wantedRedundancy()),
                    sign,
                    (before, change) -> before + change == 0 ? null : before + change);
        }
    }

    boolean isEmpty() {
        return silent == 0 && sending.isEmpty();
    }

    public int silent() {
        return silent;
    }

    public int sending() {
        return count(setting -> true);
    }

    /** Returns the highest r that a sending device has. */
    public int highestRedundancy() {
        return sending.keySet().stream().mapToInt(Setting::redundancy).max().orElse(0);
    }

    public int sendingAt(int redundancy) {
        return count(setting -> setting.redundancy() == redundancy);
    }

    /** Returns the sending devices that are in that phase of a roll-out of that r. */
    public int in(RollOut.Phase phase, int wantedRedundancy) {
        return count(setting -> setting.phase() == phase && setting.wantedRedundancy() == wantedRedundancy);
    }

    /** Returns the sending devices that are in that phase of any roll-out. */
    public int in(RollOut.Phase phase) {
        return count(setting -> setting.phase() == phase);
    }

    private int count(Predicate<Setting> which) {
        return sending.entrySet().stream()
                .filter(entry -> which.test(entry.getKey()))
                .mapToInt(Map.Entry::getValue)
                .sum();
    }
}
