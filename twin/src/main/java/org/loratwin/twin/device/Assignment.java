package org.loratwin.twin.device;

import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.control.CellId;

/** Tells a device which r a live decision wants of it. */
public record Assignment(String deviceId, CellId cell, String decisionId, int redundancy, Scheme scheme) {}
