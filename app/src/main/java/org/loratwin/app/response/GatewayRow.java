package org.loratwin.app.response;

import java.util.List;
import org.loratwin.twin.cause.GatewayStatus;

/** A gateway in a list. */
public record GatewayRow(
        String id,
        boolean silent,
        String lastHeard,
        long frames,
        long soleFrames,
        int devices,
        int dependents,
        List<String> sites,
        List<ChannelFrames> channels,
        List<NetworkCauses.Interval> outages) {

    record ChannelFrames(long frequencyHz, long frames) {}

    public static GatewayRow of(GatewayStatus gateway) {
        return new GatewayRow(
                gateway.id(),
                gateway.silent(),
                IsoTimes.time(gateway.lastMs()),
                gateway.frames(),
                gateway.soleFrames(),
                gateway.links().size(),
                gateway.dependents().size(),
                gateway.links().stream()
                        .map(link -> link.device().siteName())
                        .distinct()
                        .sorted()
                        .toList(),
                gateway.channels().entrySet().stream()
                        .map(channel -> new ChannelFrames(channel.getKey(), channel.getValue()))
                        .toList(),
                NetworkCauses.Interval.latest(gateway.outages()));
    }
}
