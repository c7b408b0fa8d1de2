package org.loratwin.twin.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.estimate.Rate;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;

class LinkForecastTest {

    /** Returns the forecast of a device that changes its spreading factor every 70 frames. */
    private static List<Rate> forecast(int frames, IntToDoubleFunction loss) {
        Monitor monitor = new Monitor((id, name) -> Policy.forTarget(0.01), null, Monitor.Listener.NONE);
        Random random = new Random(5);
        for (int counter = 0; counter < frames; counter++) {
            if (random.nextDouble() >= loss.applyAsDouble(counter)) {
                monitor.accept(new Uplink(
                        Uplinks.DEVICE,
                        Uplinks.timeMs(600.0 * counter),
                        counter,
                        null,
                        null,
                        1,
                        new byte[] {1},
                        Uplinks.heard(7 + counter / 70 % 3),
                        null));
            }
        }
        return monitor.devices().get(0).forecast().rates();
    }

    @Test
    void holdsTheLossOfASteadyLinkAtEveryR() {
        List<Rate> rates = forecast(5_000, counter -> 0.4);
        assertThat(rates.get(0).value()).isCloseTo(0.4, withinPercentage(25));
        for (int r = 0; r <= 4; r++) {
            assertThat(Math.pow(0.4, r + 1))
                    .as("r = " + r)
                    .isBetween(rates.get(r).low(), rates.get(r).high());
        }
    }

    @Test
    void followsALinkThatHasChanged() {
        assertThat(forecast(5_400, counter -> counter < 5_000 ? 0.02 : 0.3)
                        .get(0)
                        .value())
                .isBetween(0.2, 0.4);
        assertThat(forecast(5_600, counter -> counter < 5_000 ? 0.3 : 0.02)
                        .get(0)
                        .value())
                .isLessThan(0.05);
    }

    @Test
    void givesALinkThatHasDriftedAWiderInterval() {
        Rate steady = forecast(6_000, counter -> 0.3).get(0);
        Rate drifting = forecast(6_000, counter -> counter > 5_400 ? 0.3 : counter / 400 % 2 == 0 ? 0.1 : 0.5)
                .get(0);
        assertThat(drifting.high() / drifting.low()).isGreaterThan(2 * steady.high() / steady.low());
    }

    @Test
    void leavesOutagesAsideAndKnowsNothingFromOneFrame() {
        assertThat(forecast(2_100, counter -> counter >= 1_900 && counter < 2_000 ? 1 : 0)
                        .get(0)
                        .value())
                .isLessThan(0.001);
        assertThat(forecast(1, counter -> 0)).hasSize(10).containsOnly(Rate.UNKNOWN);
    }
}
