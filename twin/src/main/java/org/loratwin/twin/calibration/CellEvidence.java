package org.loratwin.twin.calibration;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.evidence.CellChannels;
import org.loratwin.twin.evidence.CellGateways;
import org.loratwin.twin.evidence.FittedDevice;
import org.loratwin.twin.evidence.PowerReadings;
import org.loratwin.twin.evidence.RecordedGaps;
import org.loratwin.twin.fit.CellAir;
import org.loratwin.twin.fit.LinkFit;
import org.loratwin.twin.fit.SimulatedCell;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.simulator.SimulatedLink;
import org.loratwin.twin.whatif.CoChannelCell;

/**
 * What a snapshot says of a cell before anything is simulated.
 *
 * @param all in the snapshot's order
 * @param present the devices that a prediction is for
 */
record CellEvidence(
        CellSnapshot snapshot,
        CellChannels channels,
        CellGateways gateways,
        List<FittedDevice> all,
        List<FittedDevice> present) {
    // Frames after a device's first, in the cell and per device, below which nothing is calibrated. Chosen by
    // judgement.
    private static final int FEWEST_FRAMES = 100;
    private static final int FEWEST_FRAMES_PER_DEVICE = 4;

    // The frames to simulate for one airtime, tuned for an error of a few percent in about a second of CPU time.
    private static final long FRAMES_PER_RECORDED = 20;
    private static final long FEWEST_SIMULATED = 60_000;
    private static final long FEWEST_SIMULATED_PER_DEVICE = 4000;
    private static final long MOST_SIMULATED = 450_000;

    /** Fitting powers and trying remedies need less precision. */
    private static final int ROUGH_DIVISOR = 4;

    /** Takes the cell's active devices; for a recording, those that have left too, where they do not distort it. */
    static CellEvidence of(CellSnapshot snapshot, boolean recentOnly) {
        CellChannels channels = CellChannels.of(snapshot.devices());
        List<FittedDevice> all = FittedDevice.fit(snapshot, channels);
        List<FittedDevice> active =
                all.stream().filter(device -> device.snapshot().active()).toList();
        boolean whole = active.isEmpty()
                || (!recentOnly && ((!enough(active) && enough(all)) || !RecordedGaps.crowdedTogether(all)));
        List<FittedDevice> present = whole ? all : active;
        return new CellEvidence(snapshot, channels, CellGateways.of(present), all, present);
    }

    static long framesNeeded(int devices) {
        return devices + Math.max(FEWEST_FRAMES, (long) FEWEST_FRAMES_PER_DEVICE * devices);
    }

    boolean enough() {
        return enough(present);
    }

    private static boolean enough(List<FittedDevice> devices) {
        return devices.stream()
                        .flatMap(device -> device.snapshot().epochs().stream())
                        .mapToLong(GapCounts::expected)
                        .sum()
                >= framesNeeded(devices.size());
    }

    /** Returns the present devices, and then those that have left. */
    List<FittedDevice> presentFirst() {
        return present.size() == all.size()
                ? all
                : Stream.concat(
                                present.stream(),
                                all.stream().filter(device -> !device.snapshot().active()))
                        .toList();
    }

    long framesToSimulate() {
        long kept = present.stream().mapToLong(device -> device.frames().size()).sum();
        return Math.min(
                MOST_SIMULATED,
                Math.max(FEWEST_SIMULATED + FEWEST_SIMULATED_PER_DEVICE * present.size(), FRAMES_PER_RECORDED * kept));
    }

    long framesForATrial() {
        return Math.max(FEWEST_SIMULATED, framesToSimulate() / ROUGH_DIVISOR);
    }

    /** Returns the cell's air, with gateways of those sensitivities. */
    CellAir air(List<Double> sensitivitiesDbm) {
        return CellAir.of(gateways, sensitivitiesDbm, channels, present, FittedDevice.endMs(snapshot.devices()));
    }

    /** Returns the cell with a link of that power, with Rayleigh fading, from every device to its busiest gateway. */
    SimulatedCell withLikeLinks(double meanPowerDbm) {
        double sensitivityDbm = Receiver.typical(snapshot.plan().modulation()).sensitivityDbm();
        return new SimulatedCell(
                snapshot.plan(),
                present,
                Collections.nCopies(present.size(), List.of(new SimulatedLink(0, meanPowerDbm, 1))),
                air(Collections.nCopies(gateways.count(), sensitivityDbm)));
    }

    /** Fits the links to the frames since that time. */
    LinkFit fitLinks(long sinceMs, List<CoChannelCell> coChannelCells, long seed) {
        List<PowerReadings> readings = IntStream.range(0, gateways.count())
                .mapToObj(gateway -> PowerReadings.of(
                        presentFirst(),
                        gateways,
                        gateway,
                        sinceMs,
                        snapshot.plan().modulation()))
                .toList();
        CellAir air = air(readings.stream().map(PowerReadings::sensitivityDbm).toList());
        return LinkFit.fit(
                snapshot.plan(), present, air, readings, coChannelCells, framesToSimulate() / ROUGH_DIVISOR, seed);
    }
}
