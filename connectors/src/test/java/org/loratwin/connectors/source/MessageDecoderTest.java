package org.loratwin.connectors.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policies;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.radio.Transmitter;

class MessageDecoderTest {
    private static final long ARRIVAL_MS = SentFrame.START_MS + 3_600_000;

    private static Uplink decode(Policies policies, String event) {
        return new MessageDecoder(policies, ServerFormats.BUILT_IN)
                .decode("test", event.getBytes(UTF_8), null, ARRIVAL_MS, up -> null)
                .uplinks()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(longs = {315_964_800_000L, 1_710_234_030_000L, 4_000_000_000_000L})
    void aTimeIn1980OrAheadGivesWayToTheArrival(long timeMs) {
        assertThat(decode(
                                (id, name) -> Policy.forTarget(0.1),
                                SentFrame.frame(1).at(timeMs).chirpStackV3Legacy())
                        .timeMs())
                .isEqualTo(ARRIVAL_MS);
    }

    @Test
    void aSitesRegionSaysWhatADataRateMeans() {
        FrameSettings american = new FrameSettings(
                PayloadLayout.OPAQUE,
                Region.US915,
                0,
                null,
                13,
                9,
                Double.POSITIVE_INFINITY,
                null,
                Transmitter.DEFAULT);
        Policy usual = Policy.forTarget(0.1);

        Uplink uplink = decode(
                (id, name) -> name.equals("Plant") ? usual.withFrameSettings(american) : usual,
                SentFrame.frame(1).chirpStackV3Legacy());

        // DR3 is SF9 in Europe.
        assertThat(uplink.reception().modulation().spreadingFactor()).isEqualTo(7);
        assertThat(uplink.timeMs()).isEqualTo(SentFrame.frame(1).timeMs());
    }
}
