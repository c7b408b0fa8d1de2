package org.loratwin.app.ingress;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class AdaptiveLingerTest {
    /** So far beyond a call that does not wait that no busy machine confuses the two. */
    private static final Duration LONGEST = Duration.ofSeconds(1);

    private final AdaptiveLinger linger = new AdaptiveLinger(LONGEST);

    @Test
    void learnsHowManyRecordsAFullLingerGathersAndUnlearnsItWhenTheSendersGo() throws InterruptedException {
        for (int i = 0; i < AdaptiveLinger.SHORT_LINGERS_IN_A_ROW; i++) {
            assertThat(lingersInFull(1)).as("a lone sender").isFalse();
        }
        assertThat(lingersInFull(40)).as("the one that measures").isTrue();

        assertThat(lingersInFull(20)).as("half as many").isFalse();
        assertThat(lingersInFull(1)).as("the senders have gone").isTrue();
        assertThat(lingersInFull(1)).as("a lone sender again").isFalse();
    }

    private boolean lingersInFull(int records) throws InterruptedException {
        for (int i = 0; i < records; i++) {
            linger.add();
        }
        long startNs = System.nanoTime();
        linger.awaitBatch();
        return System.nanoTime() - startNs >= LONGEST.toNanos();
    }
}
