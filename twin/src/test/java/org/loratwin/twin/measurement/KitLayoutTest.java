package org.loratwin.twin.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loratwin.twin.kit.KitServer.PERIOD_MS;
import static org.loratwin.twin.kit.KitServer.START_MS;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.KitDevice;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.kit.KitServer;
import org.loratwin.twin.works.Firmware.Message;
import org.loratwin.twin.works.KitFirmware;

/** Each measurement's value is the period that it was taken in, so that a wrong value or time shows. */
class KitLayoutTest {
    private final KitServer server = new KitServer(4);
    private KitDevice device;
    private int period;
    private long counter;
    private int session;
    private int room = 51;

    private void start(Scheme scheme, int r) {
        device = new KitDevice(4, scheme, r, 1024, 1);
    }

    /** Returns the uplinks of that many periods, which nobody has heard yet. */
    private List<Uplink> send(int periods) {
        List<Uplink> uplinks = new ArrayList<>();
        for (int i = 0; i < periods; i++, period++) {
            long timeMs = START_MS + period * PERIOD_MS;
            for (Message message : new KitFirmware(device)
                    .measure(ByteBuffer.allocate(4).putInt(period).array(), room)) {
                uplinks.add(KitServer.uplink(timeMs, counter++, "0" + session, message.port(), message.payload()));
                timeMs += 5000;
            }
        }
        return uplinks;
    }

    private void hear(int periods) {
        send(periods).forEach(server::accept);
    }

    private void join() {
        session++;
        counter = 0;
    }

    private void ask() {
        device.downlink(server.kit().request(server.kit().missing(), 0, 51).bytes(51));
    }

    private static int periodOf(Measurement measurement) {
        return ByteBuffer.wrap(measurement.value()).getInt();
    }

    private List<Integer> came(Via via) {
        return server.measurements.stream()
                .filter(measurement -> measurement.via() == via)
                .map(KitLayoutTest::periodOf)
                .sorted()
                .toList();
    }

    private static List<Integer> range(int first, int last) {
        return IntStream.rangeClosed(first, last).boxed().toList();
    }

    private static Uplink changed(Uplink uplink, long timeMs, byte[] payload) {
        return KitServer.uplink(timeMs, uplink.counter(), uplink.devAddr(), uplink.port(), payload);
    }

    @AfterEach
    void eachMeasurementCameOnceWithItsOwnTime() {
        assertThat(server.measurements.stream()
                        .map(KitLayoutTest::periodOf)
                        .distinct()
                        .count())
                .isEqualTo(server.measurements.stream()
                        .mapToLong(Measurement::number)
                        .distinct()
                        .count())
                .isEqualTo(server.measurements.size())
                .isEqualTo(server.counts().received());
        for (Measurement measurement : server.measurements) {
            assertThat(measurement.timeMs()).isEqualTo(START_MS + periodOf(measurement) * PERIOD_MS);
        }
    }

    @ParameterizedTest
    @CsvSource({"REPEAT, REPEAT, 18, 8", "CODED, CODE, 10, 0"})
    void recoversABurstAsFarAsItsSchemeReaches(Scheme scheme, Via via, int firstRecovered, long lost) {
        start(scheme, 2);
        hear(10);
        send(10);
        hear(10);
        assertThat(came(via)).isEqualTo(range(firstRecovered, 19));
        assertThat(server.counts()).isEqualTo(new MeasurementCounts(30 - lost, 10 - lost, lost, 0, 0));
        assertThat(server.strip().substring(10, 20)).isEqualTo("L".repeat((int) lost) + "r".repeat(10 - (int) lost));
        assertThat(server.kit().scheme()).isEqualTo(scheme);
    }

    @ParameterizedTest
    @EnumSource
    void recoversLostFirstFramesAndDatesThemOnceThePeriodIsKnown(Scheme scheme) {
        start(scheme, 3);
        send(2);
        hear(2);
        assertThat(server.counts()).isEqualTo(new MeasurementCounts(4, 2, 0, 0, 0));
    }

    @Test
    void missesNothingFromBeforeItListened() {
        start(Scheme.REPEAT, 1);
        send(500);
        hear(3);
        assertThat(server.counts()).isEqualTo(new MeasurementCounts(4, 1, 0, 0, 0));
        assertThat(server.kit().missing()).isEmpty();
    }

