package org.loratwin.connectors.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.connectors.envelope.LenientJson;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.twin.frame.Reject;

/** Puts each server's events into what collectors and loggers wrap them in. */
class EnvelopesTest {
    private static final List<Function<SentFrame, String>> SERVERS = List.of(
            SentFrame::chirpStackV4,
            SentFrame::chirpStackV3,
            SentFrame::thingsStack,
            SentFrame::helium,
            frame -> SentFrame.json(
                    "{'EUI':'%s','cmd':'rx','fcnt':%d,'ts':%d,'port':1}",
                    frame.devEui(), frame.counter(), frame.timeMs()));

    private static final Map<String, UnaryOperator<String>> LINES = Map.ofEntries(
            Map.entry(
                    "nested",
                    event -> "{\"_id\":{\"$oid\":\"a\"},\"tags\":[{\"k\":1}],\"record\":{\"value\":" + event
                            + "},\"port\":1883}"),
            Map.entry("beside a device", event -> "{\"devEUI\":\"0000000000000001\",\"message\":" + event + "}"),
            Map.entry("quoted", event -> "{\"offset\":7,\"value\":" + new TextNode(event) + "}"),
            Map.entry(
                    "base64",
                    event -> "{\"message\":{\"data\":\"" + Base64.getEncoder().encodeToString(event.getBytes(UTF_8))
                            + "\"}}"),
            Map.entry("batches", event -> "{\"Records\":[{\"body\":" + new TextNode(event) + "}]}"),
            Map.entry(
                    "docker",
                    event -> "{\"log\":" + new TextNode("INFO got " + event + "\n") + ",\"stream\":\"stdout\"}"),
            Map.entry(
                    "syslog",
                    event -> "Mar 12 08:00:00 host app[7]: waiting\nMar 12 08:00:01 host app[7]: {main} \"up\" " + event
                            + " (812 bytes)"),
            Map.entry("logfmt", event -> "level=info msg=" + new TextNode("got " + event) + " qos=0"),
            Map.entry(
                    "bytes",
                    event -> "2024-03-12 08:00:00,178 [INFO] b'"
                            + event.replace("\\", "\\\\").replace("é", "\\xc3\\xa9") + "'"),
            Map.entry(
                    "dictionary",
                    event -> "DEBUG:root:"
                            + event.replace('"', '\'')
                                    .replace(":true", ":True")
                                    .replace(":false", ":False")
                                    .replace(":null", ":None")),
            Map.entry(
                    "indented",
                    event -> "[08:00:00] message:\n[08:00:00] "
                            + LenientJson.parse(event).toPrettyString()),
            Map.entry("cell", event -> "7,\"" + event.replace("\"", "\"\"") + "\""));

    private static final List<UnaryOperator<String>> DOCUMENTS = List.of(
            list -> "{\"links\":[{\"rel\":\"next\"}],\"count\":2,\"list\":[" + list + "],\"meta\":{\"page\":1}}",
            list -> "{\"took\":3,\"hits\":{\"total\":{\"value\":2},\"hits\":[" + list + "]}}\n",
            list -> LenientJson.parse("[{\"application\":\"a\",\"events\":[" + list + "]}]")
                    .toPrettyString());

    private static List<String> frames(List<SentFrame> frames) {
        return frames.stream()
                .map(frame -> frame.devEui() + " " + frame.counter() + " " + frame.timeMs())
                .toList();
    }

    private static List<String> frames(ReadResult read) {
        return read.uplinks().stream()
                .map(uplink -> uplink.device().id() + " " + uplink.counter() + " " + uplink.timeMs())
                .toList();
    }

    static Set<String> everyEventIsFoundInALine() {
        return LINES.keySet();
    }

