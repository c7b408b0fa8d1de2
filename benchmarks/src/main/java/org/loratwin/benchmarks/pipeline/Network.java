package org.loratwin.benchmarks.pipeline;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** The uplinks of a large network: sites of 250 devices that send 4 bytes each 10 minutes and lose a tenth. */
final class Network {
    static final Policy POLICY = Policy.forTarget(0.01);
    private static final int SITE_DEVICES = 250;
    private static final long PERIOD_MS = 600_000;
    static final long START_MS = 1_700_000_000_000L;
    private static final double LOSS = 0.1;

    /** By place, its device's number. The devices are made anew for each uplink, since this shares a heap with what is measured. */
    private final int[] numbers;

    private final String name;
    private final long periodMs;
    private final SplittableRandom random = new SplittableRandom(1);
    private int devicesEver;
    private long sent;

    Network(int size) {
        this(size, "");
    }

    /** Networks with different names have no device or site in common. */
    Network(int size, String name) {
        this(size, name, PERIOD_MS);
    }

    Network(int size, String name, long periodMs) {
        this.name = name;
        this.periodMs = periodMs;
        numbers = IntStream.range(0, size).toArray();
        devicesEver = size;
    }

    private Device device(int place) {
        return new Device(
                name + HexFormat.of().toHexDigits(0x70b3_d500_0000_0000L + numbers[place]),
                "sensor-" + numbers[place],
                name + new UUID(0x5e1f_0000_0000_4000L, place / SITE_DEVICES),
                "Plant " + place / SITE_DEVICES);
    }

    /** Takes a device away for good, and puts a new one in its place. */
    void replace(int place) {
        numbers[place] = devicesEver++;
    }

    /** Returns the next uplink that arrives. Devices take turns, which is the worst case for a cache. */
    Uplink next() {
        while (random.nextDouble() < LOSS) {
            sent++;
        }
        int device = (int) (sent % numbers.length);
        long counter = sent++ / numbers.length;
        long timeMs = START_MS + counter * periodMs + periodMs * device / numbers.length + random.nextInt(2000);
        Reception reception = new Reception(
                Modulation.of(7),
                Region.EU868,
                868_100_000L + 200_000L * random.nextInt(3),
                -115.0 + random.nextInt(20),
                random.nextInt(40) / 4.0,
                1);
        byte[] payload = ByteBuffer.allocate(4).putInt(random.nextInt()).array();
        return new Uplink(
                device(device), timeMs, counter, HexFormat.of().toHexDigits(device), null, 1, payload, reception, null);
    }
}
