package org.loratwin.twin.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.datalog.LogRecord;
import org.loratwin.twin.field.DecodedValue;
import org.loratwin.twin.field.Field;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.warning.Warning;
import org.loratwin.twin.works.Firmware;

class DatalogRepairTest {
    private static final String DRAGINO = "dragino-lht65n";
    private static final String MILESIGHT = "milesight-em300-th";

    private PayloadLayout layout;
    private LoggingSensor sensor;
    private RepairLoop loop;

    private void start(String model) {
        layout = PayloadLayout.preset(model, 1, 1);
        sensor = new LoggingSensor(model);
        loop = new RepairLoop(sensor, RepairLoop.policy(model, null));
    }

    private List<Double> decoded(byte[] value) {
        return Field.decode(layout.fields(), value).stream()
                .map(DecodedValue::value)
                .toList();
    }

    private static long ms(String time) {
        return Instant.parse(time).toEpochMilli();
    }

    /** The bytes are those of "Poll sensor value" and "Datalog Uplink payload" in Dragino's manual. */
    @Test
    void speaksDraginosExamples() {
        start(DRAGINO);
        assertThat(layout.datalog().request(ms("2021-01-19T04:27:03Z"), ms("2021-01-19T05:27:03Z"), 5))
                .isEqualTo(LoggingSensor.hex("3160065F9760066DA705"));
        for (int port : List.of(2, 3)) {
            assertThat(layout.datalog()
                            .read(LoggingSensor.hex("7FFF089801464160065F97 7FFF088E014B4160066009"), port)
                            .records())
                    .extracting(LogRecord::deviceTimeMs, record -> decoded(record.value()))
                    .containsExactly(
                            tuple(ms("2021-01-19T04:27:03Z"), Arrays.asList(22.0, 32.6, null, null)),
                            tuple(ms("2021-01-19T04:28:57Z"), Arrays.asList(21.9, 33.1, null, null)));
            assertThat(layout.datalog().read(new byte[11], port).logEmpty()).isTrue();
        }
        assertThat(decoded(layout.datalog()
                        .read(LoggingSensor.hex("CBA4 0ABB 025C 01 09F1 7FFF"), 2)
                        .measurement()))
                .containsExactly(27.47, 60.4, 25.45, 2.98);
    }

    /** The bytes are those of "Historical Data Enquiry" for the EM300 series, and of Milesight's decoder's example. */
    @Test
    void speaksMilesightsExamples() {
        start(MILESIGHT);
        assertThat(layout.datalog().request(1_666_937_700_000L, 1_666_943_100_000L, 60))
                .isEqualTo(LoggingSensor.hex("fd6c 64735b63 7c885b63"));
        assertThat(layout.datalog()
                        .read(LoggingSensor.hex("20ce 0d755b63 0801 57 00"), 85)
                        .records())
                .extracting(LogRecord::deviceTimeMs, record -> decoded(record.value()))
                .containsExactly(tuple(1_666_938_125_000L, Arrays.asList(26.4, 43.5, null)));
        assertThat(decoded(layout.datalog()
                        .read(LoggingSensor.hex("01755C 03673401 046865"), 85)
                        .measurement()))
                .containsExactly(30.8, 50.5, 92.0);
        assertThat(List.of("fc6c00", "fc6c01", "fc6c02"))
                .map(reply ->
                        layout.datalog().read(LoggingSensor.hex(reply), 85).logEmpty())
                .containsExactly(false, true, true);
        assertThat(List.of("01755C", "ff0bffff0101"))
                .map(frame -> layout.datalog().read(LoggingSensor.hex(frame), 85))
                .allMatch(read -> read.known() && read.measurement() == null);
    }

    @ParameterizedTest
    @CsvSource({
        DRAGINO + ", 0, 1", DRAGINO + ", 100, 1", DRAGINO + ", -400, 1", DRAGINO + ", 650, 1", DRAGINO + ", 0, 1.001",
        MILESIGHT + ", 0, 1", MILESIGHT + ", -100, 1", MILESIGHT + ", 400, 1", MILESIGHT + ", -650, 1",
                MILESIGHT + ", 0, 0.999"
    })
    void fillsGapsFromTheLogThoughTheClockIsOffOrDrifts(String model, long offsetSeconds, double rate) {
        start(model);
        sensor.clockOffsetSeconds = offsetSeconds;
        sensor.clockRate = rate;
        loop.run(20);
        loop.outage(72);
        loop.uplinkLoss = 0.05;
        loop.downlinkLoss = 0.1;
        loop.run(600);
        loop.uplinkLoss = 0;
        loop.run(900);

        Map<Measurement, Long> numbers = loop.measurements.stream()
                .collect(Collectors.toMap(
                        measurement -> measurement,
                        measurement ->
                                Math.round(10 * decoded(measurement.value()).get(0))));
        assertThat(numbers.values().stream().sorted())
                .isEqualTo(LongStream.range(0, loop.periods).boxed().toList());
        numbers.forEach((measurement, number) ->
                assertThat(measurement.timeMs()).isCloseTo(RepairLoop.timeMs(number), within(30_000L)));
        assertThat(loop.status().completeness()).isEqualTo(new Completeness(loop.periods, 0, 0));
        assertThat(loop.status().periodMs()).isCloseTo(300_000, within(100.0));
        assertThat(loop.status().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        DRAGINO + ", -1700000000, log-empty",
        MILESIGHT + ", -1700000000, log-empty",
        DRAGINO + ", 3600, log-clock-off",
        MILESIGHT + ", -3600, log-clock-off"
    })
    void warnsAndStoresNothingWhereTheClockIsUnsetOrFarOff(String model, long offsetSeconds, String code) {
        start(model);
        sensor.clockOffsetSeconds = offsetSeconds;
        loop.run(40);
        loop.outage(20);
        loop.run(1000);
        assertThat(loop.status().warnings()).extracting(Warning::code).containsExactly(code);
        assertThat(loop.status().completeness()).isEqualTo(new Completeness(1040, 0, 20));
        assertThat(loop.downlinks).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"00000e10", "7f000000"})
    void reportsARecordFrom1970OrTheFuture(String time) {
        start(DRAGINO);
        loop.run(20);
        loop.outage(3);
        loop.run(1);
        loop.send(
                new Firmware.Message(3, LoggingSensor.hex("7FFF0898014641" + time)),
                RepairLoop.timeMs(loop.periods) - 1000);
        assertThat(loop.measurements).hasSize(21);
        assertThat(loop.status().warnings()).extracting(Warning::code).containsExactly("log-time-impossible");
    }
}
