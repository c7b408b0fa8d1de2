package org.loratwin.twin.cause;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.loratwin.twin.cause.PlainNetwork.FRAMES_PER_DAY;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.measurement.MeasurementCounts;

class DiagnosisTest {
    private static final List<String> LOST = List.of();
    private static final List<String> A = List.of("a");
    private static final List<String> B = List.of("b");
    private static final List<String> BOTH = List.of("a", "b");

    /** Devices 0 to 3 reach only a, 4 to 7 only b, and the others both. */
    private static List<String> twoGateways(int device, boolean bIsUp) {
        if (device < 4) {
            return A;
        }
        return device < 8 ? (bIsUp ? B : LOST) : (bIsUp ? BOTH : A);
    }

    private static Headline headline(PlainNetwork network, double target) {
        MeasurementCounts counts = network.monitor.devices().stream()
                .map(status -> status.measurements())
                .reduce(MeasurementCounts.NONE, MeasurementCounts::plus);
        return Headline.of(network.monitor.totals(0), counts, target, network.diagnosis(), 0);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.02, 1", "3, 0.1, 1", "40, 0.03, 1", "40, 0.3, 1", "40, 0.1, 6", "4, 0.1, 6", "80, 0.05, 3"})
    void namesNothingWhereEveryDeviceLosesAlikeAndOnItsOwn(int devices, double loss, double meanBurst) {
        for (long seed = 101; seed <= 103; seed++) {
            PlainNetwork network = new PlainNetwork(devices, seed);
            boolean[] down = new boolean[devices];
            double stays = meanBurst == 1 ? loss : 1 - 1 / meanBurst;
            double begins = loss * (1 - stays) / (1 - loss);
            network.send(3 * FRAMES_PER_DAY, (device, frame, channel) -> {
                down[device] = network.random.nextDouble() < (down[device] ? stays : begins);
                return down[device] ? LOST : twoGateways(device, true);
            });

            assertThat(network.diagnosis().causes())
                    .as("seed " + seed)
                    .extracting(Cause::finding)
                    .isEmpty();
        }
    }

    @Test
    void namesAGatewayThatWentAwayWithThoseWhoDependOnIt() {
        Diagnosis diagnosis = new PlainNetwork(12, 1)
                .send(1000, (device, frame, channel) -> twoGateways(device, frame < 400 || frame >= 430))
                .diagnosis();

        assertThat(diagnosis.causes()).singleElement().satisfies(cause -> {
            assertThat(cause.kind()).isEqualTo(CauseKind.GATEWAY);
            assertThat(cause.subject()).isEqualTo("b");
            assertThat(cause.frames()).isCloseTo(4 * 30, within(0.01));
            assertThat(cause.devices())
                    .extracting(hit -> hit.device().name())
                    .containsExactlyInAnyOrder("Sensor 4", "Sensor 5", "Sensor 6", "Sensor 7");
            assertThat(cause.times())
                    .containsExactly(new TimeSpan(Uplinks.timeMs(300 * 399 + 275), Uplinks.timeMs(300 * 430 + 100)));
            assertThat(cause.message()).contains("for 2.5 h", "4 devices depended on it alone", "backhaul");
        });
        assertThat(diagnosis.gateways())
                .extracting(GatewayStatus::id, GatewayStatus::frames, GatewayStatus::soleFrames, GatewayStatus::silent)
                .containsExactly(tuple("a", 8000L, 4000L + 4 * 30, false), tuple("b", 8 * 970L, 4 * 970L, false));
        assertThat(diagnosis.gateways().get(1).dependents())
                .extracting(Device::name)
                .containsExactly("Sensor 4", "Sensor 5", "Sensor 6", "Sensor 7");
        assertThat(diagnosis.otherFrames()).isZero();
    }

    @Test
    void aGatewayThatStaysAwayIsNamedThoughNoCounterShowsALoss() {
        PlainNetwork network =
                new PlainNetwork(12, 1).send(1000, (device, frame, channel) -> twoGateways(device, frame < 800));

        assertThat(network.diagnosis().causes()).singleElement().satisfies(cause -> {
            assertThat(cause.subject()).isEqualTo("b");
            assertThat(cause.ongoing()).isTrue();
            assertThat(cause.overdueFrames()).isCloseTo(4 * 200, within(4.0));
        });
        assertThat(network.monitor.totals(0).lostMeasurements().get(0)).isZero();
        assertThat(headline(network, 0.01).verdict()).isEqualTo(Headline.Verdict.AT_RISK);
        assertThat(headline(network, 0.01).lead()).doesNotContain("within");
    }

    @Test
    void inRealTimeAGatewayIsSilentWithinAFewPeriodsAndItsOutageIsForgottenAfterAWeek() {
        PlainNetwork network = new PlainNetwork(12, 1);
        network.realTime = true;
        network.send(100, (device, frame, channel) -> twoGateways(device, true));
        network.send(1, (device, frame, channel) -> twoGateways(device, false));
        assertThat(network.diagnosis().gateways()).noneMatch(GatewayStatus::silent);

        network.send(4, (device, frame, channel) -> twoGateways(device, false));
        assertThat(network.diagnosis().gateways())
                .filteredOn(GatewayStatus::silent)
                .extracting(GatewayStatus::id)
                .containsExactly("b");

        network.send(6 * FRAMES_PER_DAY, (device, frame, channel) -> twoGateways(device, true));
        assertThat(network.diagnosis().causes())
                .extracting(Cause::subject, Cause::ongoing)
                .containsExactly(tuple("b", false));

        network.send(2 * FRAMES_PER_DAY, (device, frame, channel) -> twoGateways(device, true));
        assertThat(network.diagnosis().causes()).isEmpty();
        assertThat(network.diagnosis().gateways())
                .allMatch(gateway -> gateway.outages().isEmpty());
        assertThat(network.diagnosis().sentFrames()).isCloseTo(12L * 7 * FRAMES_PER_DAY, withinPercentage(1));
    }

    @Test
    void anOutageOfEverythingIsNoGatewaysFaultAndBeyondRepeats() {
        PlainNetwork network = new PlainNetwork(12, 1)
                .send(1000, (device, frame, channel) -> frame >= 500 && frame < 600 ? LOST : twoGateways(device, true));

        assertThat(network.diagnosis().causes())
                .extracting(Cause::kind, cause -> Math.round(cause.frames()))
                .containsExactly(tuple(CauseKind.NETWORK_OUTAGE, 1200L));
        assertThat(headline(network, 0.01).lead())
                .startsWith("10 % of measurements were lost (1,200 of 12,000)")
                .contains("above");
        assertThat(headline(network, 0.01).details())
                .singleElement()
                .asString()
                .contains("cannot meet the target", "leave 9.1 % lost");
    }

    @Test
    void oneDevicesLongGapIsItsOwnOutage() {
        Diagnosis diagnosis = new PlainNetwork(12, 1)
                .send(
                        1000,
                        (device, frame, channel) ->
                                device == 5 && frame >= 500 && frame < 700 ? LOST : twoGateways(device, true))
                .diagnosis();

        assertThat(diagnosis.causes())
                .extracting(Cause::kind, Cause::subject, cause -> Math.round(cause.frames()))
                .containsExactly(tuple(CauseKind.DEVICE_OUTAGE, "site-1005", 200L));
    }

    @Test
    void namesAChannelThatLosesFrames() {
        PlainNetwork network = new PlainNetwork(12, 1);
        network.send(
                1000, (device, frame, channel) -> network.random.nextDouble() < (channel == 7 ? 0.5 : 0.01) ? LOST : A);

        assertThat(network.diagnosis().causes()).singleElement().satisfies(cause -> {
            assertThat(cause.subject()).isEqualTo("868500000");
            assertThat(cause.finding()).contains("868.5 MHz");
            assertThat(cause.frames()).isCloseTo(12_000 / 8.0 * 0.49, withinPercentage(15));
        });
    }

    @Test
    void channelsThatWereAddedLaterHaveLostNothing() {
        PlainNetwork network = new PlainNetwork(12, 1);
        PlainNetwork.Rule rule = (device, frame, channel) -> network.random.nextDouble() < 0.01 ? LOST : A;
        network.channels = 5;
        network.send(500, rule);
        network.channels = 8;

        assertThat(network.send(500, rule).diagnosis().causes()).isEmpty();
    }

    @Test
    void namesTheDevicesThatLoseFramesTogether() {
        PlainNetwork network = new PlainNetwork(30, 1);
        network.send(
                2000,
                (device, frame, channel) ->
                        (device < 5 && frame % 170 > 165) || network.random.nextDouble() < 0.02 ? LOST : A);

        assertThat(network.diagnosis().causes()).singleElement().satisfies(cause -> {
            assertThat(cause.kind()).isEqualTo(CauseKind.SHARED);
            assertThat(cause.devices())
                    .extracting(hit -> hit.device().name())
                    .containsExactlyInAnyOrder("Sensor 0", "Sensor 1", "Sensor 2", "Sensor 3", "Sensor 4");
            assertThat(cause.frames()).isCloseTo(5 * 11 * 4, withinPercentage(15));
        });
    }

    @ParameterizedTest
    @CsvSource({"-5, 1, WEAK_LINK", "8, 1, LOSSY_LINK", "8, 5, BLOCKED_LINK"})
    void tellsAWeakLinkFromABlockedOne(double snrDb, int burst, CauseKind kind) {
        PlainNetwork network = new PlainNetwork(12, 1);
        network.snrDb = snrDb;
        network.send(1000, (device, frame, channel) -> device < 2 && (frame / burst + 2 * device) % 5 == 3 ? LOST : A);

        Diagnosis diagnosis = network.diagnosis();
        assertThat(diagnosis.causes()).extracting(Cause::kind).containsExactly(kind, kind);
        assertThat(diagnosis.summary()).singleElement().satisfies(cause -> {
            assertThat(cause.finding()).startsWith("2 devices ");
            assertThat(diagnosis.share(cause.frames())).isCloseTo(400 / 12_000.0, withinPercentage(1));
        });
    }

    @Test
    void framesMissedInBlindTimeAreNoLossAndNoCause() {
        PlainNetwork network = new PlainNetwork(12, 1)
                .send(1000, (device, frame, channel) -> frame >= 500 && frame < 600 ? LOST : twoGateways(device, true));
        List<TimeSpan> blind = List.of(new TimeSpan(Uplinks.timeMs(300 * 500), Uplinks.timeMs(300 * 600)));

        Diagnosis diagnosis = Diagnosis.of(
                network.monitor.devices().stream()
                        .map(ObservedDevice::of)
                        .map(seen -> new ObservedDevice(
                                seen.device(),
                                7,
                                seen.periodMs(),
                                seen.silentAfterMs(),
                                false,
                                0,
                                0,
                                blind,
                                seen.history()))
                        .toList(),
                0);

        assertThat(diagnosis.causes()).isEmpty();
        assertThat(diagnosis.gateways()).allMatch(gateway -> gateway.outages().isEmpty());
        assertThat(Arrays.stream(diagnosis.all().blind()).sum()).isEqualTo(1200);
        assertThat(diagnosis.lostFrames()).isZero();
    }

    @Test
    void aLosslessNetworkIsWithinItsTargetOnlyOnEnoughData() {
        PlainNetwork network = new PlainNetwork(2, 1).send(100, (device, frame, channel) -> A);
        assertThat(headline(network, 0.01).verdict()).isEqualTo(Headline.Verdict.TOO_LITTLE_DATA);

        network.send(100, (device, frame, channel) -> A);
        assertThat(headline(network, 0.01).lead())
                .isEqualTo("None of 400 measurements was lost: within the target of 1 %.");
    }
}
