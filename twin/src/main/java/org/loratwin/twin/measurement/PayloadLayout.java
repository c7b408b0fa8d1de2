package org.loratwin.twin.measurement;

import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.datalog.DatalogFormat;
import org.loratwin.twin.datalog.DatalogModel;
import org.loratwin.twin.field.Field;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.KitFormat;

/**
 * Where a payload keeps its measurements: a header, the measurements newest first, and a trailer.
 *
 * @param port the FPort of measurement frames; null for any but 0
 * @param frameCode the first byte of measurement frames; null for any
 * @param headerBytes all bytes before the first measurement
 * @param sequenceBytes how many of the header's first bytes hold the newest measurement's number, big-endian; 0 to 4
 * @param trailerFlag if not 0, the trailer is present only when the payload's second byte has one of these bits set
 * @param measurementBytes 0 for an opaque payload, which is one measurement as a whole
 * @param zeroFilled whether a device fills the repeats with zeros after a start; those are no readings
 * @param downlink how to set r; null if the device cannot be told
 * @param fields the numbers in a measurement; none if its bytes are not understood
 * @param kit whether frames are those of the device kit, whose repair frames come on the port of its downlinks
 * @param datalog reads the frames of a sensor that sends a span of its log on request; null for any other
 */
public record PayloadLayout(
        String name,
        @Nullable Integer port,
        @Nullable Integer frameCode,
        int headerBytes,
        int sequenceBytes,
        int trailerBytes,
        int trailerFlag,
        int measurementBytes,
        int newPerFrame,
        boolean zeroFilled,
        @Nullable SetRedundancy downlink,
        List<Field> fields,
        boolean kit,
        @Nullable DatalogFormat datalog) {
    public static final PayloadLayout OPAQUE =
            new PayloadLayout("opaque", null, null, 0, 0, 0, 0, 0, 1, false, null, List.of(), false, null);

    /** The names that {@link #preset} knows. */
    public static final List<String> PRESETS = List.of(
            "opaque",
            "plain",
            "sequenced",
            "kit",
            "adeunis-temp",
            "adeunis-temp-2",
            "adeunis-comfort",
            "dragino-lht65n",
            "milesight-em300-th");

    private static final SetRedundancy ONE_BYTE = new SetRedundancy(10, "", "");

    /** A downlink whose payload is a prefix, r as one byte, and a suffix. */
    public record SetRedundancy(int port, String prefixHex, String suffixHex) {
        public byte[] payload(int r) {
            return HexFormat.of().parseHex(prefixHex + HexFormat.of().toHexDigits((byte) r) + suffixHex);
        }
    }

    /**
     * Returns a preset, or null if there is none of that name.
     *
     * @param measurementBytes for {@code plain}, {@code sequenced} and {@code kit}; the others have their own
     */
    public static @Nullable PayloadLayout preset(String name, int measurementBytes, int newPerFrame) {
        return switch (name) {
            case "opaque" -> OPAQUE;
            case "plain" ->
                new PayloadLayout(
                        name,
                        null,
                        null,
                        0,
                        0,
                        0,
                        0,
                        measurementBytes,
                        newPerFrame,
                        false,
                        ONE_BYTE,
                        List.of(),
                        false,
                        null);
            case "sequenced" ->
                new PayloadLayout(
                        name,
                        null,
                        null,
                        2,
                        2,
                        0,
                        0,
                        measurementBytes,
                        newPerFrame,
                        false,
                        ONE_BYTE,
                        List.of(),
                        false,
                        null);
            case "kit" -> ofKit(name, measurementBytes, KitFormat.DATA_PORT, KitFormat.CONTROL_PORT);
            case "adeunis-temp" -> adeunis(name, 0x57, newPerFrame, probe("temperature", 0));
            case "adeunis-temp-2" ->
                adeunis(name, 0x57, newPerFrame, probe("temperature1", 0), probe("temperature2", 2));
            case "adeunis-comfort" ->
                adeunis(name, 0x4C, newPerFrame, probe("temperature", 0), Field.of("humidity", "uint8", 2, "1", "%"));
            case "dragino-lht65n" -> ofDatalog(name, DatalogModel.DRAGINO_LHT65N);
            case "milesight-em300-th" -> ofDatalog(name, DatalogModel.MILESIGHT_EM300_TH);
            default -> null;
        };
    }

    public static PayloadLayout ofDatalog(String name, DatalogModel model) {
        int bytes = Field.bytesOf(model.fields());
        return new PayloadLayout(
                name,
                null,
                null,
                Math.max(0, model.regularBytes() - bytes),
                0,
                0,
                0,
                bytes,
                1,
                false,
                null,
                model.fields(),
                false,
                new DatalogFormat(model.description(), model.fields()));
    }

    public static PayloadLayout ofKit(String name, int measurementBytes, int dataPort, int controlPort) {
        SetRedundancy repeats = new SetRedundancy(
                controlPort, HexFormat.of().formatHex(KitFormat.setScheme(Scheme.REPEAT, 0), 0, 2), "");
        return new PayloadLayout(
                name,
                dataPort,
                null,
                KitFormat.HEADER_BYTES,
                0,
                0,
                0,
                measurementBytes,
                1,
                false,
                repeats,
                List.of(),
                true,
                null);
    }

    /** Status bit 0x04 announces a timestamp; downlink 0x41 writes register 323 (0x17), the number of repeats. */
    private static PayloadLayout adeunis(String name, int frameCode, int newPerFrame, Field... fields) {
        return new PayloadLayout(
                name,
                null,
                frameCode,
                2,
                0,
                4,
                0x04,
                Field.bytesOf(List.of(fields)),
                newPerFrame,
                true,
                new SetRedundancy(1, "4117", ""),
                List.of(fields),
                false,
                null);
    }

    private static Field probe(String name, int at) {
        return Field.of(name, "int16", at, "0.1", "°C").withNone(0x8000);
    }

    /** Returns the layout with the sizes that payloads have shown, for planning; itself if they have shown none. */
    public PayloadLayout asSent(@Nullable PayloadShape shape) {
        return shape == null || trailerFlag == 0
                ? this
                : new PayloadLayout(
                        name,
                        port,
                        frameCode,
                        headerBytes,
                        sequenceBytes,
                        shape.trailerBytes(),
                        trailerFlag,
                        shape.measurementBytes(),
                        newPerFrame,
                        zeroFilled,
                        downlink,
                        fields,
                        kit,
                        null);
    }

    public PayloadLayout withFields(List<Field> other) {
        return new PayloadLayout(
                name,
                port,
                frameCode,
                headerBytes,
                sequenceBytes,
                trailerBytes,
                trailerFlag,
                measurementBytes,
                newPerFrame,
                zeroFilled,
                downlink,
                other,
                kit,
                datalog);
    }

    /** Returns the payload for the port of {@link #downlink}, which must exist. Only the kit knows a second scheme. */
    public byte[] command(Scheme scheme, int r) {
        return kit
                ? KitFormat.setScheme(scheme, r)
                : Objects.requireNonNull(downlink).payload(r);
    }

    /** Returns whether an uplink answers a repair request. */
    public boolean answersRepair(Uplink uplink) {
        byte[] bytes = uplink.payload();
        return (datalog == null || bytes == null)
                ? repairs(uplink.port())
                : datalog.read(bytes, uplink.port()).answersRequest();
    }

    /** Returns whether the uplinks on that port answer repair requests. */
    boolean repairs(@Nullable Integer uplinkPort) {
        return kit && downlink != null && uplinkPort != null && uplinkPort == downlink.port();
    }

    public boolean opaque() {
        return measurementBytes == 0;
    }
}
