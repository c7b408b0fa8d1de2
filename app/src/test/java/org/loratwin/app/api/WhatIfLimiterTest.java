package org.loratwin.app.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.javalin.http.TooManyRequestsResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WhatIfLimiterTest {
    @Test
    void admitsThirtyAMinuteAndSaysWhenToComeBack() {
        AtomicLong seconds = new AtomicLong();
        List<Long> waits = new ArrayList<>();
        WhatIfLimiter limiter = new WhatIfLimiter(() -> TimeUnit.SECONDS.toNanos(seconds.get()));
        for (; seconds.get() < 30; seconds.incrementAndGet()) {
            assertThat(limiter.pass(() -> "answer", waits::add)).isEqualTo("answer");
        }

        assertThatThrownBy(() -> limiter.pass(() -> "answer", waits::add))
                .isInstanceOf(TooManyRequestsResponse.class)
                .hasMessageContaining("30 questions a minute");
        assertThat(waits).containsExactly(31L);

        seconds.set(60);
        assertThat(limiter.pass(() -> "answer", waits::add)).isEqualTo("answer");
        assertThatThrownBy(() -> limiter.pass(() -> "answer", waits::add)).isInstanceOf(TooManyRequestsResponse.class);
    }
}
