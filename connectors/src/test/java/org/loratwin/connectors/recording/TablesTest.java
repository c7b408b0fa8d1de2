package org.loratwin.connectors.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.connectors.event.DateOrder;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.frame.Reject;

class TablesTest {
    private static final List<List<String>> HEADINGS = Stream.of(
                    "DevEUI|Device Name|Date Time|Sequence|DevAddr|Port|Payload|SF|Frequency (Hz)|RSSI (dBm)|SNR [dB]|Gateway",
                    "dev_eui|device_id|received_at|f_cnt|dev_addr|f_port|frm_payload|spreading_factor|freq|rssi_dbm|snr_db|gateway_eui",
                    "deviceInfo.devEui|deviceInfo.deviceName|time|fCnt|devAddr|fPort|data|txInfo.modulation.lora.spreadingFactor|txInfo.frequency|rxInfo[0].rssi|rxInfo.0.snr|deviceInfo.deviceProfileName",
                    "DEVICE EUI|DEVICE NAME|TIMESTAMP|FRAME COUNT|DEVICE ADDRESS|FPORT|PAYLOAD HEX|SPREADING FACTOR|FREQUENCY MHZ|BEST RSSI|LORA SNR|F CNT DOWN")
            .map(line -> List.of(line.split("\\|")))
            .toList();
    private static final List<String> DATES = List.of(
            "yyyy-MM-dd'T'HH:mm:ssXXX",
            "yyyy-MM-dd HH:mm:ss",
            "dd/MM/yyyy HH:mm:ss",
            "M/d/yyyy h:mm:ss a",
            "dd.MM.yy HH:mm:ss",
            "d MMM yyyy HH:mm:ss");
    private static final String PLAIN = "time,device,fcnt,rssi\n";

    private static String time(int style, SentFrame frame) {
        if (style < DATES.size()) {
            return DateTimeFormatter.ofPattern(DATES.get(style), Locale.ENGLISH)
                    .format(frame.time().atZone(ZoneOffset.UTC));
        }
        return frame.timeMs() / 1000 + "000".repeat(style - DATES.size());
    }

    private static ReadSettings settings(Map<String, String> columns, DateOrder order, ZoneId zone) {
        return new ReadSettings(null, columns, order, zone, null, System.currentTimeMillis());
    }

    private static ReadResult read(Map<String, String> columns, String table) {
        return ReadResult.of(settings(columns, null, ZoneOffset.UTC), table.getBytes(UTF_8));
    }

    private static List<String> times(ReadResult read) {
        return read.times().stream()
                .map(ms -> Instant.ofEpochMilli(ms).toString())
                .toList();
    }

    @Property(seed = "7", tries = 400)
    void anyExportGivesWhatWasSent(@ForAll long seed, @ForAll EventFilesTest.Saving saving) throws IOException {
        Random random = new Random(seed);
        List<SentFrame> sent = SentFrame.traffic(random, random.nextInt(30) == 0 ? 2000 : 5 + random.nextInt(30));
        char separator = ",;\t|".charAt(random.nextInt(4));
        char point = random.nextBoolean() ? '.' : ',';
        int dates = random.nextInt(DATES.size() + 4);
        String counters = List.of("%.0f", "%.1f", "%,.0f").get(random.nextInt(3));
        boolean hex = random.nextBoolean();
        List<List<String>> rows = sent.stream()
                .map(frame -> List.of(
                        random.nextBoolean() ? frame.devEui() : frame.devEui().toUpperCase(Locale.ROOT),
                        frame.name(),
                        time(dates, frame),
                        String.format(point == '.' ? Locale.US : Locale.GERMANY, counters, (double) frame.counter()),
                        frame.devAddr(),
                        "" + frame.port(),
                        hex
                                ? frame.payloadHex()
                                : Base64.getEncoder()
                                        .encodeToString(HexFormat.of().parseHex(frame.payloadHex())),
                        (hex ? "SF" : "") + frame.spreadingFactor(),
                        ("" + frame.frequencyHz() / 1e6).replace('.', point),
                        "" + frame.rssi(),
                        ("" + frame.snr()).replace('.', point),
                        List.of("null", "", "two\nlines", "0016c001ff10a235").get(random.nextInt(4))))
                .collect(Collectors.toList());
        Collections.shuffle(rows, random);
        rows.add(0, HEADINGS.get(random.nextInt(HEADINGS.size())));
        List<Integer> order = IntStream.range(0, 12).boxed().collect(Collectors.toList());
        Collections.shuffle(order, random);
        StringWriter text = new StringWriter()
                .append(List.of("", "Uplinks of March\n\n", "sep=;\n", "Device,all\nFrame count,12\n")
                        .get(random.nextInt(4)));
        try (CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(random.nextBoolean() ? QuoteStrategies.ALWAYS : QuoteStrategies.REQUIRED)
                .build(text)) {
            rows.forEach(row -> csv.writeRecord(order.stream().map(row::get).toList()));
            csv.writeRecord("", "", "");
        }

        ReadResult read = ReadResult.of(EventFilesTest.save(saving, text.toString()));

        assertThat(read.rejects()).isEmpty();
        assertThat(read.sent()).containsExactlyElementsOf(sent);
    }

