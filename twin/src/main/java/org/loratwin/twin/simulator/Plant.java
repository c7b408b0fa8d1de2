package org.loratwin.twin.simulator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Region;

/**
 * A running plant that yields the uplinks a network server would deliver. Between steps, sensors can come and go and be
 * given another r. The same seed and the same calls give the same uplinks.
 *
 * <p>Sensors are numbered from 0 as they are added. A frame's counter is its index, its time is that of its end, and
 * its payload has the {@code plain} layout.
 */
public final class Plant {
    /** The application that the sensors belong to. */
    public static final String SITE_ID = "5e1f0000-0000-4000-8000-000000000001";

    private final PlantDesign design;
    private final long startMs;
    private final SimulationEngine engine;
    private final Supplier<Sender> draw;
    private final UplinkFactory uplinks;
    private final List<Sensor> sensors = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final UplinkQueue arrivals = new UplinkQueue();
    private BatchObserver observer = (air, device, firstIndex, from, to) -> {};
    private double nowSeconds;

    private static final class Sensor {
        final Device device;
        final Sender sender;

        /** The r of the frames from each index on. */
        final NavigableMap<Long, Integer> redundancy = new TreeMap<>();

        boolean active = true;

        Sensor(Device device, Sender sender) {
            this.device = device;
            this.sender = sender;
        }
    }

    /** Makes a plant with no sensors yet, whose clock starts at that epoch time. */
    public Plant(PlantDesign design, long startMs, long seed) {
        this.design = design;
        this.startMs = startMs;
        engine = new SimulationEngine(
                design.plan().modulation(),
                design.receiver(),
                new RunBuffers().cleared(design.placement().gateways()),
                design.downlinks(),
                seed);
        draw = design.senders(seed, 0);
        uplinks = new UplinkFactory(design, Region.EU868, startMs);
    }

    /** Returns the bytes of a sensor's measurement, which the frame of that counter carries first. */
    public static byte[] measurement(int sensor, long number, int bytes) {
        return UplinkFactory.measurement(sensor, number, bytes);
    }

    public static String gatewayId(int gateway) {
        return UplinkFactory.gatewayId(gateway);
    }

    /** Adds sensors, each of which sends its first frame within a period. */
    public void addSensors(int count, int r) {
        for (int i = 0; i < count; i++) {
            Sender drawn = draw.get();
            addSensor(drawn.withPhaseSeconds(openFromSeconds() + drawn.phaseSeconds()), r, 0);
        }
    }

    /** Adds a sensor with its own clock and link, which sends from that frame on, and returns its number. */
    public int addSensor(Sender like, int r, long firstIndex) {
        Sender sender = like.withAirtimeMs(design.plan().airtimeMs(r));
        int number = engine.add(sender, firstIndex, Long.MAX_VALUE);
        Sensor sensor = new Sensor(uplinks.device(number), sender);
        sensor.redundancy.put(0L, r);
        sensors.add(sensor);
        numbers.put(sensor.device.id(), number);
        return number;
    }

    /** Returns the earliest time, in seconds from the start, at which a new sensor can send. */
    public double openFromSeconds() {
        return Math.max(nowSeconds, engine.sentUntil());
    }

    public Sender sender(int sensor) {
        return sensors.get(sensor).sender;
    }

    public void removeSensor(int sensor) {
        sensors.get(sensor).active = false;
        engine.remove(sensor);
    }

    /** Switches off the sensors that were added last. */
    public void removeSensors(int count) {
        List<Integer> active = activeSensors();
        active.subList(Math.max(0, active.size() - count), active.size()).forEach(this::removeSensor);
    }

    public List<Integer> activeSensors() {
        return IntStream.range(0, sensors.size())
                .filter(number -> sensors.get(number).active)
                .boxed()
                .toList();
    }

    public Device device(int sensor) {
        return sensors.get(sensor).device;
    }

    /** Returns the number of the sensor with that device ID, or -1. */
    public int sensorOf(String deviceId) {
        return numbers.getOrDefault(deviceId, -1);
    }

    /** Returns the r that a sensor was last given. */
    public int redundancy(int sensor) {
        return sensors.get(sensor).redundancy.lastEntry().getValue();
    }

    /** Gives one sensor another r, from its next frame that is not yet under way. */
    public void setRedundancy(int sensor, int r) {
        sensors.get(sensor)
                .redundancy
                .put(engine.setAirtime(sensor, design.plan().airtimeMs(r)), r);
    }

    /** Gives every sensor another r. */
    public void setRedundancy(int r) {
        activeSensors().forEach(sensor -> setRedundancy(sensor, r));
    }

    /** Returns the r of one of a sensor's frames. */
    public int redundancyOf(int sensor, long index) {
        return requireNonNull(sensors.get(sensor).redundancy.floorEntry(index)).getValue();
    }

    /** Has every frame reported from now on, the lost ones too, in batches. */
    public void observe(BatchObserver truth) {
        observer = truth;
    }

    /** Has every frame reported from now on, the lost ones too, one by one. */
    public void observe(FrameObserver truth) {
        observer = truth;
    }

    /** Returns the active sensors with their own clocks and powers, as if all repeated r measurements. */
    public Deployment deployment(int r) {
        double airtimeMs = design.plan().airtimeMs(r);
        List<Sender> senders = sensors.stream()
                .filter(sensor -> sensor.active)
                .map(sensor -> sensor.sender.withAirtimeMs(airtimeMs))
                .toList();
        return new Deployment(senders, design.plan().modulation(), design.receiver(), design.downlinks());
    }

    /** Returns the plant's clock, in epoch milliseconds. */
    public long nowMs() {
        return startMs + Math.round(1000 * nowSeconds);
    }

    /** Lets that much time pass, and returns the uplinks that arrived in it, in time order. */
    public List<Uplink> advance(double seconds) {
        nowSeconds += seconds;
        engine.advanceTo(nowSeconds, this::frames);
        List<Uplink> arrived = new ArrayList<>();
        arrivals.release(nowMs(), arrived::add);
        return arrived;
    }

    private void frames(FramesOnAir air, int sensor, long firstIndex, int from, int to) {
        observer.frames(air, sensor, firstIndex, from, to);
        for (int i = from; i < to; i++) {
            long index = firstIndex + i - from;
            if (air.result(i) == FrameResult.RECEIVED) {
                arrivals.add(uplinks.uplink(device(sensor), sensor, index, redundancyOf(sensor, index), air, i));
            }
        }
    }
}
