package org.loratwin.twin.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.frame.BlindTime;
import org.loratwin.twin.frame.FrameTracker;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;

class ReceptionHistoryTest {
    private final FrameTracker tracker = new FrameTracker(FrameTracker.State.EMPTY);
    private ReceptionHistory history = new ReceptionHistory(null);

    private static Uplink uplink(long counter, long frequencyHz, String... gateways) {
        List<GatewayReception> heardBy =
                Stream.of(gateways).map(id -> new GatewayReception(id, -100, 3)).toList();
        Reception reception = new Reception(Modulation.of(7), null, frequencyHz, -100.0, 3.0, heardBy.size(), heardBy);
        return new Uplink(
                Uplinks.DEVICE, Uplinks.timeMs(600.0 * counter), counter, null, null, 1, null, reception, null);
    }

    private void add(Uplink uplink, boolean realTime) {
        tracker.count(uplink, BlindTime.NONE, (counted, frame) -> history.add(frame, counted, realTime));
    }

    private void hear(long counter, String... gateways) {
        add(uplink(counter, 868_100_000, gateways), false);
    }

    private long total(boolean lost) {
        FrameTimeline timeline = new FrameTimeline(history.state().timeline());
        return IntStream.range(0, timeline.steps())
                .mapToLong(step -> lost ? timeline.lost(step) : timeline.received(step))
                .sum();
    }

    @Test
    void countsEachFrameOnceForEachGatewayHoweverItsReceptionsCome() {
        hear(1, "a");
        hear(2, "a", "b");
        hear(3, "a");
        hear(3, "b");
        hear(3, "a", "c");
        hear(4, "b");
        hear(4, "b");

        assertThat(history.state().links())
                .extracting(GatewayLink.State::gatewayId, GatewayLink.State::frames, GatewayLink.State::soleFrames)
                .containsExactly(tuple("a", 3L, 1L), tuple("b", 3L, 1L), tuple("c", 1L, 0L));
    }

    @Test
    void aLateFrameSplitsItsGap() {
        hear(0, "a");
        hear(11, "a");
        hear(4, "a");

        assertThat(history.state().longestGaps()).extracting(MissedRun::frames).containsExactly(3L, 6L);
        assertThat(history.state().links().get(0).missedRuns())
                .isEqualTo(history.state().longestGaps());
        assertThat(List.of(total(false), total(true))).containsExactly(3L, 9L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void storingItAfterEveryFrameChangesNothing(boolean realTime) {
        FrameTracker otherTracker = new FrameTracker(FrameTracker.State.EMPTY);
        ReceptionHistory neverStored = new ReceptionHistory(null);
        Random random = new Random(5);
        for (long counter = 0; counter < 5000; counter += random.nextInt(20) == 0 ? random.nextInt(200) : 1) {
            Uplink uplink = uplink(counter, 867_100_000L + 200_000L * random.nextInt(8), "g" + random.nextInt(4));
            add(uplink, realTime);
            history = new ReceptionHistory(history.state());
            otherTracker.count(uplink, BlindTime.NONE, (counted, frame) -> neverStored.add(frame, counted, realTime));
        }

        assertThat(history.state()).usingRecursiveComparison().isEqualTo(neverStored.state());
        if (!realTime) {
            assertThat(total(false)).isEqualTo(tracker.counts().received());
            assertThat(total(true))
                    .isEqualTo(tracker.counts().lostMeasurements().get(0));
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 256", "true, 16"})
    void gatewaysAndFrequenciesThatKeepChangingDoNotGrowItOrPushOutTheSteadyOne(boolean realTime, int mostLinks) {
        for (int counter = 0; counter < 600; counter++) {
            String prefix = counter + "-";
            String[] gateways = IntStream.range(0, counter % 50 == 49 ? 200 : 2)
                    .mapToObj(i -> i == 0 ? "steady" : prefix + i)
                    .toArray(String[]::new);
            add(uplink(counter, 400_000_000L + 100_000L * counter, gateways), realTime);
        }

        assertThat(history.state().links()).hasSize(mostLinks);
        assertThat(history.state().links().get(0).frames()).isEqualTo(600);
        assertThat(history.state().channelsHz()).hasSize(96);
    }
}
