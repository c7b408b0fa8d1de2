package org.loratwin.connectors.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-14T15:04:05Z",
                "2024-03-14 15:04:05",
                "2024-03-14t16:04:05+01:00",
                "2024-03-14 16:04:05+0100",
                "2024-03-14 15:04:05+00",
                "2024-03-14 15:04:05 UTC",
                "2024-03-14 15:04:05 +0000 UTC",
                "2024-03-14 10:04:05.000000-05:00",
                "2024/03/14 15:04:05",
                "14/03/2024 15:04:05",
                "14.03.2024, 15:04:05",
                "14-03-24 15:04:05",
                "14 Mar 2024 15:04:05",
                "14-MAR-2024 03:04:05 PM",
                "March 14, 2024 3:04:05 pm",
                "Mar 14, 2024 @ 15:04:05.000",
                "March 14th 2024, 15:04:05",
                "Thu, 14 Mar 2024 15:04:05 GMT",
                "Thu Mar 14 16:04:05 CET 2024",
                "Thu Mar 14 2024 16:04:05 GMT+0100 (Central European Standard Time)",
                "14 mars 2024 15:04:05",
                "20240314T150405Z",
                "20240314150405",
                "1710428645",
                "1710428645.0",
                "1710428645000",
                "1710428645000000",
                "1710428645000000000",
                "1.710428645e9",
                "2024年3月14日 15:04:05"
            })
    void spellingsOfOneInstantAgree(String text) {
        assertThat(Instant.ofEpochMilli(Dates.parse(text, DateOrder.DMY, ZoneOffset.UTC)))
                .isEqualTo("2024-03-14T15:04:05Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "soon", "31/02/2024", "2024-13-01T00:00:00Z", "15:04:05", "2024-03-14 25:00:00"})
    void nonsenseIsNoTime(String text) {
        assertThat(Dates.parse(text, DateOrder.DMY, ZoneOffset.UTC)).isEqualTo(Times.NONE);
    }

    @Property(seed = "2")
    void rfc3339AgreesWithTheJdk(
            @ForAll @LongRange(min = 0, max = 4_000_000_000L) long seconds,
            @ForAll @IntRange(max = 999_999_999) int nanos,
            @ForAll @IntRange(min = -48, max = 56) int quarters) {
        OffsetDateTime time = Instant.ofEpochSecond(seconds, nanos).atOffset(ZoneOffset.ofTotalSeconds(900 * quarters));
        byte[] text = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time).getBytes(UTF_8);

        assertThat(Times.ofIso(text, 0, text.length)).isEqualTo(time.toInstant().toEpochMilli());
    }
}
