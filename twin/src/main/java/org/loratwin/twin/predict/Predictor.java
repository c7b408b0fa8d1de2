package org.loratwin.twin.predict;

import org.loratwin.twin.estimate.GapCounts;

/** Predicts what every r would lose and cost in a cell. */
public interface Predictor {
    /** Returns the same prediction for the same snapshot and seed. It may take seconds, and must be thread-safe. */
    Prediction predict(CellSnapshot snapshot, long seed);

    /**
     * Returns the predictor for an application's live cells, which may let other applications' frames collide with theirs.
     * Its answers then also depend on what it was last asked about those, so a recording must not use it.
     */
    default Predictor forLiveSite(String siteId) {
        return this;
    }

    /** Returns the check of joint allocations for a cell. By default it re-counts gaps, and so knows of no collisions. */
    default JointCheck jointCheck(CellSnapshot snapshot, long seed) {
        return redundancies -> snapshot.devices().stream()
                .filter(DeviceSnapshot::active)
                .map(device -> {
                    int r = redundancies.getOrDefault(device.id(), device.latestRedundancy(snapshot.redundancy()));
                    int fresh = snapshot.plan().format().newPerFrame();
                    GapCounts gaps = GapCounts.sum(device.epochs());
                    double frames = (double) Math.max(1, gaps.expected());
                    return new DeviceLoss(
                            device.id(), r, gaps.lost(0) / frames, 0, gaps.lost(r, fresh) / frames / fresh, 0);
                })
                .toList();
    }
}
