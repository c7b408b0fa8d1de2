package org.loratwin.app.faults;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.Uuid;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.connectors.mqtt.TestBroker;

/** Three Kafka processes, each of them a broker and a controller. */
final class BrokerCluster implements AutoCloseable {
    static final int SIZE = 3;

    final List<ChildProcess> nodes = new ArrayList<>();
    final String bootstrap;
    final Admin admin;

    BrokerCluster(Path folder) throws Exception {
        Set<Integer> free = new HashSet<>();
        while (free.size() < 2 * SIZE) {
            free.add(TestBroker.freePort());
        }
        Integer[] ports = free.toArray(Integer[]::new);
        String voters = IntStream.range(0, SIZE)
                .mapToObj(node -> node + "@127.0.0.1:" + ports[SIZE + node])
                .collect(Collectors.joining(","));
        bootstrap = IntStream.range(0, SIZE)
                .mapToObj(node -> "127.0.0.1:" + ports[node])
                .collect(Collectors.joining(","));
        String clusterId = Uuid.randomUuid().toString();
        for (int node = 0; node < SIZE; node++) {
            Path logs = folder.resolve("broker" + node);
            TestKafka.format(logs, node, clusterId);
            nodes.add(new ChildProcess(
                            folder.resolve("broker" + node + ".log"),
                            BrokerProcess.class,
                            logs,
                            ports[node],
                            "node.id=" + node,
                            "listeners=PLAINTEXT://127.0.0.1:" + ports[node] + ",CONTROLLER://127.0.0.1:"
                                    + ports[SIZE + node],
                            "controller.quorum.voters=" + voters,
                            "offsets.topic.replication.factor=3",
                            "transaction.state.log.replication.factor=3",
                            "transaction.state.log.min.isr=2",
                            "min.insync.replicas=2",
                            "controlled.shutdown.enable=true")
                    .start());
        }
        admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrap));
    }

    /** Waits until all brokers answer, and every replica is in sync. */
    void awaitWhole() {
        await().atMost(ExactnessCheck.PATIENCE)
                .pollInterval(Duration.ofMillis(400))
                .ignoreExceptions()
                .until(() -> {
                    for (ChildProcess node : nodes) {
                        if (!node.saidSinceStart("The broker listens")) {
                            return false;
                        }
                    }
                    Set<String> topics = admin.listTopics(new ListTopicsOptions().listInternal(true))
                            .names()
                            .get();
                    return admin.describeCluster().nodes().get().size() == SIZE
                            && admin.describeTopics(topics).allTopicNames().get().values().stream()
                                    .flatMap(topic -> topic.partitions().stream())
                                    .allMatch(partition -> partition.isr().size() == SIZE);
                });
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        nodes.forEach(ChildProcess::close);
    }
}
