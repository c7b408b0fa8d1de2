package org.loratwin.twin.whatif;

/** Another cell that a change puts on the same spreading factor, with its own share of that change. */
public record CoChannelCell(Calibration cell, DeploymentChange change) {}