    @Property(seed = "8", tries = 300)
    void aCutRowTakesNoOtherWithIt(@ForAll long seed, @ForAll boolean quoted) {
        Random random = new Random(seed);
        List<Long> counters = LongStream.range(1000, 1008).boxed().collect(Collectors.toList());
        List<String> rows = counters.stream()
                .map(counter -> SentFrame.frame(counter).time() + ",pump," + counter + ",-101")
                .map(row -> quoted ? '"' + row.replace(",", "\",\"") + '"' : row)
                .collect(Collectors.toList());
        int victim = random.nextInt(rows.size());
        rows.set(
                victim,
                rows.get(victim)
                        .substring(0, 1 + random.nextInt(rows.get(victim).lastIndexOf(','))));
        counters.remove(victim);

        ReadResult read = ReadResult.of(PLAIN + String.join("\n", rows));

        assertThat(read.rejectedLines()).containsExactly(victim + 2L);
        assertThat(read.counters()).isEqualTo(counters);
    }

    @Test
    void badRowsAreRejectedWithTheirReasons() {
        ReadResult read = ReadResult.of(
                PLAIN
                        + "1710230400,a,1,-90\n1710230460,a,null,-90\noops\n1710230520,,3,-90\n1710230580,a,4.5,-90\n1710230600,1.23457E+15,4,-90\n1710230640,a,5,null\n");

        assertThat(read.counters()).containsExactly(1L, 5L);
        assertThat(read.rejects())
                .extracting(Reject::line, Reject::reason)
                .containsExactly(
                        tuple(3L, "the row has no frame counter"),
                        tuple(4L, "the row has 1 cell where the header has 4"),
                        tuple(5L, "the row names no device"),
                        tuple(6L, "the frame counter '4.5' is not a whole number from 0 to 4294967295"),
                        tuple(
                                7L,
                                "a spreadsheet has rounded the device ID to '1.23457E+15'; export that column as text"));
    }

    @Test
    void saysWhichColumnsItTookAndPassesOverAGatewaysClock() {
        ReadResult read = ReadResult.of(
                "id,Timestamp,Date,gateway_id,dev_id,count,fcount\n1,576269691,2024-03-12 08:00,g,pump,7,12\n2,3911976398,2024-03-12 08:10,g,pump,7,13\n");

        assertThat(read.notes())
                .containsExactly(
                        "Columns taken: counter='fcount', device='dev_id', time='Date', gateway='gateway_id'. --columns changes them.");
    }

    @Test
    void joinsDownlinksUnitsAndTotalsAreNeitherUplinksNorRejects() {
        String header = "time,device,type,fcnt\n";

        ReadResult read = ReadResult.of(header
                + "UTC,,,-\n1710230400,a,JOIN_REQUEST,\n1710230460,a,UNCONF_DATA_UP,1\n1710230461,a,UnconfirmedDataDown,7\n"
                + header + "1710230520,a,up,2\nTotal,,,10\n");

        assertThat(read.counters()).containsExactly(1L, 2L);
        assertThat(read.rejects()).isEmpty();
    }

