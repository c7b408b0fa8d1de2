package org.loratwin.twin.estimate;

/** A share between 0 and 1, with its 90 % interval. */
public record Rate(double value, double low, double high) {
    /** What no evidence supports. */
    public static final Rate UNKNOWN = new Rate(0, 0, 1);
}
