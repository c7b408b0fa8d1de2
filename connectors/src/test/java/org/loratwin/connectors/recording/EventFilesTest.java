package org.loratwin.connectors.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.protobuf.UnknownFieldSet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.frame.Reject;

class EventFilesTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    enum Server {
        CHIRPSTACK_V4(SentFrame::chirpStackV4),
        CHIRPSTACK_V3(SentFrame::chirpStackV3),
        CHIRPSTACK_V3_LEGACY(SentFrame::chirpStackV3Legacy),
        THINGS_STACK(SentFrame::thingsStack),
        STORAGE(sent -> "{\"result\":" + sent.thingsStack() + "}"),
        CONSOLE(sent -> sent.console("as.up.data.forward")),
        HELIUM(SentFrame::helium);

        @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
        final Function<SentFrame, String> event;

        Server(Function<SentFrame, String> event) {
            this.event = event;
        }

        List<SentFrame> expected(List<SentFrame> sent) {
            return this == CHIRPSTACK_V3_LEGACY
                    ? sent.stream().map(SentFrame::withoutDevAddr).toList()
                    : sent;
        }
    }

    enum Container {
        LINES,
        BLANK_LINES,
        ARRAY,
        ARRAY_OF_LINES,
        INDENTED_ARRAY,
        INDENTED,
        GLUED,
        TOPICS,
        LOGGED_AS_TEXT,
        WRAPPED
    }

    enum Saving {
        PLAIN,
        BOM,
        UTF_16LE,
        UTF_16_MARKED,
        CODE_PAGE,
        CRLF,
        CR,
        GZIP
    }

    private static String join(Container container, List<String> events) {
        return switch (container) {
            case LINES -> String.join("\n", events) + "\n";
            case BLANK_LINES -> "\n" + String.join("\n  \n\n", events);
            case ARRAY -> "[" + String.join(",", events) + "]";
            case ARRAY_OF_LINES -> "[\n" + String.join(",\n", events) + "\n]\n";
            case INDENTED_ARRAY -> indent("[" + String.join(",", events) + "]");
            case INDENTED -> events.stream().map(EventFilesTest::indent).collect(Collectors.joining("\n"));
            case GLUED -> String.join("", events);
            case TOPICS ->
                events.stream()
                        .map(event -> "application/7/device/00aa/event/up " + event + "\n")
                        .collect(Collectors.joining());
            case LOGGED_AS_TEXT ->
                events.stream()
                        .map(event -> "{\"topic\":\"v3/plant@ttn/devices/pump/up\",\"qos\":0,\"payload\":"
                                + new TextNode(event) + "}\n")
                        .collect(Collectors.joining());
            case WRAPPED -> indent("{\"events\":[" + String.join(",", events) + "]}");
        };
    }

    private static String indent(String json) {
        try {
            return JSON.readTree(json).toPrettyString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] save(Saving saving, String text) throws IOException {
        return switch (saving) {
            case PLAIN -> text.getBytes(UTF_8);
            case BOM -> ("\uFEFF" + text).getBytes(UTF_8);
            case UTF_16LE -> text.getBytes(StandardCharsets.UTF_16LE);
            case UTF_16_MARKED -> text.getBytes(StandardCharsets.UTF_16);
            case CODE_PAGE -> text.getBytes("windows-1252");
            case CRLF -> text.replace("\n", "\r\n").getBytes(UTF_8);
            case CR -> text.replace('\n', '\r').getBytes(UTF_8);
            case GZIP -> gzip(text.getBytes(UTF_8));
        };
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static List<String> lines(long... counters) {
        return LongStream.of(counters)
                .mapToObj(counter -> SentFrame.frame(counter).chirpStackV4())
                .collect(Collectors.toList());
    }

    @Property(seed = "3", tries = 560, generation = GenerationMode.EXHAUSTIVE)
    void everyServerInEveryFormGivesWhatWasSent(
            @ForAll Server server, @ForAll Container container, @ForAll Saving saving) throws IOException {
        Random random = new Random((server + " " + container + " " + saving).hashCode());
        // Now and then a file spans several of the reader's blocks.
        List<SentFrame> sent = SentFrame.traffic(random, random.nextInt(12) == 0 ? 900 : 1 + random.nextInt(30));
        List<String> events = sent.stream().map(server.event).collect(Collectors.toList());
        Collections.shuffle(events, random);

        ReadResult read = ReadResult.of(save(saving, join(container, events)));

        assertThat(read.rejects()).isEmpty();
        assertThat(read.sent()).containsExactlyElementsOf(server.expected(sent));
    }

    @Property(seed = "4", tries = 400)
    void aCutEventTakesNoOtherWithIt(@ForAll Server server, @ForAll @IntRange(max = 3) int form, @ForAll long seed) {
        Random random = new Random(seed);
        List<SentFrame> sent = new ArrayList<>(SentFrame.traffic(random, 2 + random.nextInt(10)));
        List<String> events = sent.stream()
                .map(server.event)
                .map(event -> form == 1 ? indent(event) : event)
                .collect(Collectors.toList());
        int victim = random.nextInt(events.size());
        String whole = events.get(victim);
        events.set(victim, form == 3 ? "oops" : whole.substring(0, 1 + random.nextInt(whole.length() - 1)));
        long line = 1
                + events.subList(0, victim).stream()
                        .mapToLong(event -> event.lines().count())
                        .sum();
        sent.remove(victim);

        ReadResult read = ReadResult.of(join(form == 2 ? Container.TOPICS : Container.LINES, events));

        assertThat(read.rejectedLines()).containsExactly(line);
        assertThat(read.sent()).containsExactlyElementsOf(server.expected(sent));
    }

    @Property(seed = "5", tries = 200)
    void binaryEventsGiveWhatWasSent(@ForAll @IntRange(max = 5) int form, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<SentFrame> sent = SentFrame.traffic(random, 1 + random.nextInt(20));
        List<byte[]> events = sent.stream().map(SentFrame::protobuf).collect(Collectors.toList());
        events.addAll(form == 3 ? List.of() : sent.get(0).otherProtobuf());
        Collections.shuffle(events, random);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (byte[] event : events) {
            if (form == 0) {
                UnknownFieldSet.parseFrom(event).writeDelimitedTo(file);
                continue;
            }
            file.writeBytes((form == 3 ? "application/7/device/00aa/event/up " : "").getBytes(UTF_8));
            file.writeBytes(
                    form == 4
                            ? Base64.getEncoder().encode(event)
                            : form == 5 ? HexFormat.of().formatHex(event).getBytes(UTF_8) : event);
            file.writeBytes((form == 1 ? "" : "\n").getBytes(UTF_8));
        }

        ReadResult read = ReadResult.of(file.toByteArray());

        assertThat(read.rejects()).isEmpty();
        assertThat(read.sent()).containsExactlyElementsOf(sent);
    }

    @Test
    void theConsoleExportCountsEachFrameOnce() {
        SentFrame frame = SentFrame.frame(4);

        ReadResult read = ReadResult.of(
                join(
                        Container.INDENTED_ARRAY,
                        List.of(
                                frame.console("as.up.data.forward"),
                                frame.console("ns.up.data.process"),
                                SentFrame.json(
                                        "{'time':'2024-03-12T08:00:00Z','name':'synthetic.status.reconnecting','isError':false,'isSynthetic':true,'unique_id':'s1'}"))));

        assertThat(read.counters()).containsExactly(4L);
        assertThat(read.rejects()).isEmpty();
    }

    @Test
    void aFolderIsReadWholeAndANoteIsNamed(@TempDir Path folder) throws IOException {
        Files.createDirectories(folder.resolve("b/c"));
        Files.writeString(
                folder.resolve("b/c/1.json"), indent(SentFrame.frame(1).chirpStackV4()));
        Files.write(folder.resolve("b/2.bin"), SentFrame.frame(2).protobuf());
        Files.write(
                folder.resolve("3.txt"), gzip(SentFrame.frame(3).thingsStack().getBytes(UTF_8)));
        Files.writeString(folder.resolve("NOTES"), "Device, time and counter are in each file.\nAsk Ana; she knows.\n");

        ReadResult read = ReadResult.of(folder);

        assertThat(read.counters()).containsExactly(1L, 2L, 3L);
        assertThat(read.rejects()).isEmpty();
        assertThat(read.notes()).singleElement().asString().contains("Skipped 1 file", "NOTES");
    }

    @Test
    void aDashIsStandardInput() {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(join(Container.LINES, lines(2, 1)).getBytes(UTF_8)));
        try {
            assertThat(ReadResult.of(Path.of("-")).counters()).containsExactly(1L, 2L);
        } finally {
            System.setIn(before);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1980-01-06T00:00:00Z", "2099-01-01T00:00:00Z"})
    void aFrameWithAWrongDateIsDatedByItsNeighbours(String date) {
        List<String> events = lines(1, 2, 4, 5);
        events.add(2, SentFrame.frame(3).at(Instant.parse(date).toEpochMilli()).chirpStackV4());

        assertThat(ReadResult.of(join(Container.LINES, events)).sent())
                .isEqualTo(
                        LongStream.rangeClosed(1, 5).mapToObj(SentFrame::frame).toList());
    }

    @Test
    void framesWithNoTimeKeepTheirOrderAcrossAReboot() {
        List<String> events = LongStream.of(99, 100, 2, 3, 4)
                .mapToObj(counter -> SentFrame.json("{'devEUI':'00aa00bb00cc00dd','fCnt':%d,'fPort':1}", counter))
                .toList();

        assertThat(ReadResult.of(join(Container.LINES, events)).counters()).containsExactly(99L, 100L, 2L, 3L, 4L);
    }

    @Test
    void eventsPastTheLimitsAreRejectedAndTheRestCounted() {
        List<String> events = lines(1, 2);
        events.add(1, "{\"x\":\"" + "a".repeat(3 << 20) + "\"}");
        events.add(2, "{\"x\":" + "[".repeat(100_000) + "]".repeat(100_000) + "}");

        ReadResult read = ReadResult.of(join(Container.LINES, events));

        assertThat(read.counters()).containsExactly(1L, 2L);
        assertThat(read.rejects())
                .extracting(Reject::line, Reject::reason)
                .containsExactly(
                        tuple(2L, "the event is larger than the limit of 1 MiB"),
                        tuple(3L, "the event nests deeper than the limit of 64 levels"));
    }

    @Test
    void aCutGzipFileKeepsWhatCameBefore() throws IOException {
        byte[] packed = gzip(
                join(Container.LINES, lines(LongStream.range(0, 500).toArray())).getBytes(UTF_8));

        ReadResult read = ReadResult.of(Arrays.copyOf(packed, packed.length / 2));

        assertThat(read.uplinks()).hasSizeBetween(150, 350);
        assertThat(read.rejects()).last().extracting(Reject::reason).asString().contains("gzip file is cut short");
    }

    @Test
    void aFileWithNoUplinkIsRefusedWithWhatItHolds() {
        assertThatThrownBy(() -> ReadResult.of(""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no events");
        assertThatThrownBy(() -> ReadResult.of("Dear Ana,\nhere it is.")).hasMessageContaining("text, not events");
        assertThatThrownBy(() -> ReadResult.of(Path.of("absent.json")))
                .hasMessage("cannot read absent.json: no such file or folder");
    }

    @Property(seed = "6", tries = 20)
    void sortingOnDiskGivesTheSameOrder(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<SentFrame> sent = SentFrame.traffic(random, 300);
        List<String> events = sent.stream().map(SentFrame::helium).collect(Collectors.toList());
        Collections.shuffle(events, random);
        Path file = Files.write(Files.createTempFile("recording", ".json"), events);
        List<SentFrame> read = new ArrayList<>();

        try (Recording recording = Recording.read(
                List.of(file),
                ReadSettings.defaults(),
                reject -> {},
                (done, total) -> {},
                2048 + random.nextInt(4000))) {
            recording.forEach(uplink -> read.add(SentFrame.of(uplink)));
        } finally {
            Files.delete(file);
        }

        assertThat(read).containsExactlyElementsOf(sent);
    }
}
