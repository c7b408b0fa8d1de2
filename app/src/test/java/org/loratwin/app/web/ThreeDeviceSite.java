package org.loratwin.app.web;

import java.time.Instant;
import java.util.Set;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** Three devices whose frames are written out, so that every figure about them can be worked out by hand. */
final class ThreeDeviceSite {
    static final long START_MS = Instant.parse("2026-03-02T06:00:00Z").toEpochMilli();
    static final long PERIOD_MS = 60_000;
    static final String CELL = "site=shop&sf=7";

    private ThreeDeviceSite() {}

    /** At minute 39, Drill has sent 40 of 40 frames, lathe 36 of 40, and Press stopped after 20 of 20. */
    static <V extends MonitorView> V fill(V view) {
        for (int counter = 0; counter < 40; counter++) {
            view.accept(uplink("00000000000000d1", "Drill", counter, -90));
            if (!Set.of(5, 6, 7, 30).contains(counter)) {
                view.accept(uplink("00000000000000a2", "lathe", counter, -110));
            }
            if (counter < 20) {
                view.accept(uplink("00000000000000b3", "Press", counter, -100));
            }
        }
        return view;
    }

    static MonitorView view() {
        return fill(new MonitorView(ThreeDeviceSite::policy));
    }

    static Policy policy(String siteId, String siteName) {
        return Policy.forTarget(0.01);
    }

    /** Returns the frame that a device sends at the minute of its counter. */
    static Uplink uplink(String id, String name, int counter, double rssiDbm) {
        Reception heard = new Reception(Modulation.of(7), Region.EU868, 868_100_000L, rssiDbm, null, 1);
        return new Uplink(
                new Device(id, name, "shop", "Workshop"),
                START_MS + counter * PERIOD_MS,
                counter,
                "01",
                null,
                1,
                new byte[] {(byte) counter},
                heard,
                null);
    }
}
