package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** Devices that send every five minutes, with no radio: a rule says who hears each frame. */
final class PlainNetwork {
    static final double PERIOD_SECONDS = 300;
    static final int FRAMES_PER_DAY = 288;

    final Monitor monitor = new Monitor((id, name) -> Policy.forTarget(0.01), null, Monitor.Listener.NONE);
    final Random random;
    boolean realTime;
    int channels = 8;
    double snrDb = 8;

    private final int devices;
    private int frame;

    /** Names the gateways that hear a frame; none if it is lost. */
    interface Rule {
        List<String> heardBy(int device, int frame, int channel);
    }

    PlainNetwork(int devices, long seed) {
        this.devices = devices;
        random = new Random(seed);
    }

    static long frequencyHz(int channel) {
        return 867_100_000L + 200_000L * channel;
    }

    /** Lets every device send that many more frames. */
    PlainNetwork send(int frames, Rule rule) {
        for (int end = frame + frames; frame < end; frame++) {
            for (int device = 0; device < devices; device++) {
                int channel = random.nextInt(channels);
                List<GatewayReception> heardBy = new ArrayList<>();
                rule.heardBy(device, frame, channel)
                        .forEach(id -> heardBy.add(new GatewayReception(id, -100, (float) snrDb)));
                if (!heardBy.isEmpty()) {
                    accept(device, channel, heardBy);
                }
            }
        }
        return this;
    }

    private void accept(int device, int channel, List<GatewayReception> heardBy) {
        Uplink uplink = new Uplink(
                Uplinks.device("site", device),
                Uplinks.timeMs(PERIOD_SECONDS * (frame + (double) device / devices)),
                frame,
                null,
                null,
                1,
                new byte[] {1},
                new Reception(
                        Modulation.of(7), Region.EU868, frequencyHz(channel), -100.0, snrDb, heardBy.size(), heardBy),
                null);
        if (realTime) {
            monitor.acceptRealTime(uplink);
        } else {
            monitor.accept(uplink);
        }
    }

    Diagnosis diagnosis() {
        return Diagnosis.of(
                monitor.devices().stream().map(ObservedDevice::of).toList(), Uplinks.timeMs(PERIOD_SECONDS * frame));
    }
}
