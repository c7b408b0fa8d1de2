package org.loratwin.twin.works;

import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Random;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** One sensor of a works: its clock, its firmware, and what the network server keeps for it. */
public final class WorksSensor {

    private static final long EUI_PREFIX = 0x5e1f_0001_0000_0000L;
    private static final int ADDRESS_PREFIX = 0x2600_0000;
    private static final List<String> APPLICATIONS = List.of("Production", "Utilities");
    private static final double JITTER_MS = 2_000;
    private static final double DRIFT = 20e-6;
    private static final double DAY_MS = 86_400_000;

    final SensorLinks links;
    final AdaptiveDataRate adr;
    final Queue<Firmware.Message> downlinks = new ArrayDeque<>();

    /** Regular frames have their own source, so that they meet the same air whatever else the sensor is told to send. */
    final Random regularRandom;

    final Random otherRandom;

    private final int number;
    private final Device device;
    private final Firmware firmware;
    private final int measurementBytes;
    private final double periodMs;
    private final double phaseMs;
    private int spreadingFactor;
    private long counter;

    WorksSensor(WorksDesign design, int number, Firmware firmware, Random seeds) {
        this.number = number;
        this.firmware = firmware;
        measurementBytes = design.measurementBytes();
        int application = number % design.applications();
        device = new Device(
                HexFormat.of().toHexDigits(EUI_PREFIX + number + 1),
                String.format(Locale.ROOT, "sensor-%03d", number + 1),
                String.format(Locale.ROOT, "5e1f0001-0000-4000-8000-%012d", application + 1),
                application < APPLICATIONS.size() ? APPLICATIONS.get(application) : "Application " + (application + 1));
        int seconds = design.periodsSeconds()
                .get(seeds.nextInt(design.periodsSeconds().size()));
        periodMs = 1000.0 * seconds * (1 + DRIFT * (2 * seeds.nextDouble() - 1));
        phaseMs = periodMs * seeds.nextDouble();
        links = new SensorLinks(design, number, periodMs, seeds.nextLong());
        regularRandom = new Random(seeds.nextLong());
        otherRandom = new Random(seeds.nextLong());
        adr = new AdaptiveDataRate(links.bestMeanDbm() - RadioMedium.NOISE_DBM);
        spreadingFactor = adr.spreadingFactor();
    }

    /** Returns its place among the works' sensors, from 0. */
    public int number() {
        return number;
    }

    public Device device() {
        return device;
    }

    public Firmware firmware() {
        return firmware;
    }

    public double periodMs() {
        return periodMs;
    }

    public int spreadingFactor() {
        return spreadingFactor;
    }

    /** Returns its mean power at a gateway, fading aside. */
    public double meanPowerDbm(int gateway) {
        return links.meanDbm(gateway);
    }

    /** Returns the share of the time in which it is blocked; 0 for most sensors. */
    public double blockedShare() {
        return links.blockedShare();
    }

    /** Returns a measurement: big-endian 16-bit values that swing daily, the first like hundredths of a degree. */
    public byte[] measurement(long index) {
        byte[] bytes = new byte[measurementBytes];
        double day = (phaseMs + index * periodMs) / DAY_MS;
        for (int i = 0; i < bytes.length; i++) {
            int field = i / 2;
            long ripple = Math.floorMod(index * 7 + number, 13);
            long value = 1800
                    + 2700L * field
                    + 40L * (number % 16)
                    + ripple
                    + Math.round(300 * Math.sin(2 * Math.PI * day + number + field));
            bytes[i] = (byte) (i % 2 == 0 && i + 1 < bytes.length ? value >> Byte.SIZE : value);
        }
        return bytes;
    }

    String devAddr() {
        return HexFormat.of().toHexDigits(ADDRESS_PREFIX + number + 1);
    }

    double drawStartMs(long index) {
        return phaseMs + index * periodMs + JITTER_MS * regularRandom.nextDouble();
    }

    List<Firmware.Message> measure(long index) {
        return firmware.measure(measurement(index), Region.EU868.maxPayloadBytes(Modulation.of(spreadingFactor)));
    }

    long takeCounter() {
        return counter++;
    }

    void setSpreadingFactor(int other) {
        spreadingFactor = other;
    }
}
