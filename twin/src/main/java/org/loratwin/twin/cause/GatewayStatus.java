package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.history.GatewayLink;
import org.loratwin.twin.history.ReceptionHistory;

/**
 * A gateway, over all the sites that it serves.
 *
 * @param frames the distinct frames that it heard
 * @param soleFrames those that no other gateway did
 * @param links one for each device that it has heard, those that need it most first
 * @param channels its recent frames by frequency in Hz
 * @param outages the times in which it heard none of its devices, oldest first; the last may be {@code silence}
 * @param silence since it was last heard, if its devices should have been heard by now
 */
public record GatewayStatus(
        String id,
        long frames,
        long soleFrames,
        long lastMs,
        List<DeviceLink> links,
        Map<Long, Long> channels,
        List<TimeSpan> outages,
        @Nullable TimeSpan silence) {
    /** A device depends on a gateway if it would lose more than this share of what arrives without it. */
    private static final double DEPENDENT_SHARE = 0.5;

    static final Comparator<GatewayStatus> BUSIEST_FIRST =
            Comparator.comparingLong(GatewayStatus::frames).reversed().thenComparing(GatewayStatus::id);

    /**
     * One device as a gateway hears it.
     *
     * @param soleShare of the device's recent received frames, those that only this gateway heard
     */
    public record DeviceLink(Device device, GatewayLink.State link, double soleShare) {
        public boolean dependent() {
            return soleShare > DEPENDENT_SHARE;
        }
    }

    /** Gathers a gateway's links, device by device. */
    static final class Builder {
        private final String id;
        private final List<DeviceLink> links = new ArrayList<>();
        private final List<ReceptionTimes> hearings = new ArrayList<>();
        private final Map<Long, Long> channels = new TreeMap<>();

        Builder(String id) {
            this.id = id;
        }

        void add(GatewayLink.State link, RemainingLoss device) {
            ReceptionHistory.State history = device.history();
            links.add(new DeviceLink(device.device(), link, history.soleShare(link)));
            hearings.add(ReceptionTimes.by(link, device));
            long[] frequenciesHz = history.channelsHz();
            int[] counts = link.framesByChannel();
            for (int i = 0; i < counts.length; i++) {
                if (counts[i] > 0) {
                    channels.merge(frequenciesHz[i], (long) counts[i], Long::sum);
                }
            }
        }

        List<ReceptionTimes> hearings() {
            return hearings;
        }

        GatewayStatus build(List<TimeSpan> outages, @Nullable TimeSpan silence) {
            return new GatewayStatus(
                    id,
                    links.stream().mapToLong(link -> link.link.frames()).sum(),
                    links.stream().mapToLong(link -> link.link.soleFrames()).sum(),
                    links.stream().mapToLong(link -> link.link.lastMs()).max().orElse(0),
                    links.stream()
                            .sorted(Comparator.comparingDouble(DeviceLink::soleShare)
                                    .thenComparingLong(link -> link.link.frames())
                                    .reversed()
                                    .thenComparing(link -> link.device.id()))
                            .toList(),
                    channels,
                    outages,
                    silence);
        }
    }

    public boolean silent() {
        return silence != null;
    }

    /** Returns the devices that depend on it alone, those that need it most first. */
    public List<Device> dependents() {
        return links.stream()
                .filter(DeviceLink::dependent)
                .map(DeviceLink::device)
                .toList();
    }
}
