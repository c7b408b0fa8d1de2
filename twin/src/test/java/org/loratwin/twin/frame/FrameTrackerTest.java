package org.loratwin.twin.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.Uplinks;

/** The rows of the counting table in docs/inputs.md. */
class FrameTrackerTest {
    private FrameTracker frameTracker = new FrameTracker(FrameTracker.State.EMPTY);
    private BlindTime blind = BlindTime.NONE;

    /** The frame tracker is stored and loaded between frames, as a topology may do. */
    private void count(Uplink uplink) {
        frameTracker = new FrameTracker(frameTracker.state());
        frameTracker.count(uplink, blind, (dated, counted) -> {});
    }

    private void at(long counter, double seconds) {
        count(Uplinks.of(counter, seconds));
    }

    private void tenMinutesApart(long... counters) {
        for (int i = 0; i < counters.length; i++) {
            at(counters[i], 600 * i);
        }
    }

    private void join(long counter, double seconds, String devAddr, String key) {
        count(new Uplink(Uplinks.DEVICE, Uplinks.timeMs(seconds), counter, devAddr, key, 1, null, Uplinks.SF7, null));
    }

    private void expect(long received, long expected, long sessions, long duplicates, long stale) {
        FrameCounts counts = frameTracker.counts();
        assertThat(List.of(
                        counts.received(), counts.expected(), counts.sessions(), counts.duplicates(), counts.stale()))
                .containsExactly(received, expected, sessions, duplicates, stale);
    }

    @Test
    void expectsNothingBeforeTheFirstFrame() {
        tenMinutesApart(1, 2, 5);
        expect(3, 5, 1, 0, 0);
        assertThat(frameTracker.counts().lostMeasurements()).containsExactly(2L, 1L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3600, 30 * 86_400})
    void takesARepeatedCounterForADuplicateHoweverLate(int lateSeconds) {
        at(103, 0);
        at(104, 600);
        at(104, 600 + lateSeconds);
        at(105, 1200 + lateSeconds);
        expect(3, 3, 1, 1, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {-600, 0, 60})
    void mendsAGapWithALateFrame(int secondsAfterFrame4) {
        at(1, 0);
        at(2, 600);
        at(4, 1800);
        at(3, 1800 + secondsAfterFrame4);
        at(5, 2400);
        expect(5, 5, 1, 0, 0);
        assertThat(frameTracker.counts().lostMeasurements()).containsOnly(0L);
    }

    @ParameterizedTest
    @CsvSource({"16, 60, 1", "17, 60, 2", "16, 61, 2"})
    void tellsALateFrameFromARebootAtSixteenFramesAndAMinute(int stepBack, int lateSeconds, long sessions) {
        at(1, 0);
        at(40, 600);
        at(40 - stepBack, 600 + lateSeconds);
        assertThat(frameTracker.counts().sessions()).isEqualTo(sessions);
    }

    @Test
    void takesAnyOtherStepBackForAReboot() {
        tenMinutesApart(99, 100, 2, 3, 4);
        expect(5, 5, 2, 0, 0);
    }

    @Test
    void startsASessionWithANewAddressOrKeyWhateverTheCounter() {
        join(10, 0, "aa", "k1");
        join(20, 600, "bb", "k1");
        join(20, 1200, "bb", "k2");
        join(21, 1800, null, null);
        expect(4, 4, 3, 0, 0);
    }

    @Test
    void followsASixteenBitCounterRound() {
        tenMinutesApart(65_534, 65_535, 0, 1);
        expect(4, 4, 1, 0, 0);
    }

    @Test
    void countsWhatIsLostAcrossAWrap() {
        at(65_533, 0);
        at(65_534, 600);
        at(2, 3000);
        expect(3, 6, 1, 0, 0);
    }

    @Test
    void letsNoFrameOfAnEarlierLapMendAGap() {
        at(1, 0);
        at(65_535, 65_534);
        at(0, 65_535);
        at(2, 65_700);
        at(1, 0);
        expect(4, 65_538, 1, 0, 1);
    }

    @Test
    void takesAWrapOutOfStepWithThePeriodForAReboot() {
        at(60_000, 0);
        at(60_001, 600);
        at(0, 1200);
        expect(3, 3, 2, 0, 0);
    }

    @Test
    void followsAThirtyTwoBitCounterPastSixteenBits() {
        tenMinutesApart(65_535, 65_536);
        expect(2, 2, 1, 0, 0);
    }

    @Test
    void countsAnOutageAsLostInTheSameSession() {
        tenMinutesApart(50, 2211);
        expect(2, 2162, 1, 0, 0);
        assertThat(frameTracker.counts().lostMeasurements())
                .startsWith(2160L, 2159L)
                .endsWith(2151L);
    }

    @Test
    void countsTheLargestGap() {
        tenMinutesApart(0, 0xFFFF_FFFFL);
        expect(2, 1L << 32, 1, 0, 0);
    }

    @Test
    void countsAMacOnlyFrame() {
        at(10, 0);
        count(Uplinks.of(Uplinks.DEVICE, 11, 300, new byte[0]));
        at(12, 600);
        expect(3, 3, 1, 0, 0);
    }

    @Test
    void mendsAnEarlierSessionWithItsOldFrames() {
        join(1, 0, "aa", "k1");
        join(4, 1800, "aa", "k1");
        join(0, 4000, "bb", "k2");
        join(2, 600, "aa", "k1");
        join(5, 2400, "aa", "k1");
        join(2, 600, "aa", "k1");
        join(3, 1200, "cc", "k0");
        expect(5, 6, 2, 0, 2);
    }

    @ParameterizedTest
    @CsvSource({"600, 20, 600", "20, 15, 20", "2, 1, 2", "600, 5, 3"})
    void takesAStepBackForARebootOnceTheCountersRiseAgain(int period, int pause, int newPeriod) {
        for (int counter = 0; counter <= 12; counter++) {
            join(counter, counter * period, null, null);
        }
        for (int counter = 0; counter < 20; counter++) {
            join(counter, 12 * period + pause + counter * newPeriod, null, null);
        }
        expect(33, 33, 2, 0, 0);
    }

    @Test
    void takesARushOfOldFramesForCopies() {
        for (int counter = 0; counter <= 12; counter++) {
            join(counter, counter * 600, null, null);
        }
        for (int counter = 0; counter <= 12; counter++) {
            join(counter, 7210 + counter * 0.01, null, null);
        }
        join(13, 7800, null, null);
        expect(14, 14, 1, 13, 0);
    }

    @Test
    void setsTheFramesOfBlindTimeApartUntilTheyCome() {
        blind = (fromMs, toMs) ->
                Math.max(0, Math.min(toMs, Uplinks.timeMs(2700)) - Math.max(fromMs, Uplinks.timeMs(900)));
        at(0, 0);
        at(1, 600);
        at(7, 4200);
        expect(3, 5, 1, 0, 0);
        assertThat(frameTracker.counts().blind()).isEqualTo(3);
        at(2, 1200);
        expect(4, 6, 1, 0, 0);
        assertThat(frameTracker.counts().blind()).isEqualTo(2);
    }

    @Test
    void takesAFrameTooFarBackToMendForStale() {
        at(0, 0);
        at(5000, 5000);
        at(1, 1);
        expect(2, 5001, 1, 0, 1);
    }
}
