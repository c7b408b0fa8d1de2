package org.loratwin.twin.evidence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loratwin.twin.frame.Frame;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.simulator.SimulatedLink;

/**
 * The gateways that the twin simulates for a cell.
 *
 * @param ids the busiest first. {@link #OTHERS} stands for all that have no name or heard too little
 */
public record CellGateways(List<String> ids) {
    public static final String OTHERS = "";

    /** All receptions taken as one gateway's. */
    public static final CellGateways POOLED = new CellGateways(List.of(OTHERS));

    /** Fewer readings say nothing of a gateway's sensitivity. Chosen by judgement. */
    private static final int FEWEST_FRAMES = 8;

    public static CellGateways of(List<FittedDevice> devices) {
        List<String> named = framesByGateway(
                        devices.stream().map(FittedDevice::snapshot).toList())
                .entrySet()
                .stream()
                .filter(entry -> entry.getValue() >= FEWEST_FRAMES)
                .map(Map.Entry::getKey)
                .limit(SimulatedLink.MAX_GATEWAYS - 1)
                .toList();
        if (named.size() <= 1) {
            return named.isEmpty() ? POOLED : new CellGateways(named);
        }
        CellGateways withOthers = new CellGateways(
                Stream.concat(named.stream(), Stream.of(OTHERS)).toList());
        boolean needed =
                devices.stream().anyMatch(device -> device.frames().stream().anyMatch(withOthers::heardOnlyByOthers));
        return needed ? withOthers : new CellGateways(named);
    }

    /** Returns how many of those devices' latest frames each named gateway heard, the busiest first. */
    public static Map<String, Integer> framesByGateway(List<DeviceSnapshot> devices) {
        Map<String, int[]> counts = new HashMap<>();
        for (DeviceSnapshot device : devices) {
            for (Frame frame : device.frames()) {
                for (GatewayReception heard : frame.heardBy()) {
                    counts.computeIfAbsent(heard.gatewayId(), id -> new int[1])[0]++;
                }
            }
        }
        Map<String, Integer> ranked = new LinkedHashMap<>();
        counts.entrySet().stream()
                .sorted(Comparator.<Map.Entry<String, int[]>>comparingInt(entry -> -entry.getValue()[0])
                        .thenComparing(Map.Entry::getKey))
                .forEach(entry -> ranked.put(entry.getKey(), entry.getValue()[0]));
        return ranked;
    }

    public int count() {
        return ids.size();
    }

    public List<String> named() {
        return ids.stream().filter(id -> !id.equals(OTHERS)).toList();
    }

    /** Returns a gateway's receptions of those frames. A cell's only gateway has every frame, at its best power. */
    List<GatewayReception> receptions(int gateway, List<Frame> frames) {
        String id = ids.get(gateway);
        List<GatewayReception> receptions = new ArrayList<>();
        for (Frame frame : frames) {
            if (ids.size() == 1 || (id.equals(OTHERS) && heardOnlyByOthers(frame))) {
                receptions.add(new GatewayReception(id, frame.rssiDbm(), frame.snrDb()));
            } else {
                int place = GatewayReception.indexOf(frame.heardBy(), id);
                if (place >= 0) {
                    receptions.add(frame.heardBy().get(place));
                }
            }
        }
        return receptions;
    }

    private boolean heardOnlyByOthers(Frame frame) {
        for (GatewayReception heard : frame.heardBy()) {
            if (ids.contains(heard.gatewayId())) {
                return false;
            }
        }
        return true;
    }
}
