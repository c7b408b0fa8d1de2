package org.loratwin.app.alert;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.loratwin.app.readmodel.CountedOffsets;

class StallDetectorTest {
    private static final TopicPartition OURS = new TopicPartition("uplinks", 0);
    private static final TopicPartition OTHERS = new TopicPartition("uplinks", 1);

    private final StallDetector detector = new StallDetector();

    /** Ten uplinks a second come to each partition, and ours is half a second behind. */
    private boolean stalledAt(long seconds, long othersPosition) {
        return detector.stalled(
                new CountedOffsets(
                        Map.of(OURS, 10 * seconds, OTHERS, 10 * seconds),
                        Map.of(OURS, 10 * seconds - 5, OTHERS, othersPosition)),
                1000 * seconds);
    }

    @Test
    void noticesAnotherInstancesPartitionUntilItIsTakenOver() {
        assertThat(stalledAt(100, 995)).isTrue();
        assertThat(stalledAt(102, 1015)).isFalse();
        assertThat(stalledAt(104, 1015)).isTrue();
        assertThat(stalledAt(114, 1015)).isTrue();
        assertThat(stalledAt(116, 1155)).isFalse();
    }

    @Test
    void givesUpOnAPartitionAfterAMinute() {
        stalledAt(100, 995);
        stalledAt(102, 1015);
        assertThat(stalledAt(161, 1015)).isTrue();
        assertThat(stalledAt(163, 1015)).isFalse();
    }
}
