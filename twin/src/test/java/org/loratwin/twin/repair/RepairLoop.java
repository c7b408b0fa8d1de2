package org.loratwin.twin.repair;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.RepairPolicy;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.works.Firmware;

/** One simulated sensor and the reasoning without Kafka, with links that lose what a test says. */
final class RepairLoop {
    static final int PERIOD_SECONDS = 300;

    final List<Measurement> measurements = new ArrayList<>();
    final List<Downlink> downlinks = new ArrayList<>();
    final Random random = new Random(5);
    double uplinkLoss;
    double downlinkLoss;
    boolean realTime = true;
    Reception reception = Uplinks.SF7;
    int room = 222;
    long frames;
    long periods;
    double airtimeMs;

    private final Firmware firmware;
    private final Queue<Downlink> queue = new ArrayDeque<>();
    private final Monitor monitor;

    RepairLoop(Firmware firmware, Policy policy) {
        this.firmware = firmware;
        monitor = new Monitor((id, name) -> policy, new RecountPredictor(), new Monitor.Listener() {
            @Override
            public void measurement(Device device, Measurement measurement) {
                measurements.add(measurement);
            }

            @Override
            public void downlink(Downlink downlink) {
                downlinks.add(downlink);
                queue.add(downlink);
            }
        });
    }

    /** Returns a policy with repair on, whose target is so lenient that r stays 0. */
    static Policy policy(String layout, Duration airtimePerDay) {
        return Policy.forTarget(0.9)
                .withFrameSettings(FrameSettings.LORAWAN.withLayout(PayloadLayout.preset(layout, Integer.BYTES, 1)))
                .withDownlinkPolicy(new DownlinkPolicy(
                        true, 4, 8, 4, Duration.ofMinutes(10), new RepairPolicy(true, 1024, airtimePerDay)));
    }

    static long timeMs(long period) {
        return Uplinks.timeMs((double) period * PERIOD_SECONDS);
    }

    /** Lets periods pass. The sensor measures the period's number. */
    void run(int count) {
        for (int i = 0; i < count; i++, periods++) {
            long timeMs = timeMs(periods);
            for (Firmware.Message message : firmware.measure(
                    ByteBuffer.allocate(Integer.BYTES).putInt((int) periods).array(), room)) {
                send(message, timeMs);
                timeMs += 5000;
            }
        }
    }

    void outage(int count) {
        double before = uplinkLoss;
        uplinkLoss = 1;
        run(count);
        uplinkLoss = before;
    }

    void send(Firmware.Message message, long timeMs) {
        Uplink uplink = new Uplink(
                Uplinks.DEVICE, timeMs, frames++, null, null, message.port(), message.payload(), reception, "reply");
        airtimeMs += reception.modulation().airtimeMs(Region.LORAWAN_OVERHEAD_BYTES + message.payload().length);
        if (random.nextDouble() < uplinkLoss) {
            return;
        }
        Downlink waiting = queue.poll();
        if (waiting != null && random.nextDouble() >= downlinkLoss) {
            firmware.downlink(
                    new Firmware.Message(waiting.port(), HexFormat.of().parseHex(waiting.payloadHex())));
        }
        if (realTime) {
            monitor.acceptRealTime(uplink);
        } else {
            monitor.accept(uplink);
        }
    }

    DeviceStatus status() {
        return monitor.devices().get(0);
    }

    CellStatus cell() {
        return monitor.cells().get(0).status();
    }
}
