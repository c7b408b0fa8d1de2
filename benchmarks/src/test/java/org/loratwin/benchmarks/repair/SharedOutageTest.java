package org.loratwin.benchmarks.repair;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SharedOutageTest {
    private static final long SEED = 101;

    @Test
    void twoHundredSensorsCatchUpInTwoDaysAndHardlyDisturbEachOther() {
        SharedOutage.Result without = SharedOutage.run(SEED, 0.9, false);
        SharedOutage.Result with = SharedOutage.run(SEED, 0.9, true);
        assertThat(without.completeness()).isLessThan(0.7);
        assertThat(with.completeness()).isGreaterThanOrEqualTo(0.999);
        assertThat(with.regularLoss()).isLessThanOrEqualTo(1.1 * without.regularLoss());
    }
}
