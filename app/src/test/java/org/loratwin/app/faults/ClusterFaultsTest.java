package org.loratwin.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cluster.CloseStack;
import org.loratwin.app.cluster.DataFolder;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.app.sink.LocalServer;
import org.loratwin.app.sink.PostgresServer;
import org.loratwin.app.sink.RecordingServer;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.alert.Alert;
import org.loratwin.twin.alert.AlertKind;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.measurement.Via;

/**
 * Three instances on three brokers, all real processes, with repair, a database and alerts on. By default four faults
 * strike; -Dfaults=300 -Dfaults.seed=2 makes a long run.
 */
@Tag("slow")
class ClusterFaultsTest {
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int FAULTS = Integer.getInteger("faults", 4);

    /** Low enough for sensors to reach it before the run ends. */
    private static final int DAILY_BUDGET = 2 + FAULTS / 30;

    /** A budget above 2 keeps one downlink for changes of r. */
    private static final int REPAIR_BUDGET = Math.max(2, DAILY_BUDGET - 1);

    private static final String CONFIGURATION = """
        kafka: {bootstrap: '%s', partitions: 3}
        sources:
          plant: {mqtt: "mqtt://127.0.0.1:%d", server: chirpstack, topics: [$share/loratwin/application/+/device/+/event/up]}
        layout: kit
        measurement-bytes: 8
        target: 0.005
        calm: {min-frames-per-device: 32}
        fields: [{name: high, type: int32}, {name: period, type: int32}]
        downlinks-per-minute: 600
        acting: {enabled: true, daily-budget: %d}
        repair: {enabled: true}
        sinks: {postgres: {%s}}
        alerts: {down-after: 2s, channels: {operator: {webhook: '%s'}}}
        """;

    private enum Fault {
        KILL_INSTANCE,
        KILL_INSTANCE_UNTIL_TAKEN_OVER,
        KILL_BROKER,
        KILL_DATABASE,
        STOP_BROKER,
        KILL_INSTANCE_AND_WIPE_STATE,
        DROP_MQTT
    }

    /** A failed run leaves its logs and topics. */
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    private Path folder;

    private final Random random = new Random(SEED);
    private final List<Instance> instances = new ArrayList<>();
    private BrokerCluster brokers;
    private PostgresServer database;
    private TcpProxy proxy;
    private ContinuousTraffic traffic;

    @Test
    void countsStoresAlertsAndAsksExactlyOnce() throws Exception {
        try (CloseStack parts = new CloseStack()) {
            brokers = parts.add(new BrokerCluster(folder));
            database = parts.add(PostgresServer.started());
            Mosquitto mqtt = parts.add(new Mosquitto(folder));
            proxy = parts.add(new TcpProxy(mqtt.port));
            RecordingServer operator = parts.add(new RecordingServer());
            Files.writeString(folder.resolve("password"), LocalServer.PASSWORD);
            Path configuration = Files.writeString(
                    folder.resolve("loratwin.yaml"),
                    CONFIGURATION
                            .formatted(brokers.bootstrap, proxy.port(), DAILY_BUDGET, database.keys(), operator.url())
                            .replace("PASSWORD", "file:password"));
            brokers.awaitWhole();
            for (int i = 0; i < 3; i++) {
                instances.add(parts.add(new Instance(folder, "instance" + i, configuration)));
            }
            await().atMost(ExactnessCheck.PATIENCE)
                    .ignoreExceptions()
                    .until(() ->
                            instancesWithPartitions() == 3 && instances.stream().allMatch(Instance::ready));
            KitPlant plant = new KitPlant(SEED, mqtt);
            traffic = parts.add(new ContinuousTraffic(plant::next, KitPlant.PERIOD, null, instances));

            FaultSchedule.run(
                    Stream.of(Fault.values()).limit(FAULTS).toList(),
                    FAULTS,
                    random,
                    this::strike,
                    this::awaitRecovery);

            KafkaSettings kafka =
                    new KafkaSettings(brokers.bootstrap, folder.resolve("reader"), "loratwin", null, null, Map.of(), 1);
            await().atMost(ExactnessCheck.PATIENCE)
                    .pollInterval(Duration.ofSeconds(2))
                    .untilAsserted(() -> checkEverythingHappened(kafka, operator));
            Policy policy = Policy.forTarget(0.005)
                    .withFrameSettings(
                            FrameSettings.LORAWAN.withLayout(PayloadLayout.preset("kit", LossyPlant.BYTES, 1)));
            System.out.println(ExactnessCheck.check(traffic.stop(), policy, instances.get(0), kafka));
            checkDatabase(kafka);
            checkBudgets(kafka, plant);
            checkAlerts(kafka, operator);
        }
    }

    /** Only what has happened can be doubled. A budget goes by the downlinks issued, as a fault may drop one on its way. */
    private static void checkEverythingHappened(KafkaSettings kafka, RecordingServer operator) {
        assertThat(issuedByDevice(kafka).values()).as("downlinks issued").anyMatch(issued -> issued >= REPAIR_BUDGET);
        assertThat(TestKafka.read(kafka, RecordType.DECISION)).as("decisions").isNotEmpty();
        assertThat(TestKafka.read(kafka, RecordType.MEASUREMENT).stream()
                        .map(DeviceMeasurement::via)
                        .distinct())
                .contains(Via.REPAIR);
        for (int sensor = 0; sensor < KitPlant.DYING_SENSORS; sensor++) {
            String key = silenceKey(sensor);
            assertThat(operator.requests.stream().anyMatch(post -> post.body().contains(key)))
                    .as("%s was posted", key)
                    .isTrue();
        }
    }

