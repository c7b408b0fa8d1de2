package org.loratwin.app.sink;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.loratwin.app.config.Configuration;
import org.loratwin.connectors.client.Sink;
import org.loratwin.connectors.export.DecodedMeasurement;
import org.loratwin.twin.field.DecodedValue;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.Via;

/** Sinks as a configuration makes them, and measurements to send them. */
final class SinkFixtures {
    /** 2024-03-12T08:00:00.123Z. */
    static final long TIME_MS = 1_710_230_400_123L;

    static final Device PUMP = new Device("00aa00bb00cc00dd", "Pump 3", "7", "Boiler house");

    /** Names that mean something in SQL, line protocol, JSON or a topic, and that every sink can hold as they are. */
    static final List<String> ODD_NAMES = List.of(
            "a b,c=d", "O'Brien\"); DROP TABLE x; --", "back\\slash", "{1,2}", "NULL", "#/+$%", "Kühlraum ❄ 😀");

    /** Two measurements of one millisecond, and two of one number, of which one is a day late. */
    static final List<DecodedMeasurement> ALIKE = List.of(
            reading(8, TIME_MS, Via.REPEAT, null),
            reading(9, TIME_MS, Via.DIRECT, 21.5),
            reading(2, TIME_MS - 86_400_000, Via.REPAIR, -0.1),
            reading(2, TIME_MS + 1, Via.CODE, 1e-7));

    private SinkFixtures() {}

    static SinkSettings settings(Path folder, String keys) throws IOException {
        Path file = Files.writeString(folder.resolve("sinks.yaml"), "sinks: {out: {" + keys + "}}");
        return Configuration.read(file, Map.of("PASSWORD", LocalServer.PASSWORD, "WRONG", "wrong-horse"))
                .sinks()
                .get(0);
    }

    static Sink<DecodedMeasurement> sink(Path folder, String keys) throws IOException {
        return settings(folder, keys).factory().apply(null);
    }

    static DecodedMeasurement reading(long number, long timeMs, Via via, Double temperature) {
        return new DecodedMeasurement(
                PUMP,
                new Measurement(number, timeMs, new byte[] {0, -41}, via),
                List.of(new DecodedValue("temperature", temperature, "°C")));
    }

    /** Returns a measurement whose device, site and only field all have this name. */
    static DecodedMeasurement named(String name, long number) {
        return new DecodedMeasurement(
                new Device(name, name, name, name),
                new Measurement(number, TIME_MS, null, Via.DIRECT),
                List.of(new DecodedValue(name, 1.5, "")));
    }
}
