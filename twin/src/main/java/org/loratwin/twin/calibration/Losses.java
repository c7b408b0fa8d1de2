package org.loratwin.twin.calibration;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Which of each link's simulated frames were lost. */
final class Losses {
    private final BitSet[] lost;
    private final int[] sent;

    Losses(BitSet[] lost, int[] sent) {
        this.lost = lost;
        this.sent = sent;
    }

    int sent(int link) {
        return sent[link];
    }

    BitSet copy(int link) {
        return (BitSet) lost[link].clone();
    }

    List<GapProfile> profiles() {
        return IntStream.range(0, sent.length)
                .mapToObj(link -> GapProfile.of(lost[link], sent[link]))
                .toList();
    }
}
