package org.loratwin.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.loratwin.app.archive.MeasurementDecoder;
import org.loratwin.app.cli.Json;
import org.loratwin.app.cluster.Cluster;
import org.loratwin.app.cluster.EmbeddedBroker;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.cluster.TopicSetup;
import org.loratwin.app.cluster.Waits;
import org.loratwin.app.config.Configuration;
import org.loratwin.app.response.SinkState;
import org.loratwin.app.sink.SinkRunner;
import org.loratwin.topology.message.DeviceMeasurement;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.measurement.Via;

/**
 * How fast each database sink takes a backlog from Kafka, beside a bare insert of the same rows from memory, in batches
 * of the same size. Arguments: a PostgreSQL's JDBC URL, an InfluxDB 1's URL, and the number of measurements. It makes and
 * drops a table and a database named loratwin_benchmark in them.
 */
public final class SinkSpeed {
    private static final String NAME = "loratwin_benchmark";
    private static final int DEVICES = 1000;
    private static final int BATCH = 5000;
    private static final int ROUNDS = 2;
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Cluster cluster;
    private final Path folder;
    private final List<DeviceMeasurement> rows;

    private SinkSpeed(Cluster cluster, Path folder, List<DeviceMeasurement> rows) {
        this.cluster = cluster;
        this.folder = folder;
        this.rows = rows;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A record that was not sent would keep the sinks from ending.
    public static void main(String[] args) throws Exception {
        if (args.length < 2) {
            throw new IllegalArgumentException("usage: SinkSpeed JDBC_URL INFLUXDB_URL [MEASUREMENTS]");
        }
        List<DeviceMeasurement> rows = measurements(args.length > 2 ? Integer.parseInt(args[2]) : 300_000);
        try (Scratch scratch = Scratch.make();
                EmbeddedBroker broker = EmbeddedBroker.start(scratch.folder().resolve("broker"), 0, Map.of());
                Cluster cluster = new Cluster(KafkaSettings.embedded(scratch.folder()), broker.address())) {
            new TopicSetup(cluster).createTopics();
            try (Producer<String, byte[]> producer = cluster.producer(
                    Map.of(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4", ProducerConfig.BATCH_SIZE_CONFIG, 1 << 17))) {
                rows.forEach(row -> producer.send(cluster.record(RecordType.MEASUREMENT, null, row)));
            }
            SinkSpeed benchmark = new SinkSpeed(cluster, scratch.folder(), rows);
            System.out.printf(
                    "%,d measurements of %,d devices; measurements a second%n%-12s %5s %10s %12s%n",
                    rows.size(), DEVICES, "", "round", "sink", "bare insert");
            for (int round = 1; round <= ROUNDS; round++) {
                benchmark.postgres(args[0], round);
                benchmark.influx(args[1], round);
            }
        }
    }

    private static List<DeviceMeasurement> measurements(int count) {
        PayloadLayout layout = Objects.requireNonNull(PayloadLayout.preset("adeunis-comfort", 1, 1));
        List<Device> devices = IntStream.range(0, DEVICES)
                .mapToObj(i -> new Device("a84041fffe%06x".formatted(i), "sensor-" + i, "1", "Plant"))
                .toList();
        List<DeviceMeasurement> rows = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            byte[] bytes = ByteBuffer.allocate(3)
                    .putShort((short) (150 + i % 173))
                    .put((byte) (30 + i % 41))
                    .array();
            rows.add(DeviceMeasurement.of(
                    devices.get(i % DEVICES),
                    new Measurement(i / DEVICES, 1_710_230_400_000L + 600L * i, bytes, Via.DIRECT),
                    layout));
        }
        return rows;
    }

    /** Returns the rate from the runner's start, so joining its group and connecting count against it. */
    private double sinkRate(String name, String url, String keys) throws Exception {
        Path file = Files.writeString(folder.resolve("sink.yaml"), "sinks: {" + name + ": {" + keys + "}}");
        Configuration configuration = Configuration.read(file, Map.of("URL", url));
        long startNanos = System.nanoTime();
        try (SinkRunner<?> runner = configuration
                .sinks()
                .get(0)
                .start(cluster, "benchmark", new MeasurementDecoder(cluster, configuration.policies()))) {
            for (SinkState state = runner.state(); state.written() < rows.size(); state = runner.state()) {
                if (state.skipped() > 0 || (!state.up() && System.nanoTime() - startNanos > 30e9)) {
                    throw new IllegalStateException("the sink fails: " + state);
                }
                Waits.pause(10);
            }
            return rate(startNanos);
        }
    }

    private double rate(long startNanos) {
        return rows.size() / ((System.nanoTime() - startNanos) / 1e9);
    }

    private void print(String database, int round, double sink, long stored, double bare) {
        if (stored != rows.size()) {
            throw new IllegalStateException(database + " holds " + stored + " of " + rows.size());
        }
        System.out.printf("%-12s %5d %,10.0f %,12.0f%n", database, round, sink, bare);
    }

    private void postgres(String url, int round) throws Exception {
        Properties batching = new Properties();
        batching.put("reWriteBatchedInserts", "true");
        try (Connection connection = DriverManager.getConnection(url, batching);
                Statement statement = connection.createStatement()) {
            statement.execute("DROP TABLE IF EXISTS " + NAME);
            double sink = sinkRate("postgresql" + round, url, "postgresql: '${URL}', table: " + NAME);
            long stored;
            try (ResultSet count = statement.executeQuery("SELECT count(*) FROM " + NAME)) {
                stored = count.next() ? count.getLong(1) : 0;
            }
            statement.execute("TRUNCATE " + NAME);
            print("PostgreSQL", round, sink, stored, barePostgres(connection));
            statement.execute("DROP TABLE " + NAME);
        }
    }

    private double barePostgres(Connection connection) throws SQLException {
        long startNanos = System.nanoTime();
        connection.setAutoCommit(false);
        try (PreparedStatement insert =
                connection.prepareStatement("INSERT INTO " + NAME + " VALUES (?, ?, ?, ?, ?, ?, ?::jsonb, ?)")) {
            for (List<DeviceMeasurement> batch : batches()) {
                for (DeviceMeasurement row : batch) {
                    insert.setTimestamp(1, new Timestamp(row.timeMs()));
                    insert.setString(2, row.deviceId());
                    insert.setLong(3, row.number());
                    insert.setString(4, row.deviceName());
                    insert.setString(5, row.siteName());
                    insert.setString(6, "direct");
                    insert.setString(
                            7,
                            "{\"temperature\":" + row.fields().get(0).value() + ",\"humidity\":"
                                    + row.fields().get(1).value() + "}");
                    insert.setBytes(8, row.value());
                    insert.addBatch();
                }
                insert.executeBatch();
                connection.commit();
            }
        }
        connection.setAutoCommit(true);
        return rate(startNanos);
    }

    private List<List<DeviceMeasurement>> batches() {
        return IntStream.iterate(0, from -> from < rows.size(), from -> from + BATCH)
                .mapToObj(from -> rows.subList(from, Math.min(rows.size(), from + BATCH)))
                .toList();
    }

    private void influx(String url, int round) throws Exception {
        String renew = "q=DROP DATABASE " + NAME + "%3B CREATE DATABASE " + NAME;
        post(url + "/query", renew);
        double sink = sinkRate("influxdb" + round, url, "influxdb: '${URL}', database: " + NAME);
        long stored = Json.MAPPER
                .readTree(post(url + "/query", "db=" + NAME + "&q=SELECT count(via) FROM loratwin"))
                .at("/results/0/series/0/values/0/1")
                .asLong();
        post(url + "/query", renew);
        long startNanos = System.nanoTime();
        for (List<DeviceMeasurement> batch : batches()) {
            StringBuilder lines = new StringBuilder();
            batch.forEach(row -> lines.append("loratwin,device=" + row.deviceId() + ",name=" + row.deviceName()
                    + ",site=Plant via=\"direct\",measurement_number=" + row.number() + "i,temperature="
                    + row.fields().get(0).value() + ",humidity="
                    + row.fields().get(1).value() + " " + row.timeMs() + "000000\n"));
            post(url + "/write?db=" + NAME, lines.toString());
        }
        print("InfluxDB", round, sink, stored, rate(startNanos));
        post(url + "/query", "q=DROP DATABASE " + NAME);
    }

    private static String post(String url, String body) throws Exception {
        HttpResponse<String> answer = HTTP.send(
                HttpRequest.newBuilder(URI.create(url))
                        .header(
                                "Content-Type",
                                url.endsWith("/query") ? "application/x-www-form-urlencoded" : "text/plain")
                        .POST(HttpRequest.BodyPublishers.ofByteArray(body.getBytes(UTF_8)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() / 100 != 2) {
            throw new IllegalStateException("InfluxDB answers " + answer.statusCode() + ": " + answer.body());
        }
        return answer.body();
    }
}
