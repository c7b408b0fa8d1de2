package org.loratwin.topology.task;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InputRateMeterTest {
    private final InputRateMeter meter = new InputRateMeter();
    private long nowMs;

    @Test
    void aLongCommitDoesNotEndAHeavyLoad() {
        assertThat(heavyAfter(10_000, 500)).isTrue();
        assertThat(heavyAfter(10_000, 3500)).isTrue();
    }

    @Test
    void aHeavyLoadEndsWithItsRecords() {
        assertThat(heavyAfter(10_000, 500)).isTrue();
        assertThat(heavyAfter(1000, 500)).isFalse();
    }

    @Test
    void aLightLoadStaysLightOverALongSpan() {
        assertThat(heavyAfter(10_000, 5000)).isFalse();
    }

    @Test
    void givesTheRateOfTheLatestSpanThatIsLongEnoughToTell() {
        heavyAfter(1000, 500);
        assertThat(meter.perSecond(nowMs)).isEqualTo(2000);

        heavyAfter(100, 100);
        assertThat(meter.perSecond(nowMs)).isEqualTo(2000);
        assertThat(meter.perSecond(nowMs + 900)).isEqualTo(100);
    }

    private boolean heavyAfter(int records, long spanMs) {
        for (int i = 0; i < records; i++) {
            meter.count();
        }
        nowMs += spanMs;
        return meter.heavy(nowMs);
    }
}
