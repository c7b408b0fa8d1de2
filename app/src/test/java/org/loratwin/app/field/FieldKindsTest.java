package org.loratwin.app.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.loratwin.app.field.Traffic.Network;
import org.loratwin.connectors.recording.ReadSettings;
import org.loratwin.connectors.recording.Recording;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.PayloadLayout;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.warning.Warning;

/** Each kind of field case, generated for both servers, several regions and other numbers. */
@ParameterizedClass
@MethodSource("networks")
class FieldKindsTest {
    private static final Policy PLAIN = Policy.forTarget(0.001)
            .withFrameSettings(FrameSettings.LORAWAN.withLayout(PayloadLayout.preset("plain", 2, 1)));

    @Parameter
    private Network network;

    @TempDir
    private Path folder;

    private final List<Measurement> measurements = new ArrayList<>();
    private final List<String> codes = new ArrayList<>();
    private Monitor monitor;
    private Traffic traffic;
    private int first;

    static List<Network> networks() {
        return List.of(
                new Network(true, "eu868", 868_300_000, 8, 120, 0),
                new Network(false, "", 867_500_000, 11, 3600, 7000),
                new Network(false, "", 904_100_000, 7, 30, 1),
                new Network(true, "in865", 865_402_500, 9, 900, 333));
    }

    @BeforeEach
    void start() {
        traffic = new Traffic(network);
        first = network.firstCounter();
        monitor = new Monitor((id, name) -> PLAIN, Twin.recentOnly(), new Monitor.Listener() {
            @Override
            public void measurement(Device device, Measurement measurement) {
                measurements.add(measurement);
            }
        });
    }

    /** Counts what was sent since the last call, as one recording. */
    private void count() throws IOException {
        try (Recording recording = Recording.read(
                List.of(traffic.write(folder)), ReadSettings.defaults(), reject -> codes.add(reject.reason()))) {
            recording.forEach(monitor::accept);
            monitor.endRecording();
            codes.clear();
            recording.warnings().stream().map(Warning::code).forEach(codes::add);
        }
        monitor.devices().forEach(device -> device.warnings().forEach(warning -> codes.add(warning.code())));
        traffic = new Traffic(network);
    }

    private void expect(long received, long expected, String... warnings) throws IOException {
        count();
        Totals totals = monitor.totals(0);
        assertThat(List.of(totals.received(), totals.expected())).containsExactly(received, expected);
        assertThat(codes).containsExactly(warnings);
    }

    private void expectEachValueOnce(int count) {
        assertThat(measurements.stream()
                        .map(one -> ByteBuffer.wrap(one.value()).getShort() - 1000)
                        .filter(value -> value >= 0)
                        .sorted())
                .containsExactlyElementsOf(IntStream.range(0, count).boxed().toList());
    }

    private DeviceStatus device() {
        return monitor.devices().get(0);
    }

    @Test
    void aLossyDeviceWithJitterAndARebootGetsNoWarning() throws IOException {
        Random random = new Random(1);
        int received = 0;
        for (int i = 0; i < 400; i++) {
            if (i % 200 == 0 || i % 200 == 199 || (random.nextDouble() < 0.6 && (i < 50 || i > 130))) {
                traffic.send(i < 200 ? first + i : i - 200, i + 0.8 * random.nextDouble());
                received++;
            }
        }
        expect(received, 400);
    }

    @Test
    void emptyFramesInPlaceOfALongPayloadAreLostMeasurements() throws IOException {
        traffic.spreadingFactor = 7;
        for (int i = 0; i < 50; i++) {
            traffic.spreadingFactor = i < 20 ? 7 : 10;
            traffic.send(first + i, i, i < 20 ? Traffic.measurements(i, 29) : new byte[0]);
        }
        expect(50, 50, "payload-too-long");
        assertThat(device().measurements().lost()).isEqualTo(30);
    }

    @Test
    void emptyFramesWithNoKnownCauseGetAWarningToo() throws IOException {
        IntStream.range(0, 400).forEach(i -> traffic.send(first + i, i, new byte[0]));
        expect(400, 400, "empty-frames");
    }

