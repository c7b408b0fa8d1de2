package org.loratwin.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.loratwin.connectors.client.Tls;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.connectors.source.DownlinkTag;
import org.loratwin.connectors.source.InMemoryUplinkWriter;
import org.loratwin.connectors.source.MessageDecoder;
import org.loratwin.connectors.source.ReplyTo;
import org.loratwin.connectors.source.SourceJournal;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

class MqttSourceTest {
    private static final String UP = "application/7/device/00aa00bb00cc00dd/event/up";
    private static final MessageDecoder DECODER =
            new MessageDecoder((id, name) -> Policy.forTarget(0.1), ServerFormats.BUILT_IN);

    @TempDir
    static Path folder;

    private static TestBroker broker;
    private static int tlsPort;
    private static KeyStore keys;

    private final InMemoryUplinkWriter uplinkWriter = new InMemoryUplinkWriter();
    private final String instance = UUID.randomUUID().toString();

    /** One self-signed certificate for 127.0.0.1 serves as the broker's, the client's and their authority. */
    @BeforeAll
    static void startBroker() throws Exception {
        Path store = folder.resolve("keys.jks");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "broker",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storetype",
                        "JKS",
                        "-storepass",
                        "testing",
                        "-keypass",
                        "testing")
                .start();
        assertThat(keytool.waitFor()).isZero();
        keys = KeyStore.getInstance(store.toFile(), "testing".toCharArray());
        tlsPort = TestBroker.freePort();
        broker = new TestBroker(
                folder,
                Map.of(
                        "ssl_port",
                        "" + tlsPort,
                        "jks_path",
                        store.toString(),
                        "key_store_password",
                        "testing",
                        "key_manager_password",
                        "testing",
                        "need_client_auth",
                        "true"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void anUnexpectedFailureShowsInHealth() {
        // The client throws on such a filter, which the configuration would have refused.
        try (MqttSource source =
                start("127.0.0.1", broker.port(), null, TestBroker.PASSWORD, NetworkServer.CHIRPSTACK, "a/#/b")) {
            await().atMost(Duration.ofSeconds(5))
                    .untilAsserted(() -> assertThat(source.health().problem()).contains("failed unexpectedly"));
        }
    }

    private MqttSource start(String host, int port, Tls tls, String password, NetworkServer server, String... topics) {
        return new MqttSource(
                new MqttSettings(
                        "main",
                        host,
                        port,
                        tls,
                        TestBroker.USER,
                        password,
                        null,
                        server,
                        topics.length == 0 ? server.uplinkTopics() : List.of(topics),
                        false),
                new SourceJournal(folder.resolve(instance)),
                new MqttSource.Context(instance, DECODER, uplinkWriter, 60));
    }

    private MqttSource connected(NetworkServer server, String... topics) {
        MqttSource source = start("127.0.0.1", broker.port(), null, TestBroker.PASSWORD, server, topics);
        await().until(() -> source.health().problem() == null);
        return source;
    }

    private static void assertDown(MqttSource source, String words) {
        try (source) {
            await().untilAsserted(() ->
                    assertThat(source.health().problem()).contains(words).doesNotContain(TestBroker.PASSWORD));
        }
    }

    @Test
    void aBadMessageIsRejectedAndTheStreamGoesOn() {
        try (MqttSource source = connected(NetworkServer.CHIRPSTACK, "application/#")) {
            broker.publish(UP, SentFrame.frame(1).chirpStackV4());
            broker.publish(UP, "{\"deviceInfo\":");
            broker.publish(UP.replace("/up", "/join"), "{}");
            broker.publish(UP, SentFrame.frame(2).protobuf());

            await().untilAsserted(() -> assertThat(uplinkWriter.counters()).containsExactly(1L, 2L));
            assertThat(uplinkWriter.rejects)
                    .containsExactly(new Reject("main: " + UP, 0, "the JSON is cut short", "{\"deviceInfo\":"));
        }
    }

    @Test
    void whatWasNotStoredIsNotAcknowledged() {
        try (MqttSource source = connected(NetworkServer.CHIRPSTACK)) {
            broker.publish(UP, SentFrame.frame(1).chirpStackV4());
            await().until(() -> uplinkWriter.uplinks.size() == 1);
            uplinkWriter.refusing = true;
            broker.publish(UP, SentFrame.frame(2).chirpStackV4());
            await().until(() -> uplinkWriter.refusals.get() > 0);
        }
        uplinkWriter.refusing = false;
        broker.publish(UP, SentFrame.frame(3).chirpStackV4());

        try (MqttSource source = connected(NetworkServer.CHIRPSTACK)) {
            // Moquette sends what it has queued before what it must send again.
            await().untilAsserted(() -> assertThat(uplinkWriter.counters()).containsExactlyInAnyOrder(1L, 2L, 3L));
        }
    }

    @Test
    void aFailureSaysWhatToMend() throws IOException {
        assertDown(
                start("127.0.0.1", broker.port(), null, "wrong", NetworkServer.CHIRPSTACK), "refuses our credentials");
        assertDown(
                start("127.0.0.1", broker.port(), null, TestBroker.PASSWORD, null, "secret/#"),
                "refuses the subscription to secret/#");
        assertDown(
                start("127.0.0.1", TestBroker.freePort(), null, TestBroker.PASSWORD, NetworkServer.CHIRPSTACK),
                "cannot be reached");
    }

    private static byte[] pem(String kind, byte[] der) {
        return ("-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + kind
                        + "-----\n")
                .getBytes(UTF_8);
    }

    @Test
    void tlsChecksTheBrokerAndProvesTheClient() throws GeneralSecurityException {
        List<Certificate> chain = Tls.certificates(
                pem("CERTIFICATE", keys.getCertificate("broker").getEncoded()));
        Tls tls = new Tls(
                Tls.trusting(chain),
                Tls.identity(
                        chain,
                        pem(
                                "PRIVATE KEY",
                                keys.getKey("broker", "testing".toCharArray()).getEncoded())));

        assertDown(
                start(
                        "127.0.0.1",
                        tlsPort,
                        new Tls(null, tls.identity()),
                        TestBroker.PASSWORD,
                        NetworkServer.CHIRPSTACK),
                "fails the TLS handshake");
        assertDown(
                start("localhost", tlsPort, tls, TestBroker.PASSWORD, NetworkServer.CHIRPSTACK),
                "No name matching localhost");
        assertDown(
                start("127.0.0.1", tlsPort, null, TestBroker.PASSWORD, NetworkServer.CHIRPSTACK),
                "expects TLS on this port; use mqtts://");
        try (MqttSource source = start("127.0.0.1", tlsPort, tls, TestBroker.PASSWORD, NetworkServer.CHIRPSTACK)) {
            await().until(() -> source.health().problem() == null);
            broker.publish(UP, SentFrame.frame(1).chirpStackV4());
            await().untilAsserted(() -> assertThat(uplinkWriter.counters()).containsExactly(1L));
        }
    }

    static Stream<Arguments> downlinks() {
        SentFrame frame = SentFrame.frame(1);
        String down = "application/7/device/00aa00bb00cc00dd/command/down";
        String v3 = "{'confirmed':false,'fPort':10,'data':'QRcC'}";
        return Stream.of(
                Arguments.of(
                        "eu/" + UP,
                        frame.chirpStackV4().getBytes(UTF_8),
                        "eu/" + down,
                        "{'id':'ID','devEui':'00aa00bb00cc00dd','confirmed':false,'fPort':10,'data':'QRcC','expiresAt':'1970-01-01T00:01:40Z'}"),
                // Before version 4.6 a field that ChirpStack does not know makes it drop the command.
                Arguments.of(
                        UP,
                        ("{\"deviceInfo\":{\"devEui\":\"00aa00bb00cc00dd\"},\"fCnt\":1,\"rxInfo\":[{\"metadata\":{\"region_common_name\":\"EU868\"}}]}")
                                .getBytes(UTF_8),
                        down,
                        "{'id':'ID','devEui':'00aa00bb00cc00dd','confirmed':false,'fPort':10,'data':'QRcC'}"),
                // Field 1 with 36 bytes, 2 with 16, 4 with 10, 5 with 41 17 02, and 7 with 100 seconds.
                Arguments.of(
                        UP,
                        frame.protobuf(),
                        down,
                        "\012\044ID\022\02000aa00bb00cc00dd\040\012\052\003\101\027\002\072\002\010\144"),
                Arguments.of(UP, frame.chirpStackV3().getBytes(UTF_8), down, v3),
                Arguments.of(
                        UP.replace("event/up", "rx"),
                        frame.chirpStackV3Legacy().getBytes(UTF_8),
                        down.replace("command/down", "tx"),
                        v3),
                Arguments.of(
                        "v3/plant@ttn/devices/pump/up",
                        frame.thingsStack().getBytes(UTF_8),
                        "v3/plant@ttn/devices/pump/down/push",
                        "{'downlinks':[{'f_port':10,'frm_payload':'QRcC','priority':'NORMAL','correlation_ids':['loratwin:5:00aa00bb00cc00dd']}]}"));
    }

    @ParameterizedTest
    @MethodSource
    void downlinks(String upTopic, byte[] event, String downTopic, String body) throws InterruptedException {
        try (MqttSource source = connected(null, upTopic)) {
            broker.publish(upTopic, event);
            await().until(() -> uplinkWriter.uplinks.size() == 1);
            Uplink uplink = uplinkWriter.uplinks.get(0);

            Downlink downlink = new Downlink(uplink.device(), uplink.replyTo(), "d", 2, 10, "411702", 1, 5, 100_000);
            source.send(downlink, ReplyTo.parse(uplink.replyTo()));

            assertThat(broker.downlinks().poll(10, TimeUnit.SECONDS))
                    .isEqualTo(new TestServer.Published(
                            downTopic,
                            ByteString.copyFromUtf8(
                                    body.replace('\'', '"').replace("ID", DownlinkTag.uuid(downlink)))));
        }
    }

    @Test
    void anUplinkFromElsewhereIsAnsweredOnItsServersUsualTopic() {
        try (MqttSource source = connected(NetworkServer.THINGS_STACK)) {
            Function<String, String> replyTo =
                    event -> DECODER.decode("webhook", event.getBytes(UTF_8), null, SentFrame.START_MS, source::replyTo)
                            .uplinks()
                            .get(0)
                            .replyTo();
            String event = SentFrame.frame(1).thingsStack();

            assertThat(replyTo.apply(event)).endsWith(" v3/plant@ttn/devices/pump/down/push");
            assertThat(replyTo.apply(event.replace("pump", "other/down/replace/#")))
                    .isNull();
            assertThat(replyTo.apply(event.replace("pump", "nc\uffff"))).isNull();
            assertThat(replyTo.apply(event.replace("plant", "pla"))).isNull();
            assertThat(replyTo.apply(SentFrame.frame(1).chirpStackV4())).isNull();
        }
    }
}
