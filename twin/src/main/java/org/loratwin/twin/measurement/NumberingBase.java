package org.loratwin.twin.measurement;

/**
 * The frame that brought a device's newest measurement, from which the next ones are numbered.
 *
 * @param sequence that measurement's number as the device sent it; 0 where the layout has none
 */
public record NumberingBase(long counter, long timeMs, long number, long sequence) {}
