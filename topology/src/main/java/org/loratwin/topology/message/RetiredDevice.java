package org.loratwin.topology.message;

import org.loratwin.twin.device.TrackedDevice;

/**
 * A retired device's state, kept for a while so that it counts nothing twice if it returns.
 *
 * @param retiredMs on the wall clock
 */
public record RetiredDevice(TrackedDevice.State state, long retiredMs) {}
