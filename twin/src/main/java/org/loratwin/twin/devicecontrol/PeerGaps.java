package org.loratwin.twin.devicecontrol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.loratwin.twin.forecast.GapModel;
import org.loratwin.twin.forecast.WeightedGaps;
import org.loratwin.twin.frame.Frame;

/**
 * The gaps of a site's devices, pooled by how often a device has one. A device learns within hours how often it loses a
 * frame, but needs days to learn how long its gaps get. Until then it leans on the devices that lose about as often.
 */
public record PeerGaps(List<WeightedGaps> classes) {

    /** The gaps per received frame at which the next class begins. */
    private static final double[] CLASS_BOUNDS = {0.01, 0.03, 0.1, 0.3};

    public static final PeerGaps NONE = new PeerGaps(Collections.nCopies(CLASS_BOUNDS.length + 1, WeightedGaps.NONE));

    /** Counted in the frames of reports with a gap, so a class remembers some hundreds of gaps. */
    private static final double HALF_LIFE_FRAMES = 5_000;

    /** For how many of a device's own gaps its peers count. Tuned on the simulated works. */
    private static final double PEER_WEIGHT = 4;

    /** With no peers either, a gap is taken to go on a little more readily than independent losses would. */
    private static final double BURSTINESS = 0.1;

    /** Returns the pool with the latest frames of a device that has that history. */
    public PeerGaps plus(WeightedGaps history, List<Frame> frames) {
        if (frames.stream().allMatch(frame -> WeightedGaps.evidentGap(frame) == 0)) {
            return this;
        }
        List<WeightedGaps> pooled = new ArrayList<>(classes);
        int at = classOf(history);
        pooled.set(at, pooled.get(at).plus(frames, HALF_LIFE_FRAMES));
        return new PeerGaps(List.copyOf(pooled));
    }

    GapModel.Prior priorFor(WeightedGaps history) {
        WeightedGaps peers = classes.get(classOf(history));
        return new GapModel.Prior() {
            @Override
            public double chance(int lostFrames, double chanceBefore) {
                double unaided = chanceBefore + BURSTINESS * (1 - chanceBefore) / lostFrames;
                return (peers.gapsLongerThan(lostFrames) + PEER_WEIGHT * unaided)
                        / (peers.gapsLongerThan(lostFrames - 1) + PEER_WEIGHT);
            }

            @Override
            public double weight(int lostFrames) {
                return PEER_WEIGHT;
            }
        };
    }

    private static int classOf(WeightedGaps history) {
        int at = 0;
        while (at < CLASS_BOUNDS.length && history.gaps() >= CLASS_BOUNDS[at] * history.received()) {
            at++;
        }
        return at;
    }
}
