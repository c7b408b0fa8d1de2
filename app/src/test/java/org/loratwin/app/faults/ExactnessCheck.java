package org.loratwin.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.DeserializationFeature;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.monitor.Monitor;

/** Holds what the service says and stored against a run of the same uplinks without Kafka or faults. */
final class ExactnessCheck {
    static final Duration PATIENCE = Duration.ofMinutes(2);
    static final String POLICY = """
            target: 0.005
            layout: plain
            measurement-bytes: 8
            calm: {min-frames-per-device: 32, cool-down: 30m}
            """;

    private ExactnessCheck() {}

    /** Waits until an instance is ready and has counted all that was sent before the call. */
    static void awaitCaughtUp(Instance instance, ContinuousTraffic traffic) throws IOException {
        long sent = traffic.sent();
        try {
            await().atMost(PATIENCE)
                    .pollInterval(Duration.ofMillis(200))
                    .failFast(() -> !instance.process.alive())
                    .until(() -> instance.ready()
                            && instance.summary().path("received").asLong() >= sent);
        } catch (RuntimeException e) {
            throw new AssertionError(
                    "sent " + sent + ", but " + instance.summary() + "\n" + instance.process.output(), e);
        }
    }

    /** Returns a line on what was checked. */
    static String check(List<Uplink> sent, Policy policy, Instance instance, KafkaSettings kafka) throws IOException {
        List<String> measurements = new ArrayList<>();

        Monitor faultFree = new Monitor((id, name) -> policy, null, new Monitor.Listener() {
            @Override
            public void measurement(Device device, Measurement measurement) {
                measurements.add(Integer.parseInt(device.name().replaceAll("\\D", "")) + " "
                        + ByteBuffer.wrap(measurement.value()).getLong());
            }
        });
        sent.forEach(faultFree::acceptRealTime);

        Totals wanted = faultFree.totals(0);
        await().atMost(PATIENCE).until(() -> instance.summary().path("received").asLong() >= wanted.received());
        Totals totals = Json.MAPPER
                .readerFor(Totals.class)
                .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .readValue(instance.summary());
        Map<String, Long> blindByDevice = new HashMap<>();
        TestKafka.read(kafka, RecordType.DEVICE_STATUS)
                .forEach(status ->
                        blindByDevice.put(status.device().id(), status.counts().blind()));
        long blind = blindByDevice.values().stream().mapToLong(Long::longValue).sum();
        // An event whose acknowledgement was cut off comes again, and is then rightly a duplicate, or stale.
        assertThat(totals)
                .usingRecursiveComparison()
                .ignoringFields("duplicates", "stale", "expected", "lostMeasurements")
                .isEqualTo(wanted);
        // A frame that is missed while an instance is down counts as blind, and not as lost.
        assertThat(totals.expected() + blind).isEqualTo(wanted.expected());
        for (int r = 0; r < FrameCounts.REDUNDANCIES; r++) {
            assertThat(wanted.lostMeasurements().get(r)
                            - totals.lostMeasurements().get(r))
                    .isBetween(0L, blind);
        }

        List<String> published = TestKafka.read(kafka, RecordType.MEASUREMENT).stream()
                .map(measurement -> Long.parseLong(measurement.deviceId(), 16) + " "
                        + ByteBuffer.wrap(measurement.value()).getLong())
                .toList();
        assertThat(published.size()).isEqualTo(measurements.size());
        assertThat(new HashSet<>(published).equals(new HashSet<>(measurements))).isTrue();

        List<Decision> decisions = TestKafka.read(kafka, RecordType.DECISION);
        assertThat(decisions).isNotEmpty().extracting(Decision::id).doesNotHaveDuplicates();
        for (int i = 1; i < decisions.size(); i++) {
            assertThat(decisions.get(i).sequence())
                    .isGreaterThan(decisions.get(i - 1).sequence());
        }
        assertThat(TestKafka.read(kafka, RecordType.DOWNLINK))
                .extracting(downlink -> downlink.device().id() + downlink.decisionId() + " " + downlink.attempt() + " "
                        + downlink.issuedMs())
                .doesNotHaveDuplicates();

        return "%d uplinks, %d measurements and %d decisions, each once; %d events came twice; %d of %d missed frames are blind"
                .formatted(
                        sent.size(),
                        published.size(),
                        decisions.size(),
                        totals.duplicates() + totals.stale(),
                        blind,
                        wanted.expected() - wanted.received());
    }
}
