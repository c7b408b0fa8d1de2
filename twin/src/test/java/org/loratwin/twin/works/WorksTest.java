package org.loratwin.twin.works;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.works.WorksDesign.Effect;

final class WorksTest {

    private static final double DAY_SECONDS = 86_400;
    private static final WorksDesign CLEAN = WorksDesign.STANDARD.withOnly();

    private static List<SimulatedFrame> day(WorksDesign design) {
        Works works = new Works(design, 0, 1);
        List<SimulatedFrame> frames = new ArrayList<>();
        works.observe(frames::add);
        List<Uplink> uplinks = works.advance(DAY_SECONDS);
        assertThat(uplinks)
                .hasSize((int) frames.stream().filter(SimulatedFrame::received).count());
        return frames;
    }

    private static double lostShare(List<SimulatedFrame> frames) {
        return frames.stream().filter(frame -> !frame.received()).count() / (double) frames.size();
    }

    @Test
    void losesNothingWithoutEffectsAndFaults() {
        assertThat(lostShare(day(CLEAN))).isZero();
    }

    @Test
    void repeatsItselfOnOneSeed() {
        assertThat(day(WorksDesign.STANDARD).equals(day(WorksDesign.STANDARD))).isTrue();
    }

    @Test
    void movesSensorsBetweenSpreadingFactors() {
        List<SimulatedFrame> frames = day(WorksDesign.STANDARD);
        long pairs = frames.stream()
                .map(frame -> List.of(frame.sensor(), frame.spreadingFactor()))
                .distinct()
                .count();
        assertThat(pairs).isGreaterThan(100);
    }

    @Test
    void collidesAsPureAlohaDoes() {
        // In a disc this small the path loss is the same for all, and only the shadowing differs.
        WorksDesign design = CLEAN.withOnly(Effect.COLLISIONS)
                .withSize(200, 1, 1)
                .withChannels(1)
                .withRadiusMetres(10)
                .withTraffic(List.of(97, 101, 103, 107, 109, 113, 127), 4);
        List<SimulatedFrame> frames = day(design);
        double load = frames.size() * Modulation.of(7).airtimeMs(17) / (1000 * DAY_SECONDS);
        // Two powers differ with a deviation of 10 dB, so 73 % of the overlaps leave less than 6 dB.
        assertThat(lostShare(frames)).isCloseTo(1 - Math.exp(-2 * load * 0.726), withinPercentage(10));
    }

    @Test
    void blocksOneSensorInEight() {
        assertThat(day(CLEAN.withOnly(Effect.BLOCKING)).stream()
                        .filter(frame -> frame.fate() == FrameFate.BLOCKED)
                        .map(SimulatedFrame::sensor)
                        .distinct())
                .hasSize(11);
    }

    @Test
    void losesWhatFaultsTake() {
        assertThat(lostShare(day(CLEAN.with(Fault.badChannel(2, 0.8))))).isCloseTo(0.1, withinPercentage(5));
        assertThat(lostShare(day(CLEAN.with(Fault.outage(Duration.ofHours(3), Duration.ofHours(6))))))
                .isCloseTo(0.25, withinPercentage(1));
        assertThat(day(CLEAN.with(Fault.gatewayDown(1, Duration.ofHours(3), Duration.ofHours(6)))))
                .filteredOn(frame -> !frame.received())
                .isNotEmpty()
                .allMatch(frame -> frame.fate() == FrameFate.GATEWAY_DOWN && frame.endMs() / 3_600_000 / 3 % 3 > 0);
    }

    @Test
    void obeysDownlinksAndIsDeafWhileItSendsThem() {
        Works works = new Works(CLEAN.withOnly(Effect.HALF_DUPLEX).withSize(90, 2, 1), 0, 1);
        List<FrameFate> fates = new ArrayList<>();
        works.observe(frame -> fates.add(frame.fate()));
        works.advance(7_200, uplink -> works.queueDownlink(uplink.device().id(), 10, new byte[] {2}));
        assertThat(fates).containsOnly(FrameFate.RECEIVED, FrameFate.GATEWAY_SENDING);
        assertThat(works.advance(600)).isNotEmpty().allSatisfy(uplink -> {
            WorksSensor sensor = works.sensor(uplink.device().id());
            assertThat(uplink.payload())
                    .hasSize(12)
                    .startsWith(sensor.measurement(uplink.counter()))
                    .endsWith(sensor.measurement(uplink.counter() - 2));
        });
    }
}
