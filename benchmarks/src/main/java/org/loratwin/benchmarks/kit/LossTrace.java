package org.loratwin.benchmarks.kit;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.loratwin.connectors.recording.ReadSettings;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.frame.BlindTime;
import org.loratwin.twin.frame.CountedFrame;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.FrameTracker;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.KitDevice;
import org.loratwin.twin.kit.KitFormat;

/** The frames that arrived of one device. */
record LossTrace(List<Heard> frames) {
    static final int MEASUREMENT_BYTES = 4;

    private static final Device DEVICE = new Device("00aa", "kit", "site", "site");
    private static final long PERIOD_MS = 600_000;

    /** A received frame; {@code index} counts all frames that were sent before it. */
    record Heard(int index, CountedFrame counted, long timeMs) {
        boolean sessionStart() {
            return counted.kind() == CountedFrame.Kind.SESSION_START;
        }
    }

    /** Reads a recording of one device. */
    static LossTrace of(Path file) {
        FrameTracker tracker = new FrameTracker(FrameTracker.State.EMPTY);
        List<Heard> frames = new ArrayList<>();
        try (Recording recording = Recording.read(List.of(file), ReadSettings.defaults(), reject -> {})) {
            for (Uplink next : recording) {
                tracker.count(next, BlindTime.NONE, (uplink, counted) -> {
                    if (counted.kind() == CountedFrame.Kind.SESSION_START || counted.kind() == CountedFrame.Kind.NEXT) {
                        int before = frames.isEmpty()
                                ? -1
                                : frames.get(frames.size() - 1).index();
                        frames.add(new Heard(before + (int) counted.missed() + 1, counted, uplink.timeMs()));
                    }
                });
            }
        }
        return new LossTrace(frames);
    }

    /** Loses each of that many frames by that chance. */
    static LossTrace independent(int sent, double loss, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Heard> frames = new ArrayList<>();
        int last = -1;
        for (int index = 0; index < sent; index++) {
            if (index == 0 || random.nextDouble() >= loss) {
                CountedFrame.Kind kind = index == 0 ? CountedFrame.Kind.SESSION_START : CountedFrame.Kind.NEXT;
                frames.add(new Heard(
                        index,
                        new CountedFrame(kind, index, index - last - 1L, 0, CountedFrame.Anomaly.NONE),
                        index * PERIOD_MS));
                last = index;
            }
        }
        return new LossTrace(frames);
    }

    int sent() {
        return frames.get(frames.size() - 1).index() + 1;
    }

    /** Returns what a kit device would have sent in these frames. It reboots with each session, and measures the index. */
    List<Uplink> uplinks(Scheme scheme, int r) {
        KitDevice device = new KitDevice(MEASUREMENT_BYTES, scheme, r, KitFormat.WINDOW, 1);
        List<Uplink> uplinks = new ArrayList<>();
        int index = 0;
        for (Heard frame : frames) {
            if (frame.sessionStart()) {
                device.reboot();
            }
            byte[] payload = null;
            while (index <= frame.index()) {
                payload = device.measure(value(index++), Integer.MAX_VALUE);
            }
            uplinks.add(new Uplink(
                    DEVICE,
                    frame.timeMs(),
                    frame.counted().counter(),
                    null,
                    null,
                    KitFormat.DATA_PORT,
                    payload,
                    Reception.UNKNOWN,
                    null));
        }
        return uplinks;
    }

    static byte[] value(long index) {
        return ByteBuffer.allocate(MEASUREMENT_BYTES).putInt((int) index).array();
    }
}