    @Test
    void aMeasurementThatAnEmptyFrameDisplacedComesWithTheNext() throws IOException {
        int counter = first;
        for (int i = 0; i < 30; i++) {
            traffic.send(
                    counter++, i, i == 2 || i == 11 || i == 20 || i == 21 ? new byte[0] : Traffic.measurements(i, 2));
            if (i == 15) {
                traffic.send(counter++, i + 0.2, new byte[0]);
            }
        }
        expect(31, 31);
        expectEachValueOnce(30);
        assertThat(device().measurements().lost()).isZero();
    }

    @Test
    void aRetryUnderANewCounterHoldsNothingNew() throws IOException {
        int counter = first;
        for (int i = 0; i < 30; i++) {
            for (int attempt = 0; attempt <= (i % 7 == 1 ? 2 : 0); attempt++) {
                traffic.send(counter++, i + 0.15 * attempt, Traffic.measurements(i, 1));
            }
        }
        expect(40, 40);
        expectEachValueOnce(30);
    }

    @Test
    void aRestoredCounterLosesNothing() throws IOException {
        for (int i = 0; i < 60; i++) {
            if (i != 40) {
                traffic.send(first + i + (i < 17 ? 0 : i < 33 ? 83 : 5000), i, Traffic.measurements(i, 1));
            }
        }
        expect(59, 60, "counter-leap");
        expectEachValueOnce(60);
    }

    @Test
    void moreFramesThanTheTimeAllowsGetAWarning() throws IOException {
        IntStream.range(0, 20).forEach(i -> traffic.send(first + i, i));
        traffic.send(first + 9020, 60);
        expect(21, 9021, "impossible-count");
    }

    @Test
    void framesThatAllBearOneTimeGetAWarning() throws IOException {
        IntStream.range(0, 60).forEach(i -> traffic.send(first + i, i * 0.001 / network.periodSeconds()));
        expect(60, 60, "impossible-pace");
    }

    @Test
    void aStuckCounterIsReceivedButDecidesNothing() throws IOException {
        IntStream.range(0, 25).forEach(i -> traffic.send(first, i, Traffic.measurements(i, 1)));
        traffic.send(first, 24.1, Traffic.measurements(24, 1));
        expect(25, 25, "counter-stuck");
        assertThat(device().counts().duplicates()).isEqualTo(1);
        assertThat(device().countable()).isFalse();
    }

    @Test
    void aJoinAtEveryWakeUpGetsAWarning() throws IOException {
        for (int i = 0; i < 20; i++) {
            traffic.devAddr = 1 + i % 8;
            traffic.send(0, i);
            traffic.send(1, i + 0.2);
        }
        expect(40, 40, "joins-at-every-wake-up");
        assertThat(device().counts().sessions()).isEqualTo(20);
    }

    @Test
    void twoCountersUnderOneAddressLoseOnlyWhatEachLost() throws IOException {
        for (int i = 0; i < 40; i++) {
            if (i != 20) {
                traffic.send(first + 3 + i, i);
            }
            traffic.send(first + 40 + i, i + 0.4);
        }
        expect(79, 80, "shared-keys");
    }

    @Test
    void lossyDevicesThatShareTheirKeysCauseNoDecision() throws IOException {
        Random random = new Random(2);
        for (int i = 0; i < 3000; i++) {
            if (i < 4 || random.nextDouble() < 0.7) {
                traffic.send(first + 20_000 * (1 - i % 2) + i / 2, i / 2.0, Traffic.measurements(i, 0));
            }
        }
        count();
        assertThat(codes).containsExactly("shared-keys");
        assertThat((double) device().counts().received()
                        / (double) device().counts().expected())
                .isCloseTo(0.7, within(0.03));
        assertThat(monitor.decisions()).isEmpty();
    }

    @Test
    void oneEuiInTwoApplicationsIsTwoDevices() throws IOException {
        for (int i = 0; i < 20; i++) {
            traffic.application = i % 2 == 0 ? "north" : "south";
            traffic.devAddr = 1 + i % 2;
            traffic.send(first + i / 2 + (i == 19 ? 1 : 0), i / 2.0 + (i == 19 ? 1 : 0));
        }
        expect(20, 21, "eui-in-two-applications");
        assertThat(monitor.devices().stream().map(device -> device.counts().sessions()))
                .containsExactly(1L, 1L);
    }

