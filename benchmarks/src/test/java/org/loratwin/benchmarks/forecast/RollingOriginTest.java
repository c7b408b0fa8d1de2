package org.loratwin.benchmarks.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.loratwin.benchmarks.forecast.RollingOrigin.Accuracy;
import org.loratwin.benchmarks.forecast.RollingOrigin.Cut;
import org.loratwin.twin.SharedFiles;

class RollingOriginTest {

    @Test
    void forecastsBeatBothRecountsOnRealLinksThatTheyWereNotTunedOn() {
        List<Cut> cuts = new ArrayList<>();
        for (String name : List.of("saint-eynard-b.ndjson.gz", "tour-perret.ndjson.gz")) {
            cuts.addAll(RollingOrigin.cuts(SharedFiles.require("recordings/" + name)));
        }
        Accuracy accuracy = Accuracy.of(cuts);

        assertThat(accuracy.cuts()).isGreaterThan(500);
        assertThat(accuracy.error()).isLessThan(accuracy.recentRecountError()).isLessThan(accuracy.recountError());
        assertThat(accuracy.held()).isGreaterThanOrEqualTo(0.85);
        assertThat(accuracy.medianWidth()).isLessThanOrEqualTo(20);
    }
}
