package org.loratwin.twin.simulator;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.loratwin.twin.allocation.FrameFormat;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** Turns a simulated frame into the uplink that a network server would report. */
final class UplinkFactory {
    private static final int PORT = 1;
    private static final double SNR_STEPS_PER_DB = 4;

    /** A gateway's estimate of the SNR levels off about here. */
    private static final double HIGHEST_SNR_DB = 13.5;

    private static final long[] EU868_CHANNELS_HZ = {
        868_100_000, 868_300_000, 868_500_000, 867_100_000, 867_300_000, 867_500_000, 867_700_000, 867_900_000
    };
    private static final long CHANNEL_SPACING_HZ = 200_000;
    private static final long EUI_PREFIX = 0x5e1f_0000_0000_0000L;
    private static final long FIRST_GATEWAY_EUI = 0x5e1f_00ff_ff00_0001L;

    private final FrameFormat format;
    private final Modulation modulation;
    private final double noiseMw;
    private final Region region;
    private final long startMs;
    private final List<String> gatewayIds;

    UplinkFactory(PlantDesign design, Region region, long startMs) {
        this.region = region;
        this.startMs = startMs;
        gatewayIds = IntStream.range(0, design.placement().gateways())
                .mapToObj(UplinkFactory::gatewayId)
                .toList();
        format = design.plan().format();
        modulation = design.plan().modulation();
        noiseMw = Math.pow(10, design.receiver().noiseDbm(modulation) / 10);
    }

    /** Returns a measurement's value: its number plus its sensor's, big-endian, so that a test can recognise it. */
    static byte[] measurement(int sensor, long number, int bytes) {
        byte[] value = new byte[bytes];
        long rest = number + sensor;
        for (int i = bytes - 1; i >= 0; i--) {
            value[i] = (byte) rest;
            rest >>= Byte.SIZE;
        }
        return value;
    }

    Device device(int sensor) {
        String name = String.format(Locale.ROOT, "sf%d-sensor-%03d", modulation.spreadingFactor(), sensor + 1);
        return new Device(
                HexFormat.of().toHexDigits(EUI_PREFIX | address(sensor)), name, Plant.SITE_ID, "Simulated plant");
    }

    static String gatewayId(int gateway) {
        return HexFormat.of().toHexDigits(FIRST_GATEWAY_EUI + gateway);
    }

    /** Returns the uplink of the received frame at that place. */
    Uplink uplink(Device device, int sensor, long index, int r, FramesOnAir air, int frame) {
        return uplink(device, sensor, index, PORT, payload(sensor, index, r), air, frame);
    }

    /** Returns the same with another port and payload. */
    Uplink uplink(Device device, int sensor, long index, int port, byte[] payload, FramesOnAir air, int frame) {
        long timeMs = startMs
                + Math.round(
                        1000 * air.startSeconds(frame) + modulation.airtimeMs(format.overheadBytes() + payload.length));
        List<GatewayReception> receptions = new ArrayList<>();
        for (int gateway = 0; gateway < air.gateways(); gateway++) {
            if (air.decodedAt(frame, gateway)) {
                receptions.add(reception(gateway, air.powerMw(frame, gateway)));
            }
        }
        List<GatewayReception> heardBy = GatewayReception.strongestFirst(receptions);
        Reception reception = new Reception(
                modulation,
                region,
                frequencyHz(air.channel(frame)),
                (double) heardBy.get(0).rssiDbm(),
                (double) heardBy.get(0).snrDb(),
                heardBy.size(),
                heardBy);
        return new Uplink(
                device,
                timeMs,
                index,
                HexFormat.of().toHexDigits(address(sensor)),
                null,
                port,
                payload,
                reception,
                null);
    }

    private GatewayReception reception(int gateway, double powerMw) {
        double rssiDbm = Math.round(10 * Math.log10(powerMw + noiseMw));
        double snrDb = Math.min(
                HIGHEST_SNR_DB, Math.round(SNR_STEPS_PER_DB * 10 * Math.log10(powerMw / noiseMw)) / SNR_STEPS_PER_DB);
        return new GatewayReception(gatewayIds.get(gateway), (float) rssiDbm, (float) snrDb);
    }

    /** The spreading factor is part of it, so that the cells of one plant can be merged. */
    private int address(int sensor) {
        return modulation.spreadingFactor() << 24 | (sensor + 1);
    }

    private byte[] payload(int sensor, long index, int r) {
        ByteBuffer payload = ByteBuffer.allocate(format.payloadBytes(r)).position(format.fixedBytes());
        for (long number = (index + 1) * format.newPerFrame() - 1; payload.hasRemaining(); number--) {
            payload.put(measurement(sensor, number, format.measurementBytes()));
        }
        return payload.array();
    }

    private long frequencyHz(int channel) {
        int usual = EU868_CHANNELS_HZ.length;
        return switch (region) {
            // Beyond the usual eight, channels go on downward.
            case EU868 ->
                channel < usual
                        ? EU868_CHANNELS_HZ[channel]
                        : EU868_CHANNELS_HZ[3] - CHANNEL_SPACING_HZ * (channel - usual + 1);
            case US915 -> 902_300_000 + CHANNEL_SPACING_HZ * channel;
            case AU915 -> 915_200_000 + CHANNEL_SPACING_HZ * channel;
            case AS923 -> 923_200_000 + CHANNEL_SPACING_HZ * channel;
            case CN470 -> 470_300_000 + CHANNEL_SPACING_HZ * channel;
            case CN779 -> 779_500_000 + CHANNEL_SPACING_HZ * channel;
            case EU433 -> 433_175_000 + CHANNEL_SPACING_HZ * channel;
            case IN865 -> 865_062_500 + CHANNEL_SPACING_HZ * channel;
            case ISM2400 -> 2_403_000_000L + CHANNEL_SPACING_HZ * channel;
            case KR920 -> 922_100_000 + CHANNEL_SPACING_HZ * channel;
            case RU864 -> 868_900_000 + CHANNEL_SPACING_HZ * channel;
        };
    }
}
