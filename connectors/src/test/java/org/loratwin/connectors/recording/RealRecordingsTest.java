package org.loratwin.connectors.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.SharedFiles;
import org.loratwin.twin.frame.Uplink;

class RealRecordingsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "saint-eynard-a.ndjson.gz",
                "saint-eynard-b.ndjson.gz",
                "tour-perret.ndjson.gz",
                "refuge-gouter.csv.gz"
            })
    void givesTheExpectedTotals(String name) throws IOException {
        JsonNode expected = new ObjectMapper()
                .readTree(SharedFiles.require("recordings/expected.json").toFile())
                .get(name);
        ReadResult read = ReadResult.of(SharedFiles.require("recordings/" + name));

        long received = 0;
        long sessions = 0;
        long frames = 0;
        Uplink last = null;
        for (Uplink uplink : read.uplinks()) {
            if (last == null
                    || uplink.counter() < last.counter()
                    || !Objects.equals(uplink.devAddr(), last.devAddr())) {
                sessions++;
                received++;
                frames++;
            } else if (uplink.counter() > last.counter()) {
                received++;
                frames += uplink.counter() - last.counter();
            }
            last = uplink;
        }
        assertThat(read.rejects()).isEmpty();
        assertThat(List.of(received, read.uplinks().size() - received, sessions, frames))
                .isEqualTo(Stream.of("received", "duplicates", "sessions", "expected")
                        .map(key -> expected.get(key).asLong())
                        .toList());
        assertThat(read.uplinks())
                .allMatch(uplink -> uplink.reception().modulation() != null
                        && uplink.reception().rssiDbm() != null);
    }

    @Test
    void readsHexPayloadsAsHex() {
        Uplink first = ReadResult.of(SharedFiles.require("recordings/saint-eynard-a.ndjson.gz"))
                .uplinks()
                .get(0);
        assertThat(first.payload()).hasSize(41).startsWith(0x50, 0x27);
    }
}
