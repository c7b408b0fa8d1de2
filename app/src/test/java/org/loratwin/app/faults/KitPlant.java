package org.loratwin.app.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.loratwin.app.cli.Json;
import org.loratwin.connectors.mqtt.TestServer;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.KitDevice;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.works.Firmware;
import org.loratwin.twin.works.KitFirmware;

/**
 * Sensors with a log that send each second, by the wall clock, on a band without a duty cycle. They lose a tenth of their
 * frames and take turns to be cut off, so that there is always something to repair and to alert of.
 */
final class KitPlant {
    static final int SENSORS = 24;
    static final Duration PERIOD = Duration.ofSeconds(1);

    /** The first sensors fall silent for good after this many periods. */
    static final int DYING_SENSORS = 2;

    private static final int LIFE_PERIODS = 20;
    private static final int CYCLE_PERIODS = 120;
    private static final int CUT_OFF_PERIODS = 35;
    private static final int ROOM_BYTES = 51;

    private final List<Firmware> sensors = IntStream.range(0, SENSORS)
            .<Firmware>mapToObj(
                    sensor -> new KitFirmware(new KitDevice(LossyPlant.BYTES, Scheme.REPEAT, 0, 1024, sensor)))
            .toList();
    private final long[] counters = new long[SENSORS];
    private final int[] downlinks = new int[SENSORS];
    private final long startMs = System.currentTimeMillis();
    private final Mosquitto mqtt;
    private final Random random;
    private long period;

    KitPlant(long seed, Mosquitto mqtt) {
        this.mqtt = mqtt;
        random = new Random(seed);
    }

    /** Returns the uplinks of the next period that arrive. */
    synchronized List<Uplink> next() {
        takeDownlinks();
        List<Uplink> arrived = new ArrayList<>();
        for (int sensor = period < LIFE_PERIODS ? 0 : DYING_SENSORS; sensor < SENSORS; sensor++) {
            boolean cutOff = period >= LIFE_PERIODS && (period + 5L * sensor) % CYCLE_PERIODS < CUT_OFF_PERIODS;
            long timeMs = startMs + period * PERIOD.toMillis();
            for (Firmware.Message frame : sensors.get(sensor)
                    .measure(
                            ByteBuffer.allocate(LossyPlant.BYTES)
                                    .putLong(period)
                                    .array(),
                            ROOM_BYTES)) {
                long counter = counters[sensor]++;
                if (!cutOff && (period == 0 || random.nextInt(10) > 0)) {
                    arrived.add(new Uplink(
                            Uplinks.device("site", sensor),
                            timeMs,
                            counter,
                            null,
                            null,
                            frame.port(),
                            frame.payload(),
                            new Reception(Modulation.of(7), Region.US915, 902_300_000L, -100.0, 5.0, 1),
                            null));
                }
                timeMs += 200;
            }
        }
        period++;
        return arrived;
    }

    private void takeDownlinks() {
        for (TestServer.Published next = mqtt.nextDownlink(); next != null; next = mqtt.nextDownlink()) {
            int sensor = Integer.parseInt(next.topic().split("/")[3], 16);
            downlinks[sensor]++;
            try {
                JsonNode body = Json.MAPPER.readTree(next.payload().toByteArray());
                sensors.get(sensor)
                        .downlink(new Firmware.Message(
                                body.get("fPort").asInt(), body.get("data").binaryValue()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Returns how many downlinks the network server was given for each sensor. */
    synchronized List<Integer> downlinks() {
        takeDownlinks();
        return IntStream.of(downlinks).boxed().toList();
    }
}
