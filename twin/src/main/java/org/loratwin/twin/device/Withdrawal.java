package org.loratwin.twin.device;

import org.loratwin.twin.control.CellId;

/** Tells a device that its cell no longer wants any r of it. */
public record Withdrawal(String deviceId, CellId cell) {}
