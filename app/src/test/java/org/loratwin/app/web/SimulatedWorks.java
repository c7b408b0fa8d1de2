package org.loratwin.app.web;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.RepairPolicy;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.field.Field;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.kit.KitDevice;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.works.Fault;
import org.loratwin.twin.works.FrameFate;
import org.loratwin.twin.works.KitFirmware;
import org.loratwin.twin.works.Works;
import org.loratwin.twin.works.WorksDesign;
import org.loratwin.twin.works.WorksSensor;

/**
 * A day of a small works with the device kit, in which one gateway is down for five hours. The first application is
 * acted on and repaired, and the second only gets advice.
 *
 * @param worst the sensor that really lost the largest share of its frames
 * @param cutOff the sensor of the first application that lost most frames to the gateway's outage
 */
record SimulatedWorks(MonitorView view, Device worst, Device cutOff) {
    static final String GATEWAY = Works.gatewayId(1);

    private static final long START_MS = Instant.parse("2026-03-02T06:00:00Z").toEpochMilli();
    private static final WorksDesign DESIGN = WorksDesign.STANDARD
            .withSize(48, 2, 3)
            .with(Fault.gatewayDown(1, Duration.ofHours(12), Duration.ofHours(5)));
    private static final PayloadLayout LAYOUT = PayloadLayout.preset("kit", 4, 1)
            .withFields(List.of(
                    Field.of("temperature", "int16", 0, "0.01", "°C"),
                    Field.of("<b>humidity</b>", "uint16", 2, "0.01", "%")));
    private static final Policy ADVISING =
            Policy.forTarget(0.003).withFrameSettings(FrameSettings.LORAWAN.withLayout(LAYOUT));
    private static final Policy ACTING = ADVISING.withDownlinkPolicy(
            new DownlinkPolicy(true, 8, 8, 4, Duration.ofMinutes(10), new RepairPolicy(true, 1024, null)));

    static SimulatedWorks afterADay() {
        Works works = new Works(
                DESIGN, START_MS, 7, sensor -> new KitFirmware(new KitDevice(4, Scheme.REPEAT, 0, 1024, sensor)));
        String actedOn = works.sensors().get(0).device().siteId();
        MonitorView view = new MonitorView((id, name) -> id.equals(actedOn) ? ACTING : ADVISING);
        Map<Device, double[]> sentLostAndCutOff = new HashMap<>();
        works.observe(frame -> {
            WorksSensor sensor = works.sensors().get(frame.sensor());
            double[] counts = sentLostAndCutOff.computeIfAbsent(sensor.device(), device -> new double[3]);
            counts[0]++;
            counts[1] += frame.fate() == FrameFate.RECEIVED ? 0 : 1;
            counts[2] += frame.fate() == FrameFate.GATEWAY_DOWN
                            && sensor.device().siteId().equals(actedOn)
                    ? 1
                    : 0;
        });
        works.advance((double) Duration.ofDays(1).toSeconds(), uplink -> {
            view.accept(uplink);
            for (Downlink downlink; (downlink = view.downlinks.poll()) != null; ) {
                works.queueDownlink(
                        downlink.device().id(), downlink.port(), HexFormat.of().parseHex(downlink.payloadHex()));
            }
        });
        return new SimulatedWorks(
                view,
                Collections.max(
                                sentLostAndCutOff.entrySet(),
                                Map.Entry.comparingByValue((a, b) -> Double.compare(a[1] / a[0], b[1] / b[0])))
                        .getKey(),
                Collections.max(
                                sentLostAndCutOff.entrySet(),
                                Map.Entry.comparingByValue((a, b) -> Double.compare(a[2], b[2])))
                        .getKey());
    }

    /** Returns a works that the tests share, and so must leave as it is. */
    static SimulatedWorks shared() {
        return Shared.WORKS;
    }

    private static final class Shared {
        static final SimulatedWorks WORKS = afterADay();
    }
}
