package org.loratwin.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.web.Tokens;
import org.loratwin.app.web.WebSettings;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.SharedFiles;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.radio.Transmitter;

class ConfigurationTest {
    private static final String MQTT = "sources:\n  a:\n    mqtt: mqtt://127.0.0.1\n    server: chirpstack\n";

    @TempDir
    Path folder;

    private Configuration read(String yaml) throws IOException {
        return Configuration.read(
                Files.writeString(folder.resolve("c.yaml"), yaml),
                Map.of("KEY", "hunter2", "LORATWIN_READ_TOKEN", "reader"));
    }

    @Test
    void withNoFileItListensOnLoopbackAndDoesNotAct() {
        Configuration defaults = Configuration.read(null, Map.of());

        assertThat(defaults.web()).isEqualTo(WebSettings.loopback(8080));
        assertThat(defaults.kafka()).isEqualTo(KafkaSettings.embedded(Path.of("loratwin-data")));
        assertThat(defaults.policies().of("a", "b")).isEqualTo(Policy.forTarget(0.001));
    }

    @ParameterizedTest
    @ValueSource(strings = {"chirpstack.yaml", "things-stack.yaml"})
    void theExamplesAreValidAndDoNotAct(String name) {
        Configuration example = Configuration.read(
                SharedFiles.projectRoot().resolve("examples").resolve(name), Map.of("TTS_API_KEY", "k"));

        assertThat(example.sources().mqtt()).hasSize(1);
        assertThat(example.policies().of("a", "b").downlinkPolicy().enabled()).isFalse();
    }

    @Test
    void aSiteOverridesTheTopByIdOrName() throws IOException {
        Policies policies = read(MQTT + """
                target: 0.01
                threshold: 0.05
                memory: 4
                acting: {enabled: true, daily-budget: 2}
                sites:
                  7: {target: 0.002, layout: plain, measurement-bytes: 3, region: us915, acting: {max-age: 1h}}
                  Boiler house: {max-delay: 2m}
                """).policies();

        Policy byId = policies.of("7", "Boiler house");
        assertThat(List.of(byId.target(), byId.threshold())).containsExactly(0.002, 0.004);
        assertThat(byId.frameSettings())
                .isEqualTo(new FrameSettings(
                        PayloadLayout.preset("plain", 3, 1),
                        Region.US915,
                        0,
                        3,
                        13,
                        4,
                        Double.POSITIVE_INFINITY,
                        null,
                        Transmitter.DEFAULT));
        assertThat(byId.downlinkPolicy()).isEqualTo(new DownlinkPolicy(true, 2, 8, 4, Duration.ofHours(1)));
        Policy byName = policies.of("8", "Boiler house");
        assertThat(List.of(byName.threshold(), byName.frameSettings().maxDelaySeconds()))
                .containsExactly(0.05, 120.0);
        assertThat(byName.downlinkPolicy().enabled())
                .as("its layout has no downlink")
                .isFalse();
    }

