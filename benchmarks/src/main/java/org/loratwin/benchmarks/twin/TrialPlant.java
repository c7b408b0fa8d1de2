package org.loratwin.benchmarks.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.simulator.Deployment;
import org.loratwin.twin.simulator.FrameResult;
import org.loratwin.twin.simulator.GapCounter;
import org.loratwin.twin.simulator.Placement;
import org.loratwin.twin.simulator.PlantDesign;

/**
 * A simulated plant whose truth is known: LoRaWAN sensors on SF9 that send 2 bytes a minute on three channels, with mean
 * powers spread over 10 dB and clocks that drift by up to 3 ppm.
 *
 * @param marginDb of the weakest sensor's mean power over the sensitivity
 */
record TrialPlant(
        int sensors,
        double periodSeconds,
        double jitterSeconds,
        double fadingM,
        double marginDb,
        Receiver receiver,
        long seed) {
    static final double RECORDED_SECONDS = 6 * 3600;
    static final Modulation MODULATION = Modulation.of(9);
    static final int MEASUREMENT_BYTES = 2;
    private static final long START_MS = 1_700_000_000_000L;
    private static final double[] JITTERS_SECONDS = {0, 0.5, 2, 10};

    /** How a gateway and an export report a frame. None but the first is what the simulator's own recordings have. */
    enum Reporting {
        /** An RSSI of signal and noise in whole decibels, and an SNR in quarters. */
        USUAL,
        /** An RSSI of the signal alone, as single-channel gateways give it, and an SNR in tenths. */
        SIGNAL_RSSI,
        /** Times to the second, and an SNR in whole decibels. */
        COARSE,
        /** Times to the minute, and no RSSI, SNR or frequency. */
        BARE
    }

    /** Draws a plant of 150 to 400 sensors, with a jitter of 0 to 10 s and an m of 0.8 to 2.5. */
    static TrialPlant draw(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Receiver typical = Receiver.typical(MODULATION);
        return new TrialPlant(
                random.nextInt(150, 401),
                60,
                JITTERS_SECONDS[Math.floorMod(seed, JITTERS_SECONDS.length)],
                random.nextDouble(0.8, 2.5),
                random.nextDouble(2, 14),
                new Receiver(typical.sensitivityDbm() + random.nextDouble(-2, 3), typical.captureRatio()),
                seed);
    }

    static TrialPlant of(int sensors, double jitterSeconds, double fadingM, double marginDb, long seed) {
        return new TrialPlant(sensors, 60, jitterSeconds, fadingM, marginDb, Receiver.typical(MODULATION), seed);
    }

    PlantDesign design() {
        double weakestDbm = receiver.sensitivityDbm() + marginDb;
        PlantDesign usual = PlantDesign.lorawan(
                MODULATION.spreadingFactor(),
                MEASUREMENT_BYTES,
                periodSeconds,
                jitterSeconds,
                Placement.spread(weakestDbm, weakestDbm + 10),
                fadingM);
        return new PlantDesign(
                usual.plan(), usual.channels(), jitterSeconds, usual.placement(), fadingM, receiver, usual.driftPpm());
    }

    /** Returns what these very sensors lose if they repeat r, over that many fresh draws of the recorded hours. */
    double mlr(int r, int draws) {
        Deployment deployment = design().deploy(sensors, r, seed);
        return IntStream.rangeClosed(1, draws)
                .mapToDouble(draw ->
                        deployment.run(RECORDED_SECONDS, ~seed * 1000 + draw).mlr(r))
                .average()
                .orElseThrow();
    }

    /** Returns the results of the frames that {@link #record} draws. */
    GapCounter results(int r) {
        return design().deploy(sensors, r, seed).run(RECORDED_SECONDS, seed);
    }

    /** Returns a monitor that has seen six hours of uplinks, and was told their r but nothing else. */
    Monitor record(int r, Reporting reporting) {
        return Monitor.count(uplinks(r, reporting, RECORDED_SECONDS).iterator(), policy(r), Monitor.Listener.NONE);
    }

    static Policy policy(int r) {
        FrameSettings usual = FrameSettings.LORAWAN;
        return Policy.forTarget(Policy.DEFAULT_TARGET)
                .withFrameSettings(new FrameSettings(
                        usual.layout(),
                        null,
                        r,
                        null,
                        usual.overheadBytes(),
                        usual.memory(),
                        usual.maxDelaySeconds(),
                        null,
                        usual.transmitter()));
    }

    List<Uplink> uplinks(int r, Reporting reporting, double seconds) {
        PlantDesign design = design();
        List<Device> devices = IntStream.range(0, sensors)
                .mapToObj(sensor ->
                        new Device(HexFormat.of().toHexDigits((long) sensor), "sensor " + sensor, "plant", "Plant"))
                .toList();
        byte[] payload = new byte[design.plan().format().payloadBytes(r)];
        double airtimeMs = design.plan().airtimeMs(r);
        long stepMs = switch (reporting) {
            case COARSE -> 1000;
            case BARE -> 60_000;
            default -> 1;
        };
        List<Uplink> uplinks = new ArrayList<>();
        design.deploy(sensors, r, seed).run(seconds, seed, (sensor, index, start, channel, powerMw, result) -> {
            if (result == FrameResult.RECEIVED) {
                long timeMs = (START_MS + Math.round(1000 * start + airtimeMs)) / stepMs * stepMs;
                uplinks.add(new Uplink(
                        devices.get(sensor),
                        timeMs,
                        index,
                        null,
                        null,
                        1,
                        payload,
                        reception(reporting, channel, powerMw),
                        null));
            }
        });
        uplinks.sort(Comparator.comparingLong(Uplink::timeMs));
        return uplinks;
    }

    private Reception reception(Reporting reporting, int channel, double powerMw) {
        double noiseDbm = receiver.noiseDbm(MODULATION);
        double signalDbm = 10 * Math.log10(powerMw);
        double rssiDbm = Math.rint(10 * Math.log10(powerMw + Math.pow(10, noiseDbm / 10)));
        double snrDb = Math.min(12, signalDbm - noiseDbm);
        long frequencyHz = 868_100_000 + 200_000L * channel;
        return switch (reporting) {
            case USUAL -> new Reception(MODULATION, Region.EU868, frequencyHz, rssiDbm, Math.rint(4 * snrDb) / 4, 1);
            case SIGNAL_RSSI ->
                new Reception(
                        MODULATION, Region.EU868, frequencyHz, Math.rint(signalDbm), Math.rint(10 * snrDb) / 10, 1);
            case COARSE -> new Reception(MODULATION, Region.EU868, frequencyHz, rssiDbm, Math.rint(snrDb), 1);
            case BARE -> new Reception(MODULATION, null, null, null, null, 0);
        };
    }
}
