package org.loratwin.twin.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.frame.Frame;

class MlrTest {
    /** Returns the gaps of a link that stays lossy with one probability, and turns lossy with another. */
    private static GapCounts gaps(Random random, int frames, double turnsBad, double staysBad) {
        Long[] gaps = Collections.nCopies(Frame.LONGEST_GAP, 0L).toArray(Long[]::new);
        long received = 0;
        for (int sent = 0; sent < frames; sent++, received++) {
            int gap = 0;
            while (gap < gaps.length && random.nextDouble() < (gap == 0 ? turnsBad : staysBad)) {
                gap++;
            }
            if (gap > 0) {
                gaps[gap - 1]++;
            }
            sent += gap;
        }
        return new GapCounts(received, List.of(gaps));
    }

    @Test
    void countsWhatAGapLosesBeyondItsRepeats() {
        GapCounts gaps = new GapCounts(89, List.of(3L, 2L, 0L, 1L));
        assertThat(IntStream.range(0, 5).mapToDouble(r -> Mlr.counted(gaps, r).value()))
                .containsExactly(0.11, 0.05, 0.02, 0.01, 0.0);
    }

    @Test
    void givesAnUpperBoundWhereNothingWasLost() {
        Rate rate = Mlr.counted(new GapCounts(1000, List.of()), 0);
        assertThat(rate.low()).isZero();
        // No less than the rule of three gives for independent losses.
        assertThat(rate.high()).isBetween(0.003, 0.01);
        assertThat(Mlr.counted(GapCounts.NONE, 0)).isEqualTo(Rate.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.3, 0", "0.3, 0.3, 2", "0.03, 0.8, 0", "0.03, 0.8, 3"})
    void holdsTheTruthNineTimesInTenEvenInBursts(double turnsBad, double staysBad, int r) {
        double truth = turnsBad / (turnsBad + 1 - staysBad) * Math.pow(staysBad, r);
        Random random = new Random(5);
        long held = Stream.generate(() -> Mlr.counted(gaps(random, 4000, turnsBad, staysBad), r))
                .limit(400)
                .filter(rate -> rate.low() <= truth && truth <= rate.high())
                .count();
        assertThat(held / 400.0).isBetween(0.86, 0.98);
    }
}
