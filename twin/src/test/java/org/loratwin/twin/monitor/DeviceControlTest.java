package org.loratwin.twin.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.devicecontrol.DevicePin;
import org.loratwin.twin.devicecontrol.DeviceTrigger;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.predict.RecountPredictor;

/** Devices in closed loop, whose frames are lost by a coin's toss: at 30 %, r = 4 loses 0.24 % and r = 3 loses 0.81 %. */
class DeviceControlTest {
    private static final DownlinkPolicy ACTING = new DownlinkPolicy(true, 4, 8, 4, DownlinkPolicy.OFF.maxAge());
    private static final CellId CELL = new CellId("site", 7);

    private final Random random = new Random(3);
    private final List<Sensor> sensors = new ArrayList<>();
    private final List<Downlink> downlinks = new ArrayList<>();
    private final Sensor bad = sensor(0.3);
    private final Sensor clean = sensor(0);
    private Policy policy = LossyPlant.policy(0.005).withDownlinkPolicy(ACTING);
    private boolean live = true;
    private long counter;
    private double seconds;
    private double periodSeconds = 600;
    private final Monitor monitor = new Monitor((id, name) -> policy, new RecountPredictor(), new Monitor.Listener() {
        @Override
        public void downlink(Downlink downlink) {
            downlinks.add(downlink);
            sensors.stream()
                    .filter(sensor -> sensor.obeys && sensor.device.equals(downlink.device()))
                    .forEach(sensor -> sensor.r = downlink.redundancy());
        }
    });

    private static final class Sensor {
        Device device;
        double loss;
        int r;
        int spreadingFactor = 7;
        boolean obeys = true;

        /** It sends an empty frame in place of a longer payload. */
        int roomBytes = Integer.MAX_VALUE;
    }

    private Sensor sensor(double loss) {
        Sensor sensor = new Sensor();
        sensor.device = Uplinks.device("site", sensors.size());
        sensor.loss = loss;
        sensors.add(sensor);
        return sensor;
    }

    private void run(int periods) {
        for (int i = 0; i < periods; i++, counter++, seconds += periodSeconds) {
            for (Sensor sensor : sensors) {
                int bytes = LossyPlant.BYTES * (sensor.r + 1);
                byte[] payload = new byte[bytes > sensor.roomBytes ? 0 : bytes];
                Uplink uplink = new Uplink(
                        sensor.device,
                        Uplinks.timeMs(seconds),
                        counter,
                        null,
                        null,
                        payload.length == 0 ? 0 : 1,
                        payload,
                        Uplinks.heard(sensor.spreadingFactor),
                        "reply");
                if (random.nextDouble() >= sensor.loss) {
                    if (live) {
                        monitor.acceptRealTime(uplink);
                    } else {
                        monitor.accept(uplink);
                    }
                }
            }
        }
    }

    private List<DeviceDecision> decisions(Sensor sensor) {
        return monitor.deviceDecisions().stream()
                .filter(decision -> decision.device().equals(sensor.device))
                .toList();
    }

    private DeviceDecision last(Sensor sensor) {
        return decisions(sensor).get(decisions(sensor).size() - 1);
    }

    @Test
    void raisesOnlyTheDeviceThatLosesAndThenLeavesItAlone() {
        run(100);
        assertThat(bad.r).isGreaterThanOrEqualTo(3);
        run(5_000);
        assertThat(bad.r).isBetween(4, 5);
        assertThat(decisions(bad)).hasSizeLessThanOrEqualTo(5);
        assertThat(decisions(bad).get(0).reason()).contains("Raise r from 0 to", "the target of 0.5 %");
        assertThat(decisions(clean)).isEmpty();
        assertThat(monitor.decisions()).as("the cell decides as well").isNotEmpty();
        assertThat(downlinks)
                .extracting(Downlink::decisionId)
                .isSubsetOf(decisions(bad).stream().map(DeviceDecision::id).toList());
    }

    @Test
    void raisesQuicklyWhenALongCleanLinkTurnsBadAndLowersSlowlyOnceItIsMended() {
        bad.loss = 0;
        run(3_000);
        bad.loss = 0.3;
        run(80);
        assertThat(bad.r).isPositive();
        run(1_000);
        bad.loss = 0;
        int before = bad.r;
        run(100);
        assertThat(bad.r).isEqualTo(before).isGreaterThanOrEqualTo(3);
        run(2_000);
        assertThat(bad.r).isZero();
        assertThat(last(bad).trigger()).isEqualTo(DeviceTrigger.STEP_DOWN);
    }

    @Test
    void keepsItsHistoryAndItsRAcrossSpreadingFactors() {
        run(1_000);
        int decided = decisions(bad).size();
        int sent = downlinks.size();
        for (int i = 0; i < 10; i++) {
            bad.spreadingFactor = 8 - i % 2;
            run(20);
        }
        assertThat(decisions(bad)).hasSize(decided);
        assertThat(downlinks).hasSize(sent);
    }

