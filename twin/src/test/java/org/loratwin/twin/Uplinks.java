package org.loratwin.twin;

import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** Uplinks for tests, dated in seconds from a fixed start. */
public final class Uplinks {
    public static final long START_MS = 1_700_000_000_000L;
    public static final Device DEVICE = device("site", 0);
    public static final Reception SF7 = heard(7);

    private Uplinks() {}

    public static Device device(String site, int number) {
        return new Device(site + "-" + (1000 + number), "Sensor " + number, site, "Site " + site);
    }

    public static Reception heard(int spreadingFactor) {
        return new Reception(Modulation.of(spreadingFactor), Region.EU868, 868_100_000L, -100.0, 5.0, 1);
    }

    public static Uplink of(long counter, double seconds) {
        return of(DEVICE, counter, seconds, new byte[] {1});
    }

    /** An empty payload makes a MAC-only frame. */
    public static Uplink of(Device device, long counter, double seconds, byte[] payload) {
        return new Uplink(
                device, timeMs(seconds), counter, null, null, payload.length == 0 ? 0 : 1, payload, SF7, "reply");
    }

    public static long timeMs(double seconds) {
        return START_MS + Math.round(1000 * seconds);
    }
}
