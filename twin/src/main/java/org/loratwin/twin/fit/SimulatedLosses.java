package org.loratwin.twin.fit;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loratwin.twin.evidence.GapProfile;

/** Which of each link's simulated frames were lost. */
public final class SimulatedLosses {
    private final BitSet[] lost;
    private final BitSet[] collided;
    private final int[][] runEnds;

    /** Takes, for each link, the number of frames that it had sent by the end of each run. */
    public SimulatedLosses(BitSet[] lost, BitSet[] collided, int[][] runEnds) {
        this.collided = collided;
        this.lost = lost;
        this.runEnds = runEnds;
    }

    int sent(int link) {
        return runEnds[link].length == 0 ? 0 : runEnds[link][runEnds[link].length - 1];
    }

    BitSet collided(int link) {
        return collided[link];
    }

    BitSet copy(int link) {
        return (BitSet) lost[link].clone();
    }

    /** Returns the gaps of a link that lost those frames. */
    GapProfile profile(int link, BitSet lostFrames) {
        return GapProfile.of(lostFrames, sent(link), ShuffledLosses.lost(lostFrames, runEnds[link]));
    }

    public List<GapProfile> profiles() {
        return IntStream.range(0, lost.length)
                .mapToObj(link -> profile(link, lost[link]))
                .toList();
    }
}
