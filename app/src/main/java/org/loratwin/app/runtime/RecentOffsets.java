package org.loratwin.app.runtime;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells which records of a topic are recent, by where the topic ended at earlier moments. A timestamp could not tell:
 * it comes from the clock of another instance, which may be minutes off.
 */
final class RecentOffsets {
    private final long withinNanos;
    private final Deque<Sample> samples = new ArrayDeque<>();

    private record Sample(long atNanos, Map<TopicPartition, Long> ends) {}

    RecentOffsets(Duration within) {
        withinNanos = within.toNanos();
    }

    /** Takes the ends that were asked for at that moment. */
    void add(long atNanos, Map<TopicPartition, Long> ends) {
        samples.add(new Sample(atNanos, ends));
        forgetOld(atNanos);
    }

    /** Returns false also for a record of unknown age, as from before the first sample. */
    boolean isRecent(TopicPartition partition, long offset, long nowNanos) {
        forgetOld(nowNanos);
        return !samples.isEmpty() && offset >= samples.element().ends().getOrDefault(partition, Long.MAX_VALUE);
    }

    private void forgetOld(long nowNanos) {
        samples.removeIf(sample -> nowNanos - sample.atNanos() > withinNanos);
    }
}
