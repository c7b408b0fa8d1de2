package org.loratwin.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.config.Configuration;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.BadInputException;

@Timeout(60)
class FormatMigrationTest {
    @TempDir
    private Path data;

    private KafkaSettings settings;
    private Cluster cluster;
    private DataFolder folder;

    @BeforeEach
    void open() throws IOException {
        Files.writeString(data.resolve("format-version"), "1\n");
        folder = DataFolder.open(data);
        settings = TestKafka.settings(data);
        cluster = new Cluster(settings, settings.bootstrap());
    }

    @AfterEach
    void close() {
        cluster.close();
        folder.close();
    }

    @Test
    void aStartAfterAKillRepeatsOnlyTheUnfinishedStepAndAnOlderReleaseIsRefused() {
        List<String> done = new ArrayList<>();
        List<Consumer<TopicSetup>> steps = List.of(topics -> done.add("to 2"), topics -> {
            done.add("to 3");
            if (done.size() == 2) {
                throw new IllegalStateException("killed");
            }
        });
        assertThat(data.resolve("format-version"))
                .as("opening alone changes nothing")
                .hasContent("1");

        assertThatThrownBy(() -> FormatMigration.run(cluster, folder, steps)).hasMessage("killed");
        assertThat(data.resolve("format-version")).hasContent("2");
        FormatMigration.run(cluster, folder, steps);
        FormatMigration.run(cluster, folder, steps);

        assertThat(done).containsExactly("to 2", "to 3", "to 3");
        assertThatThrownBy(() -> FormatMigration.run(cluster, folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("format version 3, but this loratwin reads up to 2");
    }

    @Test
    void aMissingTopicIsMadeAndADamagedVersionIsWrittenAgain() {
        FormatMigration.run(cluster, folder);
        MetadataTopic metadata = new MetadataTopic(cluster);
        metadata.write(FormatMigration.VERSION_KEY, "two");
        cluster.get(
                cluster.admin().deleteTopics(List.of(cluster.name(Topic.CELLS))).all());
        await().until(() -> cluster.describe(List.of(cluster.name(Topic.CELLS))).isEmpty());

        FormatMigration.run(cluster, folder);

        assertThat(cluster.partitions(Topic.CELLS)).hasSize(2);
        assertThat(metadata.read()).containsEntry(FormatMigration.VERSION_KEY, "2");
    }

    @Test
    void theUsersTopicSettingsReachNewTopicsAndTheirRetentionReachesOldOnes() throws IOException {
        TopicSetup.Layout layout = FormatMigration.run(cluster, folder);
        TopicSetup first = new TopicSetup(cluster);
        assertThat(Long.parseLong(first.setting(cluster.name(Topic.DEVICES), "segment.bytes")
                        .value()))
                .isGreaterThanOrEqualTo(50 << 20);
        cluster.get(
                cluster.admin().deleteTopics(List.of(cluster.name(Topic.CELLS))).all());
        await().until(() -> cluster.describe(List.of(cluster.name(Topic.CELLS))).isEmpty());
        Path file = Files.writeString(
                data.resolve("service.yaml"),
                "retention: {measurements: 365d}\nkafka: {prefix: " + settings.prefix()
                        + ", topic-settings: {segment.bytes: 104857600}}");

        try (Cluster configured = new Cluster(Configuration.read(file, Map.of()).kafka(), settings.bootstrap())) {
            TopicSetup topics = new TopicSetup(configured);
            topics.createTopics();

            assertThat(topics.changelogSettings(layout)).containsEntry("segment.bytes", "104857600");
            await().untilAsserted(() -> assertThat(Stream.of(
                                    topics.setting(cluster.name(Topic.CELLS), "segment.bytes"),
                                    topics.setting(cluster.name(Topic.MEASUREMENTS), "retention.ms"),
                                    topics.setting(cluster.name(Topic.REJECTS), "retention.ms"))
                            .map(ConfigEntry::value))
                    .containsExactly("104857600", "31536000000", "2592000000"));
        }
    }
}
