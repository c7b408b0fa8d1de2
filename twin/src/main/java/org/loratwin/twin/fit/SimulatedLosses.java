package org.loratwin.twin.fit;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loratwin.twin.evidence.GapProfile;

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

    int sent(int device) {
        return runEnds[device].length == 0 ? 0 : runEnds[device][runEnds[device].length - 1];
    }

    BitSet collided(int device) {
        return collided[device];
    }

    BitSet copy(int device) {
        return (BitSet) lost[device].clone();
    }

    /** Returns the gaps of a device that lost those frames. */
    GapProfile profile(int device, BitSet lostFrames) {
        return GapProfile.of(lostFrames, sent(device), ShuffledLosses.lost(lostFrames, runEnds[device]));
    }

    public List<GapProfile> profiles() {
        return IntStream.range(0, lost.length)
                .mapToObj(device -> profile(device, lost[device]))
                .toList();
    }
}
