package org.loratwin.twin.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.estimate.GapCounts;
import org.loratwin.twin.evidence.CounterTimeFit;
import org.loratwin.twin.evidence.GapProfile;
import org.loratwin.twin.evidence.NarrowestBand;
import org.loratwin.twin.fit.SimulatedLosses;

class EstimatorsTest {
    @Test
    void findsTheNarrowestBand() {
        // 0.1·x + 3, half a unit above and below by turns, and one point in between.
        NarrowestBand band =
                NarrowestBand.around(new double[] {0, 10, 20, 30, 35}, new double[] {3.5, 3.5, 5.5, 5.5, 6.6}, 1);

        assertThat(band.slope()).isCloseTo(0.1, within(1e-3));
        assertThat(band.middle()).isCloseTo(3, within(0.02));
        assertThat(band.width()).isCloseTo(1, within(0.02));
    }

    @Test
    void placesAGridByItsEdgesWhereEarlyFramesAreLostMore() {
        Random random = new Random(1);
        double[] counters = IntStream.range(0, 400).asDoubleStream().toArray();
        // Delays of 0 to 1 s, whose density rises from 0.6 to 1.4: their mean is 0.567 s.
        double[] times = Arrays.stream(counters)
                .map(counter -> 60 * counter
                        + (random.nextDouble() < 0.6 ? random.nextDouble() : Math.sqrt(random.nextDouble())))
                .toArray();

        CounterTimeFit line = CounterTimeFit.fit(counters, times, 0.1).orElseThrow();

        assertThat(line.originSeconds() + 200 * line.periodSeconds()).isCloseTo(12_000.5, within(0.015));
        assertThat(line.flatWidth()).isCloseTo(1, within(0.02));
    }

    @Test
    void takesABellCurveForNoBoundedDelay() {
        Random random = new Random(1);
        double[] counters = IntStream.range(0, 400).asDoubleStream().toArray();

        CounterTimeFit line = CounterTimeFit.fit(
                        counters,
                        Arrays.stream(counters)
                                .map(counter -> 60 * counter + random.nextGaussian())
                                .toArray(),
                        0.1)
                .orElseThrow();

        assertThat(line.flatWidth()).isNaN();
    }

    @Test
    void resolvesALossTooRareToCount() {
        Random random = new Random(1);
        int frames = 400_000;
        BitSet lost = new BitSet();
        IntStream.range(0, frames).filter(frame -> random.nextDouble() < 0.2).forEach(lost::set);

        GapProfile profile = new SimulatedLosses(new BitSet[] {lost}, new BitSet[] {lost}, new int[][] {{frames}})
                .profiles()
                .get(0)
                .smoothed();

        // One run of eight is expected among these frames.
        assertThat(profile.rate(7)).isCloseTo(Math.pow(0.2, 8), withinPercentage(20));
    }

    @Test
    void rejectsAModelOnlyForAMissThatChanceCannotExplain() {
        GapProfile recorded = GapProfile.of(new GapCounts(4000, List.of(500L, 70L, 14L)));
        GapProfile fewMore = GapProfile.of(new GapCounts(40_000, List.of(5000L, 700L, 105L, 35L)));
        GapProfile manyMore = GapProfile.of(new GapCounts(40_000, List.of(5000L, 700L, 105L, 300L)));

        // No gap of four was counted. With 3.5 expected that has a chance of 3 %, and with 30 it has none.
        assertThat(MlrEstimator.Uncertainty.of(List.of(recorded), recorded, fewMore, 0, 0)
                        .misfit())
                .isZero();
        assertThat(MlrEstimator.Uncertainty.of(List.of(recorded), recorded, manyMore, 0, 0)
                        .misfit())
                .isGreaterThan(1);
    }

    @Test
    void doesNotShuffleBurstsAway() {
        int frames = 400_000;
        BitSet lost = new BitSet();
        IntStream.range(0, frames).filter(frame -> frame % 50 < 10).forEach(lost::set);

        GapProfile profile = new SimulatedLosses(new BitSet[] {lost}, new BitSet[] {lost}, new int[][] {{frames}})
                .profiles()
                .get(0)
                .smoothed();

        assertThat(profile.rate(7)).isCloseTo(3.0 / 50, withinPercentage(2));
    }
}
