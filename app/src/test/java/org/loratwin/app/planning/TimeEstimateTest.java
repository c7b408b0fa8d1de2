package org.loratwin.app.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class TimeEstimateTest {
    private static String saidAfterTenSeconds(long runs) {
        StringWriter err = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        TimeEstimate estimate = new TimeEstimate(runs, new PrintWriter(err), nanos::get);
        for (int done = 1; done <= 1000; done++) {
            nanos.addAndGet(10_000_000);
            estimate.done(done);
        }
        return err.toString();
    }

    @Test
    void saysOnceHowLongAVastSimulationTakes() {
        // 20 million seconds.
        assertThat(saidAfterTenSeconds(2_000_000_000).lines())
                .singleElement()
                .asString()
                .contains("2,000,000,000 runs will take about 231 days");
    }

    @Test
    void keepsQuietAboutAShortOne() {
        assertThat(saidAfterTenSeconds(2000)).isEmpty();
    }
}
