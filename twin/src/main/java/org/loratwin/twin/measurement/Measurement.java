package org.loratwin.twin.measurement;

import org.jspecify.annotations.Nullable;

/**
 * One reading of a sensor.
 *
 * @param number rises with each reading of the device, across sessions too, and never comes twice
 * @param timeMs when it was taken: its frame's time, less its age by the device's period
 * @param value its bytes; null if the source has no payloads
 * @param recovered whether it came as a repeat, its own frame being lost or late
 */
@SuppressWarnings("ArrayRecordComponent") // Values are passed on and never changed.
public record Measurement(long number, long timeMs, byte @Nullable [] value, boolean recovered) {}
