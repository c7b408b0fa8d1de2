package org.loratwin.app.response;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.cause.GatewayStatus;
import org.loratwin.twin.history.GatewayLink;

/** What one gateway has heard of one device. */
public record LinkRow(
        String gateway,
        String device,
        String name,
        long frames,
        long soleFrames,
        double soleShare,
        boolean dependent,
        @Nullable Float rssiDbm,
        @Nullable Float snrDb,
        String lastHeard) {

    public static LinkRow of(GatewayStatus.DeviceLink heard) {
        GatewayLink.State link = heard.link();
        return new LinkRow(
                link.gatewayId(),
                heard.device().id(),
                heard.device().name(),
                link.frames(),
                link.soleFrames(),
                heard.soleShare(),
                heard.dependent(),
                Float.isNaN(link.rssiDbm()) ? null : link.rssiDbm(),
                Float.isNaN(link.snrDb()) ? null : link.snrDb(),
                IsoTimes.time(link.lastMs()));
    }
}
