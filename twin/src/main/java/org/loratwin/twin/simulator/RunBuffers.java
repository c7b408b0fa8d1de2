package org.loratwin.twin.simulator;

/** The memory of one run at a time. A thread keeps it for its next run, as new memory takes a sixth of a short one's time. */
record RunBuffers(FramesOnAir air, OverlapGrid overlaps) {
    RunBuffers() {
        this(new FramesOnAir(), new OverlapGrid());
    }

    /** Empties the buffers for a run with that many gateways, and returns them. */
    RunBuffers cleared(int gateways) {
        air.clear(gateways);
        return this;
    }
}