    @ParameterizedTest
    @MethodSource
    void everyEventIsFoundInALine(String envelope) {
        List<SentFrame> sent = SentFrame.traffic(new Random(1), 12);
        for (Function<SentFrame, String> server : SERVERS) {
            ReadResult read = ReadResult.of(
                    sent.stream().map(server).map(LINES.get(envelope)).collect(Collectors.joining("\n")));

            assertThat(read.rejects()).isEmpty();
            assertThat(frames(read)).isEqualTo(frames(sent));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 2500})
    void aListOfAnyLengthIsFoundInADocument(int count) {
        List<SentFrame> sent = SentFrame.traffic(new Random(2), count);
        for (UnaryOperator<String> document : DOCUMENTS) {
            for (Function<SentFrame, String> server : List.of(SERVERS.get(0), SERVERS.get(4))) {
                String page = document.apply(sent.stream().map(server).collect(Collectors.joining(",")));

                ReadResult read = ReadResult.of(page + "\n" + page);

                assertThat(read.rejects()).isEmpty();
                assertThat(frames(read)).hasSize(2 * count);
                assertThat(new HashSet<>(frames(read))).isEqualTo(new HashSet<>(frames(sent)));
            }
        }
    }

    @Test
    void aCutDocumentKeepsItsWholeEventsAndSaysSo() {
        String list = "{\"total\":3,\"result\":[" + SentFrame.frame(1).chirpStackV4() + ","
                + SentFrame.frame(2).chirpStackV4() + ",";
        for (String end : List.of("", "{\"time\":\"20")) {
            ReadResult read = ReadResult.of(list + end);

            assertThat(read.counters()).containsExactly(1L, 2L);
            assertThat(read.rejects()).extracting(Reject::reason).containsExactly("the JSON is cut short");
        }
    }

    @Test
    void eventsMayBeKeyedByTheirIds() {
        List<SentFrame> sent = SentFrame.traffic(new Random(3), 2500);

        ReadResult read = ReadResult.of(IntStream.range(0, sent.size())
                .mapToObj(i -> "\"k" + i + "\":" + sent.get(i).chirpStackV4())
                .collect(Collectors.joining(",", "{", "}")));

        assertThat(frames(read)).isEqualTo(frames(sent));
    }

    @Test
    void aCutEventInALogIsARejectAndOtherLinesAreNot() {
        String event = SentFrame.frame(2).chirpStackV4();

        ReadResult read = ReadResult.of(
                "INFO started {\"pid\":1}\nINFO up " + SentFrame.frame(1).chirpStackV4() + "\nINFO up "
                        + event.substring(0, event.length() - 9) + "\nWARN {broken\n");

        assertThat(read.counters()).containsExactly(1L);
        assertThat(read.rejectedLines()).containsExactly(3L);
    }

    @Test
    void anEventWithNoTimeTakesThatOfWhatSurroundsIt() {
        String event = SentFrame.json("{'devEUI':'00aa00bb00cc00dd','fCnt':1,'fPort':1,'txInfo':{'dr':5}}");
        for (String text : List.of(
                "{\"storedAt\":\"2024-03-12T08:00:00Z\",\"event\":" + event + "}",
                "2024-03-12 08:00:00 INFO " + event,
                "time,device,json\n2024-03-12 08:00:00,x,\"" + event.replace("\"", "\"\"") + "\"")) {
            assertThat(ReadResult.of(text).times())
                    .containsExactly(Instant.parse("2024-03-12T08:00:00Z").toEpochMilli());
        }
    }

    @Test
    void rowsMayBeNestedAndWrapped() {
        String rows = SentFrame.json(
                "{'ts':1710230400,'msg':{'node':'a','frame_counter':1,'heard':[{'gw':'g1','rssi':-99}]}},"
                        + "{'msg':{'frame_counter':2,'heard':[{'gw':'g1','rssi':-99},{'gw':'g2','rssi':-80}],'node':'a'},'ts':1710231000}");
        for (String text : List.of(
                "[" + rows + "]", "{\"page\":{\"n\":1},\"data\":[" + rows + "]}", rows.replace("}},{", "}}\n{"))) {
            ReadResult read = ReadResult.of(text);

            assertThat(frames(read)).containsExactly("a 1 1710230400000", "a 2 1710231000000");
            assertThat(read.rejects()).isEmpty();
            assertThat(read.uplinks().get(1).reception().gateways()).isEqualTo(2);
        }
    }
}
