package org.loratwin.app.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.app.cluster.TopicSetup;
import org.loratwin.app.cluster.Waits;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.Predictor;
import org.loratwin.twin.predict.RecountPredictor;

@Timeout(120)
class PipelineTest {
    private static final Policy POLICY = LossyPlant.policy(0.005);
    private static final Policies POLICIES = (id, name) -> POLICY;

    @TempDir
    private Path data;

    private static List<Uplink> threeSites() {
        List<Uplink> uplinks = new ArrayList<>();
        for (String site : List.of("north", "south", "west")) {
            LossyPlant plant = new LossyPlant(site, 30, 0.15, site.hashCode());
            uplinks.addAll(plant.run(150));
            plant.setLoss(0.5);
            plant.setRedundancy(2);
            plant.setSensors(45);
            uplinks.addAll(plant.run(300));
        }
        uplinks.sort(Comparator.comparingLong(Uplink::timeMs));
        return uplinks;
    }

    private static void ingest(Pipeline pipeline, List<Uplink> uplinks) {
        FeedProducer feed = pipeline.feed(false);
        uplinks.forEach(feed::send);
        feed.finish();
    }

    @Test
    void agreesWithTheMonitorAcrossPartitionsAndKeepsItAllWithoutItsLocalState() {
        List<Uplink> uplinks = threeSites();
        List<Measurement> measurements = new ArrayList<>();
        Monitor reference = new Monitor(POLICIES, new RecountPredictor(), new Monitor.Listener() {
            @Override
            public void measurement(Device device, Measurement measurement) {
                measurements.add(measurement);
            }
        });
        uplinks.forEach(reference::accept);
        reference.endRecording();
        List<Decision> decisions =
                reference.decisions().stream().sorted(Decision.OLDEST_FIRST).toList();
        KafkaSettings settings = TestKafka.settings(data);

        try (Pipeline pipeline = Pipeline.start(settings, POLICIES, new RecountPredictor())) {
            ingest(pipeline, uplinks);
            assertThat(pipeline.view().totals()).isEqualTo(reference.totals(0));
            assertThat(pipeline.view().decisions()).hasSizeGreaterThan(5).isEqualTo(decisions);
            assertThat(pipeline.view().devices()).allMatch(device -> device.estimate() != null);
            assertThat(pipeline.view().snapshot(new CellId("west", 7)).devices())
                    .hasSize(45);
        }
        DataFolder.delete(data.resolve("state"));
        try (Pipeline pipeline = Pipeline.start(settings, POLICIES, new RecountPredictor())) {
            ingest(pipeline, uplinks);
            Totals totals = pipeline.view().totals();
            assertThat(totals)
                    .usingRecursiveComparison()
                    .ignoringFields("duplicates", "stale")
                    .isEqualTo(reference.totals(0));
            assertThat(totals.duplicates() + totals.stale()).isEqualTo(uplinks.size());
            assertThat(pipeline.view().decisions()).isEqualTo(decisions);
        }
        assertThat(TestKafka.read(settings, RecordType.MEASUREMENT)).hasSameSizeAs(measurements);
    }

    @Test
    void countsWhileThePredictionRunsAndAnswersItAfterARestart() throws Exception {
        CountDownLatch thinking = new CountDownLatch(1);
        Predictor endless = (snapshot, seed) -> {
            thinking.countDown();
            Waits.pause(Long.MAX_VALUE);
            return null;
        };
        KafkaSettings settings = TestKafka.settings(data);
        LossyPlant plant = new LossyPlant("site", 5, 0.3, 10);
        List<Uplink> before = plant.run(60);
        List<Uplink> during = plant.run(200);

        try (Pipeline pipeline = Pipeline.start(settings, POLICIES, endless)) {
            before.forEach(pipeline.producer()::send);
            thinking.await();
            during.forEach(pipeline.producer()::send);
            pipeline.producer()
                    .send(Uplinks.of(new Device("long", "x".repeat(9000), "site", "site"), 1, 0, new byte[1]))
                    .get();
            await().atMost(1, TimeUnit.MINUTES).untilAsserted(() -> {
                assertThat(pipeline.view().totals().received()).isEqualTo(before.size() + during.size());
                assertThat(pipeline.view().recentRejects())
                        .singleElement()
                        .asString()
                        .contains("8192 bytes");
            });
            assertThat(pipeline.view().decisions()).isEmpty();
        }
        try (Pipeline pipeline = Pipeline.start(settings, POLICIES, new RecountPredictor())) {
            FeedProducer feed = pipeline.feed(true);
            plant.run(60).forEach(feed::send);
            feed.settle();
            assertThat(pipeline.view().decisions()).singleElement().matches(decision -> decision.to() >= 3);
            assertThat(pipeline.view().totals().rejected()).isEqualTo(1);
        }
    }

    @Test
    void refusesPartitionsOrReplicasThatTheClusterCannotGive() {
        KafkaSettings two = TestKafka.settings(data);
        try (Cluster cluster = new Cluster(two, two.bootstrap())) {
            new TopicSetup(cluster).createTopics();
        }
        assertThatThrownBy(() -> Pipeline.start(
                        new KafkaSettings(two.bootstrap(), data, two.prefix(), 3, null, Map.of(), 1),
                        POLICIES,
                        new RecountPredictor()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has 2 partitions, not 3");
        assertThatThrownBy(() -> Pipeline.start(
                        new KafkaSettings(two.bootstrap(), data, TestKafka.prefix(), 2, 3, Map.of(), 1),
                        POLICIES,
                        new RecountPredictor()))
                .hasMessageContaining("a replication of 3 needs as many brokers");
    }
}
