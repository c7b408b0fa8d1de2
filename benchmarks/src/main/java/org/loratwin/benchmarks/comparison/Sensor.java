package org.loratwin.benchmarks.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loratwin.twin.allocation.FramePlan;

/** One sensor's setting, and the truth about each of its measurements. */
final class Sensor {
    /** The plant's senders for it: its own frames first, then their NbTrans copies. */
    final List<Integer> senders = new ArrayList<>();

    RedundancyMethod.Setting setting;
    long lastHeard = -1;

    private final BitSet delivered = new BitSet();
    private float[] airtimeMs = new float[0];
    private int frames;

    Sensor(int sender, int redundancy) {
        senders.add(sender);
        setting = new RedundancyMethod.Setting(redundancy, 1);
    }

    /** Takes a frame or a copy of one. */
    void sent(int index, int r, double frameAirtimeMs, boolean received) {
        if (index >= airtimeMs.length) {
            airtimeMs = Arrays.copyOf(airtimeMs, 2 * index + 1);
        }
        frames = Math.max(frames, index + 1);
        airtimeMs[index] += (float) frameAirtimeMs;
        if (received) {
            delivered.set(Math.max(0, index - r), index + 1);
        }
    }

    /** Returns the score from that frame on, without the last measurements, whose repeats may not all have been sent. */
    TrialScore score(int firstIndex, FramePlan plan) {
        int end = Math.max(firstIndex, frames - plan.rMax() - 1);
        double totalMs = IntStream.range(firstIndex, end)
                .mapToDouble(index -> airtimeMs[index])
                .sum();
        return new TrialScore(
                end - firstIndex,
                end - firstIndex - delivered.get(firstIndex, end).cardinality(),
                plan.transmitter().energyMj(totalMs),
                totalMs / 1000);
    }
}