    @Test
    void secretsComeFromTheEnvironmentOrAFileAndAreNotPrinted() throws IOException {
        Files.writeString(folder.resolve("token"), "hunter3\n");

        Configuration read = read(MQTT + """
                    username: u
                    password: ${KEY}
                tokens:
                  ingest: ${file:token}
                kafka:
                  bootstrap: [a:1, b:2]
                  partitions: 12
                  client:
                    sasl.jaas.config: Login required password="${KEY}";
                """);

        assertThat(read.sources().mqtt().get(0).password()).isEqualTo("hunter2");
        assertThat(read.tokens()).isEqualTo(new Tokens("hunter3", "reader", null));
        assertThat(read.kafka())
                .isEqualTo(new KafkaSettings(
                        "a:1,b:2",
                        Path.of("loratwin-data"),
                        "loratwin",
                        12,
                        null,
                        Map.of("sasl.jaas.config", "Login required password=\"hunter2\";"),
                        60));
        assertThat(read.toString()).doesNotContain("hunter");
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of("\ntreshold: 0.1", "line 2: unknown key 'treshold'; did you mean 'threshold'?"),
                Arguments.of(
                        "acting:\n  dailyBudget: 2",
                        "line 2: unknown key 'acting.dailyBudget'; did you mean 'daily-budget'?"),
                Arguments.of(
                        "sites:\n  a:\n    traget: 0.1",
                        "line 3: unknown key 'sites.a.traget'; did you mean 'target'?"),
                Arguments.of(
                        "listen:\n  colour: red", "line 2: unknown key 'listen.colour'; known here are host, port"),
                Arguments.of("target: 0,001", "line 1: target must be a number above 0 and below 1, not '0,001'"),
                Arguments.of("target: ${KEY}", "not '${KEY}'"),
                Arguments.of(
                        "target: 0.1\nthreshold: 0.01", "line 2: threshold must be a number of at least the target"),
                Arguments.of("target: 0.1\ntarget: 0.2", "line 2: target is already set on line 1"),
                Arguments.of("max-delay: 30", "line 1: max-delay must be a duration"),
                Arguments.of("region: mars", "line 1: region must be one of eu868"),
                Arguments.of("layout: kit", "needs measurement-bytes or fields"),
                Arguments.of("layouts: {a: {preset: kit}}", "measurement-bytes"),
                Arguments.of("layouts: {a: {preset: kit, measurement-bytes: 2, port: 41}}", "cannot have one port"),
                Arguments.of("layouts: {a: {preset: kit, measurement-bytes: 2, header-bytes: 1}}", "header-bytes"),
                Arguments.of("layout: sequencd", "did you mean 'sequenced'?"),
                Arguments.of("listen: 8080", "line 1: listen must hold lines of the form 'key: value'"),
                Arguments.of("memory: [1]", "line 1: memory must be a single value"),
                Arguments.of("listen:\n\tport: 1", "line 2: not valid YAML"),
                Arguments.of("tokens:\n  read: \"hunter2\ntarget: 1", "from line 2"),
                Arguments.of("tokens:\n  read: hunter2", "line 2: tokens.read is a secret"),
                Arguments.of("tokens:\n  read: ${ABSENT}", "line 2: tokens.read needs the environment variable ABSENT"),
                Arguments.of(
                        "tokens:\n  read: ${KEY}\n  change: ${KEY}",
                        "line 1: tokens is refused: the ingest, read and change tokens must differ"),
                Arguments.of(
                        "sources:\n  a:\n    mqtt: mqtt://u:hunter2@host",
                        "line 3: sources.a.mqtt must be mqtt://HOST:PORT"),
                Arguments.of("sources:\n  a:\n    mqtt: mqtt://host", "line 2: sources.a needs the key 'server'"),
                Arguments.of(MQTT + "    topics: [a/#/b]", "line 5: sources.a.topics must be MQTT topic filters"),
                Arguments.of(MQTT + "    ca-file: c.yaml", "line 5: sources.a.ca-file is for TLS"),
                Arguments.of(
                        MQTT.replace("mqtt:/", "mqtts:/") + "    ca-file: c.yaml",
                        "line 5: sources.a.ca-file names a file that holds no certificate"),
                Arguments.of("layout: plain\nacting: {enabled: true}", "line 2: acting.enabled needs an mqtt source"),
                Arguments.of(MQTT + "acting: {enabled: true}", "line 5: acting.enabled needs a layout with a downlink"),
                Arguments.of("layouts:\n  a:\n    port: 1", "line 2: layouts.a needs the key 'measurement-bytes'"),
                Arguments.of(
                        "layouts:\n  a:\n    preset: plain\n    downlink: {bytes: 41 17}",
                        "line 4: layouts.a.downlink.bytes must be bytes in hex with RR"));
    }

    @ParameterizedTest
    @MethodSource
    void mistakes(String yaml, String message) {
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("c.yaml, line ", message)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void theCommandStopsWithExitCode2BeforeItStartsAnything() throws IOException {
        Path data = folder.resolve("data");

        CommandRun.of("serve", "--data", data, "--config", Files.writeString(folder.resolve("c.yaml"), "prot: 1"))
                .assertRefused("c.yaml, line 1", "'prot'");
        CommandRun.of("serve", "--data", data, "--config", "absent.yaml").assertRefused("absent.yaml", "no such file");
        CommandRun.of("serve", "--check", "--host", "0.0.0.0").assertRefused("needs a token");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CommandRun.of("serve", "--data", data, "--port", taken.getLocalPort())
                    .assertRefused("cannot listen", "--port");
        }
        assertThat(data).doesNotExist();
    }

    @Test
    void aLayoutFileDescribesFramesAndTheDownlink() throws IOException {
        Path file = Files.writeString(folder.resolve("boiler.yaml"), """
                port: 2
                frame-code: 0x57
                header-bytes: 3
                trailer-bytes: 1
                measurement-bytes: 2
                zero-filled: yes
                downlink:
                  port: 10
                  bytes: 0A 05 RR FF
                """, StandardCharsets.UTF_16);

        assertThat(Layouts.read(file))
                .isEqualTo(new PayloadLayout(
                        "boiler",
                        2,
                        0x57,
                        3,
                        0,
                        1,
                        0,
                        2,
                        1,
                        true,
                        new PayloadLayout.SetRedundancy(10, "0a05", "ff"),
                        List.of(),
                        false,
                        null));
    }

    @Test
    void replayTakesALayoutFile() throws IOException {
        Path layout = Files.writeString(folder.resolve("own.yaml"), "header-bytes: 1\nmeasurement-bytes: 2");
        Path table = Files.writeString(
                folder.resolve("t.csv"), "time,device,fcnt,payload\n1710230400,a,1,ff0001\n1710230460,a,2,ff02\n");

        JsonNode result =
                CommandRun.of("replay", table, "--layout", layout, "--json").json();

        assertThat(List.of(result.get("received").asInt(), result.get("misfits").asInt()))
                .containsExactly(2, 1);
        CommandRun.of("replay", table, "--layout", "plane").assertRefused("--layout", "did you mean 'plain'?");
    }

    @Test
    void aLayoutMayAmendAPreset() throws IOException {
        PayloadLayout layout = Layouts.read(
                Files.writeString(folder.resolve("own.yaml"), "preset: adeunis-temp\ndownlink: {port: 5}"));

        assertThat(layout.frameCode()).isEqualTo(0x57);
        assertThat(layout.downlink()).isEqualTo(new PayloadLayout.SetRedundancy(5, "4117", ""));
    }

    @Test
    void readsAThirdLoggingSensorFromItsDescription(@TempDir Path layouts) throws IOException {
        PayloadLayout layout = Layouts.read(Files.writeString(layouts.resolve("tank.yaml"), """
        fields: [{name: level, type: uint16}]
        log:
          parts: ["01 {level}", "02 {time} {level}", "03 {none}"]
          request: {port: 7, bytes: "a0 {from} {to}"}
        """));
        assertThat(layout.datalog().request(1000, 258_000, 5)).asHexString().isEqualTo("A00000000100000102");
        assertThat(layout.datalog()
                        .read(HexFormat.of().parseHex("0260065f970102"), 1)
                        .records())
                .singleElement()
                .satisfies(record -> {
                    assertThat(record.deviceTimeMs()).isEqualTo(1_611_030_423_000L);
                    assertThat(record.value()).containsExactly(1, 2);
                });

        Path wrong = Files.writeString(
                layouts.resolve("wrong.yaml"),
                Files.readString(layouts.resolve("tank.yaml")).replace("01 {level}", "01 {depth}"));
        assertThatThrownBy(() -> Layouts.read(wrong)).hasMessageContaining("'{depth}' is no byte");
    }
}
