package org.loratwin.app.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.calibration.Twin;
import org.loratwin.twin.monitor.Monitor;

/** The demo's loop without Kafka, which is quick enough to try on several seeds. */
class StoryTest {
    @ParameterizedTest
    @ValueSource(longs = {2, 3})
    void rFollowsThePlant(long seed) {
        Story story = new Story(Duration.ofDays(1), 1_750_000_000_000L, seed);
        Monitor monitor = new Monitor((id, name) -> Story.POLICY, Twin.live(), Monitor.Listener.NONE);

        while (!story.over()) {
            story.step().forEach(monitor::acceptLive);
            monitor.decisions().stream().reduce((earlier, later) -> later).ifPresent(last -> story.obey(last.to()));
        }

        assertThat(story.phases())
                .extracting(Story.Phase::sensors, Story.Phase::redundancy)
                .containsExactly(tuple(40, 3), tuple(100, 8), tuple(40, 3));
        assertThat(story.phases()).allSatisfy(phase -> {
            assertThat(phase.mlr()).isLessThanOrEqualTo(0.006);
            assertThat(phase.measurements()).isGreaterThan(10_000);
        });
        assertThat(monitor.decisions()).hasSizeBetween(3, 8);
    }

    @Test
    void aPlantThatIsNeverToldLosesWhatThePaperReports() {
        Story story = new Story(Duration.ofHours(6), 1_750_000_000_000L, 1);
        while (!story.over()) {
            story.step();
        }

        assertThat(story.nowMs()).isEqualTo(1_750_000_000_000L);
        assertThat(story.phases().stream().mapToDouble(Story.Phase::mlr).toArray())
                .containsExactly(new double[] {0.14, 0.29, 0.14}, within(0.035));
    }
}
