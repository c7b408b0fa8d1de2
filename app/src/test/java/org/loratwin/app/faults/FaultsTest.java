package org.loratwin.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.connectors.mqtt.TestBroker;
import org.loratwin.twin.LossyPlant;

/**
 * Real processes under load, hit by faults in a seeded order. By default each kind strikes once, with Kafka as a process
 * of its own. -Dfaults=100 -Dfaults.seed=2 makes a long run, and -Dfaults.embedded=true one on the embedded broker.
 */
@Tag("slow")
class FaultsTest {
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final boolean EMBEDDED = Boolean.getBoolean("faults.embedded");

    private enum Fault {
        KILL_IN_PREDICTION,
        KILL_IN_ROLL_OUT_AND_WIPE_STATE,
        RESTART_BROKER,
        DROP_MQTT,
        KILL,
        KILL_BROKER,
        STOP_AND_WIPE_STATE
    }

    private static final int SHORT_RUN = 4;

    /** A failed run leaves its logs and topics. */
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    private Path folder;

    private final Random random = new Random(SEED);
    private ChildProcess broker;
    private Mosquitto mqtt;
    private TcpProxy proxy;
    private Instance service;
    private ContinuousTraffic traffic;

    @Test
    void losesAndRepeatsNothing() throws Exception {
        int port = TestBroker.freePort();
        String bootstrap = EMBEDDED ? null : "127.0.0.1:" + port;
        try (ChildProcess kafka = new ChildProcess(
                        folder.resolve("broker.log"), BrokerProcess.class, folder.resolve("broker"), port);
                Mosquitto mosquitto = new Mosquitto(folder);
                TcpProxy link = new TcpProxy(mosquitto.port)) {
            broker = EMBEDDED ? null : kafka.start();
            proxy = link;
            mqtt = mosquitto;
            await().atMost(ExactnessCheck.PATIENCE).until(() -> EMBEDDED || kafka.said("listens") > 0);
            try (Instance instance = new Instance(folder, "service", configure(bootstrap))) {
                service = instance;
                await().atMost(ExactnessCheck.PATIENCE).until(instance::ready);
                try (ContinuousTraffic load = ContinuousTraffic.changeable(SEED, mqtt, List.of(instance))) {
                    traffic = load;
                    strikeAll();
                    KafkaSettings topics =
                            new KafkaSettings(bootstrap, instance.data, "loratwin", null, null, Map.of(), 1);
                    System.out.println(ExactnessCheck.check(load.stop(), LossyPlant.policy(0.005), instance, topics));
                }
                assertThat(instance.process.stop()).isZero();
            }
        }
    }

    private Path configure(String bootstrap) throws IOException {
        return Files.writeString(
                folder.resolve("loratwin.yaml"),
                ExactnessCheck.POLICY
                        + """
                kafka: {%spartitions: 2}
                sources:
                  plant: {mqtt: "mqtt://127.0.0.1:%d", server: chirpstack}
                downlinks-per-minute: 600
                acting: {enabled: true, daily-budget: 100, max-attempts: 1, max-age: 60d}
                """.formatted(bootstrap == null ? "" : "bootstrap: '" + bootstrap + "', ", proxy.port()));
    }

    private void strikeAll() throws Exception {
        int count = Integer.getInteger("faults", SHORT_RUN);
        List<Fault> kinds = Stream.of(Fault.values())
                .limit(count)
                .filter(fault -> !EMBEDDED || !fault.name().endsWith("BROKER"))
                .toList();
        FaultSchedule.run(kinds, count, random, this::strike, () -> {
            ExactnessCheck.awaitCaughtUp(service, traffic);
            // The second wait is for what came in meanwhile.
            ExactnessCheck.awaitCaughtUp(service, traffic);
        });
    }

    private void strike(Fault fault) throws Exception {
        switch (fault) {
            case KILL -> service.process.kill();
            case KILL_IN_PREDICTION -> {
                service.call("DELETE", "/api/pin?site=site&sf=7", "");
                long before = service.process.said("Predicting");
                await().atMost(ExactnessCheck.PATIENCE)
                        .pollInterval(Duration.ofMillis(10))
                        .until(() -> service.process.said("Predicting") > before);
                service.process.kill();
            }
            case KILL_IN_ROLL_OUT_AND_WIPE_STATE -> {
                long before = mqtt.downlinks();
                await().atMost(ExactnessCheck.PATIENCE)
                        .pollInterval(Duration.ofMillis(300))
                        .until(() -> {
                            service.call(
                                    "PUT",
                                    "/api/pin?site=site&sf=7",
                                    "{\"redundancy\":" + (5 + random.nextInt(4)) + "}");
                            return mqtt.downlinks() > before;
                        });
                service.process.kill();
                DataFolder.delete(service.data.resolve("state"));
            }
            case STOP_AND_WIPE_STATE -> {
                assertThat(service.process.stop()).isZero();
                DataFolder.delete(service.data.resolve("state"));
            }
            case RESTART_BROKER, KILL_BROKER -> {
                if (fault == Fault.KILL_BROKER) {
                    broker.kill();
                } else {
                    broker.stop();
                }
                broker.start();
                return;
            }
            case DROP_MQTT -> {
                proxy.drop();
                return;
            }
        }
        service.process.start();
    }
}
