package org.loratwin.topology.message;

import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.measurement.MeasurementCounts;

/** What one partition's retired devices had sent, which the totals keep. */
public record RetiredTotals(int partition, FrameCounts counts, MeasurementCounts measurements) {}
