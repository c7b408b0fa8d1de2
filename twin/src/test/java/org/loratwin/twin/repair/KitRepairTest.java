package org.loratwin.twin.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.kit.DataFrame;
import org.loratwin.twin.kit.KitDevice;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.kit.RepairRequest;
import org.loratwin.twin.works.Firmware;
import org.loratwin.twin.works.KitFirmware;

class KitRepairTest {
    private static final int DAY = 86_400 / RepairLoop.PERIOD_SECONDS;

    private final KitDevice device = new KitDevice(Integer.BYTES, Scheme.REPEAT, 0, 1024, 3);
    private RepairLoop loop = new RepairLoop(new KitFirmware(device), RepairLoop.policy("kit", null));

    private List<Integer> values() {
        return loop.measurements.stream()
                .map(measurement -> ByteBuffer.wrap(measurement.value()).getInt())
                .sorted()
                .toList();
    }

    private void assertAllArrivedOnceAtTheirOwnTime() {
        assertThat(values())
                .isEqualTo(IntStream.range(0, (int) loop.periods).boxed().toList());
        assertThat(loop.measurements)
                .allSatisfy(measurement -> assertThat(measurement.timeMs())
                        .isCloseTo(
                                RepairLoop.timeMs(
                                        ByteBuffer.wrap(measurement.value()).getInt()),
                                within(1000L)));
        assertThat(loop.status().completeness()).isEqualTo(new Completeness(loop.periods, 0, 0));
    }

    @ParameterizedTest
    @EnumSource(Scheme.class)
    void bringsBackAnOutageAndScatteredLossesWithinTheDefaultBudget(Scheme scheme) {
        device.downlink(KitFormat.setScheme(scheme, scheme == Scheme.CODED ? 1 : 0));
        loop.run(20);
        loop.uplinkLoss = 0.1;
        loop.downlinkLoss = 0.1;
        loop.run(200);
        loop.outage(400);
        loop.run(3 * DAY);
        loop.uplinkLoss = 0;
        loop.run(DAY);

        assertAllArrivedOnceAtTheirOwnTime();
        assertThat((double) loop.frames).isLessThan(1.05 * loop.periods);
        assertThat(loop.downlinks)
                .allSatisfy(downlink -> assertThat(loop.downlinks)
                        .filteredOn(other -> other.issuedMs() >= downlink.issuedMs()
                                && other.issuedMs() < downlink.issuedMs() + 86_400_000)
                        .hasSizeLessThanOrEqualTo(4));
    }