    @Test
    void lowersAtOnceWhereAdrMakesItsSettingIllegal() {
        bad.loss = 0.5;
        run(500);
        assertThat(bad.r).isGreaterThan(5);
        bad.loss = 0;
        bad.spreadingFactor = 10;
        run(2);
        // SF10 takes 51 bytes, which hold six measurements of 8.
        assertThat(bad.r).isBetween(3, 5);
        assertThat(last(bad).trigger()).isEqualTo(DeviceTrigger.LIMIT);
    }

    @Test
    void lowersWhereAShorterPeriodBreaksTheDutyCycle() {
        run(500);
        periodSeconds = 9;
        run(400);
        // 1 % of 9 s is 90 ms. At SF7, r = 2 takes 82 ms and r = 3 takes 92 ms.
        assertThat(last(bad).to()).isEqualTo(2);
        assertThat(last(bad).reason()).contains("the duty cycle allows at most r = 2");
    }

    @Test
    void lowersWhereEmptyFramesShowThatThePayloadDoesNotFit() {
        run(500);
        bad.roomBytes = 3 * LossyPlant.BYTES;
        run(40);
        assertThat(bad.r).isLessThanOrEqualTo(2);
        assertThat(last(bad).reason()).contains("empty frames");
        run(500);
        assertThat(bad.r).isBetween(1, 2);
    }

    @Test
    void takesNoSharedOutageAndNoSingleGapForEvidence() {
        bad.loss = 0;
        for (int i = 0; i < 18; i++) {
            sensor(0);
        }
        for (int outage = 0; outage < 4; outage++) {
            run(100);
            counter += 20;
            seconds += 20 * periodSeconds;
        }
        run(50);
        bad.loss = 1;
        run(10);
        bad.loss = 0;
        run(100);
        assertThat(monitor.deviceDecisions()).isEmpty();
    }

    @Test
    void aDevicesPinRanksAboveItsCellsAndBothAboveItsOwnDecision() {
        run(300);
        monitor.pin(new Pin(CELL, 2));
        run(2);
        assertThat(List.of(bad.r, clean.r)).containsExactly(2, 2);
        monitor.pin(new DevicePin("site", clean.device.id(), 7));
        run(1_000);
        assertThat(List.of(bad.r, clean.r)).containsExactly(2, 7);
        monitor.pin(new DevicePin("site", clean.device.id(), null));
        run(20);
        assertThat(List.of(bad.r, clean.r)).containsExactly(2, 2);
        monitor.pin(new Pin(CELL, null));
        run(1_000);
        assertThat(bad.r).isGreaterThanOrEqualTo(4);
        assertThat(clean.r).isZero();
    }

    @Test
    void underTheScopeOfCellsAllFollowTheirCellButAPinnedDevice() {
        policy = policy.withScope(Scope.CELL);
        run(1_000);
        assertThat(monitor.deviceDecisions()).isEmpty();
        assertThat(clean.r).isPositive().isEqualTo(bad.r);
        monitor.pin(new DevicePin("site", clean.device.id(), 0));
        run(200);
        assertThat(clean.r).isZero();
        monitor.pin(new DevicePin("site", clean.device.id(), null));
        run(2);
        assertThat(clean.r).isEqualTo(bad.r);
    }

    @Test
    void aCellsRollOutGoesOnUnderTheScopeOfDevicesUntilEachHasDecidedForItself() {
        policy = policy.withScope(Scope.CELL);
        clean.obeys = false;
        while (downlinks.stream().noneMatch(downlink -> downlink.device().equals(clean.device))) {
            run(1);
        }
        int decided = monitor.decisions().get(0).to();
        policy = policy.withScope(Scope.DEVICE);
        clean.obeys = true;
        run(20);
        assertThat(clean.r).isEqualTo(decided).isPositive();
        run(400);
        assertThat(clean.r).isZero();
        assertThat(decisions(clean))
                .extracting(DeviceDecision::trigger, DeviceDecision::from)
                .containsExactly(tuple(DeviceTrigger.STEP_DOWN, decided));
    }

    @Test
    void aRecordingsDecisionsChainUpAndCauseNoDownlinkOnceTheDeviceIsHeardLive() {
        live = false;
        run(1_000);
        int wanted = 0;
        for (DeviceDecision decision : decisions(bad)) {
            assertThat(decision.from()).isEqualTo(wanted);
            wanted = decision.to();
        }
        assertThat(wanted).isBetween(4, 5);
        live = true;
        bad.loss = 0;
        run(200);
        assertThat(downlinks).isEmpty();
    }

    @Test
    void aDeviceThatWasSetByHandIsNotSetBackWhenActingIsTurnedOn() {
        run(300);
        policy = policy.withDownlinkPolicy(DownlinkPolicy.OFF);
        bad.r = 8;
        run(20);
        assertThat(last(bad).trigger()).isEqualTo(DeviceTrigger.MANUAL);
        policy = policy.withDownlinkPolicy(ACTING);
        run(100);
        assertThat(bad.r).isEqualTo(8);
    }
}
