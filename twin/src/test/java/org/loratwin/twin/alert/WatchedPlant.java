package org.loratwin.twin.alert;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.alert.ConnectionReport.DownConnection;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.ObservedDevice;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.MeasurementCounts;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** Sensors behind gateways, counted in real time, with the rules looking on every half minute. */
final class WatchedPlant implements WatchedNetwork {
    private static final int LOOK_SECONDS = 30;

    /** The IDs of the sensors, gateways and sites that pass nothing on. */
    final Set<String> broken = new HashSet<>();

    final Set<String> retired = new HashSet<>();
    final Map<String, Double> lossByDevice = new HashMap<>();
    final List<DownConnection> down = new ArrayList<>();
    final Monitor monitor;

    private final Policy policy;
    private final Random random;
    private final List<Sensor> sensors = new ArrayList<>();
    private final Map<String, Alert> open = new LinkedHashMap<>();
    private AlertRules rules;
    private Map<String, DeviceStatus> statuses = Map.of();
    private Diagnosis diagnosis;
    private long second;

    private record Sensor(Device device, int periodSeconds, int phase, List<String> gateways) {}

    WatchedPlant(Policy policy, long seed) {
        this.policy = policy;
        random = new Random(seed);
        monitor = new Monitor((id, name) -> policy, new RecountPredictor(), Monitor.Listener.NONE);
        restart();
    }

    /** Adds sensors, numbered on from the last, that these gateways hear. */
    WatchedPlant with(int count, String site, int periodSeconds, String... gateways) {
        for (int i = 0; i < count; i++) {
            sensors.add(new Sensor(
                    Uplinks.device(site, sensors.size()),
                    periodSeconds,
                    random.nextInt(periodSeconds),
                    List.of(gateways)));
        }
        return this;
    }

    long nowMs() {
        return Uplinks.timeMs((double) second);
    }

    /** Forgets all but the open alerts. */
    void restart() {
        rules = new AlertRules(60_000, nowMs());
    }

    /** Lets time pass while loratwin is stopped, and starts it again. */
    void stopFor(int minutes) {
        second += 60L * minutes;
        restart();
    }

    /** Returns the notices of that time. */
    List<Alert> run(int minutes) {
        List<Alert> notices = new ArrayList<>();
        for (long end = second + 60L * minutes; second < end; ) {
            second++;
            sensors.forEach(this::send);
            if (second % LOOK_SECONDS == 0) {
                notices.addAll(look());
            }
        }
        return notices;
    }

    private void send(Sensor sensor) {
        Device device = sensor.device;
        if (second % sensor.periodSeconds != sensor.phase
                || broken.contains(device.id())
                || broken.contains(device.siteId())) {
            return;
        }
        List<GatewayReception> heardBy = sensor.gateways.stream()
                .filter(gateway -> !broken.contains(gateway))
                .map(gateway -> new GatewayReception(gateway, -100, 5))
                .toList();
        boolean heard = sensor.gateways.isEmpty() || !heardBy.isEmpty();
        if (heard && random.nextDouble() >= lossByDevice.getOrDefault(device.id(), 0.0)) {
            Reception reception = new Reception(
                    Modulation.of(7), Region.EU868, 868_100_000L, -100.0, 5.0, Math.max(1, heardBy.size()), heardBy);
            monitor.acceptRealTime(new Uplink(
                    device, nowMs(), second / sensor.periodSeconds, null, null, 1, new byte[] {1}, reception, "reply"));
        }
    }

    private List<Alert> look() {
        statuses = monitor.devices().stream()
                .filter(status -> !retired.contains(status.device().id()))
                .collect(Collectors.toMap(status -> status.device().id(), status -> status));
        diagnosis =
                Diagnosis.of(statuses.values().stream().map(ObservedDevice::of).toList(), nowMs());
        List<Alert> notices = rules.look(open, down, this, nowMs());
        notices.forEach(notice -> open.compute(notice.key(), (key, before) -> notice.open() ? notice : null));
        return notices;
    }

    @Override
    public Diagnosis diagnosis() {
        return diagnosis;
    }

    @Override
    public List<String> silentDevices() {
        return statuses.keySet().stream()
                .filter(id -> statuses.get(id).silent(nowMs()))
                .sorted()
                .toList();
    }

    @Override
    public List<String> devicesIgnoringDownlinks() {
        return statuses.values().stream()
                .filter(AlertRules::ignoresDownlinks)
                .map(status -> status.device().id())
                .toList();
    }

    @Override
    public DeviceStatus device(String id) {
        return statuses.get(id);
    }

    @Override
    public List<SiteCounts> sites() {
        return statuses.values().stream()
                .collect(Collectors.groupingBy(status -> status.device().siteId()))
                .values()
                .stream()
                .map(members -> new SiteCounts(
                        members.get(0).device().siteId(),
                        members.get(0).device().siteName(),
                        policy.target(),
                        members.size(),
                        members.stream()
                                .map(DeviceStatus::measurements)
                                .reduce(MeasurementCounts.NONE, MeasurementCounts::plus)))
                .toList();
    }
}