    @Test
    void takesALostAnswerForNoLostMeasurementAndAnswersForNoShorterPeriod() {
        loop.room = 30;
        loop.run(50);
        loop.outage(200);
        Firmware firmware = new KitFirmware(device);
        loop.run(2);
        for (int i = 0; i < 40; i++, loop.periods++) {
            for (Firmware.Message message : firmware.measure(
                    ByteBuffer.allocate(4).putInt((int) loop.periods).array(), 30)) {
                loop.uplinkLoss = message.port() == KitFormat.CONTROL_PORT ? 0.5 : 0;
                loop.send(
                        message,
                        RepairLoop.timeMs(loop.periods)
                                + (message.port() == KitFormat.CONTROL_PORT ? 5000 + loop.frames : 0));
            }
        }
        assertThat(loop.status().counts().expected() - loop.status().counts().received())
                .isGreaterThan(205);
        assertThat(loop.status().measurements().lost()
                        + loop.status().measurements().repaired())
                .isEqualTo(200);
        assertThat(loop.status().periodMs()).isCloseTo(300_000, within(1.0));
        assertThat(loop.status().redundancy()).isZero();
        assertThat(loop.status().warnings()).isEmpty();
        assertThat(loop.cell().allTimeFrameLoss().value()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, Infinity, false", "1, Infinity, true", "0, 7200, true"})
    void leavesRAtZeroOnlyWhileRepairWorksAndMayTakeItsTime(
            double downlinkLoss, double maxDelaySeconds, boolean raised) {
        Policy lenient = RepairLoop.policy("kit", null);
        FrameSettings usual = lenient.frameSettings();
        loop = new RepairLoop(
                new KitFirmware(device),
                Policy.forTarget(0.001)
                        .withDownlinkPolicy(lenient.downlinkPolicy())
                        .withFrameSettings(new FrameSettings(
                                usual.layout(),
                                null,
                                0,
                                null,
                                usual.overheadBytes(),
                                9,
                                maxDelaySeconds,
                                null,
                                usual.transmitter())));
        loop.downlinkLoss = downlinkLoss;
        loop.run(1);
        loop.uplinkLoss = 0.08;
        loop.run(4 * DAY);
        assertThat(loop.downlinks.stream().anyMatch(downlink -> downlink.redundancy() > 0))
                .isEqualTo(raised);
    }

    @Test
    void countsWhatHasLeftTheLogAsLostForGood() {
        loop.run(20);
        loop.outage(1500);
        loop.run(1);
        assertThat(loop.status().completeness()).isEqualTo(new Completeness(21, 1023, 477));
        loop.run(100);
        // Two more leave the log while the request travels.
        assertThat(loop.status().completeness()).isEqualTo(new Completeness(121 + 1021, 0, 479));
    }

    @Test
    void keepsWithinTheDutyCycleAtSpreadingFactor12() {
        loop.reception = Uplinks.heard(12);
        loop.room = 51;
        loop.run(20);
        loop.outage(300);
        for (int hour = 0; hour < 72; hour++) {
            loop.airtimeMs = 0;
            loop.run(12);
            assertThat(loop.airtimeMs).isLessThanOrEqualTo(36_000);
        }
        assertAllArrivedOnceAtTheirOwnTime();
    }

    @Test
    void keepsWithinADailyAllowance() {
        // A regular frame takes 56.6 ms, which is 16.3 s a day.
        loop = new RepairLoop(new KitFirmware(device), RepairLoop.policy("kit", Duration.ofSeconds(18)));
        loop.run(20);
        loop.outage(300);
        for (int day = 0; day < 3; day++) {
            loop.airtimeMs = 0;
            loop.run(DAY);
            assertThat(loop.airtimeMs).isLessThanOrEqualTo(18_000);
        }
        assertAllArrivedOnceAtTheirOwnTime();
    }

    @Test
    void saysSoWhenTheRegularFramesUseUpTheAllowance() {
        loop = new RepairLoop(new KitFirmware(device), RepairLoop.policy("kit", Duration.ofSeconds(16)));
        loop.run(20);
        loop.outage(10);
        loop.run(20);
        assertThat(loop.downlinks).isEmpty();
        assertThat(loop.status().repair().phase()).isEqualTo(RepairStatus.Phase.NO_AIRTIME);
    }

    @Test
    void asksADeviceThatNeverAnswersLessAndLessOften() {
        loop.downlinkLoss = 1;
        loop.run(20);
        loop.uplinkLoss = 0.1;
        loop.run(40 * DAY);
        List<Long> waitsMs = IntStream.range(3, loop.downlinks.size())
                .mapToObj(i -> loop.downlinks.get(i).issuedMs()
                        - loop.downlinks.get(i - 1).issuedMs())
                .toList();
        // From 12 hours on, each wait is half as long again, and frames that are lost do not count.
        assertThat(waitsMs).hasSizeBetween(8, 9).isSorted();
        assertThat(loop.status().repair().phase()).isEqualTo(RepairStatus.Phase.NOT_ANSWERING);
    }

    @Test
    void asksForNothingWhileNothingIsMissingNorForARecording() {
        loop.run(100);
        loop.realTime = false;
        loop.outage(50);
        loop.run(100);
        assertThat(loop.downlinks).isEmpty();
        assertThat(loop.status().completeness()).isEqualTo(new Completeness(200, 0, 50));
    }

    @Test
    void takesAnAnswerThatWasNotAskedForAndDoublesNothing() {
        loop.realTime = false;
        loop.run(20);
        loop.outage(10);
        loop.run(5);
        BitSet all = new BitSet();
        all.set(0, 35);
        int newest = DataFrame.read(new KitDevice(Integer.BYTES, Scheme.REPEAT, 0, 1024, 3).measure(new byte[4], 99), 4)
                .sequence();
        for (int time = 0; time < 2; time++) {
            device.downlink(new RepairRequest(newest, all, 0, 222).bytes(51));
            loop.run(3);
        }
        assertAllArrivedOnceAtTheirOwnTime();
    }
}
