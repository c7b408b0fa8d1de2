package org.loratwin.twin.works;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.works.WorksDesign.Effect;

/**
 * A running works, with its network server: a plain event simulation that yields uplinks and takes downlinks. The same
 * seed and the same calls give the same uplinks. Fading, blocking and channels do not depend on what the sensors send, so
 * two ways of control can be compared on one seed.
 */
public final class Works {

    /** What every uplink names as the way back to its sensor. */
    public static final String REPLY_TO = "works";

    private static final long GATEWAY_EUI_PREFIX = 0x5e1f_0002_0000_0000L;
    private static final double RECEIVE_DELAY_MS = 1_000;
    private static final double DOWNLINK_LOSS = 0.1;
    private static final int ADR_REQUEST_BYTES = 5;

    /** A further frame of a period waits for the receive windows of the one before. */
    private static final double FOLLOW_UP_MS = 5_000;

    /** A gateway's estimate of the SNR levels off about here. */
    private static final double HIGHEST_SNR_DB = 13.5;

    private final WorksDesign design;
    private final long startMs;
    private final RadioMedium air;
    private final List<WorksSensor> sensors = new ArrayList<>();
    private final Map<String, WorksSensor> sensorsById = new HashMap<>();
    private final Queue<Step> steps =
            new PriorityQueue<>(Comparator.comparingDouble(Step::atMs).thenComparingLong(Step::order));
    private Consumer<SimulatedFrame> truth = frame -> {};
    private Consumer<Uplink> application = uplink -> {};
    private long scheduled;
    private long elapsedMs;

    private record Step(double atMs, long order, Runnable action) {}

    /** A frame's place in its sensor's traffic. */
    private record Slot(WorksSensor sensor, long measurement, long counter, int redundancy, boolean regular) {}

    /** Makes a works whose sensors have the {@code plain} layout and start at r = 0, at that epoch time. */
    public Works(WorksDesign design, long startMs, long seed) {
        this(design, startMs, seed, sensor -> new RepeatFirmware(0));
    }

    /** Makes a works whose sensors each get their firmware by their number. */
    public Works(WorksDesign design, long startMs, long seed, IntFunction<Firmware> firmware) {
        this.design = design;
        this.startMs = startMs;
        air = new RadioMedium(design);
        SplittableRandom seeds = new SplittableRandom(seed);
        for (int number = 0; number < design.sensors(); number++) {
            WorksSensor sensor = new WorksSensor(design, number, firmware.apply(number), new Random(seeds.nextLong()));
            sensors.add(sensor);
            sensorsById.put(sensor.device().id(), sensor);
            scheduleMeasurement(sensor, 0);
        }
    }

    public static String gatewayId(int gateway) {
        return HexFormat.of().toHexDigits(GATEWAY_EUI_PREFIX + gateway + 1);
    }

    public static long frequencyHz(int channel) {
        return RadioMedium.CHANNELS_HZ.get(channel);
    }

    public List<WorksSensor> sensors() {
        return Collections.unmodifiableList(sensors);
    }

    public WorksSensor sensor(String deviceId) {
        WorksSensor sensor = sensorsById.get(deviceId);
        if (sensor == null) {
            throw new IllegalArgumentException("the works has no sensor " + deviceId);
        }
        return sensor;
    }

    /** Has every frame's fate told from now on, just before its uplink if it has one. */
    public void observe(Consumer<SimulatedFrame> observer) {
        truth = observer;
    }

    /** Queues a downlink. As in class A, it goes out after the sensor's next uplink that arrives. */
    public void queueDownlink(String deviceId, int port, byte[] payload) {
        sensor(deviceId).downlinks.add(new Firmware.Message(port, payload));
    }

    /** Returns the works' clock, in epoch milliseconds. */
    public long nowMs() {
        return startMs + elapsedMs;
    }

    /** Lets that much time pass, and returns the uplinks that arrived in it, in time order. */
    public List<Uplink> advance(double seconds) {
        List<Uplink> arrived = new ArrayList<>();
        advance(seconds, arrived::add);
        return arrived;
    }

    /** Lets that much time pass, and hands over each uplink as it arrives. The receiver may queue downlinks. */
    public void advance(double seconds, Consumer<Uplink> receiver) {
        application = receiver;
        elapsedMs += Math.round(1000 * seconds);
        while (steps.element().atMs() <= elapsedMs) {
            steps.remove().action().run();
        }
    }

    private void schedule(double atMs, Runnable action) {
        steps.add(new Step(atMs, scheduled++, action));
    }

    private void scheduleMeasurement(WorksSensor sensor, long index) {
        double atMs = sensor.drawStartMs(index);
        schedule(atMs, () -> {
            sensor.links.advanceTo(atMs);
            send(sensor, index, sensor.measure(index), 0, atMs);
            scheduleMeasurement(sensor, index + 1);
        });
    }

