package org.loratwin.connectors.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Uplink;

/** Tables that a spreadsheet, a gateway or a long export has made hard to count. */
class AwkwardTablesTest {
    private static String dateOnly(long... counters) {
        return "date,device,fcnt\n"
                + LongStream.of(counters)
                        .mapToObj(counter -> "2024-03-13,a," + counter + "\n")
                        .collect(Collectors.joining());
    }

    @Test
    void equalTimesKeepTheFilesOrderWhicheverWayItRuns() {
        assertThat(ReadResult.of(dateOnly(100, 101, 102, 103, 0, 1, 2)).counters())
                .containsExactly(100L, 101L, 102L, 103L, 0L, 1L, 2L);
        assertThat(ReadResult.of(dateOnly(2, 1, 0, 103, 102, 101, 100)).counters())
                .containsExactly(100L, 101L, 102L, 103L, 0L, 1L, 2L);
    }

    @Test
    void aLateOrShuffledFrameAmongEqualTimesIsNoReboot() {
        assertThat(ReadResult.of(dateOnly(10, 11, 13, 12, 14, 15)).counters()).isSorted();
        assertThat(ReadResult.of(dateOnly(50, 3, 41, 7, 90, 22, 64, 1)).counters())
                .isSorted();
    }

    @Test
    void aRebootWithinOneMinuteKeepsItsPlace() {
        String rows =
                "2024-03-13 10:00,a,500\n2024-03-13 10:01,a,501\n2024-03-13 10:01,a,0\n2024-03-13 10:02,a,1\n2024-03-13 10:03,a,2\n";

        assertThat(ReadResult.of("time,device,fcnt\n" + rows).counters()).containsExactly(500L, 501L, 0L, 1L, 2L);
    }

    @ParameterizedTest
    @CsvSource({
        "235900, 120, 23:59:00, 00:01:20",
        "2359, 5, 23:59:00, 00:05:00",
        "235 900, 120, 23:59:00, 00:01:20",
        "235900.5, 000000.0, 23:59:00.500, 00:00:00"
    })
    void aClockMayHaveNoColonsAndNoLeadingZeros(String first, String second, String firstTime, String secondTime) {
        ReadResult read =
                ReadResult.of("Date,Time,Node,Seq\n20240313," + first + ",a,1\n20240314," + second + ",a,2\n");

        assertThat(read.times())
                .map(Instant::ofEpochMilli)
                .containsExactly(
                        Instant.parse("2024-03-13T" + firstTime + "Z"),
                        Instant.parse("2024-03-14T" + secondTime + "Z"));
    }

    @Test
    void aLongTableSortedByAnUnknownColumnIsNotTakenForOneDevice() {
        String rows = IntStream.range(0, 1000)
                .mapToObj(i -> (1710230401 + i % 500 * 600) + "," + (i < 500 ? "hall" : "yard") + ","
                        + (i < 500 ? i : 90_000 + i) + "\n")
                .collect(Collectors.joining());

        assertThatThrownBy(() -> ReadResult.of("time,where,fcnt\n" + rows))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("line 502", "'where'", "--columns device=");
    }

    @Test
    void aGatewaysTableCountsOnlySoundDataUplinks() {
        ReadResult read = ReadResult.of("""
                time,device_address,gateway,crc_status,mtype,fcnt
                1710230401,26011a2b,g,1,010,5
                1710230402,-1,g,-1,,-1
                1710230403,-1,g,1,000,-1
                1710230404,26011a2b,g,1,011,70
                1710230405,26011a2b,g,1,100,6
                """);

        assertThat(read.counters()).containsExactly(5L, 6L);
        assertThat(read.rejects()).isEmpty();
    }

    @Test
    void aTableMayHoldRawFrames() {
        ReadResult read = ReadResult.of(
                "time,phy_payload,rssi\n1710230401,40040302018002010501aabbccdd,-90\n1710230402,0001020304050607080102030405060708aaaa11223344,-90\n");

        assertThat(read.uplinks())
                .extracting(uplink -> uplink.device().id(), Uplink::counter, Uplink::port)
                .containsExactly(tuple("01020304", 258L, 5));
        assertThat(read.rejects()).isEmpty();
    }

    @Test
    void numberedColumnsAreFurtherGateways() {
        ReadResult read = ReadResult.of(
                "device,fCnt,rxInfo.0.gatewayId,rxInfo.0.rssi,rxInfo.1.gatewayId,rxInfo.1.rssi\na,1,far,-110,near,-70\n");

        assertThat(read.uplinks().get(0).reception().heardBy())
                .extracting(GatewayReception::gatewayId)
                .containsExactly("near", "far");
    }

    @Test
    void aDecodedPayloadInACellSaysNothingAboutTheFrame() {
        ReadResult read = ReadResult.of(
                "device,seq,values\na,1,\"{'type': 'status', 'fcnt': 9}\"\na,2,\"{'type': 'error', 'fcnt': 9}\"\n");

        assertThat(read.counters()).containsExactly(1L, 2L);
    }
}
