package org.loratwin.connectors.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.field.DecodedValue;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.Via;

class MeasurementCsvTest {
    private static DecodedMeasurement of(
            String id, String name, long number, long timeMs, Via via, DecodedValue... values) {
        return new DecodedMeasurement(
                new Device(id, name, "s", "s"),
                new Measurement(number, timeMs, new byte[] {1, -1}, via),
                List.of(values));
    }

    private static List<String> lines(int rowsInMemory, List<DecodedMeasurement> measurements) throws IOException {
        StringWriter out = new StringWriter();
        try (MeasurementCsv csv = new MeasurementCsv(rowsInMemory)) {
            measurements.forEach(csv::add);
            csv.write(out);
        }
        return out.toString().lines().toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 100})
    void aMixedNetworkGetsAColumnForEachFieldAndItsNamesStayText(int rowsInMemory) throws IOException {
        List<DecodedMeasurement> measurements = List.of(
                of(
                        "b",
                        "=1+1",
                        5,
                        2000,
                        Via.DIRECT,
                        new DecodedValue("@level", 1e-7, ""),
                        new DecodedValue("t", -3.0, "")),
                of("c", "raw", 1, 1500, Via.DIRECT),
                of("a", "Pump, \"old\"", 2, 2000, Via.CODE, new DecodedValue("t", null, "°C")),
                of("a", "Pump, \"old\"", 1, 1000, Via.REPAIR, new DecodedValue("t", 21.5, "°C")));

        assertThat(lines(rowsInMemory, measurements))
                .containsExactly(
                        "time,device,name,via,t,'@level,payload_hex",
                        "1970-01-01T00:00:01.000Z,a,\"Pump, \"\"old\"\"\",repair,21.5,,",
                        "1970-01-01T00:00:01.500Z,c,raw,direct,,,01ff",
                        "1970-01-01T00:00:02.000Z,a,\"Pump, \"\"old\"\"\",code,,,",
                        "1970-01-01T00:00:02.000Z,b,'=1+1,direct,-3,0.0000001,");
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 250, 1000})
    void rowsComeInTimeOrderHoweverFewFitInMemory(int rowsInMemory) throws IOException {
        List<DecodedMeasurement> shuffled = new ArrayList<>(IntStream.range(0, 1000)
                .mapToObj(i -> of("a", "a", i, i / 2, Via.DIRECT, new DecodedValue("i", (double) i, "")))
                .toList());
        Collections.shuffle(shuffled, new Random(1));

        assertThat(lines(rowsInMemory, shuffled).stream()
                        .skip(1)
                        .map(line -> Integer.valueOf(line.replaceFirst(".*,", ""))))
                .containsExactlyElementsOf(IntStream.range(0, 1000).boxed().toList());
    }
}