    private static Map<String, Long> issuedByDevice(KafkaSettings kafka) {
        return TestKafka.read(kafka, RecordType.DOWNLINK).stream()
                .collect(Collectors.groupingBy(downlink -> downlink.device().id(), Collectors.counting()));
    }

    private long instancesWithPartitions() throws Exception {
        return brokers
                .admin
                .describeConsumerGroups(List.of("loratwin.monitor"))
                .all()
                .get()
                .get("loratwin.monitor")
                .members()
                .stream()
                .filter(member -> !member.assignment().topicPartitions().isEmpty())
                .map(member -> member.groupInstanceId().orElseThrow().replaceFirst("-\\d+$", ""))
                .distinct()
                .count();
    }

    private void strike(Fault fault) throws Exception {
        int target = random.nextInt(3);
        Instance instance = instances.get(target);
        switch (fault) {
            case KILL_INSTANCE, KILL_INSTANCE_UNTIL_TAKEN_OVER, KILL_INSTANCE_AND_WIPE_STATE -> {
                instance.process.kill();
                if (fault == Fault.KILL_INSTANCE_UNTIL_TAKEN_OVER) {
                    Thread.sleep(KitPlant.PERIOD.toMillis());
                    ExactnessCheck.awaitCaughtUp(instances.get((target + 1) % 3), traffic);
                } else if (fault == Fault.KILL_INSTANCE_AND_WIPE_STATE) {
                    DataFolder.delete(instance.data.resolve("state"));
                }
                instance.process.start();
            }
            case KILL_BROKER -> {
                brokers.nodes.get(target).kill();
                brokers.nodes.get(target).start();
            }
            case STOP_BROKER -> {
                brokers.nodes.get(target).stop();
                brokers.nodes.get(target).start();
            }
            case KILL_DATABASE -> {
                database.kill();
                database.start();
            }
            case DROP_MQTT -> proxy.drop();
        }
    }

    private void awaitRecovery() throws IOException {
        brokers.awaitWhole();
        await().atMost(ExactnessCheck.PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .until(() -> instances.stream().allMatch(Instance::ready));
        ExactnessCheck.awaitCaughtUp(instances.get(0), traffic);
    }

    private void checkDatabase(KafkaSettings kafka) throws SQLException {
        List<DeviceMeasurement> published = TestKafka.read(kafka, RecordType.MEASUREMENT);
        String rows = "SELECT device, (fields->>'period')::numeric::bigint FROM measurements";
        await().atMost(ExactnessCheck.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> database.query(rows).size() >= published.size());
        assertThat(database.query(rows).stream().sorted().toList())
                .isEqualTo(published.stream()
                        .map(one -> one.deviceId() + "|"
                                + ByteBuffer.wrap(one.value()).getLong())
                        .sorted()
                        .toList());
        System.out.printf(
                "%d rows, of which %d came by repair%n",
                published.size(),
                published.stream().filter(one -> one.via() == Via.REPAIR).count());
    }

    private static void checkBudgets(KafkaSettings kafka, KitPlant plant) {
        List<Integer> heard = plant.downlinks();
        Map<String, Long> issued = issuedByDevice(kafka);
        for (int sensor = 0; sensor < KitPlant.SENSORS; sensor++) {
            String id = HexFormat.of().toHexDigits((long) sensor);
            assertThat(issued.getOrDefault(id, 0L)).as(id).isBetween((long) heard.get(sensor), (long) DAILY_BUDGET);
        }
        System.out.printf(
                "of a budget of %d downlinks, %s were issued, and the sensors got %s%n",
                DAILY_BUDGET, new TreeMap<>(issued).values(), heard);
    }

    private static String silenceKey(int sensor) {
        return AlertKind.DEVICE_SILENT.key(HexFormat.of().toHexDigits((long) sensor));
    }

    private static void checkAlerts(KafkaSettings kafka, RecordingServer operator) {
        List<Alert> notices = TestKafka.read(kafka, RecordType.ALERT);
        Set<String> open = new HashSet<>();
        notices.forEach(notice -> assertThat(notice.open() ? open.add(notice.key()) : open.remove(notice.key()))
                .as("raised and cleared in turns: %s", notice)
                .isTrue());
        assertThat(notices)
                .filteredOn(notice -> notice.open() && notice.kind() == AlertKind.DEVICE_SILENT)
                .extracting(notice -> notice.key() + " " + notice.sinceMs())
                .doesNotHaveDuplicates();
        for (int sensor = 0; sensor < KitPlant.DYING_SENSORS; sensor++) {
            assertThat(notices).extracting(Alert::key).containsOnlyOnce(silenceKey(sensor));
        }
        // A channel is not told of its own absence.
        long addressed =
                notices.stream().filter(notice -> !notice.channels().isEmpty()).count();
        await().atMost(ExactnessCheck.PATIENCE)
                .until(() -> postedKeys(operator).distinct().count() >= addressed);
        List<String> posted = postedKeys(operator).toList();
        System.out.printf(
                "%d notices; %d were posted again under the same key%n",
                notices.size(), posted.size() - new HashSet<>(posted).size());
    }

    private static Stream<String> postedKeys(RecordingServer operator) {
        return operator.requests.stream().map(post -> post.headers().getFirst("Idempotency-Key"));
    }
}
