package org.loratwin.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.cluster.TestKafka;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Totals;

class ServeTest {
    @TempDir
    Path folder;

    @Test
    void webhooksOfEveryServerAreCountedAndBadOnesRejectedAndADeadThreadShowsInHealth() throws Exception {
        try (ServiceUnderTest served = ServiceUnderTest.start(ServiceUnderTest.configure(folder, ""))) {
            assertThat(List.of(
                            served.post(
                                    "/ingest/chirpstack?event=up",
                                    SentFrame.frame(1).chirpStackV4()),
                            served.post("/ingest/chirpstack?event=join", "{}"),
                            served.post(
                                            "/ingest/chirpstack?event=up",
                                            SentFrame.frame(2).protobuf())
                                    .statusCode(),
                            served.post("/ingest/chirpstack?event=up", "{\"deviceInfo\""),
                            served.post("/ingest/chirpstack", SentFrame.frame(3).chirpStackV3()),
                            served.post("/ingest/tts", SentFrame.frame(6).thingsStack()),
                            served.post("/ingest/tts", " ".repeat(1 << 20) + "{}"),
                            served.post("/ingest/helium", SentFrame.frame(6).helium()),
                            served.post("/ingest/helium", SentFrame.frame(7).helium())))
                    .containsExactly(204, 204, 204, 400, 204, 204, 413, 204, 204);

            await().atMost(ServiceUnderTest.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(served.get("/api/summary").body())
                                    .isEqualTo(
                                            SentFrame.json(
                                                    "{'devices':1,'received':5,'duplicates':1,'sessions':1,'expected':7,'stale':0,'rejected':2,'lostMeasurements':[2,1,0,0,0,0,0,0,0,0]}")));
            assertThat(TestKafka.read(served.kafka(), RecordType.REJECT))
                    .extracting(Reject::source, Reject::reason)
                    .containsExactlyInAnyOrder(
                            tuple("/ingest/chirpstack", "the JSON is cut short"),
                            tuple("/ingest/tts", "the event is larger than the limit of 1 MiB"));
            served.awaitHealth(200);

            Thread doomed = new Thread(
                    () -> {
                        throw new StackOverflowError("on purpose");
                    },
                    "loratwin-doomed");
            doomed.start();
            doomed.join();
            assertThat(served.get("/health/live").statusCode()).isEqualTo(503);
            assertThat(served.get("/health/ready").body())
                    .contains("\"ready\":false", "loratwin-doomed has died", "on purpose");
        }
    }

    @Test
    void mappedServersAndAUsersOwnHaveWebhooks() throws IOException {
        Files.writeString(folder.resolve("acme.yaml"), "acme: {device: unit, counter: n}");
        try (ServiceUnderTest served =
                ServiceUnderTest.start(ServiceUnderTest.configure(folder, "formats: acme.yaml"))) {
            assertThat(List.of(
                            served.post(
                                    "/ingest/loriot", SentFrame.json("{'cmd':'rx','EUI':'00AA00BB00CC0001','fcnt':1}")),
                            served.post("/ingest/loriot", SentFrame.json("{'cmd':'txd','EUI':'00AA00BB00CC0001'}")),
                            served.post(
                                    "/ingest/kerlink/dataUp",
                                    SentFrame.json("{'endDevice':{'devEui':'00AA00BB00CC0002'},'fCntUp':1}")),
                            served.post("/ingest/acme", SentFrame.json("[{'unit':'a','n':1},{'unit':'b','n':1}]")),
                            served.post("/ingest/acme", SentFrame.json("{'celsius':20}")),
                            served.post("/ingest/nobody", "{}")))
                    .containsExactly(204, 204, 204, 204, 400, 404);
            served.awaitReceived(4);
        }
    }

    @Test
    void aWebhookGets503WhenKafkaCannotTakeItsEvent() throws IOException {
        // The real producer then refuses every record.
        Path file = ServiceUnderTest.configure(folder, "");
        Files.writeString(
                file,
                Files.readString(file).replace("partitions: 2", "partitions: 1, client: {max.request.size: 100}"));
        try (ServiceUnderTest served = ServiceUnderTest.start(file)) {
            HttpResponse<String> answer =
                    served.post("/ingest/tts", SentFrame.frame(1).thingsStack().getBytes(UTF_8));

            assertThat(answer.statusCode()).isEqualTo(503);
            assertThat(answer.body()).contains("Kafka did not take the event");
        }
    }

    @Test
    void chirpStacksTopicIsReadOnceAndShowsInHealth() throws Exception {
        String topic = "chirpstack-" + TestKafka.prefix();
        Path file = ServiceUnderTest.configure(
                folder, "tokens: {read: '${TOKEN}'}\nsources: {events: {kafka-topic: " + topic + "}}");
        Map<String, Object> cluster = Map.of(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, TestKafka.address());
        try (Admin admin = Admin.create(cluster);
                Producer<String, byte[]> chirpStack =
                        new KafkaProducer<>(cluster, new StringSerializer(), new ByteArraySerializer())) {
            BiConsumer<String, byte[]> emit = (type, event) -> assertThat(chirpStack.send(
                            new ProducerRecord<>(topic, "application.7.device.00aa00bb00cc00dd.event." + type, event)))
                    .succeedsWithin(ServiceUnderTest.PATIENCE);
            try (ServiceUnderTest served = ServiceUnderTest.start(file)) {
                await().untilAsserted(() -> assertThat(served.get("/health/ready", "Authorization", "Bearer let-me-in")
                                .body())
                        .contains("has no topic '" + topic));
                assertThat(served.get("/health/ready").body()).isEqualTo("{\"ready\":false}");
                assertThat(served.get("/health/live").statusCode()).isEqualTo(200);

                admin.createTopics(List.of(new NewTopic(topic, 3, (short) 1)))
                        .all()
                        .get();
                emit.accept("up", SentFrame.frame(1).chirpStackV4().getBytes(UTF_8));
                emit.accept("status", SentFrame.frame(9).protobuf());
                emit.accept("up", "oops".getBytes(UTF_8));
                emit.accept("up", SentFrame.frame(2).protobuf());
                served.awaitReceived(2);
                served.awaitHealth(200);
                assertThat(served.server().view().device("00aa00bb00cc00dd").lastCounter())
                        .isEqualTo(2);
            }
            emit.accept("up", SentFrame.frame(4).protobuf());
            try (ServiceUnderTest served = ServiceUnderTest.start(file)) {
                served.awaitReceived(3);
                assertThat(served.server().view().totals())
                        .extracting(Totals::expected, Totals::duplicates, Totals::rejected)
                        .containsExactly(4L, 0L, 1L);
            }
        }
    }
}
