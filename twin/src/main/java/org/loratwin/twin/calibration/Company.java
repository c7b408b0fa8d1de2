package org.loratwin.twin.calibration;

/** Another cell that a change puts on the same spreading factor, with its own share of that change. */
public record Company(Calibration cell, Change change) {}
