package org.loratwin.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.runtime.FeedProducer;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.connectors.mqtt.TestBroker;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.predict.RecountPredictor;

@Tag("slow")
@Timeout(180)
class ThreeBrokersTest {
    @TempDir
    private Path folder;

    private final String clusterId = Uuid.randomUuid().toString();

    /** The first is the controller too. */
    private EmbeddedBroker start(int node, int controllerPort) throws Exception {
        Path logs = folder.resolve("node-" + node);
        TestKafka.format(logs, node, clusterId);
        int port = TestBroker.freePort();
        return EmbeddedBroker.start(
                logs,
                port,
                Map.of(
                        "node.id",
                        String.valueOf(node),
                        "process.roles",
                        node == 1 ? "broker,controller" : "broker",
                        "listeners",
                        "PLAINTEXT://127.0.0.1:" + port
                                + (node == 1 ? ",CONTROLLER://127.0.0.1:" + controllerPort : ""),
                        "controller.quorum.voters",
                        "1@127.0.0.1:" + controllerPort));
    }

    @Test
    void topicsOfVersionOneAreUpgradedAndUsedWhileOneBrokerIsDown() throws Exception {
        int controllerPort = TestBroker.freePort();
        try (EmbeddedBroker first = start(1, controllerPort);
                EmbeddedBroker second = start(2, controllerPort)) {
            KafkaSettings settings =
                    new KafkaSettings(first.address(), folder.resolve("data"), "loratwin", 1, 3, Map.of(), 60);
            try (Cluster cluster = new Cluster(settings, first.address())) {
                try (EmbeddedBroker third = start(3, controllerPort)) {
                    await().atMost(Duration.ofMinutes(1)).until(() -> cluster.brokers(5000) == 3);
                    cluster.get(cluster.admin()
                            .createTopics(List.of(new NewTopic("loratwin.uplinks", 1, (short) 3)))
                            .all());
                }
                await().atMost(Duration.ofMinutes(1)).until(() -> cluster.brokers(5000) == 2);

                try (Pipeline pipeline =
                        Pipeline.start(settings, (id, name) -> LossyPlant.policy(0.01), new RecountPredictor())) {
                    FeedProducer feed = pipeline.feed(false);
                    new LossyPlant("site", 2, 0, 1).run(5).forEach(feed::send);
                    feed.finish();
                    assertThat(pipeline.view().totals().received()).isEqualTo(10);
                }

                assertThat(List.of("loratwin.uplinks", "loratwin.devices", "loratwin.monitor-devices-changelog"))
                        .allSatisfy(topic -> {
                            assertThat(cluster.describe(List.of(topic))
                                            .get(topic)
                                            .partitions()
                                            .get(0)
                                            .replicas())
                                    .hasSize(3);
                            assertThat(new TopicSetup(cluster)
                                            .setting(topic, "min.insync.replicas")
                                            .value())
                                    .isEqualTo("2");
                        });
            }
        }
    }
}