    @Test
    void aDeviceThatWasMovedToAnotherApplicationStaysOne() throws IOException {
        for (int i = 0; i < 20; i++) {
            traffic.application = i < 10 ? "north" : "south";
            traffic.devAddr = 1 + i / 10;
            traffic.send(i % 10, i);
        }
        expect(20, 20);
        assertThat(monitor.devices()).hasSize(1);
    }

    @Test
    void aSecondRebootWithinAMinuteCounts() throws IOException {
        double second = 1.0 / network.periodSeconds();
        IntStream.range(0, 10).forEach(i -> traffic.send(first + 50 + i, i));
        IntStream.range(0, 4).forEach(i -> traffic.send(i, 12 + 6 * i * second));
        IntStream.range(0, 10).forEach(i -> traffic.send(i, 12 + 30 * second + i));
        expect(24, 24);
        assertThat(device().counts().sessions()).isEqualTo(3);
    }

    @Test
    void bufferedFramesBearTheGatewaysTimes() throws IOException {
        for (int i = 0; i < 50; i++) {
            double delivered = i >= 8 && i < 40 ? 39.5 + i * 0.1 / network.periodSeconds() : i;
            traffic.gatewayLagSeconds = (delivered - i) * network.periodSeconds();
            traffic.send(first + i, delivered, Traffic.measurements(i, 0));
        }
        expect(50, 50);
        for (int i = 1; i < 50; i++) {
            assertThat(measurements.get(i).timeMs() - measurements.get(i - 1).timeMs())
                    .isCloseTo(1000L * network.periodSeconds(), within(5000L));
        }
    }

    @Test
    void aSlowGatewayClockIsNoBuffer() throws IOException {
        for (int i = 0; i < 30; i++) {
            traffic.gatewayLagSeconds = i < 10 ? 0 : 7.3 * network.periodSeconds();
            traffic.send(first + i, i, Traffic.measurements(i, 0));
        }
        expect(30, 30);
        assertThat(measurements.get(29).timeMs() - measurements.get(0).timeMs())
                .isEqualTo(29_000L * network.periodSeconds());
    }

    @Test
    void gatewaysWhoseClocksDisagreeMakeNoReboots() throws IOException {
        traffic.serverTime = false;
        for (int i = 0; i < 60; i++) {
            traffic.gatewayLagSeconds = network.periodSeconds() * (i % 4 == 1 ? -9.5 : i % 11 == 7 ? 40 : 0);
            if (i != 30) {
                traffic.send(first + i, i, Traffic.measurements(i, 1));
            }
        }
        expect(59, 60, "clocks-disagree");
        assertThat(device().counts().sessions()).isEqualTo(1);
        expectEachValueOnce(60);
    }

    @Test
    void aDeviceThatHopsIsShownAtItsSlowestSpreadingFactor() throws IOException {
        for (int i = 0; i < 100; i++) {
            traffic.spreadingFactor = 9 - i % 3;
            traffic.send(first + i, i);
        }
        expect(100, 100, "changing-spreading-factor");
        assertThat(device().spreadingFactor()).isEqualTo(9);
    }

    @Test
    void aLogOnAnotherPortIsNotTakenForRepeats() throws IOException {
        int counter = first;
        for (int i = 0; i < 20; i++) {
            traffic.port = 1;
            traffic.send(counter++, i, Traffic.measurements(i, 0));
            traffic.port = 85;
            for (int entry = 1; entry <= (i == 9 ? 6 : 0); entry++) {
                traffic.send(counter++, i + entry / 7.0, Traffic.measurements(500 + 30 * entry, 24));
            }
        }
        expect(26, 26, "long-payloads-on-another-port");
        expectEachValueOnce(20);
    }

    @Test
    void framesFromBeforeARejoinMendTheirSession() throws IOException {
        for (int i = 0; i < 40; i++) {
            traffic.devAddr = 1 + i / 20;
            if (i % 5 != 2) {
                traffic.send(i < 20 ? first + i : i - 20, i, Traffic.measurements(i, 0));
            }
        }
        expect(32, 40);
        for (int i = 2; i < 40; i += 5) {
            traffic.devAddr = 1 + i / 20;
            traffic.send(i < 20 ? first + i : i - 20, i, Traffic.measurements(i, 0));
        }
        expect(40, 40);
        expectEachValueOnce(40);
        assertThat(device().measurements().lost()).isZero();
    }
}
