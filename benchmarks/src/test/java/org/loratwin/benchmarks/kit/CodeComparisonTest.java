package org.loratwin.benchmarks.kit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.SharedFiles;
import org.loratwin.twin.allocation.Scheme;

class CodeComparisonTest {
    /** The bounds for r = 1 to 3 were worked out elsewhere, by bipartite matching. */
    @ParameterizedTest
    @CsvSource({
        "saint-eynard-a.ndjson.gz, 1132, 148, 62",
        "tour-perret.ndjson.gz, 31, 31, 31",
        "saint-eynard-b.ndjson.gz, 10252, 7725, 5910",
        "refuge-gouter.csv.gz, 20246, 15917, 12051"
    })
    void theDecoderComesCloseToTheBoundOnRealLosses(String name, long one, long two, long three) {
        LossTrace trace = LossTrace.of(SharedFiles.require("recordings/" + name));
        long[] bounds = {one, two, three};
        for (int r = 1; r <= 3; r++) {
            long bound = bounds[r - 1];
            assertThat(CodeComparison.bound(trace, r)).isEqualTo(bound);
            assertThat(CodeComparison.decode(trace, Scheme.CODED, r).lost())
                    .isBetween(bound - 10, bound + Math.max(10, bound / 10));
        }
    }

    /** DaRe's authors report 99 % recovered at r = 1 with up to 40 % loss; nothing recovers that at 60 %. */
    @Test
    void theXorCodeRecoversNearlyAllWellWithinItsCapacity() {
        assertThat(XorCode.lost(LossTrace.independent(10_000, 0.3, 1), 1)).isLessThan(100);
        assertThat(XorCode.lost(LossTrace.independent(10_000, 0.6, 1), 1)).isGreaterThan(2000);
    }
}
