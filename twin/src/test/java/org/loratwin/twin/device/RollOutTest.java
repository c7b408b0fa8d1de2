package org.loratwin.twin.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.DeviceOutput;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Uplink;

class RollOutTest {
    private static final CellId CELL = new CellId(Uplinks.DEVICE.siteId(), 7);
    private static final Policy ACTING =
            LossyPlant.policy(0.01).withDownlinkPolicy(new DownlinkPolicy(true, 3, 5, 2, Duration.ofMinutes(10)));

    private final TrackedDevice device = new TrackedDevice(TrackedDevice.State.of(Uplinks.DEVICE));
    private long counter;
    private double seconds;

    @BeforeEach
    void decide() {
        frames(1, 0);
        device.assign(new Assignment(Uplinks.DEVICE.id(), CELL, "first", 3, Scheme.REPEAT));
    }

    private void hear(int r, boolean realTime) {
        seconds += 3600;
        device.accept(
                Uplinks.of(Uplinks.DEVICE, counter++, seconds, new byte[LossyPlant.BYTES * (r + 1)]),
                realTime,
                ACTING,
                new DeviceOutput());
    }

    /** Sends hourly frames, and returns the hours at which a downlink followed. */
    private List<Long> frames(int count, int r) {
        List<Long> hours = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            hear(r, true);
            if (take(ACTING, 1, true) != null) {
                hours.add(Math.round(seconds / 3600));
            }
        }
        return hours;
    }

    private Downlink take(Policy policy, double laterSeconds, boolean paceAllows) {
        return device.takeDownlink(policy, Uplinks.timeMs(seconds + laterSeconds), () -> paceAllows);
    }

    private RollOut.Phase phase() {
        return device.status().rollOut().phase();
    }

    @Test
    void sendsOneDownlinkAndIsConfirmedByTheNextFrame() {
        Downlink downlink = take(ACTING, 1, true);
        assertThat(List.of(downlink.port(), downlink.payloadHex(), downlink.decisionId()))
                .containsExactly(10, "03", "first");
        assertThat(phase()).isEqualTo(RollOut.Phase.PENDING);
        assertThat(frames(10, 3)).isEmpty();
        assertThat(phase()).isEqualTo(RollOut.Phase.CONFIRMED);
    }

    @Test
    void retriesWithinTheDailyBudgetAndThenGivesUp() {
        assertThat(frames(72, 0)).containsExactly(2L, 4L, 6L, 26L, 28L);
        assertThat(phase()).isEqualTo(RollOut.Phase.GIVEN_UP);
    }

    @Test
    void setsADeviceAgainThatRebootsToItsOldR() {
        frames(30, 3);
        counter = 0;
        assertThat(frames(1, 0)).containsExactly(32L);
    }

    @Test
    void sendsNothingUnlessAskedToAndAllowedByThePace() {
        assertThat(take(LossyPlant.policy(0.01), 1, true)).isNull();
        assertThat(take(ACTING, 1, false)).isNull();
        assertThat(take(ACTING, 1, true).attempt()).isEqualTo(1);
    }

    @Test
    void sendsNothingForABacklogOrARecording() {
        assertThat(take(ACTING, 601, true)).isNull();
        hear(0, false);
        assertThat(take(ACTING, 1, true)).isNull();
    }

    @Test
    void forgetsADecisionOnLeavingItsCell() {
        Uplink moved = new Uplink(
                Uplinks.DEVICE,
                Uplinks.timeMs(seconds + 1),
                counter,
                null,
                null,
                1,
                new byte[LossyPlant.BYTES],
                Uplinks.heard(9),
                "reply");
        device.accept(moved, true, ACTING, new DeviceOutput());
        assertThat(take(ACTING, 2, true)).isNull();
        assertThat(phase()).isEqualTo(RollOut.Phase.WITHDRAWN);
    }

    @Test
    void showsASilentDeviceWithoutBookingALoss() {
        frames(9, 3);
        long nowMs = Uplinks.timeMs(seconds + 12.6 * 3600);
        assertThat(device.status().overdueFrames(nowMs)).isEqualTo(12);
        assertThat(device.status().silent(nowMs)).isTrue();
        assertThat(device.status().counts().expected()).isEqualTo(10);
    }
}