    private void send(
            WorksSensor sensor, long measurement, List<Firmware.Message> messages, int position, double atMs) {
        if (position == messages.size()) {
            return;
        }
        Slot slot = new Slot(
                sensor, measurement, sensor.takeCounter(), sensor.firmware().redundancy(), position == 0);
        Transmission frame = new Transmission(
                messages.get(position),
                sensor.spreadingFactor(),
                design.channels(),
                atMs,
                sensor.links,
                slot.regular() ? sensor.regularRandom : sensor.otherRandom);
        air.start(frame);
        schedule(frame.endMs, () -> end(slot, frame));
        if (position + 1 < messages.size()) {
            double nextMs = frame.endMs + FOLLOW_UP_MS;
            schedule(nextMs, () -> send(sensor, measurement, messages, position + 1, nextMs));
        }
    }

    private void end(Slot slot, Transmission frame) {
        List<FrameFate> fates = air.end(frame);
        WorksSensor sensor = slot.sensor();
        long timeMs = startMs + (long) frame.endMs;
        Firmware.Message message = frame.message;
        truth.accept(new SimulatedFrame(
                sensor.number(),
                slot.counter(),
                slot.measurement(),
                slot.regular(),
                slot.redundancy(),
                timeMs,
                frame.modulation.spreadingFactor(),
                frame.channel,
                message.payload().length,
                frame.endMs - frame.startMs,
                Collections.max(fates)));
        List<Integer> strongestFirst = new ArrayList<>();
        for (int gateway = 0; gateway < fates.size(); gateway++) {
            if (fates.get(gateway) == FrameFate.RECEIVED) {
                strongestFirst.add(gateway);
            }
        }
        if (!strongestFirst.isEmpty()) {
            strongestFirst.sort(Comparator.comparingDouble(gateway -> -frame.powerDbm[gateway]));
            answer(sensor, frame, strongestFirst.get(0));
            application.accept(new Uplink(
                    sensor.device(),
                    timeMs,
                    slot.counter(),
                    sensor.devAddr(),
                    null,
                    message.port(),
                    message.payload(),
                    reception(frame, strongestFirst),
                    REPLY_TO));
        }
    }

    /** Sends what the network server holds for a sensor, in the first receive window. */
    private void answer(WorksSensor sensor, Transmission frame, int gateway) {
        if (design.has(Effect.ADR)) {
            sensor.adr.heard(snrDb(frame.powerDbm[gateway]), frame.modulation.spreadingFactor());
        }
        int spreadingFactor = sensor.adr.spreadingFactor();
        int macBytes = spreadingFactor == sensor.spreadingFactor() ? 0 : ADR_REQUEST_BYTES;
        Firmware.Message message = sensor.downlinks.peek();
        if (message == null && macBytes == 0) {
            return;
        }
        int bytes = Region.LORAWAN_OVERHEAD_BYTES + macBytes + (message == null ? 0 : message.payload().length);
        double fromMs = frame.endMs + RECEIVE_DELAY_MS;
        double untilMs = fromMs + frame.modulation.airtimeMs(bytes);
        if (!air.send(gateway, fromMs, untilMs)) {
            return;
        }
        sensor.downlinks.poll();
        if (!design.has(Effect.DOWNLINK_LOSS) || sensor.otherRandom.nextDouble() >= DOWNLINK_LOSS) {
            schedule(untilMs, () -> {
                sensor.setSpreadingFactor(spreadingFactor);
                if (message != null) {
                    sensor.firmware().downlink(message);
                }
            });
        }
    }

    private static Reception reception(Transmission frame, List<Integer> strongestFirst) {
        double bestDbm = frame.powerDbm[strongestFirst.get(0)];
        List<GatewayReception> heardBy = new ArrayList<>();
        for (int gateway : strongestFirst) {
            double dbm = frame.powerDbm[gateway];
            heardBy.add(new GatewayReception(gatewayId(gateway), (float) rssiDbm(dbm), (float) snrDb(dbm)));
        }
        return new Reception(
                frame.modulation,
                Region.EU868,
                frequencyHz(frame.channel),
                rssiDbm(bestDbm),
                snrDb(bestDbm),
                heardBy.size(),
                List.copyOf(heardBy));
    }

    /** A gateway reports signal and noise together, in whole decibels. */
    private static double rssiDbm(double powerDbm) {
        return Math.rint(10 * Math.log10(Math.pow(10, powerDbm / 10) + Math.pow(10, RadioMedium.NOISE_DBM / 10)));
    }

    private static double snrDb(double powerDbm) {
        return Math.min(HIGHEST_SNR_DB, Math.rint(4 * (powerDbm - RadioMedium.NOISE_DBM)) / 4);
    }
}
