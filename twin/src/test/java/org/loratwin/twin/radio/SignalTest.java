package org.loratwin.twin.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SignalTest {
    @Test
    void signalAndNoiseAddUpToTheRssiAtUsualAndOtherSnrs() {
        for (int hundredths = -4500; hundredths <= 4500; hundredths++) {
            float snrDb = hundredths / 100f;
            double signalMw = Math.pow(10, Signal.powerDbm(-100, snrDb) / 10);

            assertThat(signalMw + signalMw / Math.pow(10, snrDb / 10.0)).isCloseTo(1e-10, within(1e-20));
        }
    }
}
