package org.loratwin.twin.fit;

/**
 * How strongly a device is heard at one gateway, over all the frames that it sends.
 *
 * @param fadingM the Nakagami m that it is simulated with
 */
record MeanPower(double meanDbm, double fadingM) {}
