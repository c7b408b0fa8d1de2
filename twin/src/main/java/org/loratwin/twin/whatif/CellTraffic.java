package org.loratwin.twin.whatif;

import java.util.List;
import org.loratwin.twin.radio.Modulation;

/**
 * What a cell puts on the air.
 *
 * @param gatewayIds by the numbers that its devices know them by; the empty ID stands for gateways with no name
 * @param frequenciesHz by channel number; empty if unknown
 * @param fromMs about when its latest frames begin
 * @param untilMs when they end
 */
public record CellTraffic(
        Modulation modulation,
        List<String> gatewayIds,
        List<Long> frequenciesHz,
        long fromMs,
        long untilMs,
        int deviceCount,
        Devices devices) {
    /** In place of an r: every device keeps the r that it sends now. */
    public static final int AS_TODAY = -1;

    /** Gives the cell's devices after a change. */
    @FunctionalInterface
    public interface Devices {
        List<Interferer> sending(DeploymentChange change, int r, long seed);
    }

    /** Returns this traffic as it is today, whatever is asked. It holds none of the cell's frames. */
    public CellTraffic fixed() {
        List<Interferer> today = devices.sending(DeploymentChange.NONE, AS_TODAY, 0);
        return new CellTraffic(
                modulation, gatewayIds, frequenciesHz, fromMs, untilMs, deviceCount, (change, r, seed) -> today);
    }

    /** Returns whether both cells send in the same stretch of time, and a gateway with a name hears both. */
    public boolean sharesGatewayWith(CellTraffic other) {
        return fromMs <= other.untilMs
                && other.fromMs <= untilMs
                && gatewayIds.stream().anyMatch(id -> !id.isEmpty() && other.gatewayIds.contains(id));
    }

    /** Returns whether the two cells' frames can collide today. */
    public boolean collidesWith(CellTraffic other) {
        return modulation.spreadingFactor() == other.modulation.spreadingFactor()
                && modulation.bandwidthHz() == other.modulation.bandwidthHz()
                && sharesGatewayWith(other);
    }
}
