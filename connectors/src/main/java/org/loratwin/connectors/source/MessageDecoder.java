package org.loratwin.connectors.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.envelope.EventFinder;
import org.loratwin.connectors.envelope.FoundEvent;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.Times;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Region;

/** Decodes live messages, and dates by their arrival those whose own time is missing or wrong. */
public final class MessageDecoder {
    /** A server's clock may run this far ahead of ours and still be preferred to a gateway's. */
    private static final long SKEW_MS = 60_000;

    private final Policies policies;
    private final ServerFormats formats;

    /** Finds where downlinks for an uplink's device go; null if nowhere. */
    public interface Replies {
        @Nullable
        ReplyTo to(Event.Up up);
    }

    public MessageDecoder(Policies policies, ServerFormats formats) {
        this.policies = policies;
        this.formats = formats;
    }

    /**
     * Decodes one message; a bad one becomes a reject.
     *
     * @param type as the topic, route or header gives it; null if unknown
     */
    public DecodedMessage decode(String source, byte[] bytes, @Nullable String type, long arrivalMs, Replies replies) {
        try {
            List<Uplink> uplinks = new ArrayList<>(1);
            List<Reject> rejects = new ArrayList<>(0);
            for (FoundEvent finding : listener(bytes, type, arrivalMs)) {
                Event.Up up = finding.up();
                if (up != null) {
                    ReplyTo replyTo = replies.to(up);
                    long timeMs = Times.plausible(up.uplink().timeMs(), arrivalMs)
                            ? up.uplink().timeMs()
                            : arrivalMs;
                    uplinks.add(answerable(
                            up.uplink().at(timeMs),
                            replyTo == null ? null : replyTo.forSenderOf(bytes).text()));
                } else if (finding.event() == null) {
                    rejects.add(new Reject(source, 0, finding.reason(), finding.excerpt()));
                }
            }
            return new DecodedMessage(
                    uplinks,
                    rejects,
                    uplinks.isEmpty() && rejects.isEmpty() ? DownlinkEvents.report(bytes, type) : null,
                    List.of());
        } catch (RuntimeException e) {
            // The source would deliver it again after every reconnection, and hold up all that follows.
            return DecodedMessage.rejected(
                    source, "reading the event failed unexpectedly: " + e, EventLimits.excerpt(bytes, 0, bytes.length));
        }
    }

    private static Uplink answerable(Uplink read, @Nullable String replyTo) {
        return new Uplink(
                read.device(),
                read.timeMs(),
                read.counter(),
                read.devAddr(),
                read.sessionKey(),
                read.port(),
                read.payload(),
                read.reception(),
                replyTo);
    }

    /** A site's region says what a data rate means, and only the event says which site it is from. */
    private List<FoundEvent> listener(byte[] bytes, @Nullable String type, long arrivalMs) {
        Region usual = policies.of(Device.DEFAULT_SITE, Device.DEFAULT_SITE)
                .frameSettings()
                .region();
        List<FoundEvent> listener =
                new ArrayList<>(new EventFinder(formats, usual, arrivalMs + SKEW_MS).inMessage(bytes, type));
        Map<Optional<Region>, List<FoundEvent>> inOtherRegions = new HashMap<>();
        for (int i = 0; i < listener.size(); i++) {
            Event.Up up = listener.get(i).up();
            Region own = up == null
                    ? usual
                    : policies.of(
                                    up.uplink().device().siteId(),
                                    up.uplink().device().siteName())
                            .frameSettings()
                            .region();
            if (own != usual) {
                listener.set(
                        i,
                        inOtherRegions
                                .computeIfAbsent(
                                        Optional.ofNullable(own),
                                        region -> new EventFinder(formats, own, arrivalMs + SKEW_MS)
                                                .inMessage(bytes, type))
                                .get(i));
            }
        }
        return listener;
    }
}
