package org.loratwin.twin.fit;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loratwin.twin.evidence.GapProfile;
import org.loratwin.twin.frame.Repeats;
import org.loratwin.twin.kit.CodedLoss;
import org.loratwin.twin.kit.KitFormat;

/** Which of each device's simulated frames were lost. */
public final class SimulatedLosses {
    private final BitSet[] lost;
    private final BitSet[] collided;
    private final int[][] runEnds;

    /** Takes, for each device, the number of frames that it had sent by the end of each run. */
    public SimulatedLosses(BitSet[] lost, BitSet[] collided, int[][] runEnds) {
        this.collided = collided;
        this.lost = lost;
        this.runEnds = runEnds;
    }

    /** Returns the same frames, had none of them collided. */
    public SimulatedLosses withoutCollisions() {
        BitSet[] rest = new BitSet[lost.length];
        BitSet[] none = new BitSet[lost.length];
        for (int device = 0; device < lost.length; device++) {
            rest[device] = copy(device);
            rest[device].andNot(collided[device]);
            none[device] = new BitSet();
        }
        return new SimulatedLosses(rest, none, runEnds);
    }

    /** Returns the same frames with other ones lost. */
    SimulatedLosses withLost(BitSet[] other) {
        return new SimulatedLosses(other, collided, runEnds);
    }

    /** Returns what the code loses over what repeats lose at that r. Each has one loss added, for where there is none. */
    public double codedOverRepeats(int r) {
        long coded = 1;
        long repeats = 1;
        for (int device = 0; device < lost.length; device++) {
            CodedLoss count = new CodedLoss(r);
            int end = 0;
            for (int start = lost[device].nextSetBit(0); start >= 0; start = lost[device].nextSetBit(end)) {
                count.receive((long) start - end);
                end = lost[device].nextClearBit(start);
                count.miss((long) end - start);
                repeats += Repeats.lostInGap((long) end - start, r, 1);
            }
            count.receive(2L * KitFormat.WINDOW);
            coded += count.lost();
        }
        return (double) coded / repeats;
    }

    int sent(int device) {
        return runEnds[device].length == 0 ? 0 : runEnds[device][runEnds[device].length - 1];
    }

    BitSet collided(int device) {
        return collided[device];
    }

    BitSet copy(int device) {
        return (BitSet) lost[device].clone();
    }

    public List<GapProfile> profiles() {
        return IntStream.range(0, lost.length)
                .mapToObj(device ->
                        GapProfile.of(lost[device], sent(device), ShuffledLosses.lost(lost[device], runEnds[device])))
                .toList();
    }
}
