package org.loratwin.twin.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Transmitter;
import org.loratwin.twin.simulator.PlantDesign;

class AllocationTest {
    private static final FramePlan PAPER = PlantDesign.PAPER.plan();

    /** At SF10, up to 4 bytes last 206.8 ms, up to 9 last 247.8 ms, and up to 14 last 288.8 ms. */
    @ParameterizedTest
    @CsvSource({
        "10, 270, 0.01, 255, Infinity, 9, DELAY",
        "10, 269, 0.01, 255, Infinity, 8, DELAY",
        "5, 270, 0.01, 255, Infinity, 5, MEMORY",
        "99, 9999, 0.01, 255, Infinity, 13, DUTY_CYCLE",
        "99, 9999, 1, 11, Infinity, 10, PAYLOAD_SIZE",
        "99, 9999, 1, 255, 247.808, 8, DWELL_TIME",
        "0, 270, 0.01, 255, Infinity, 0, MEMORY"
    })
    void rMaxNamesTheLimitThatBindsIt(
            int memory, double delay, double duty, int bytes, double dwellMs, int rMax, Limit limit) {
        FramePlan plan = new FramePlan(
                PAPER.modulation(),
                PAPER.format(),
                30,
                new Limits(memory, delay, duty, bytes, dwellMs),
                Transmitter.DEFAULT);

        assertThat(plan.rMax()).isEqualTo(rMax);
        assertThat(plan.bindingLimit()).isEqualTo(limit);
    }

    /** Under the dwell limit SF10, SF9 and SF8 carry 11, 53 and 125 bytes. */
    @ParameterizedTest
    @CsvSource({"10, 1, 11, 10, 7", "9, 10, 53, 4, 4", "8, 25, 125, 4, 3"})
    void keepsRoomForMacCommands(int spreadingFactor, int measurementBytes, int room, int rMax, int withRoom) {
        FramePlan plan = new FramePlan(
                Modulation.of(spreadingFactor),
                FrameFormat.plain(13, measurementBytes),
                600,
                new Limits(99, 1e9, 1, 222, 400),
                Transmitter.DEFAULT);

        assertThat(plan.roomBytes()).isEqualTo(room);
        assertThat(plan.rMax()).isEqualTo(rMax);
        assertThat(plan.rMaxWithMacRoom()).isEqualTo(withRoom);
        assertThat(Allocation.choose(plan, r -> r < withRoom ? 1 : 0, 0.5).rTilde())
                .isEqualTo(withRoom);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 3", "0.0625, 3, 3", "0.06, 4, 8", "0.002, 8, 8", "0.001, 9, 9"})
    void rStarIsTheLeastThatMeetsTheTargetAndRTildeFillsItsFrame(double target, int rStar, int rTilde) {
        assertThat(Allocation.choose(PAPER, r -> Math.pow(0.5, r + 1), target))
                .isEqualTo(new Allocation(9, Limit.DELAY, rStar, rTilde, true));
    }

    @Test
    void withTheTargetOutOfReachTheBestRIsTaken() {
        assertThat(Allocation.choose(PAPER, r -> 0.1 + Math.abs(r - 6), 0.01))
                .isEqualTo(new Allocation(9, Limit.DELAY, 6, 8, false));
    }
}
