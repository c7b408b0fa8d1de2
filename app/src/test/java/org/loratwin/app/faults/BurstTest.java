package org.loratwin.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.frame.Uplink;

/** A real {@code serve} process is offered ten times the rate that it has just kept up, by webhook. */
@Tag("slow")
class BurstTest {
    private static final int DEVICES = 5000;
    private static final int STEADY_CLIENTS = 32;
    private static final int BURST_CLIENTS = 600;
    private static final Duration WARM_UP = Duration.ofSeconds(10);
    private static final Duration STEADY = Duration.ofSeconds(4);
    private static final Duration BURST = Duration.ofSeconds(2);

    private final AtomicLong next = new AtomicLong();
    private final Set<Long> acknowledged = ConcurrentHashMap.newKeySet();
    private final Map<Integer, Integer> answers = new ConcurrentHashMap<>();

    @Test
    void slowsTheIntakeAndLosesNothingThatItAcknowledged(@TempDir Path folder) throws Exception {
        try (Instance instance = new Instance(
                folder, "serve", Files.writeString(folder.resolve("loratwin.yaml"), ExactnessCheck.POLICY))) {
            await().atMost(ExactnessCheck.PATIENCE).until(instance::ready);
            postSteadily(instance, WARM_UP);
            long steadyPerSecond = postSteadily(instance, STEADY) / STEADY.toSeconds();

            long burst = 10 * steadyPerSecond * BURST.toSeconds();
            AtomicLong left = new AtomicLong(burst);
            long startNs = System.nanoTime();
            post(instance, BURST_CLIENTS, () -> left.decrementAndGet() >= 0);
            System.out.printf(
                    "%,d a second kept up; a burst of %,d took %.1f s; answers: %s%n",
                    steadyPerSecond, burst, (System.nanoTime() - startNs) / 1e9, answers);

            assertThat(answers.keySet()).contains(204).isSubsetOf(204, 503);
            KafkaSettings kafka = new KafkaSettings(null, instance.data, "loratwin", null, null, Map.of(), 1);
            await().atMost(ExactnessCheck.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> TestKafka.read(kafka, RecordType.MEASUREMENT).stream()
                            .map(measurement ->
                                    ByteBuffer.wrap(measurement.value()).getLong())
                            .collect(Collectors.toSet())
                            .containsAll(acknowledged));
            assertThat(instance.ready()).isTrue();
        }
    }

    /** Returns how many events were acknowledged in that time. */
    private int postSteadily(Instance instance, Duration time) throws Exception {
        int before = acknowledged.size();
        long endNs = System.nanoTime() + time.toNanos();
        post(instance, STEADY_CLIENTS, () -> System.nanoTime() < endNs);
        return acknowledged.size() - before;
    }

    private void post(Instance instance, int clients, BooleanSupplier more) throws Exception {
        Callable<Void> client = () -> {
            while (more.getAsBoolean()) {
                long number = next.getAndIncrement();
                long counter = number / DEVICES;
                Uplink uplink = Uplinks.of(
                        Uplinks.device("site", 0),
                        counter,
                        60.0 * counter,
                        ByteBuffer.allocate(Long.BYTES).putLong(number).array());
                int status = instance.send(
                                "POST",
                                "/ingest/chirpstack?event=up",
                                ContinuousTraffic.event(HexFormat.of().toHexDigits(number % DEVICES), uplink))
                        .statusCode();
                answers.merge(status, 1, Integer::sum);
                if (status == 204) {
                    acknowledged.add(number);
                }
            }
            return null;
        };
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            for (Future<Void> done : threads.invokeAll(Collections.nCopies(clients, client))) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