    @Test
    void ambiguousDatesNeedTheFlag() {
        byte[] table = (PLAIN + "03/04/2024 10:00,a,1,-90\n03/05/2024 10:00,a,2,-90\n").getBytes(UTF_8);

        assertThatThrownBy(() -> ReadResult.of(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("line 2", "'03/04/2024'", "--date-order dmy or --date-order mdy");
        assertThat(times(ReadResult.of(settings(Map.of(), DateOrder.MDY, ZoneOffset.UTC), table)))
                .containsExactly("2024-03-04T10:00:00Z", "2024-03-05T10:00:00Z");
    }

    @Test
    void theLastRowOfALongFileSettlesTheDates() {
        ReadResult read =
                ReadResult.of(PLAIN + "03/04/2024 10:00,a,1,-90\n".repeat(5000) + "03/13/2024 10:00,a,2,-90\n");

        assertThat(times(read)).startsWith("2024-03-04T10:00:00Z").endsWith("2024-03-13T10:00:00Z");
    }

    @Test
    void anotherFileSettlesTheDates(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("1.csv"), PLAIN + "12/03/2024 10:00,a,1,-90\n");
        Files.writeString(folder.resolve("2.csv"), PLAIN + "13/03/2024 10:00,a,2,-90\n");

        assertThat(times(ReadResult.of(folder))).containsExactly("2024-03-12T10:00:00Z", "2024-03-13T10:00:00Z");
    }

    @Test
    void dateAndTimeMayHaveAColumnEach() {
        assertThat(times(ReadResult.of("Date;Time;Node;Seq\n13/03/2024;10:20:30;a;1\n")))
                .containsExactly("2024-03-13T10:20:30Z");
    }

    @Test
    void anotherCodePageIsNotedAndCanBeNamed() throws IOException {
        byte[] table = (PLAIN + "1710230400,Насос,1,-90\n").getBytes("cp1251");

        assertThat(ReadResult.of(table).notes()).anyMatch(note -> note.contains("--encoding"));
        assertThat(ReadResult.of(
                                new ReadSettings(
                                        null,
                                        Map.of(),
                                        null,
                                        ZoneOffset.UTC,
                                        Charset.forName("cp1251"),
                                        Long.MAX_VALUE / 2),
                                table)
                        .uplinks()
                        .get(0)
                        .device()
                        .name())
                .isEqualTo("Насос");
    }

    @Test
    void aStrayByteOfACodePageLeavesTheUtf8AroundIt() {
        byte[] table = (PLAIN + "1710230400,Bü#é,1,-90\n").getBytes(UTF_8);
        table[PLAIN.length() + 14] = (byte) 0xE7;

        assertThat(ReadResult.of(table).uplinks().get(0).device().name()).isEqualTo("Büçé");
    }

    @Test
    void aSpreadsheetsDayNumbersAreDates() {
        assertThat(times(ReadResult.of(PLAIN + "45364.5,a,1,-90\n45365,a,2,-90\n")))
                .containsExactly("2024-03-13T12:00:00Z", "2024-03-14T00:00:00Z");
    }

    @Test
    void theHourThatComesTwiceKeepsItsOrder() {
        String rows = "2024-10-27 02:30,a,1,\n2024-10-27 02:50,a,2,\n2024-10-27 02:10,a,3,\n2024-10-27 02:30,a,4,\n";

        assertThat(times(ReadResult.of(
                        settings(Map.of(), null, ZoneId.of("Europe/Paris")), (PLAIN + rows).getBytes(UTF_8))))
                .containsExactly(
                        "2024-10-27T00:30:00Z", "2024-10-27T00:50:00Z", "2024-10-27T01:10:00Z", "2024-10-27T01:30:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-101", "\u2212101", "(101)", "101-", "-101 dBm", "-1.01E+2", "\"-101,0\"", "-１０１"})
    void spellingsOfANumberAgree(String rssi) {
        assertThat(ReadResult.of(PLAIN + "1710230400,a,1," + rssi)
                        .uplinks()
                        .get(0)
                        .reception()
                        .rssiDbm())
                .isEqualTo(-101);
    }

    @Test
    void columnsAreChosenByHeadingOrNumber() {
        String rows = "1710230400,a,5,1\n1710230460,b,6,1\n";

        assertThat(read(Map.of("device", "Who", "counter", "n"), "when,who,n,fcnt\n" + rows)
                        .counters())
                .containsExactly(5L, 6L);
        assertThat(read(Map.of("time", "1", "device", "2", "counter", "3"), rows)
                        .counters())
                .containsExactly(5L, 6L);
        assertThatThrownBy(() -> read(Map.of("counter", "m"), PLAIN + rows))
                .hasMessageContainingAll("no column 'm'", "'fcnt'");
        assertThatThrownBy(() -> read(Map.of("colour", "m"), PLAIN + rows)).hasMessageContaining("no role 'colour'");
    }

    @Test
    void aMissingColumnIsNamedWithItsFlag() {
        assertThatThrownBy(() -> ReadResult.of("time,device,rssi\n1710230400,a,-90\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--columns counter=");
        assertThatThrownBy(() -> ReadResult.of("time,who,fcnt\n1710230400,a,5\n1710230401,b,90\n1710230460,a,6\n"))
                .hasMessageContaining("--columns device=");
    }

    @Test
    void aLabelWithAnUnknownHeadingIsNotTakenForOneDevice() {
        assertThatThrownBy(() -> ReadResult.of("time,who,fcnt\n1710230400,a,1\n1710230401,b,2\n"))
                .hasMessageContaining("--columns device=");
    }

    @Test
    void aWordAfterAUsualHeadingDoesNotHideIt() {
        assertThat(ReadResult.of("Device Identifier,frame_cnt_up,Port Number\na,1,2\n")
                        .notes()
                        .get(0))
                .contains("counter='frame_cnt_up', device='Device Identifier', port='Port Number'");
    }

    @Test
    void oneDevicesLogNeedsNoDeviceOrTimeColumn() {
        assertThat(ReadResult.of("fcnt,rssi\n7,-90\n8,-91\n11,-92\n").counters())
                .containsExactly(7L, 8L, 11L);
    }

    @Test
    void aRowWithNoEuiIsKnownByItsName() {
        ReadResult read = ReadResult.of(
                "time,dev_eui,device_id,f_cnt\n1710230400,,pump,1\n1710230460,00AA00BB00CC00DD,pump,2\n1710230520,,fan,3\n");

        assertThat(read.uplinks())
                .extracting(uplink -> uplink.device().id())
                .containsExactly("00aa00bb00cc00dd", "00aa00bb00cc00dd", "fan");
    }
}
