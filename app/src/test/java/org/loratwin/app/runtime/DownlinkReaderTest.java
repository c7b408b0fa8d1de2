package org.loratwin.app.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.app.cluster.TopicSetup;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.Device;

@Timeout(60)
class DownlinkReaderTest {
    private static final long HOUR_MS = 3_600_000;

    private static Downlink downlink(String device, long issuedMs) {
        return new Downlink(new Device(device, "", "site", ""), "reply", "site/sf7/1", 1, 10, "01", 1, issuedMs, 0);
    }

    @Test
    void sendsWhatIsNewWhateverItsWritersClockSaysAndNothingFromBeforeItsStart(@TempDir Path data) throws Exception {
        KafkaSettings settings = TestKafka.settings(data);
        List<String> sent = new CopyOnWriteArrayList<>();
        long nowMs = System.currentTimeMillis();
        try (Cluster cluster = new Cluster(settings, settings.bootstrap());
                Producer<String, byte[]> writer = cluster.producer(Map.of())) {
            new TopicSetup(cluster).createTopics();
            writer.send(cluster.record(RecordType.DOWNLINK, 0, downlink("old, clock ahead", nowMs + HOUR_MS)))
                    .get();

            try (DownlinkReader reader =
                    new DownlinkReader(cluster, 2, settings.prefix() + ".senders", "one", downlink -> {
                        if (downlink.device().id().equals("unsendable")) {
                            throw new IllegalArgumentException("it names no source");
                        }
                        sent.add(downlink.device().id());
                    })) {
                writer.send(new ProducerRecord<>(cluster.name(Topic.DOWNLINKS), 0, "junk", new byte[3]))
                        .get();
                writer.send(cluster.record(RecordType.DOWNLINK, 0, downlink("unsendable", nowMs)))
                        .get();
                writer.send(cluster.record(RecordType.DOWNLINK, 0, downlink("new, clock behind", nowMs - HOUR_MS)))
                        .get();

                await().atMost(Duration.ofSeconds(20)).until(() -> !sent.isEmpty());
            }
        }
        assertThat(sent).containsExactly("new, clock behind");
    }

    @Test
    void aRecordIsRecentOnlyIfTheTopicEndedBeforeItWithinTheLastMinute() {
        TopicPartition partition = new TopicPartition("downlinks", 0);
        long second = 1_000_000_000;
        RecentOffsets recent = new RecentOffsets(Duration.ofSeconds(60));
        recent.add(0, Map.of(partition, 10L));
        recent.add(30 * second, Map.of(partition, 20L));

        assertThat(List.of(
                        recent.isRecent(partition, 9, 31 * second),
                        recent.isRecent(partition, 10, 59 * second),
                        recent.isRecent(partition, 19, 61 * second),
                        recent.isRecent(partition, 20, 61 * second),
                        recent.isRecent(partition, 25, 91 * second)))
                .containsExactly(false, true, false, true, false);
    }
}
