package org.loratwin.twin.works;

import java.time.Duration;

/**
 * Something that is planted in a works to lose frames. Times count from the works' start.
 *
 * @param fate what a frame that it takes is counted as
 * @param gateway the one that it strikes, or {@link #ALL}
 * @param channel the one that it strikes, or {@link #ALL}
 * @param lossShare the share of those frames that it takes
 */
public record Fault(FrameFate fate, int gateway, int channel, double lossShare, long fromMs, long untilMs) {

    public static final int ALL = -1;

    public static Fault gatewayDown(int gateway, Duration from, Duration length) {
        return new Fault(
                FrameFate.GATEWAY_DOWN,
                gateway,
                ALL,
                1,
                from.toMillis(),
                from.plus(length).toMillis());
    }

    /** Returns interference that takes that share of a channel's frames, at all gateways and all the time. */
    public static Fault badChannel(int channel, double lossShare) {
        return new Fault(FrameFate.BAD_CHANNEL, ALL, channel, lossShare, 0, Long.MAX_VALUE);
    }

    /** Returns a time in which nothing arrives, as when the network server is down. */
    public static Fault outage(Duration from, Duration length) {
        return new Fault(
                FrameFate.OUTAGE,
                ALL,
                ALL,
                1,
                from.toMillis(),
                from.plus(length).toMillis());
    }

    /** Returns whether it takes a frame, whose own {@code draw} is uniform between 0 and 1. */
    boolean takes(int atGateway, int onChannel, double timeMs, double draw) {
        return (gateway == ALL || gateway == atGateway)
                && (channel == ALL || channel == onChannel)
                && timeMs >= fromMs
                && timeMs < untilMs
                && draw < lossShare;
    }
}
