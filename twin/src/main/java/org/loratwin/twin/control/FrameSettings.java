package org.loratwin.twin.control;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FrameFormat;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.allocation.Limits;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.measurement.PayloadShape;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.radio.Transmitter;

/**
 * What a site's frames look like, and what limits them.
 *
 * @param region null for the events' own, else EU868
 * @param declaredRedundancy the devices' r where payloads do not show it
 * @param measurementBytes the size of one measurement in an opaque payload; null to take it from the payloads
 * @param dutyCycle null for the region's
 * @param dwellMs the longest frame that the network allows, infinite for any; null if the user has not said
 */
public record FrameSettings(
        PayloadLayout layout,
        @Nullable Region region,
        int declaredRedundancy,
        @Nullable Integer measurementBytes,
        int overheadBytes,
        int memory,
        double maxDelaySeconds,
        @Nullable Double dutyCycle,
        Transmitter transmitter,
        @Nullable Double dwellMs) {
    public static final FrameSettings LORAWAN = new FrameSettings(
            PayloadLayout.OPAQUE,
            null,
            0,
            null,
            Region.LORAWAN_OVERHEAD_BYTES,
            9,
            Double.POSITIVE_INFINITY,
            null,
            Transmitter.DEFAULT);

    /** Stands in where a source has no payloads. */
    public static final int ASSUMED_MEASUREMENT_BYTES = 10;

    /** Creates settings that declare no dwell limit. */
    public FrameSettings(
            PayloadLayout layout,
            @Nullable Region region,
            int declaredRedundancy,
            @Nullable Integer measurementBytes,
            int overheadBytes,
            int memory,
            double maxDelaySeconds,
            @Nullable Double dutyCycle,
            Transmitter transmitter) {
        this(
                layout,
                region,
                declaredRedundancy,
                measurementBytes,
                overheadBytes,
                memory,
                maxDelaySeconds,
                dutyCycle,
                transmitter,
                null);
    }

    public FrameSettings withDwellMs(@Nullable Double other) {
        return new FrameSettings(
                layout,
                region,
                declaredRedundancy,
                measurementBytes,
                overheadBytes,
                memory,
                maxDelaySeconds,
                dutyCycle,
                transmitter,
                other);
    }

    public FrameSettings withLayout(PayloadLayout other) {
        return new FrameSettings(
                other,
                region,
                declaredRedundancy,
                measurementBytes,
                overheadBytes,
                memory,
                maxDelaySeconds,
                dutyCycle,
                transmitter,
                dwellMs);
    }

    /** Returns the settings for planning frames of the shape that payloads have shown, if any. */
    public FrameSettings asSent(@Nullable PayloadShape shape) {
        return shape == null ? this : withLayout(layout.asSent(shape));
    }

    /** Returns the region whose limits hold. */
    public Region rules(@Nullable Region heardRegion) {
        return region != null ? region : Objects.requireNonNullElse(heardRegion, Region.EU868);
    }

    /**
     * Returns the frames of a cell or a device at each r.
     *
     * @param payloadBytes a size that nearly all of its payloads fit; 0 if unknown
     */
    public FramePlan plan(Modulation modulation, @Nullable Region heardRegion, double periodSeconds, int payloadBytes) {
        Region rules = rules(heardRegion);
        Limits limits = new Limits(
                Math.min(memory, layout.kit() ? KitFormat.MAX_REDUNDANCY : layout.datalog() != null ? 0 : memory),
                maxDelaySeconds,
                dutyCycle != null ? dutyCycle : rules.dutyCycle(),
                rules.maxPayloadBytes(modulation),
                rules.dwellMs(modulation, dwellMs));
        return new FramePlan(modulation, format(payloadBytes), periodSeconds, limits, transmitter);
    }

    private FrameFormat format(int payloadBytes) {
        if (!layout.opaque()) {
            return new FrameFormat(
                    overheadBytes,
                    layout.headerBytes() + layout.trailerBytes(),
                    layout.measurementBytes(),
                    layout.newPerFrame());
        }
        int seen = payloadBytes > 0
                ? (payloadBytes + declaredRedundancy) / (declaredRedundancy + 1)
                : ASSUMED_MEASUREMENT_BYTES;
        return FrameFormat.plain(overheadBytes, measurementBytes != null ? measurementBytes : seen);
    }
}