    @Test
    void solvesAcrossAChangeOfSchemeAndAWrapOfTheNumber() {
        device = new KitDevice(4, Scheme.CODED, 1, 32, 167_553);
        hear(38);
        send(4);
        device.downlink(KitFormat.setScheme(Scheme.CODED, 2));
        hear(1);
        device.downlink(KitFormat.setScheme(Scheme.REPEAT, 3));
        hear(1);
        assertThat(came(Via.REPEAT)).containsExactly(40, 41);
        assertThat(came(Via.CODE)).containsExactly(38, 39);
    }

    @Test
    void countsAnOutageThatIsLongerThanTheNumbersGoRound() {
        start(Scheme.REPEAT, 0);
        hear(10);
        send(40_000);
        hear(2);
        assertThat(server.counts().lost()).isEqualTo(40_000);
    }

    @Test
    void repairsAnOutageAndScatteredLossesWithOneRequest() {
        start(Scheme.REPEAT, 0);
        hear(10);
        send(400);
        for (int i = 0; i < 10; i++) {
            hear(9);
            send(1);
        }
        hear(1);
        ask();
        hear(25);
        assertThat(came(Via.REPAIR)).hasSize(410);
        assertThat(server.counts()).isEqualTo(new MeasurementCounts(536, 410, 0, 0, 410));
        assertThat(server.counts().mlr()).isEqualTo(410.0 / 536);
        assertThat(server.kit().periodEstimate().periodMs()).isEqualTo(PERIOD_MS);
    }

    @Test
    void takesNoLostRepairFrameForALostMeasurementAndGivesUpWhatLeftTheLog() {
        device = new KitDevice(4, Scheme.REPEAT, 0, 64, 1);
        hear(10);
        send(100);
        hear(1);
        ask();
        send(5).stream().filter(uplink -> uplink.port() == KitFormat.DATA_PORT).forEach(server::accept);
        assertThat(server.counts().lost()).isEqualTo(100);
        ask();
        hear(5);
        assertThat(came(Via.REPAIR)).isEqualTo(range(53, 109));
        assertThat(server.kit().missing()).isEmpty();
        assertThat(server.counts().lost()).isEqualTo(43);
    }

    @Test
    void datesEachSideOfARebootFromItsOwnEnd() {
        start(Scheme.CODED, 2);
        hear(10);
        send(3);
        device.reboot();
        join();
        period += 1000;
        send(4);
        hear(5);
        ask();
        hear(1);
        assertThat(came(Via.CODE)).isEqualTo(range(1013, 1016));
        assertThat(came(Via.REPAIR)).isEqualTo(range(10, 12));
    }

    /** The same address, counters that go on rising and the same numbers: only the clock shows the reboot. */
    @ParameterizedTest
    @CsvSource({"5, 6", "5, 8", "70, 75", "70, 0", "70, 40", "500, 0"})
    void mixesNoRunsOfADeviceThatStartsWithTheSameNumberEachTime(int heardBefore, int lostAfter) {
        start(Scheme.CODED, 1);
        hear(heardBefore);
        start(Scheme.CODED, 1);
        counter = 0;
        send(lostAfter);
        hear(100);
        assertThat(came(Via.DIRECT)).containsAll(range(heardBefore + lostAfter, heardBefore + lostAfter + 99));
        server.measurements.stream()
                .filter(Measurement::recovered)
                .forEach(found -> assertThat(periodOf(found)).isBetween(heardBefore, heardBefore + lostAfter));
    }

