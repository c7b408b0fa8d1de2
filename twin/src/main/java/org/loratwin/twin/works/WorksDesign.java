package org.loratwin.twin.works;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A kind of works: EU868 sensors that are spread over a disc, with the gateways on a ring inside it.
 *
 * @param applications the sensors are dealt out to them in turn
 * @param channels 1 to 8
 * @param periodsSeconds each sensor draws one
 * @param effects what happens on the air besides path loss
 */
public record WorksDesign(
        int sensors,
        int applications,
        int gateways,
        int channels,
        double radiusMetres,
        List<Integer> periodsSeconds,
        int measurementBytes,
        Set<Effect> effects,
        List<Fault> faults) {

    /** 90 sensors in two applications, under three gateways, with every effect and no fault. */
    public static final WorksDesign STANDARD =
            new WorksDesign(90, 2, 3, 8, 950, List.of(120, 180, 300, 600), 4, Set.of(Effect.values()), List.of());

    /** What can be switched off. Without any of them, and without faults, no frame is lost. */
    public enum Effect {
        /** A frame below a gateway's sensitivity is lost. If off, every sensor is in good reach of one gateway. */
        WEAK_LINKS,
        /** Each frame's power varies on its own. */
        FAST_FADING,
        /** A link's mean power wanders over hours. */
        SLOW_FADING,
        /** One sensor in eight is cut off from all gateways, for a few frames at a time. */
        BLOCKING,
        /** Frames that overlap on one channel and spreading factor destroy each other, unless one is much stronger. */
        COLLISIONS,
        /** A gateway hears nothing while it sends. */
        HALF_DUPLEX,
        /** A tenth of the downlinks is lost. */
        DOWNLINK_LOSS,
        /** The network server moves sensors between spreading factors. If off, each keeps its first. */
        ADR
    }

    public WorksDesign {
        if (sensors < 1 || applications < 1 || gateways < 1 || measurementBytes < 1 || periodsSeconds.isEmpty()) {
            throw new IllegalArgumentException(
                    "a works needs a sensor, an application, a gateway, a byte and a period");
        }
        if (channels < 1 || channels > RadioMedium.CHANNELS_HZ.size()) {
            throw new IllegalArgumentException("a works has 1 to " + RadioMedium.CHANNELS_HZ.size() + " channels");
        }
    }

    public boolean has(Effect effect) {
        return effects.contains(effect);
    }

    public WorksDesign withSize(int sensorCount, int applicationCount, int gatewayCount) {
        return new WorksDesign(
                sensorCount,
                applicationCount,
                gatewayCount,
                channels,
                radiusMetres,
                periodsSeconds,
                measurementBytes,
                effects,
                faults);
    }

    public WorksDesign withChannels(int count) {
        return new WorksDesign(
                sensors,
                applications,
                gateways,
                count,
                radiusMetres,
                periodsSeconds,
                measurementBytes,
                effects,
                faults);
    }

    public WorksDesign withRadiusMetres(double metres) {
        return new WorksDesign(
                sensors, applications, gateways, channels, metres, periodsSeconds, measurementBytes, effects, faults);
    }

    public WorksDesign withTraffic(List<Integer> seconds, int bytes) {
        return new WorksDesign(
                sensors, applications, gateways, channels, radiusMetres, seconds, bytes, effects, faults);
    }

    /** Returns this design with those effects and no other. */
    public WorksDesign withOnly(Effect... kept) {
        return new WorksDesign(
                sensors,
                applications,
                gateways,
                channels,
                radiusMetres,
                periodsSeconds,
                measurementBytes,
                Set.of(kept),
                faults);
    }

    public WorksDesign without(Effect... dropped) {
        Set<Effect> kept = EnumSet.noneOf(Effect.class);
        kept.addAll(effects);
        Arrays.stream(dropped).forEach(kept::remove);
        return withOnly(kept.toArray(Effect[]::new));
    }

    public WorksDesign with(Fault fault) {
        List<Fault> all = Stream.concat(faults.stream(), Stream.of(fault)).toList();
        return new WorksDesign(
                sensors,
                applications,
                gateways,
                channels,
                radiusMetres,
                periodsSeconds,
                measurementBytes,
                effects,
                all);
    }
}
