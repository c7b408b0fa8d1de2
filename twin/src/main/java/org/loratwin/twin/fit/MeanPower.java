package org.loratwin.twin.fit;

/**
 * How strongly a device is heard, over all the frames that it sends.
 *
 * @param fadingM the Nakagami m that it is simulated with
 */
public record MeanPower(double meanDbm, double fadingM) {}
