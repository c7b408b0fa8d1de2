package org.loratwin.twin.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** Writes a recording frame by frame, for a test that says which frames are lost. */
final class RecordingBuilder {
    static final long START_MS = 1_700_000_000_000L;

    final Random random = new Random(1);
    private final List<Uplink> uplinks = new ArrayList<>();

    static Reception heard(int spreadingFactor, double signalDbm) {
        return new Reception(Modulation.of(spreadingFactor), Region.EU868, 868_100_000L, signalDbm, 10.0, 1);
    }

    /** Adds a device that is heard well on SF7 every ten minutes, but for the lost frames. */
    RecordingBuilder device(String name, int frames, IntPredicate lost) {
        long phaseMs = random.nextInt(600_000);
        for (int counter = 0; counter < frames; counter++) {
            if (!lost.test(counter)) {
                frame(name, counter, phaseMs + 600_000L * counter, 4, heard(7, -80 + random.nextInt(5)));
            }
        }
        return this;
    }

    /** Adds one frame; a size of -1 leaves the payload unknown. */
    RecordingBuilder frame(String name, long counter, long afterMs, int bytes, Reception reception) {
        uplinks.add(new Uplink(
                new Device(name, name, "site", "Site"),
                START_MS + afterMs,
                counter,
                null,
                null,
                bytes < 0 ? null : 1,
                bytes < 0 ? null : new byte[bytes],
                reception,
                null));
        return this;
    }

    Monitor monitor(double target) {
        uplinks.sort(Comparator.comparingLong(Uplink::timeMs));
        return Monitor.count(uplinks.iterator(), Policy.forTarget(target), Monitor.Listener.NONE);
    }

    CellSnapshot snapshot() {
        return monitor(0.001).cells().get(0).snapshot(true);
    }
}
