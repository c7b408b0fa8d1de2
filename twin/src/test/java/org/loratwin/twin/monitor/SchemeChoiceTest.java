package org.loratwin.twin.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.KitDevice;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.predict.RecountPredictor;
import org.loratwin.twin.radio.Transmitter;

/** One kit device in closed loop. Its measurements are so large that each further r costs airtime. */
class SchemeChoiceTest {
    private static final int BYTES = 8;
    private static final int PERIOD_SECONDS = 600;
    private static final double TARGET = 0.001;

    private final Random random = new Random(1);
    private KitDevice device = new KitDevice(BYTES, Scheme.REPEAT, 0, 32, 1);
    private Policy policy = policy(9, Double.POSITIVE_INFINITY);
    private int period;
    private int downlinksToLose;
    private final Monitor monitor = new Monitor((id, name) -> policy, new RecountPredictor(), new Monitor.Listener() {
        @Override
        public void downlink(Downlink downlink) {
            assertThat(downlink.port()).isEqualTo(KitFormat.CONTROL_PORT);
            if (downlinksToLose-- <= 0) {
                device.downlink(HexFormat.of().parseHex(downlink.payloadHex()));
            }
        }
    });

    private static Policy policy(int mostR, double maxDelayPeriods) {
        return Policy.forTarget(TARGET)
                .withFrameSettings(new FrameSettings(
                        PayloadLayout.preset("kit", BYTES, 1),
                        null,
                        0,
                        null,
                        13,
                        mostR,
                        maxDelayPeriods * PERIOD_SECONDS,
                        null,
                        Transmitter.DEFAULT))
                .withDownlinkPolicy(new DownlinkPolicy(true, 4, 8, 4, DownlinkPolicy.OFF.maxAge()));
    }

    /** Returns the share of these periods' measurements that were lost. */
    private double run(int periods, IntPredicate lost) {
        long before = period == 0 ? 0 : status().measurements().lost();
        for (int i = 0; i < periods; i++, period++) {
            byte[] frame =
                    device.measure(ByteBuffer.allocate(BYTES).putLong(period).array(), 222);
            if (!lost.test(period)) {
                monitor.acceptRealTime(new Uplink(
                        Uplinks.device("site", 0),
                        Uplinks.timeMs((double) period * PERIOD_SECONDS),
                        period,
                        null,
                        null,
                        KitFormat.DATA_PORT,
                        frame,
                        Uplinks.heard(7),
                        "reply"));
            }
        }
        return (double) (status().measurements().lost() - before) / periods;
    }

    private IntPredicate atRandom(double loss) {
        return index -> random.nextDouble() < loss;
    }

    private DeviceStatus status() {
        return monitor.devices().get(0);
    }

    private List<DeviceDecision> decisions() {
        return monitor.deviceDecisions();
    }

    /** At 25 % loss, repeats need r = 4 to lose less than 0.1 %. */
    @Test
    void takesTheCodeWhereItNeedsFewerBytes() {
        run(3000, atRandom(0.25));
        assertThat(run(4000, atRandom(0.25))).isLessThan(TARGET);
        assertThat(device.scheme()).isEqualTo(Scheme.CODED);
        assertThat(device.redundancy()).isEqualTo(1);
        assertThat(decisions())
                .hasSizeLessThanOrEqualTo(4)
                .last()
                .satisfies(last -> assertThat(last.scheme()).isEqualTo(Scheme.CODED));
        assertThat(status().rollOut().phase()).isEqualTo(RollOut.Phase.CONFIRMED);
        assertThat(monitor.cells().get(0).status().mlr().value()).isLessThan(TARGET);
    }

    @Test
    void takesRepeatsOnceTheCodeIsPastItsCapacityAndConfirmsThemByTheScheme() {
        policy = policy(1, Double.POSITIVE_INFINITY);
        run(1000, atRandom(0.2));
        assertThat(device.scheme()).isEqualTo(Scheme.CODED);
        downlinksToLose = 1;
        run(3000, atRandom(0.65));
        assertThat(device.scheme()).isEqualTo(Scheme.REPEAT);
        assertThat(run(3000, atRandom(0.65))).isCloseTo(0.65 * 0.65, withinPercentage(10));
    }

    /** On average this link loses a third, which is within the capacity of r = 1. */
    @Test
    void seesThatBadSpellsArePastTheCapacity() {
        policy = policy(1, Double.POSITIVE_INFINITY);
        run(6000, index -> random.nextDouble() < (index % 400 < 200 ? 0.02 : 0.65));
        assertThat(device.scheme()).isEqualTo(Scheme.REPEAT);
        assertThat(device.redundancy()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 31})
    void takesRepeatsWhereAWindowIsLongerThanMaxDelay(int maxDelayPeriods) {
        policy = policy(9, maxDelayPeriods);
        device = new KitDevice(BYTES, Scheme.CODED, 1, 32, 1);
        run(2000, atRandom(0.25));
        assertThat(decisions().get(0).reason()).contains("max-delay");
        assertThat(decisions()).allMatch(decision -> decision.scheme() == Scheme.REPEAT);
        assertThat(device.scheme()).isEqualTo(Scheme.REPEAT);
        assertThat(device.redundancy()).isBetween(4, 6);
    }

    /** Against gaps of 20, the oldest measurement waits 19 periods and then 20 / r more. */
    @Test
    void takesMoreCombinationsWhereFewerAreTooSlow() {
        policy = policy(9, 35);
        device = new KitDevice(BYTES, Scheme.CODED, 1, 32, 1);
        run(1000, index -> index % 200 >= 180);
        assertThat(device.redundancy()).isGreaterThan(1);
    }

    @Test
    void aCellCountsWhatTheCodeLost() {
        policy = policy.withDownlinkPolicy(DownlinkPolicy.OFF);
        device = new KitDevice(BYTES, Scheme.CODED, 1, 32, 1);
        double lost = run(3000, atRandom(0.6));
        assertThat(lost).isGreaterThan(0.55);
        assertThat(monitor.cells().get(0).status().allTimeMlr().value()).isCloseTo(lost, withinPercentage(15));
    }
}
