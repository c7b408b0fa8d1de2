package org.loratwin.twin;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.PayloadLayout;

/** Sensors that send once a minute and lose each frame by a coin's toss, so that the MLR is known: loss^(r + 1). */
public final class LossyPlant {
    public static final int BYTES = 8;

    private final String site;
    private final Random random;
    private final List<Long> counters = new ArrayList<>();
    private final long startMs;
    private long minute;
    private int sensors;
    private double loss;
    private int redundancy;

    public LossyPlant(String site, int sensors, double loss, long seed) {
        this(site, sensors, loss, seed, Uplinks.START_MS);
    }

    public LossyPlant(String site, int sensors, double loss, long seed, long startMs) {
        this.site = site;
        this.sensors = sensors;
        this.loss = loss;
        this.startMs = startMs;
        random = new Random(seed);
    }

    /** Returns a policy that reads this plant's payloads. */
    public static Policy policy(double target) {
        return Policy.forTarget(target)
                .withFrameSettings(FrameSettings.LORAWAN.withLayout(PayloadLayout.preset("plain", BYTES, 1)));
    }

    public void setSensors(int count) {
        sensors = count;
    }

    public void setLoss(double share) {
        loss = share;
    }

    public void setRedundancy(int r) {
        redundancy = r;
    }

    public int redundancy() {
        return redundancy;
    }

    /** Returns the uplinks that arrive in the next minutes, in time order. */
    public List<Uplink> run(int minutes) {
        List<Uplink> arrived = new ArrayList<>();
        for (long end = minute + minutes; minute < end; minute++) {
            for (int sensor = 0; sensor < sensors; sensor++) {
                if (sensor == counters.size()) {
                    counters.add(0L);
                }
                long counter = counters.set(sensor, counters.get(sensor) + 1);
                if (random.nextDouble() >= loss) {
                    ByteBuffer payload = ByteBuffer.allocate(BYTES * (redundancy + 1));
                    for (long number = counter; payload.hasRemaining(); number--) {
                        payload.putLong(number);
                    }
                    long timeMs = startMs + 60_000 * minute + 10L * sensor;
                    arrived.add(new Uplink(
                            Uplinks.device(site, sensor),
                            timeMs,
                            counter,
                            null,
                            null,
                            1,
                            payload.array(),
                            Uplinks.SF7,
                            "reply"));
                }
            }
        }
        return arrived;
    }
}
