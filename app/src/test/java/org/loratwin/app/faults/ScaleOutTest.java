package org.loratwin.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.topology.topic.RecordType;

class ScaleOutTest {
    @TempDir
    private Path folder;

    @Test
    void twoInstancesShareThePartitionsAndOneTakesOverFromTheOther() throws Exception {
        KafkaSettings kafka = TestKafka.settings(folder);
        Path configuration = Files.writeString(
                folder.resolve("loratwin.yaml"),
                ExactnessCheck.POLICY
                        + "kafka: {bootstrap: '%s', prefix: %s, partitions: 4}\n"
                                .formatted(kafka.bootstrap(), kafka.prefix()));
        try (Instance first = new Instance(folder, "first", configuration);
                Instance second = new Instance(folder, "second", configuration);
                Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, kafka.bootstrap()))) {
            String group = kafka.prefix() + ".monitor";
            await().atMost(ExactnessCheck.PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(admin.describeConsumerGroups(List.of(group))
                                    .all()
                                    .get()
                                    .get(group)
                                    .members())
                            .filteredOn(member ->
                                    !member.assignment().topicPartitions().isEmpty())
                            .extracting(member ->
                                    member.groupInstanceId().orElseThrow().replaceFirst("-\\d+$", ""))
                            .contains(id(first), id(second)));

            try (ContinuousTraffic traffic = new ContinuousTraffic(3, null, List.of(first, second))) {
                await().atMost(ExactnessCheck.PATIENCE).until(() -> traffic.sent() > 600);
                for (Instance either : List.of(first, second)) {
                    ExactnessCheck.awaitCaughtUp(either, traffic);
                    assertThat(either.summary().get("devices").asInt()).isEqualTo(24);
                }
                first.process.kill();
                long killedNs = System.nanoTime();
                Thread.sleep(2000);
                ExactnessCheck.awaitCaughtUp(second, traffic);
                System.out.printf("The survivor caught up after %.1f s%n", (System.nanoTime() - killedNs) / 1e9);
                await().atMost(ExactnessCheck.PATIENCE)
                        .until(() -> !TestKafka.read(kafka, RecordType.DECISION).isEmpty());
                System.out.println(ExactnessCheck.check(traffic.stop(), second, kafka));
            }
        }
    }

    private static String id(Instance instance) throws IOException {
        return Files.readString(instance.data.resolve("instance-id")).strip();
    }
}
