package org.loratwin.connectors.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.connectors.container.ParquetSamples;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

class ContainersTest {
    private static final String TABLE = "time,device,fcnt\n1710230400,a,1\n1710231000,a,2\n";
    private static final String SHEETS = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    @TempDir
    Path folder;

    private static byte[] events(long... counters) {
        return LongStream.of(counters)
                .mapToObj(counter -> SentFrame.frame(counter).chirpStackV4() + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] tar(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey(), true);
                entry.setSize(file.getValue().length);
                tar.putArchiveEntry(entry);
                tar.write(file.getValue());
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] compress(String kind, byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(kind, bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    /** Writes sheets, given as a name and then lines of cells. A cell that is a number is stored as one. */
    private static byte[] workbook(String... sheets) throws IOException {
        Map<String, byte[]> parts = new HashMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder relations = new StringBuilder();
        for (int i = 0; i < sheets.length; i++) {
            List<String> lines = sheets[i].lines().toList();
            names.append("<sheet name='%s' sheetId='%d' r:id='r%d'/>".formatted(lines.get(0), i + 1, i));
            relations.append("<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/s%d.xml'/>"
                    .formatted(i, RELATIONS, i));
            StringBuilder rows = new StringBuilder();
            for (int row = 1; row < lines.size(); row++) {
                rows.append("<row r='%d'>".formatted(row));
                String[] cells = lines.get(row).split(",");
                for (int column = 0; column < cells.length; column++) {
                    rows.append((cells[column].matches("[-+.\\dE]+")
                                    ? "<c r='%c%d'><v>%s</v></c>"
                                    : "<c r='%c%d' t='inlineStr'><is><t>%s</t></is></c>")
                            .formatted('A' + column, row, cells[column]));
                }
                rows.append("</row>");
            }
            parts.put(
                    "xl/worksheets/s" + i + ".xml",
                    "<worksheet xmlns='%s'><sheetData>%s</sheetData></worksheet>"
                            .formatted(SHEETS, rows)
                            .getBytes(UTF_8));
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns='%s' xmlns:r='%s'><sheets>%s</sheets></workbook>"
                        .formatted(SHEETS, RELATIONS, names)
                        .getBytes(UTF_8));
        parts.put("xl/_rels/workbook.xml.rels", ("<Relationships>" + relations + "</Relationships>").getBytes(UTF_8));
        parts.put(
                "[Content_Types].xml",
                ("<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>")
                        .getBytes(UTF_8));
        return zip(parts);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd", "lz4-framed"})
    void archivesNestInAnyCompression(String kind) throws IOException {
        byte[] inner = zip(Map.of(
                "b.json.gz",
                compress("gz", events(3)),
                "__MACOSX/._b.json",
                events(9),
                "c.xlsx",
                workbook("Data\n" + TABLE.replace(",1\n", ",4\n").replace(",2\n", ",5\n"))));

        ReadResult read = ReadResult.of(compress(
                kind,
                tar(Map.of(
                        "./a.json",
                        events(1, 2),
                        "./.git/x",
                        events(8),
                        "inner.zip",
                        inner,
                        "README",
                        "Hello".getBytes(UTF_8)))));

        assertThat(read.counters()).containsExactlyInAnyOrder(1L, 2L, 3L, 4L, 5L);
        assertThat(read.rejects()).isEmpty();
        assertThat(read.notes()).anyMatch(note -> note.contains("Skipped 1 file") && note.contains("README"));
    }

    @Test
    void readsSevenZip() throws IOException {
        Path file = folder.resolve("a.7z");
        try (SevenZOutputFile archive = new SevenZOutputFile(file.toFile())) {
            SevenZArchiveEntry entry = new SevenZArchiveEntry();
            entry.setName("a.json");
            archive.putArchiveEntry(entry);
            archive.write(events(1, 2));
            archive.closeArchiveEntry();
        }

        assertThat(ReadResult.of(file).counters()).containsExactly(1L, 2L);
    }

    @Test
    void aFilesPathInAnArchiveIsOnlyAName() throws IOException {
        Path outside = folder.resolve("outside.json");
        Path archive = Files.write(
                Files.createDirectory(folder.resolve("in")).resolve("a.tar"),
                tar(Map.of(outside.toString(), events(1), "../outside.json", events(2))));

        assertThat(ReadResult.of(archive).counters()).containsExactly(1L, 2L);
        assertThat(outside).doesNotExist();
    }

    @Test
    void aCutArchiveKeepsWhatCameBeforeAndSaysSo() throws IOException {
        Map<String, byte[]> files = Map.of(
                "a.json",
                events(1, 2),
                "b.json",
                events(LongStream.range(3, 400).toArray()));
        for (byte[] whole : List.of(zip(files), tar(files), compress("gz", tar(files)))) {
            ReadResult read = ReadResult.of(Arrays.copyOf(whole, whole.length * 2 / 3));

            assertThat(read.counters()).startsWith(1L, 2L, 3L).hasSizeLessThan(399);
            assertThat(read.rejects())
                    .extracting(Reject::reason)
                    .anyMatch(reason -> reason.endsWith("is cut short; what came before is counted"));
        }
    }

    @Test
    void whatExpandsPastTheLimitIsRefused() throws IOException {
        byte[] blanks = new byte[70 << 20];
        Arrays.fill(blanks, (byte) ' ');
        byte[] zip = zip(Map.of("xl/workbook.xml", blanks));
        byte[] lying = zip.clone();
        int index = new String(zip, ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(lying).order(ByteOrder.LITTLE_ENDIAN).putInt(index + 24, 100);

        for (byte[] bomb : List.of(zip, lying, tar(Map.of("a.zip", zip)), Zstd.compress(blanks))) {
            assertThatThrownBy(() -> ReadResult.of(bomb))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("expands past the limit of 250 times its size, and of 64 MiB");
        }
    }

    @Test
    void aCompressedFileIsRefusedBeforeAnyOfItIsRead() throws IOException {
        Path bomb = Files.write(
                folder.resolve("a.gz"), compress("gz", "{\"a\n".repeat(18 << 20).getBytes(UTF_8)));

        assertThatThrownBy(() -> Recording.read(List.of(bomb), ReadSettings.defaults(), reject -> {
                    throw new IllegalStateException("a line was read");
                }))
                .hasMessageContaining("expands past the limit");
    }

    @Test
    void archivesNestOnlySoDeep() throws IOException {
        byte[] nested = events(1);
        for (int depth = 0; depth < 5; depth++) {
            nested = zip(Map.of("a.zip", nested));
        }
        byte[] tooDeep = nested;

        assertThatThrownBy(() -> ReadResult.of(tooDeep)).hasMessageContaining("deeper than the limit of 4");
    }

    @Test
    void everySheetOfFramesIsReadAndNoOther() throws IOException {
        ReadResult read = ReadResult.of(workbook(
                "Summary\nDevice,Count\npump,120\nfan,80",
                "March\nUplinks of March\n\nDate,Time,DevEUI,FCnt,Note\n45364,0.5,1234567890123456,7\n45364,0.75,1234567890123456,8,late",
                "April\nDevice,Date,Seq\nfan,45400.25,1\nfan,45400.251,2",
                "Downlinks\n" + TABLE));

        assertThat(read.uplinks())
                .extracting(uplink ->
                        uplink.device().id() + " " + uplink.counter() + " " + Instant.ofEpochMilli(uplink.timeMs()))
                .containsExactly(
                        "1234567890123456 7 2024-03-13T12:00:00Z",
                        "1234567890123456 8 2024-03-13T18:00:00Z",
                        "fan 1 2024-04-18T06:00:00Z",
                        "fan 2 2024-04-18T06:01:26.400Z");
        assertThat(read.rejects()).isEmpty();
    }

    @Test
    void aWorkbookOfOtherThingsSaysWhatItHolds() {
        assertThatThrownBy(() -> ReadResult.of(workbook("Rooms\ntime,device,celsius\n1,hall,20")))
                .hasMessageContainingAll("sheet 'Rooms'", "no frame counter column", "--columns");
    }

    @ParameterizedTest
    @EnumSource(names = {"UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "LZ4_RAW"})
    void readsNestedParquetInEveryCompression(CompressionCodecName codec) throws IOException {
        List<SentFrame> sent = SentFrame.traffic(new Random(1), 20);
        Path file = ParquetSamples.write(folder.resolve("a"), """
                message up {
                  required int64 time (TIMESTAMP(NANOS,true));
                  required group deviceInfo { required binary devEui (STRING); required binary deviceName (STRING); }
                  required binary devAddr (STRING); required int32 fCnt (INTEGER(32,false)); required int32 fPort; required binary data;
                  required int32 sf; required int32 frequency (DECIMAL(7,4));
                  optional group rxInfo (LIST) { repeated group list { required group element {
                    required binary gatewayId (STRING); required int32 rssi; required float snr; } } }
                }""", codec, sent, (frame, row) -> {
            row.append("time", frame.timeMs() * 1_000_000)
                    .addGroup("deviceInfo")
                    .append("devEui", frame.devEui())
                    .append("deviceName", frame.name());
            row.append("devAddr", frame.devAddr())
                    .append("fCnt", (int) frame.counter())
                    .append("fPort", frame.port())
                    .append("data", Binary.fromConstantByteArray(HexFormat.of().parseHex(frame.payloadHex())))
                    .append("sf", frame.spreadingFactor())
                    .append("frequency", (int) (frame.frequencyHz() / 100));
            Group gateways = row.addGroup("rxInfo");
            gateways.addGroup("list")
                    .addGroup("element")
                    .append("gatewayId", "far")
                    .append("rssi", frame.rssi() - 30)
                    .append("snr", -20f);
            gateways.addGroup("list")
                    .addGroup("element")
                    .append("gatewayId", "near")
                    .append("rssi", frame.rssi())
                    .append("snr", (float) frame.snr());
        });

        ReadResult read = ReadResult.of(file);

        assertThat(read.sent()).containsExactlyElementsOf(sent);
        assertThat(read.uplinks().get(0).reception().heardBy())
                .extracting(GatewayReception::gatewayId)
                .containsExactly("near", "far");
        byte[] bytes = Files.readAllBytes(file);
        assertThat(ReadResult.of(compress("gz", bytes)).sent()).containsExactlyElementsOf(sent);
        assertThatThrownBy(() -> ReadResult.of(Arrays.copyOf(bytes, bytes.length / 2)))
                .hasMessageContaining("Parquet file is cut short");
    }

    @Test
    void aDumpMayInsertItsRowsAndHoldOtherCounters() {
        ReadResult read = ReadResult.of("""
                --
                -- PostgreSQL database dump
                --
                CREATE TABLE public.device_up (
                    received_at timestamp with time zone NOT NULL,
                    dev_eui bytea NOT NULL,
                    device_name character varying(100),
                    "f_cnt" bigint,
                    data bytea,
                    rx_info jsonb
                );
                COPY public.device_error (received_at, dev_eui, f_cnt) FROM stdin;
                2024-03-12 08:00:00+00\t\\\\x00aa00bb00cc00dd\t77
                \\.
                INSERT INTO public.device_up VALUES ('2024-03-12 09:00:00+01', '\\x00aa00bb00cc00dd', 'Ana''s (pump),
                left', 1, '\\x0102', '[{"gatewayID": "g1", "rssi": -90, "loRaSNR": 5}]');
                INSERT INTO public.device_up VALUES
                \t('2024-03-12 08:10:00+00', '\\x00aa00bb00cc00dd', 'pump', 2, NULL, '[]'),
                \t('2024-03-12 08:20:00+00', '\\x00aa00bb00cc00dd', 'pump', 4, NULL, NULL);
                INSERT INTO public.notes (id, "count") VALUES (1, 5);
                """);

        assertThat(read.counters()).containsExactly(1L, 2L, 4L);
        assertThat(read.rejects()).isEmpty();
        Uplink first = read.uplinks().get(0);
        assertThat(first.device().id() + " " + first.device().name()).isEqualTo("00aa00bb00cc00dd Ana's (pump),\nleft");
        assertThat(Instant.ofEpochMilli(first.timeMs())).hasToString("2024-03-12T08:00:00Z");
        assertThat(first.payload()).containsExactly(1, 2);
        assertThat(first.reception().heardBy()).containsExactly(new GatewayReception("g1", -90, 5));
    }

    @Test
    void aContainerThatCannotBeOpenedSaysWhatToDo() {
        assertThatThrownBy(() -> ReadResult.of("PGDMP\1\16\0")).hasMessageContaining("pg_restore");
    }
}
