package org.loratwin.benchmarks.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.loratwin.benchmarks.forecast.RollingOrigin.Accuracy;
import org.loratwin.benchmarks.forecast.RollingOrigin.Cut;
import org.loratwin.twin.SharedFiles;

class RollingOriginTest {

    private static void assertBeatsBothRecounts(String name, List<Cut> cuts) {
        Accuracy accuracy = Accuracy.of(cuts);
        assertThat(accuracy.error())
                .as(name)
                .isLessThan(accuracy.recentRecountError())
                .isLessThan(accuracy.recountError());
    }

    @Test
    void forecastsBeatBothRecountsOnEachRealLinkAndMostIntervalsHold() {
        List<Cut> all = new ArrayList<>();
        List<Cut> secondHalves = new ArrayList<>();
        for (String name : List.of(
                "saint-eynard-a.ndjson.gz",
                "saint-eynard-b.ndjson.gz",
                "refuge-gouter.csv.gz",
                "tour-perret.ndjson.gz")) {
            List<Cut> cuts = RollingOrigin.cuts(SharedFiles.require("recordings/" + name));
            assertBeatsBothRecounts(name, cuts);
            all.addAll(cuts);
            secondHalves.addAll(RollingOrigin.secondHalf(cuts));
        }
        assertBeatsBothRecounts("the second halves", secondHalves);

        Accuracy accuracy = Accuracy.of(all);
        assertThat(accuracy.cuts()).isGreaterThan(1_000);
        assertThat(accuracy.held()).isGreaterThanOrEqualTo(0.85);
        assertThat(accuracy.medianWidth()).isLessThanOrEqualTo(20);
    }
}