    @Test
    void takesLateAndDoubledFramesThatLookLikeARebootToTheCounter() {
        start(Scheme.REPEAT, 0);
        hear(100);
        Uplink late = send(1).get(0);
        List<Uplink> heard = send(30);
        heard.forEach(server::accept);
        long nowMs = START_MS + period * PERIOD_MS - 1000;
        for (Uplink uplink : List.of(late, heard.get(3), heard.get(4))) {
            server.accept(changed(uplink, nowMs, uplink.payload()));
        }
        hear(5);
        assertThat(server.counts()).isEqualTo(new MeasurementCounts(136, 0, 0, 0, 0));
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "4, 128", "5, 64", "5, 128", "6, 2", "6, 16", "7, 1", "14, 255"})
    void aFrameThatContradictsWhatIsKnownIsAMisfit(int at, int flippedBits) {
        start(Scheme.CODED, 2);
        hear(100);
        Uplink uplink = send(1).get(0);
        byte[] payload = uplink.payload().clone();
        payload[at] ^= (byte) flippedBits;
        server.accept(changed(uplink, uplink.timeMs(), payload));
        assertThat(server.measurements).hasSize(100);
        hear(40);
        assertThat(server.counts()).isEqualTo(new MeasurementCounts(141, 1, 0, 1, 0));
        assertThat(server.misfits).hasSize(1);
    }

    @Test
    void aRepairFrameYieldsNothingIfItIsCutOrContradictsAndNothingTwice() {
        start(Scheme.REPEAT, 0);
        hear(10);
        send(3);
        hear(1);
        ask();
        List<Uplink> uplinks = send(1);
        server.accept(uplinks.get(0));
        byte[] sound = uplinks.get(1).payload();
        byte[] shifted = sound.clone();
        shifted[2]++;
        for (byte[] payload : List.of(Arrays.copyOf(sound, sound.length - 1), shifted, sound, sound)) {
            server.accept(KitServer.uplink(uplinks.get(1).timeMs(), counter++, "00", 41, payload));
        }
        assertThat(server.counts()).isEqualTo(new MeasurementCounts(15, 3, 0, 2, 3));
    }

    @Test
    void takesAMeasurementThatHadNoRoomForItsHeaderOrForAnything() {
        start(Scheme.CODED, 2);
        hear(10);
        room = 5;
        hear(2);
        room = 0;
        hear(2);
        room = 51;
        hear(3);
        assertThat(came(Via.CODE)).containsExactly(12, 13);
        assertThat(server.counts()).isEqualTo(new MeasurementCounts(17, 2, 0, 0, 0));
    }

    @Test
    void givesOutNoNumberTwiceWhenTheLayoutChanges() {
        start(Scheme.REPEAT, 0);
        for (String layout : List.of("plain", "kit", "plain", "kit")) {
            server.useLayout(layout, 4);
            room = layout.equals("kit") ? 51 : 4;
            hear(5);
        }
        assertThat(came(Via.DIRECT)).isEqualTo(range(0, 19));
    }

    @Test
    void survivesRandomBytesInBoundedSpaceAndThenReadsOn() {
        KitServer fuzzed = new KitServer(4);
        Random random = new Random(1);
        for (; period < 20_000; period++) {
            byte[] bytes = new byte[random.nextBoolean() ? 7 + 4 * random.nextInt(4) : random.nextInt(60)];
            random.nextBytes(bytes);
            for (int at = 0; at + 1 < bytes.length && at <= 4 && random.nextInt(4) > 0; at += 4) {
                bytes[at] = (byte) (0x40 | random.nextInt(64));
                bytes[at + 1] &= (byte) 0x80;
            }
            long timeMs = START_MS + (period - random.nextInt(2) * random.nextInt(5)) * PERIOD_MS;
            counter = random.nextInt(100) == 0 ? 0 : Math.max(0, counter + random.nextInt(8) - 2);
            fuzzed.accept(KitServer.uplink(timeMs, counter, "00", 40 + random.nextInt(2), bytes));
            assertThat(fuzzed.counts().lost()).isNotNegative();
        }
        assertThat(fuzzed.misfits.size()).isGreaterThan(1000);
        assertThat(fuzzed.measurements.stream()
                        .mapToLong(Measurement::number)
                        .distinct()
                        .count())
                .isEqualTo(fuzzed.measurements.size());
        assertThat(fuzzed.kit().missing()).hasSizeLessThanOrEqualTo(320);
        start(Scheme.CODED, 1);
        join();
        fuzzed.measurements.clear();
        send(10).forEach(fuzzed::accept);
        assertThat(fuzzed.measurements.stream().map(KitLayoutTest::periodOf)).containsAll(range(20_000, 20_009));
    }
}
