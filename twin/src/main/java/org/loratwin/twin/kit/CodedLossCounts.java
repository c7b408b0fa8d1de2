package org.loratwin.twin.kit;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.FrameCounts;

/** What the code would have lost of each device's measurements at r = 0 to 9, by counters alone and outages included. */
public final class CodedLossCounts {
    /** A device that has lost nothing has no entry. */
    private final Map<String, List<CodedLoss>> byDevice = new HashMap<>();

    /** Takes a device's next frames. */
    public void add(String deviceId, List<Frame> frames) {
        if (byDevice.containsKey(deviceId) || frames.stream().anyMatch(frame -> frame.missed() > 0)) {
            List<CodedLoss> counts = byDevice.computeIfAbsent(
                    deviceId,
                    id -> IntStream.range(0, FrameCounts.REDUNDANCIES)
                            .mapToObj(CodedLoss::new)
                            .toList());
            for (CodedLoss count : counts) {
                for (Frame frame : frames) {
                    count.add(frame.sessionStart(), frame.missed());
                }
            }
        }
    }

    public List<Long> total() {
        return sum(byDevice.values());
    }

    public List<Long> of(String deviceId) {
        List<CodedLoss> counts = byDevice.get(deviceId);
        return sum(counts == null ? List.of() : List.of(counts));
    }

    /** What is unsolved at the end of the frames has not arrived. */
    private static List<Long> sum(Collection<List<CodedLoss>> devices) {
        return IntStream.range(0, FrameCounts.REDUNDANCIES)
                .mapToObj(r -> devices.stream()
                        .mapToLong(
                                counts -> counts.get(r).lost() + counts.get(r).unsolved())
                        .sum())
                .toList();
    }
}
