package org.loratwin.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.frame.Uplink;

/**
 * A plant that never pauses. Its even sensors come over
 * MQTT, if there is a broker; the others by webhook, each event tried until it is acknowledged.
 */
final class ContinuousTraffic implements AutoCloseable {
    private static final int SENSORS = 24;
    private static final int MINUTES_PER_SPELL = 120;
    private static final Duration MINUTE = Duration.ofMillis(100);

    private final Mosquitto mqtt;
    private final List<Instance> instances;
    private final List<Uplink> sent = new CopyOnWriteArrayList<>();
    private final List<ExecutorService> lanes =
            Stream.generate(Executors::newSingleThreadExecutor).limit(4).toList();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final ScheduledFuture<?> running;

    ContinuousTraffic(Supplier<List<Uplink>> plant, Duration period, Mosquitto mqtt, List<Instance> instances) {
        this.mqtt = mqtt;
        this.instances = instances;
        running = clock.scheduleAtFixedRate(() -> send(plant.get()), 0, period.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Starts a plant with a fast clock, and weather that keeps the controller busy. */
    static ContinuousTraffic changeable(long seed, Mosquitto mqtt, List<Instance> instances) {
        LossyPlant plant = new LossyPlant(
                "site",
                SENSORS,
                0,
                seed,
                System.currentTimeMillis() - Duration.ofDays(30).toMillis());
        AtomicInteger minutes = new AtomicInteger();
        return new ContinuousTraffic(
                () -> {
                    plant.setLoss(minutes.getAndIncrement() / MINUTES_PER_SPELL % 2 == 0 ? 0.4 : 0.02);
                    plant.setRedundancy(minutes.get() / 50 % 4);
                    return plant.run(1);
                },
                MINUTE,
                mqtt,
                instances);
    }

    private void send(List<Uplink> uplinks) {
        sent.addAll(uplinks);
        for (Uplink uplink : uplinks) {
            int sensor = Integer.parseInt(uplink.device().name().replaceAll("\\D", ""));
            String devEui = HexFormat.of().toHexDigits((long) sensor);
            String event = event(devEui, uplink);
            if (mqtt != null && sensor % 2 == 0) {
                mqtt.publish("application/site/device/" + devEui + "/event/up", event);
            } else {
                lanes.get(sensor / 2 % lanes.size()).submit(() -> post(event, sensor / 2));
            }
        }
    }

    static String event(String devEui, Uplink uplink) {
        return """
                {"time":"%s","deviceInfo":{"applicationId":"site","devEui":"%s"},"fCnt":%d,"fPort":%d,"data":"%s",
                "rxInfo":[{"gatewayId":"01","rssi":%d,"snr":5}],"txInfo":{"frequency":%d,
                "modulation":{"lora":{"bandwidth":125000,"spreadingFactor":7,"codeRate":"CR_4_5"}}}}""".formatted(
                        Instant.ofEpochMilli(uplink.timeMs()),
                        devEui,
                        uplink.counter(),
                        uplink.port(),
                        Base64.getEncoder().encodeToString(uplink.payload()),
                        -100 - uplink.counter() % 7,
                        uplink.reception().frequencyHz());
    }

    private Void post(String event, int first) throws InterruptedException {
        for (int next = first;
                instances.get(next % instances.size()).call("POST", "/ingest/chirpstack?event=up", event) == null;
                next++) {
            if ((next - first + 1) % instances.size() == 0) {
                Thread.sleep(100);
            }
        }
        return null;
    }

    long sent() {
        assertThat(running.isDone()).as("the plant has stopped").isFalse();
        return sent.size();
    }

    /** Stops the plant, and returns all that it has sent. What is not acknowledged yet is still tried. */
    List<Uplink> stop() throws Exception {
        if (running.isDone()) {
            running.get();
        }
        clock.shutdown();
        assertThat(clock.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        return List.copyOf(sent);
    }

    @Override
    public void close() {
        clock.shutdownNow();
        lanes.forEach(ExecutorService::shutdownNow);
    }
}
