package org.loratwin.twin.calibration;

/**
 * How strongly a device is heard, over all the frames that it sends.
 *
 * @param fadingM the Nakagami m that it is simulated with
 */
record Power(double meanDbm, double fadingM) {}
