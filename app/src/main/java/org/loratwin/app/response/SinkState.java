package org.loratwin.app.response;

import org.jspecify.annotations.Nullable;

/**
 * How a sink, or a channel for alerts, is doing.
 *
 * @param reason why it is down, without secrets; null while it is up
 * @param lag the records on its topic that no instance has delivered yet, with Kafka's transaction markers among them
 * @param lagSeconds how long the oldest record that this instance holds has waited
 * @param written the records that it took from this instance since its start
 * @param skipped the records that it refused for good, or that were unreadable, in the same time
 */
public record SinkState(
        String name, boolean up, @Nullable String reason, long lag, double lagSeconds, long written, long skipped) {}
