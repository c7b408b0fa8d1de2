package org.loratwin.connectors.source;

import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.EventDecoder;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.Times;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Region;

/** Decodes live messages, and dates by their arrival those whose own time is missing or wrong. */
public final class MessageDecoder {
    /** A server's clock may run this far ahead of ours and still be preferred to a gateway's. */
    private static final long SKEW_MS = 60_000;

    private final Policies policies;

    /** Finds where downlinks for an uplink's device go; null if nowhere. */
    public interface Replies {
        @Nullable
        ReplyTo to(Event.Up up);
    }

    public MessageDecoder(Policies policies) {
        this.policies = policies;
    }

    /**
     * Decodes one message; a bad one becomes a reject.
     *
     * @param type as the topic, route or header gives it; null if unknown
     */
    public DecodedMessage decode(String source, byte[] bytes, @Nullable String type, long arrivalMs, Replies replies) {
        try {
            if (!(event(bytes, type, arrivalMs) instanceof Event.Up up)) {
                return DecodedMessage.NOTHING;
            }
            Uplink read = up.uplink();
            ReplyTo replyTo = replies.to(up);
            return new DecodedMessage(
                    new Uplink(
                            read.device(),
                            Times.plausible(read.timeMs(), arrivalMs) ? read.timeMs() : arrivalMs,
                            read.counter(),
                            read.devAddr(),
                            read.sessionKey(),
                            read.port(),
                            read.payload(),
                            read.reception(),
                            replyTo == null ? null : replyTo.text()),
                    null);
        } catch (BadEventException e) {
            return DecodedMessage.rejected(source, e.reason(), EventLimits.excerpt(bytes, 0, bytes.length));
        } catch (RuntimeException e) {
            // The source would deliver it again after every reconnection, and hold up all that follows.
            return DecodedMessage.rejected(
                    source, "reading the event failed unexpectedly: " + e, EventLimits.excerpt(bytes, 0, bytes.length));
        }
    }

    /** A site's region says what a data rate means, and only the event says which site it is from. */
    private Event event(byte[] bytes, @Nullable String type, long arrivalMs) {
        Region usual = policies.of(Device.DEFAULT_SITE, Device.DEFAULT_SITE)
                .frameSettings()
                .region();
        Event event = new EventDecoder(usual, arrivalMs + SKEW_MS).message(bytes, type);
        if (event instanceof Event.Up up) {
            Device device = up.uplink().device();
            Region own = policies.of(device.siteId(), device.siteName())
                    .frameSettings()
                    .region();
            if (own != usual) {
                return new EventDecoder(own, arrivalMs + SKEW_MS).message(bytes, type);
            }
        }
        return event;
    }
}
