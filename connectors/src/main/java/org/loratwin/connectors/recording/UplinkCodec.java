package org.loratwin.connectors.recording;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.RadioFields;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** Uplinks as compact records for sorting. What repeats from frame to frame is kept once, in a table. */
final class UplinkCodec {
    private static final int RECEPTION_BYTES = 12;

    /** No record is longer. */
    static final int MAX_BYTES = 512 + RECEPTION_BYTES * GatewayReception.MAX_PER_UPLINK;

    private static final int TIME = 2;
    private static final int COUNTER = TIME + 8;
    private static final int SENDER = COUNTER + 4;
    private static final int POSITION = SENDER + 4;
    private static final int RSSI = POSITION + 8;
    private static final int SNR = RSSI + 8;

    private record Sender(
            Device device,
            @Nullable String devAddr,
            @Nullable String sessionKey) {}

    private record Waveform(
            @Nullable Modulation modulation,
            @Nullable Region region,
            @Nullable String unknownRegion) {}

    private final Table<Sender> senders = new Table<>();
    private final Table<Waveform> waveforms = new Table<>();
    private final Table<String> gatewayIds = new Table<>();

    private static final class Table<T> {
        private final Map<T, Integer> numbers = new HashMap<>();
        private final List<T> values = new ArrayList<>();

        int number(T value) {
            Integer known = numbers.get(value);
            if (known != null) {
                return known;
            }
            numbers.put(value, values.size());
            values.add(value);
            return values.size() - 1;
        }
    }

    /** Returns the devices of the uplinks that were written, some of them more than once. */
    List<Device> devices() {
        return senders.values.stream().map(Sender::device).toList();
    }

    /** Gives the uplinks that were written other devices. */
    void rename(UnaryOperator<Device> names) {
        senders.values.replaceAll(
                sender -> new Sender(names.apply(sender.device()), sender.devAddr(), sender.sessionKey()));
    }

    /** Appends the uplink with that time, and with its position in the order of reading. */
    void write(Uplink uplink, long timeMs, long position, ByteBuffer out) {
        int start = out.position();
        Reception heard = uplink.reception();
        byte[] payload = uplink.payload();
        out.putShort((short) 0)
                .putLong(timeMs)
                .putInt((int) uplink.counter())
                .putInt(senders.number(new Sender(uplink.device(), uplink.devAddr(), uplink.sessionKey())))
                .putLong(position)
                .putDouble(heard.rssiDbm() == null ? Double.NaN : heard.rssiDbm())
                .putDouble(heard.snrDb() == null ? Double.NaN : heard.snrDb())
                .putInt(waveforms.number(new Waveform(heard.modulation(), heard.region(), heard.unknownRegion())))
                .putInt(heard.frequencyHz() == null ? 0 : (int) (heard.frequencyHz() / 100))
                .putInt(heard.gateways())
                .putShort((short) (uplink.port() == null ? -1 : uplink.port()))
                .putShort((short) (payload == null ? -1 : payload.length))
                .putInt((int) Math.min(heard.gatewayLagMs(), Integer.MAX_VALUE));
        if (payload != null) {
            out.put(payload);
        }
        for (GatewayReception one : heard.heardBy()) {
            out.putInt(gatewayIds.number(one.gatewayId()))
                    .putFloat(one.rssiDbm())
                    .putFloat(one.snrDb());
        }
        out.putShort(start, (short) (out.position() - start));
    }

    Uplink read(ByteBuffer in, int at) {
        Sender sender = sender(in, at);
        double rssi = in.getDouble(at + RSSI);
        double snr = in.getDouble(at + SNR);
        Waveform waveform = waveforms.values.get(in.getInt(at + SNR + 8));
        long frequencyHz = 100L * in.getInt(at + SNR + 12);
        int gateways = in.getInt(at + SNR + 16);
        int port = in.getShort(at + SNR + 20);
        int size = in.getShort(at + SNR + 22);
        byte[] payload = size < 0 ? null : new byte[size];
        if (payload != null) {
            in.get(at + SNR + 28, payload);
        }
        Reception heard = new Reception(
                waveform.modulation(),
                waveform.region(),
                frequencyHz == 0 ? null : frequencyHz,
                Double.isNaN(rssi) ? null : rssi,
                Double.isNaN(snr) ? null : snr,
                gateways,
                heardBy(in, at + SNR + 28 + Math.max(0, size), at + length(in, at)),
                waveform.unknownRegion(),
                in.getInt(at + SNR + 24));
        return new Uplink(
                sender.device(),
                timeMs(in, at),
                counter(in, at),
                sender.devAddr(),
                sender.sessionKey(),
                port < 0 ? null : port,
                payload,
                heard,
                null);
    }

    private List<GatewayReception> heardBy(ByteBuffer in, int from, int to) {
        GatewayReception[] receptions = new GatewayReception[(to - from) / RECEPTION_BYTES];
        for (int i = 0, at = from; at < to; i++, at += RECEPTION_BYTES) {
            receptions[i] = new GatewayReception(
                    gatewayIds.values.get(in.getInt(at)), in.getFloat(at + 4), in.getFloat(at + 8));
        }
        return List.of(receptions);
    }

    static int length(ByteBuffer in, int at) {
        return in.getShort(at);
    }

    static long timeMs(ByteBuffer in, int at) {
        return in.getLong(at + TIME);
    }

    static long position(ByteBuffer in, int at) {
        return in.getLong(at + POSITION);
    }

    /** Orders by time, counter and device, and the copies of a frame strongest first. The order of reading comes last. */
    int compare(ByteBuffer a, int atA, ByteBuffer b, int atB) {
        int order = Long.compare(timeMs(a, atA), timeMs(b, atB));
        if (order == 0) {
            order = Long.compare(counter(a, atA), counter(b, atB));
        }
        if (order == 0) {
            order = sender(a, atA)
                    .device()
                    .id()
                    .compareTo(sender(b, atB).device().id());
        }
        if (order == 0) {
            order = Double.compare(strength(b, atB), strength(a, atA));
        }
        return order != 0 ? order : Long.compare(position(a, atA), position(b, atB));
    }

    private Sender sender(ByteBuffer in, int at) {
        return senders.values.get(in.getInt(at + SENDER));
    }

    private static long counter(ByteBuffer in, int at) {
        return Integer.toUnsignedLong(in.getInt(at + COUNTER));
    }

    private static double strength(ByteBuffer in, int at) {
        double rssi = in.getDouble(at + RSSI);
        return Double.isNaN(rssi) ? Double.NEGATIVE_INFINITY : RadioFields.strength(rssi, in.getDouble(at + SNR));
    }
}
