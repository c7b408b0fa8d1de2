package org.loratwin.twin.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** What a cell may tell its devices. The airtimes are those of Semtech's calculator for SF7 at 125 kHz. */
class RollOutLimitsTest {
    private static final CellId CELL = new CellId("site", 7);
    private static final DownlinkPolicy ON = new DownlinkPolicy(true, 100, 8, 4, Duration.ofMinutes(10));

    private final List<Downlink> downlinks = new ArrayList<>();
    private final Map<Integer, Long> counters = new HashMap<>();
    private Policy policy = LossyPlant.policy(0.005).withDownlinkPolicy(ON);
    private double seconds;
    private int burstFrames;
    private final Monitor monitor = new Monitor((id, name) -> policy, new RecountPredictor(), new Monitor.Listener() {
        @Override
        public void downlink(Downlink downlink) {
            downlinks.add(downlink);
        }
    });

    private void send(int device, int payloadBytes, Reception reception) {
        long counter = counters.merge(device, 1L, Long::sum);
        if ((counter + 7L * device) % 40 < burstFrames) {
            return;
        }
        monitor.acceptRealTime(new Uplink(
                Uplinks.device("site", device),
                Uplinks.timeMs(seconds),
                counter,
                null,
                null,
                1,
                new byte[payloadBytes],
                reception,
                "reply"));
    }

    /** Lets five devices send at that r and period. */
    private void run(int frames, double periodSeconds, int r) {
        for (int frame = 0; frame < frames; frame++, seconds += periodSeconds) {
            IntStream.range(0, 5).forEach(device -> send(device, LossyPlant.BYTES * (r + 1), Uplinks.SF7));
        }
    }

    private List<Integer> toldTo(int device) {
        return downlinks.stream()
                .filter(downlink -> downlink.device().equals(Uplinks.device("site", device)))
                .map(Downlink::redundancy)
                .toList();
    }

    private CellStatus cell() {
        return monitor.cells().get(0).status();
    }

    @Test
    void sendsNoCommandToADeviceWhosePayloadsDoNotFitTheLayout() {
        for (int frame = 0; frame < 40; frame++) {
            run(1, 60, 0);
            send(9, LossyPlant.BYTES + 3, Uplinks.SF7);
            if (frame == 20) {
                monitor.pin(new Pin(CELL, 2));
            }
        }
        assertThat(toldTo(0)).isNotEmpty();
        assertThat(toldTo(9)).isEmpty();
    }

    @Test
    void keepsAFastDeviceWithinItsOwnDutyCycle() {
        for (int step = 0; step < 1200; step++, seconds += 10) {
            send(9, LossyPlant.BYTES, Uplinks.SF7);
            if (step % 12 == 0) {
                run(1, 0, 0);
            }
            if (step == 900) {
                monitor.pin(new Pin(CELL, 9));
            }
        }
        assertThat(toldTo(0)).containsOnly(9);
        // 1 % of 10 s is 100 ms. At r = 3 a frame has 45 bytes and takes 92 ms, and at r = 4 it takes 103 ms.
        assertThat(toldTo(9)).containsOnly(3);
    }

    @Test
    void plansForTheBandwidthThatMostDevicesUse() {
        Reception wide = new Reception(new Modulation(7, 250_000, 1), Region.EU868, 868_300_000L, -100.0, 5.0, 1);
        run(40, 60, 0);
        send(9, LossyPlant.BYTES, wide);
        assertThat(cell().plan().modulation().bandwidthHz()).isEqualTo(125_000);
    }

    @Test
    void stopsEnforcingADecisionThatWasWithdrawnWhileActingWasOff() {
        run(20, 60, 0);
        monitor.pin(new Pin(CELL, 2));
        run(40, 60, 2);
        monitor.pin(new Pin(CELL, null));
        policy = policy.withDownlinkPolicy(DownlinkPolicy.OFF);
        run(100, 60, 2);
        run(40, 60, 5);
        assertThat(cell().decisionId()).isNull();

        downlinks.clear();
        policy = policy.withDownlinkPolicy(ON);
        run(10, 60, 5);
        assertThat(downlinks).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void lowersAnRThatAShorterPeriodHasMadeIllegal(boolean pinned) {
        burstFrames = 8;
        run(20, 60, 0);
        monitor.pin(new Pin(CELL, 9));
        run(20, 60, 9);
        if (!pinned) {
            monitor.pin(new Pin(CELL, null));
        }
        run(300, 10, 9);
        assertThat(cell().redundancy()).isEqualTo(3);
        assertThat(cell().pinned()).isEqualTo(pinned);
        assertThat(monitor.decisions())
                .last()
                .extracting(Decision::reason)
                .asString()
                .contains("duty cycle");
        assertThat(toldTo(0)).endsWith(3);
    }

    @Test
    void emptiesACellWhoseLastDevicesLeaveTogether() {
        run(300, 60, 0);
        assertThat(cell().health()).isEqualTo(CellStatus.Health.HEALTHY);
        IntStream.range(0, 5).forEach(device -> send(device, LossyPlant.BYTES, Uplinks.heard(9)));
        assertThat(cell().population().devices()).isZero();
        assertThat(cell().health()).isEqualTo(CellStatus.Health.TOO_LITTLE_DATA);
    }

    @Test
    void emptiesACellThatFallsSilentWhileItsSiteGoesOn() {
        run(300, 60, 0);
        for (int frame = 0; frame < 300; frame++, seconds += 60) {
            send(9, LossyPlant.BYTES, Uplinks.heard(9));
        }
        assertThat(cell().population().devices()).isZero();
        assertThat(cell().health()).isEqualTo(CellStatus.Health.TOO_LITTLE_DATA);

        run(40, 60, 0);
        assertThat(cell().population().devices()).isEqualTo(5);
        assertThat(monitor.decisions()).isEmpty();
    }
}
