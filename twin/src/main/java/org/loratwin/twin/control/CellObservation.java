package org.loratwin.twin.control;

import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;

/**
 * What a cell tells its controller when its clock moves on.
 *
 * @param site the site's name
 * @param devices those that have not left
 * @param redundancy the r that most of them send
 * @param signalDbm their mean received power; null if unknown
 */
public record CellObservation(
        CellId cell,
        String site,
        long clockMs,
        int devices,
        int redundancy,
        @Nullable Double signalDbm,
        int channels,
        double nakagamiM,
        FramePlan plan,
        boolean realTime) {}
