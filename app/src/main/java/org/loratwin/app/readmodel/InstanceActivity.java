package org.loratwin.app.readmodel;

import org.jspecify.annotations.Nullable;

/**
 * How this instance is doing.
 *
 * @param ready whether it counts, has read the stored state, and can reach Kafka
 * @param problem why it is not ready; null if it is
 * @param lag the records that wait for its monitor topology
 * @param predictions those that its twin has made since the start
 * @param predictionSeconds the time that they took together
 * @param downlinks those issued by any instance since this one started
 */
public record InstanceActivity(
        boolean ready,
        @Nullable String problem,
        long lag,
        long predictions,
        double predictionSeconds,
        long downlinks) {}
