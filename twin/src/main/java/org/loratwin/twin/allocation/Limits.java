package org.loratwin.twin.allocation;

/**
 * What bounds r. A limit that does not apply is infinite, or 1 for the duty cycle.
 *
 * @param memory b_max: the past measurements that a sensor can keep
 * @param maxDelaySeconds d_max: the age after which a measurement is of no interest
 */
public record Limits(int memory, double maxDelaySeconds, double dutyCycle, int maxPayloadBytes, double dwellMs) {}
