package org.loratwin.benchmarks.twin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GatewayFidelityTest {
    @Test
    void comesWithinAFactorOnTwoApplicationsUnderThreeGateways() {
        assertThat(Score.of(new GatewayFidelity(1).trials(GatewayFidelity.Case.TWO_APPLICATIONS))
                        .worstError())
                .isLessThan(1.3);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"WITHOUT_A_GATEWAY", "WITHOUT_A_CHANNEL", "DOWNLINKS"})
    void predictsAChangeToTheAir(GatewayFidelity.Case asked) {
        assertThat(Score.of(new GatewayFidelity(2).trials(asked)).worstError()).isLessThan(1.3);
    }

    @Tag("slow")
    @Test
    void comesWithinAFactorOnTheWorks() {
        assertThat(Score.of(WorksFidelity.trials(WorksFidelity.CASES.get(0), 1)).worstError())
                .isLessThan(1.3);
    }
}
