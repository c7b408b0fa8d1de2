package org.loratwin.twin.frame;

import java.util.ArrayList;
import java.util.List;
import org.loratwin.twin.radio.Signal;

/**
 * How one gateway heard a frame, at its best antenna. A list of these names each gateway once, the strongest first.
 *
 * @param rssiDbm NaN if unknown
 * @param snrDb NaN if unknown
 */
public record GatewayReception(String gatewayId, float rssiDbm, float snrDb) {
    /** The most that an uplink carries. No real frame is heard by as many, so counts per gateway are exact. */
    public static final int MAX_PER_UPLINK = 256;

    /** The most that are stored with a frame. Weaker ones say next to nothing about whether a frame arrives. */
    public static final int MAX_STORED = 8;

    /** Returns the signal's power, or NaN if unknown. */
    public double signalDbm() {
        return Signal.powerDbm(rssiDbm, snrDb);
    }

    /** Returns the part of a list that is stored. */
    public static List<GatewayReception> stored(List<GatewayReception> all) {
        return all.size() <= MAX_STORED ? all : List.copyOf(all.subList(0, MAX_STORED));
    }

    /** Returns each gateway's strongest reception, the strongest first. Those of equal or unknown power keep their order. */
    public static List<GatewayReception> strongestFirst(List<GatewayReception> receptions) {
        if (receptions.size() < 2) {
            return List.copyOf(receptions);
        }
        List<GatewayReception> ranked = new ArrayList<>(receptions.size());
        double[] powers = new double[receptions.size()];
        for (GatewayReception next : receptions) {
            double power = Float.isNaN(next.rssiDbm) ? Double.NEGATIVE_INFINITY : next.signalDbm();
            int at = ranked.size();
            for (; at > 0 && powers[at - 1] < power; at--) {
                powers[at] = powers[at - 1];
            }
            powers[at] = power;
            ranked.add(at, next);
        }
        for (int i = ranked.size() - 1; i > 0; i--) {
            if (indexOf(ranked, ranked.get(i).gatewayId) < i) {
                ranked.remove(i);
            }
        }
        return List.copyOf(ranked);
    }

    /** Returns the place of a gateway in a list, or -1. */
    public static int indexOf(List<GatewayReception> receptions, String gatewayId) {
        for (int i = 0; i < receptions.size(); i++) {
            if (receptions.get(i).gatewayId.equals(gatewayId)) {
                return i;
            }
        }
        return -1;
    }
}
