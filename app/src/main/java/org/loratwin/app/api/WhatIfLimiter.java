package org.loratwin.app.api;

import io.javalin.http.TooManyRequestsResponse;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Lets what-if questions through one at a time, and only so many a minute, so that they leave the processor to counting. */
final class WhatIfLimiter {
    private static final int PER_MINUTE = 30;
    private static final long MINUTE_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Deque<Long> admittedNanos = new ArrayDeque<>();
    private final LongSupplier nanoTime;
    private boolean busy;

    WhatIfLimiter(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Does the work, or answers 429 and tells {@code retryAfter} the seconds to wait. */
    <T> T pass(Supplier<T> work, LongConsumer retryAfter) {
        enter(retryAfter);
        try {
            return work.get();
        } finally {
            leave();
        }
    }

    private synchronized void enter(LongConsumer retryAfter) {
        long now = nanoTime.getAsLong();
        admittedNanos.removeIf(then -> now - then >= MINUTE_NANOS);
        if (busy) {
            retryAfter.accept(1);
            throw new TooManyRequestsResponse("the twin is answering another question; try again in a moment");
        }
        if (admittedNanos.size() >= PER_MINUTE) {
            long seconds = 1 + TimeUnit.NANOSECONDS.toSeconds(admittedNanos.getFirst() + MINUTE_NANOS - now);
            retryAfter.accept(seconds);
            throw new TooManyRequestsResponse(
                    "the twin answers " + PER_MINUTE + " questions a minute; try again in " + seconds + " s");
        }
        admittedNanos.add(now);
        busy = true;
    }

    private synchronized void leave() {
        busy = false;
    }
}
