package org.loratwin.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.javalin.http.TooManyRequestsResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class TurnstileTest {
    @Test
    void admitsThirtyAMinuteAndSaysWhenToComeBack() {
        AtomicLong seconds = new AtomicLong();
        List<Long> waits = new ArrayList<>();
        Turnstile turnstile = new Turnstile(() -> TimeUnit.SECONDS.toNanos(seconds.get()));
        for (; seconds.get() < 30; seconds.incrementAndGet()) {
            assertThat(turnstile.pass(() -> "answer", waits::add)).isEqualTo("answer");
        }

        assertThatThrownBy(() -> turnstile.pass(() -> "answer", waits::add))
                .isInstanceOf(TooManyRequestsResponse.class)
                .hasMessageContaining("30 questions a minute");
        assertThat(waits).containsExactly(31L);

        seconds.set(60);
        assertThat(turnstile.pass(() -> "answer", waits::add)).isEqualTo("answer");
        assertThatThrownBy(() -> turnstile.pass(() -> "answer", waits::add))
                .isInstanceOf(TooManyRequestsResponse.class);
    }
}
