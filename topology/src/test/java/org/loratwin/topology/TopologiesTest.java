package org.loratwin.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.message.BatchBarrier;
import org.loratwin.topology.message.FeedPosition;
import org.loratwin.topology.message.RejectCount;
import org.loratwin.topology.message.UplinkEnvelope;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.RecountPredictor;

class TopologiesTest {
    private static final Policy POLICY = LossyPlant.policy(0.005);

    @TempDir(factory = InMemory.class)
    private Path state;

    private static void feed(Drivers drivers, List<Uplink> uplinks) {
        for (int i = 0; i < uplinks.size(); i++) {
            drivers.send(RecordType.UPLINK, new UplinkEnvelope(uplinks.get(i), false, new FeedPosition(1, i + 1)));
        }
        drivers.send(
                RecordType.UPLINKS_BARRIER,
                new BatchBarrier(new FeedPosition(1, uplinks.size() + 1), BatchBarrier.Stage.END, 0));
    }

    @Test
    void holdsAFeedBackWhileTheTwinThinksAndThenDecidesAsTheMonitorDoes() throws Exception {
        LossyPlant plant = new LossyPlant("site", 3, 0.2, 7);
        List<Uplink> uplinks = new ArrayList<>(plant.run(120));
        plant.setLoss(0.6);
        uplinks.addAll(plant.run(200));
        Monitor reference = new Monitor((id, name) -> POLICY, new RecountPredictor(), Monitor.Listener.NONE);
        uplinks.forEach(reference::accept);
        reference.endRecording();

        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            feed(drivers, uplinks);
            assertThat(drivers.all(RecordType.MEASUREMENT)).hasSameSizeAs(uplinks);
            assertThat(drivers.all(RecordType.PASSED_BARRIER)).isEmpty();

            drivers.answer();
            assertThat(drivers.all(RecordType.PASSED_BARRIER)).hasSize(1);
            assertThat(drivers.all(RecordType.DECISION)).hasSizeGreaterThan(1).isEqualTo(reference.decisions());
            assertThat(drivers.all(RecordType.DEVICE_DECISION))
                    .hasSizeGreaterThan(3)
                    .containsExactlyInAnyOrderElementsOf(reference.deviceDecisions());
            assertThat(drivers.last(RecordType.DEVICE_STATUS).estimate()).isNotNull();
            assertThat(drivers.last(RecordType.CELL_STATUS).gaps().received()).isEqualTo(uplinks.size());
        }
    }

    @Test
    void endsARecordingOfManySitesAndDevicesInSteps() throws Exception {
        List<Uplink> uplinks = IntStream.range(0, 20)
                .boxed()
                .flatMap(site -> new LossyPlant("site" + site, 110, 0, site).run(2).stream())
                .toList();
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            feed(drivers, uplinks);
            assertThat(drivers.all(RecordType.REPORTS_BARRIER)).isEmpty();
            drivers.advance(Duration.ofMillis(10));
            drivers.answer();
            assertThat(drivers.all(RecordType.PASSED_BARRIER)).hasSize(1);
            assertThat(drivers.all(RecordType.TWIN_ANSWER)).hasSize(20);
            assertThat(drivers.last(RecordType.CELL_STATUS).gaps().received()).isEqualTo(220);
        }
    }

    @Test
    void countsNobodyOutWhileOnePartitionsBacklogOvertakesAnother() {
        LossyPlant plant = new LossyPlant("site", 12, 0, 10);
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            plant.run(20).forEach(uplink -> drivers.send(uplink));
            plant.setSensors(4);
            // So far, those four could be one partition's devices, whose backlog is read first.
            plant.run(150).forEach(uplink -> drivers.sendWrittenAt(uplink, Uplinks.START_MS - 60_000));
            assertThat(drivers.last(RecordType.CELL_STATUS).population().devices())
                    .isEqualTo(12);

            plant.run(70).forEach(uplink -> drivers.send(uplink));
            assertThat(drivers.last(RecordType.CELL_STATUS).population().devices())
                    .isEqualTo(4);
        }
    }

    @Test
    void countsDevicesOutThoughTheirWritersClockIsBehind() {
        LossyPlant plant = new LossyPlant("site", 6, 0, 10);
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            for (int minute = 1; minute <= 150; minute++) {
                drivers.advance(Duration.ofMinutes(1));
                long writtenMs = Uplinks.timeMs(60 * minute - 5);
                plant.setSensors(minute <= 20 ? 6 : 3);
                plant.run(1).forEach(uplink -> drivers.sendWrittenAt(uplink, writtenMs));
            }
            assertThat(drivers.last(RecordType.CELL_STATUS).population().devices())
                    .isEqualTo(3);
        }
    }

    @Test
    void emptiesTheCellsOfASiteThatHasFallenSilent() {
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            new LossyPlant("site", 3, 0, 10).run(40).forEach(drivers::send);
            drivers.advance(Duration.ofHours(1));
            assertThat(drivers.last(RecordType.CELL_STATUS).population().devices())
                    .isEqualTo(3);
            drivers.advance(Duration.ofHours(2));
            assertThat(drivers.last(RecordType.CELL_STATUS).population().devices())
                    .isZero();
        }
    }

    @Test
    void answersByRecountingWhenTheTwinFails() throws Exception {
        try (Drivers drivers = new Drivers(state, POLICY, (snapshot, seed) -> {
            throw new ArithmeticException("on purpose");
        })) {
            feed(drivers, new LossyPlant("site", 1, 0.3, 8).run(260));
            drivers.answer();
            assertThat(drivers.last(RecordType.DECISION).restsOn()).startsWith("Re-counted");
        }
    }

    @Test
    void rejectsWhatItCannotUseOnEveryInputAndGoesOn() {
        byte[] whole = Codecs.UPLINK.encode(new UplinkEnvelope(Uplinks.of(1, 0), true, null));
        List<Topic> inputs = List.of(
                Topic.UPLINKS,
                Topic.DEVICE_UPDATES,
                Topic.REPORTS,
                Topic.CONTROL,
                Topic.TWIN_ANSWERS,
                Topic.TWIN_REQUESTS);
        List<byte[]> bad = Arrays.asList(
                "hello".getBytes(UTF_8),
                null,
                Arrays.copyOf(whole, 20),
                Codecs.REJECT_COUNT.encode(new RejectCount(0, 1)));
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            inputs.forEach(topic -> bad.forEach(bytes -> drivers.sendBytes(topic, bytes)));
            drivers.sendBytes(Topic.UPLINKS, whole);
            drivers.all(RecordType.UNCOUNTED_REJECT);

            List<Reject> rejects = drivers.all(RecordType.REJECT);
            // A tombstone is in order among the requests, where it deletes one.
            assertThat(rejects).hasSize(inputs.size() * bad.size() - 1);
            assertThat(rejects.get(0))
                    .isEqualTo(new Reject(
                            "test.uplinks, partition 0, offset 0",
                            0,
                            "the record cannot be decoded: it is not in Avro's single-object encoding",
                            "hello"));
            assertThat(drivers.last(RecordType.REJECT_COUNT).rejected()).isEqualTo(rejects.size());
            assertThat(drivers.last(RecordType.DEVICE_STATUS).counts().received())
                    .isEqualTo(1);
        }
    }

    @Test
    void pacesTheDownlinksOfAPin() {
        Policy downlinkPolicy = POLICY.withDownlinkPolicy(new DownlinkPolicy(true, 4, 8, 4, Duration.ofMinutes(10)));
        LossyPlant plant = new LossyPlant("site", 5, 0, 9);
        try (Drivers drivers = new Drivers(state, downlinkPolicy, new RecountPredictor())) {
            plant.run(1).forEach(uplink -> drivers.send(uplink));
            drivers.send(RecordType.PIN, new Pin(new CellId("site", 7), 2));
            assertThat(drivers.all(RecordType.DOWNLINK)).hasSize(1);

            // Six a minute is one every ten seconds.
            for (Uplink uplink : plant.run(1)) {
                drivers.advance(Duration.ofSeconds(10));
                drivers.send(uplink);
            }
            assertThat(drivers.all(RecordType.DOWNLINK))
                    .allMatch(downlink -> downlink.payloadHex().equals("02"))
                    .extracting(downlink -> downlink.device().id())
                    .hasSize(5)
                    .doesNotHaveDuplicates();
        }
    }
}
