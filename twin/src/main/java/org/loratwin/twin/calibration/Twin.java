package org.loratwin.twin.calibration;

import java.util.List;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.evidence.RecordedGaps;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.JointCheck;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Predictor;
import org.loratwin.twin.whatif.Calibration;

/** Calibrates the simulator to a cell, and predicts with it. It has no state, so threads may share one. */
public final class Twin implements Predictor {
    /** Frames after a device's first, in the cell and per device, below which nothing is calibrated. */
    private static final int FEWEST_FRAMES = 100;

    private static final int FEWEST_FRAMES_PER_DEVICE = 4;

    private final boolean recentOnly;

    private Twin(boolean recentOnly) {
        this.recentOnly = recentOnly;
    }

    /** Returns the twin for a running network: where the loss has changed, it predicts from the time since. */
    public static Twin recentOnly() {
        return new Twin(true);
    }

    /** Returns the twin for a recording: it predicts from all the history that stems from a like population. */
    public static Twin forRecordings() {
        return new Twin(false);
    }

    @Override
    public Prediction predict(CellSnapshot snapshot, long seed) {
        return calibrate(snapshot, seed).prediction();
    }

    @Override
    public JointCheck jointCheck(CellSnapshot snapshot, long seed) {
        return calibrate(snapshot, seed);
    }

    /** Learns the cell's active devices; for a recording, those that have left too, where they do not distort it. */
    public Calibration calibrate(CellSnapshot snapshot, long seed) {
        List<FittedDevice> all = FittedDevice.fit(snapshot);
        List<FittedDevice> active =
                all.stream().filter(device -> device.snapshot().active()).toList();
        List<FittedDevice> present = active.isEmpty() || (!recentOnly && whole(all, active)) ? all : active;
        return enough(present)
                ? new CellTwin(snapshot, all, present, recentOnly, seed)
                : new PaperEstimate(snapshot, all, present);
    }

    private static boolean whole(List<FittedDevice> all, List<FittedDevice> active) {
        return (!enough(active) && enough(all)) || !RecordedGaps.crowdedTogether(all);
    }

    private static boolean enough(List<FittedDevice> devices) {
        long frames = devices.stream()
                .flatMap(device -> device.snapshot().epochs().stream())
                .mapToLong(GapCounts::expected)
                .sum();
        return frames >= framesNeeded(devices.size());
    }

    static long framesNeeded(int devices) {
        return devices + Math.max(FEWEST_FRAMES, (long) FEWEST_FRAMES_PER_DEVICE * devices);
    }
}
