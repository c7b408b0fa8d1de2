package org.loratwin.benchmarks.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.loratwin.benchmarks.twin.TrialPlant.Reporting;
import org.loratwin.twin.SharedFiles;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Remedy;
import org.loratwin.twin.replay.Backtest.Trial;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.DeploymentChange;

/** What the twin must achieve, on a few of the cases that the benchmarks beside it run by the dozen. */
class FidelityTest {
    private static final List<TrialPlant> PLANTS = List.of(
            TrialPlant.of(150, 0, 0.8, 6, 1),
            TrialPlant.of(250, 0.5, 2.5, 10, 2),
            TrialPlant.of(300, 2, 1, 4, 3),
            TrialPlant.of(400, 10, 1.5, 8, 4));
    private static final Map<TrialPlant, double[]> TRUTHS = new ConcurrentHashMap<>();

    @ParameterizedTest
    @CsvSource({"0, USUAL", "3, USUAL", "0, SIGNAL_RSSI"})
    void comesWithinAFactorOfWhatAPlantReallyLoses(int recordedR, Reporting reporting) {
        List<Trial> trials = PLANTS.parallelStream()
                .flatMap(
                        plant -> PlantFidelity.trials(
                                plant, recordedR, reporting, TRUTHS.computeIfAbsent(plant, PlantFidelity::truth))
                                .stream())
                .toList();

        Score score = Score.of(trials);
        assertThat(score.worstError()).isLessThan(1.3);
        assertThat(score.held()).isGreaterThanOrEqualTo(0.75);
        assertThat(score.medianWidth()).isLessThan(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"USUAL", "COARSE"})
    void tellsFadingFromCollisionsAndFindsM(Reporting reporting) {
        List<ChannelAccuracy.Errors> all = ChannelAccuracy.PLANTS.parallelStream()
                .map(plant -> plant.apply(1))
                // Times to the second cannot show which strictly periodic sensors collide.
                .filter(plant -> reporting == Reporting.USUAL || plant.jitterSeconds() > 0)
                .map(plant -> ChannelAccuracy.errors(plant, reporting))
                .toList();

        assertThat(all).allSatisfy(errors -> {
            assertThat(errors.frameLoss()).isBetween(0.24, 0.36);
            assertThat(errors.m()).isCloseTo(0, within(0.15));
            assertThat(errors.signalDb()).isCloseTo(0, within(0.7));
            assertThat(errors.fading()).isCloseTo(0, within(0.05));
            assertThat(errors.collisions()).isCloseTo(0, within(0.05));
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"COARSE", "BARE"})
    void widensItsIntervalWhereTimesAreCoarse(Reporting reporting) {
        Score score = Score.of(PLANTS.parallelStream()
                .flatMap(plant ->
                        PlantFidelity.trials(plant, 0, reporting, TRUTHS.computeIfAbsent(plant, PlantFidelity::truth))
                                .stream())
                .toList());

        assertThat(score.held()).isGreaterThanOrEqualTo(0.75);
        assertThat(score.typicalError()).isLessThan(score.recountingError());
    }

    @Test
    void predictsEveryKindOfChange() {
        TrialPlant plant = TrialPlant.of(250, 0.5, 1.5, 7, 5);
        Calibration twin = ChangeFidelity.calibrate(plant);

        ChangeFidelity.CHANGES.parallelStream()
                .forEach(change -> assertThat(Score.of(ChangeFidelity.trials(plant, twin, change))
                                .worstError())
                        .as(change.describe())
                        .isLessThan(1.3));
    }

    @Test
    void namesAChangeThatReallyMeetsTheTarget() {
        TrialPlant plant = TrialPlant.of(220, 0, 1.5, 10, 6);

        Prediction prediction = ChangeFidelity.calibrate(plant).prediction();

        assertThat(plant.mlr(9, 4)).isGreaterThan(0.001);
        Remedy first = prediction.remedies().get(0);
        assertThat(first.targetMet()).isTrue();
        assertThat(first.change()).endsWith("s of jitter");
        double seconds = Double.parseDouble(first.change().replaceAll("[^\\d.]", ""));
        assertThat(ChangeFidelity.truth(plant, DeploymentChange.NONE.withJitter(seconds), first.r()))
                .isLessThan(0.001);
        assertThat(ChangeFidelity.truth(plant, DeploymentChange.NONE.withJitter(seconds / 3), 9))
                .isGreaterThan(0.001);
    }

    @Test
    void isNoWorseThanRecountingOnRealLinks() {
        List<Trial> trials = Stream.of(
                        "saint-eynard-a.ndjson.gz",
                        "saint-eynard-b.ndjson.gz",
                        "tour-perret.ndjson.gz",
                        "refuge-gouter.csv.gz")
                .map(name -> SharedFiles.require("recordings/" + name))
                .flatMap(file -> Backtests.trials(Backtests.read(file)).stream())
                .toList();

        Score score = Score.of(trials);
        assertThat(score.trials()).isEqualTo(12);
        assertThat(score.typicalError()).isLessThanOrEqualTo(score.recountingError());
        assertThat(score.held()).isGreaterThanOrEqualTo(0.75);
        assertThat(score.medianWidth()).isLessThanOrEqualTo(50);
    }

    /** Where the twin explains nothing it re-counts, so the two differ only by the chance of a few thin cases. */
    @ParameterizedTest
    @EnumSource(FieldLinks.class)
    void holdsOnLinksThatItCannotExplain(FieldLinks kind) {
        Score score = Score.of(Backtests.simulated(kind, kind == FieldLinks.FLEET ? 6 : 30));

        assertThat(score.typicalError()).isLessThan(1.02 * score.recountingError());
        assertThat(score.held()).isGreaterThanOrEqualTo(0.75);
        assertThat(score.medianWidth()).isLessThanOrEqualTo(50);
    }
}
